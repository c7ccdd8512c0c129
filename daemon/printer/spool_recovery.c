#include "daemon/printer/spool_recovery.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/log.h"
#include "host/memory.h"
#include "host/print_file.h"

static int is_job(const struct dirent *entry) {
    return fnmatch("*.prn", entry->d_name, FNM_PERIOD) == 0 ||
           fnmatch("*.prn.part", entry->d_name, FNM_PERIOD) == 0;
}

/* A job that another spcd has open is locked. */
static bool finish(const char *part, const char *path, render_queue *next) {
    struct stat status;
    int file = open(part, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    bool is_left = file >= 0 && flock(file, LOCK_EX | LOCK_NB) == 0 && fstat(file, &status) == 0;
    bool finished = false;
    if (is_left && status.st_size == 0) {
        print_file_remove_sibling(path, ".marks");
        unlink(part);
    } else if (is_left) {
        print_file_remove_sibling(path, ".pdf"); /* of a picture so far */
        render_queue_mark_to_do(next, path);
        finished =
            fsync(file) == 0 && renameat2(AT_FDCWD, part, AT_FDCWD, path, RENAME_NOREPLACE) == 0;
        if (finished) {
            log_info("printer: recovered %s, %lld bytes", path, (long long)status.st_size);
        } else {
            log_error("printer: cannot finish %s: %s", part, strerror(errno));
        }
    }
    if (file >= 0) {
        close(file);
    }
    return finished;
}

void spool_recover(const char *folder, render_queue *next) {
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_job, alphasort);
    for (int i = 0; i < count; i++) {
        char *found = must_format("%s/%s", folder, entries[i]->d_name);
        bool is_open = fnmatch("*.part", found, 0) == 0;
        char *path =
            must_format("%.*s", (int)(strlen(found) - (is_open ? strlen(".part") : 0)), found);
        if (!is_open || finish(found, path, next)) {
            render_queue_resume(next, path);
        }
        free(path);
        free(found);
        free(entries[i]);
    }
    free(entries);
}
