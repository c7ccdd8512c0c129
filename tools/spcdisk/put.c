/* spcdisk put */
#include <errno.h>
#include <fts.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "core/text/atascii.h"
#include "host/local_time.h"
#include "host/memory.h"
#include "host/whole_file.h"
#include "tools/spcdisk/commands.h"

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

typedef struct putting {
    disk_image *image;
    const order *order;
    const dos_file *first_new; /* of the volume's files */
} putting;

static bool parse_name(dos_name *name, const char *text) {
    const char *rest = dos_name_parse(name, text);
    return (rest != NULL && *rest == '\0' && !dos_name_is_wild(name)) ||
           complain("\"%s\" is no Atari name, which is up to 8 letters and digits, a dot and 3 "
                    "more; --to can give a file another",
                    text);
}

/* LF, CR LF and CR each become EOL. */
static bool convert_text(const char *path, uint8_t *bytes, size_t *size) {
    size_t mark = strlen(BYTE_ORDER_MARK);
    size_t used = 0;
    if (*size >= 2 && bytes[0] + bytes[1] == 0xFF + 0xFE) {
        return complain("%s is UTF-16 text; save it as plain text or UTF-8", path);
    }
    for (size_t i = *size >= mark && memcmp(bytes, BYTE_ORDER_MARK, mark) == 0 ? mark : 0;
         i < *size; i++) {
        i += bytes[i] == '\r' && i + 1 < *size && bytes[i + 1] == '\n';
        bytes[used++] = bytes[i] == '\r' || bytes[i] == '\n' ? ATASCII_EOL : bytes[i];
    }
    *size = used;
    return true;
}

static const dos_file *add(const putting *p, const dos_file *wanted, const uint8_t *bytes,
                           const char *source) {
    const dos_file *file = volume_add(p->image->volume, wanted, bytes);
    if (file == NULL) {
        complain("cannot put %s in %s: %s", source, p->image->name, p->image->volume->error);
    }
    return file;
}

static const dos_file *enter_folder(const putting *p, const dos_file *parent, const char *name) {
    dos_file wanted = {.is_folder = true, .folder = parent, .date = local_time_now()};
    if (!parse_name(&wanted.name, name)) {
        return NULL;
    }
    const dos_file *old = volume_find(p->image->volume, parent, &wanted.name);
    return old != NULL && old->is_folder ? old : add(p, &wanted, NULL, name);
}

static bool put_file(const putting *p, const FTSENT *source, const dos_file *folder,
                     const char *name) {
    dos_file wanted = {.folder = folder, .date = local_time_of(source->fts_statp->st_mtime)};
    if (!parse_name(&wanted.name, name)) {
        return false;
    }
    const dos_file *old = volume_find(p->image->volume, folder, &wanted.name);
    if (old != NULL && old >= p->first_new) {
        return complain("%s would have the same name as another file that is being put",
                        source->fts_path);
    }
    size_t size = 0;
    uint8_t *bytes = whole_file_read(source->fts_path, VOLUME_FILE_SIZE_MAX, &size);
    bool is_ready = bytes == NULL
                        ? complain("cannot read %s: %s", source->fts_path, strerror(errno))
                    : size > VOLUME_FILE_SIZE_MAX
                        ? complain("%s is larger than any Atari file, 16 MB", source->fts_path)
                        : !p->order->is_text || convert_text(source->fts_path, bytes, &size);
    wanted.size = (uint32_t)size;
    bool is_put = is_ready && (old == NULL || may_change(p->image, old, p->order)) &&
                  add(p, &wanted, bytes, source->fts_path) != NULL;
    free(bytes);
    return is_put;
}

/* A host folder's place on the disk is kept in its `fts_pointer`. "." stands for its files alone.
 */
static bool put_entry(const putting *p, FTSENT *source, const dos_file *target,
                      const char *new_name) {
    bool is_top = source->fts_level == FTS_ROOTLEVEL;
    const dos_file *folder = is_top ? target : source->fts_parent->fts_pointer;
    const char *slash = strrchr(source->fts_path, '/');
    const char *name = is_top && new_name != NULL ? new_name
                       : slash != NULL            ? slash + 1
                                                  : source->fts_path;
    switch (source->fts_info) {
    case FTS_D:
        source->fts_pointer =
            (void *)(strcmp(name, ".") == 0 ? folder : enter_folder(p, folder, name));
        return source->fts_pointer != NULL;
    case FTS_DP:
        return true;
    case FTS_F:
    case FTS_DEFAULT:
        return source->fts_info == FTS_F || is_top
                   ? put_file(p, source, folder, name)
                   : complain("%s is not a plain file", source->fts_path);
    default:
        return complain("cannot read %s: %s", source->fts_path,
                        strerror(source->fts_info == FTS_DC ? ELOOP
                                 : source->fts_errno        ? source->fts_errno
                                                            : ENOENT));
    }
}

static int by_name(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool put_tree(const putting *p, char *path, const dos_file *target, const char *new_name) {
    for (size_t end = strlen(path); end > 1 && path[end - 1] == '/'; end--) {
        path[end - 1] = '\0';
    }
    FTS *tree = fts_open((char *[]){path, NULL}, FTS_LOGICAL | FTS_NOCHDIR, by_name);
    bool is_put = tree != NULL || complain("cannot read \"%s\": %s", path, strerror(errno));
    for (FTSENT *source; is_put && (source = fts_read(tree)) != NULL;) {
        is_put = put_entry(p, source, target, new_name);
    }
    if (tree != NULL) {
        fts_close(tree);
    }
    return is_put;
}

static bool has_folder(const putting *p, const dos_file *parent, const char *text) {
    dos_name name;
    const char *rest = dos_name_parse(&name, text);
    const dos_file *old =
        rest != NULL && *rest == '\0' ? volume_find(p->image->volume, parent, &name) : NULL;
    return old != NULL && old->is_folder;
}

/* The last part of --to is a new name if there is one source, and no such folder. */
bool command_put(disk_image *image, const order *o) {
    const putting p = {image, o, &image->volume->files[image->volume->file_count]};
    char *to = must_format("%s", o->to != NULL ? path_without_drive(o->to) : "");
    const dos_file *target = &image->volume->files[0];
    const char *new_name = NULL;
    for (char *rest = to; target != NULL && rest != NULL;) {
        const char *part = strsep(&rest, PATH_DIVIDERS);
        if (*part != '\0' && rest == NULL && o->count == 1 && !has_folder(&p, target, part)) {
            new_name = part;
        } else if (*part != '\0') {
            target = enter_folder(&p, target, part);
        }
    }
    bool is_put = target != NULL;
    for (int i = 0; is_put && i < o->count; i++) {
        is_put = put_tree(&p, o->names[i], target, new_name);
    }
    free(to);
    return is_put ? image_save(image) : complain("%s is as it was", image->name);
}
