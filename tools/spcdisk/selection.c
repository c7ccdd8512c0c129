#include "tools/spcdisk/selection.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "host/memory.h"

const char *path_without_drive(const char *path) {
    if (toupper((uint8_t)*path) != 'D') {
        return path;
    }
    const char *colon = path + 1 + (isdigit((uint8_t)path[1]) != 0);
    return *colon == ':' ? colon + 1 : path;
}

bool is_within(const dos_file *file, const dos_file *top) {
    while (file != NULL && file != top) {
        file = file->folder;
    }
    return file != NULL;
}

/* As on the Atari, *.* matches a name with no dot too. */
static bool name_matches(const dos_file *file, const char *pattern, size_t length) {
    char name[DOS_SAFE_NAME_SIZE + 1] = "";
    char *part = must_format("%.*s", (int)length, pattern);
    dos_name_format_safely(&file->name, name);
    bool matches = fnmatch(part, name, FNM_CASEFOLD) == 0;
    if (!matches && strchr(name, '.') == NULL) {
        name[strlen(name)] = '.';
        matches = fnmatch(part, name, FNM_CASEFOLD) == 0;
    }
    free(part);
    return matches;
}

/* From the last part back to the first. */
static bool path_matches(const dos_file *file, const char *path) {
    for (size_t end = strlen(path);; file = file->folder) {
        while (end > 0 && strchr(PATH_DIVIDERS, path[end - 1]) != NULL) {
            end--;
        }
        size_t start = end;
        while (start > 0 && strchr(PATH_DIVIDERS, path[start - 1]) == NULL) {
            start--;
        }
        if (end == 0 || file->folder == NULL) {
            return end == 0 && file->folder == NULL;
        }
        if (!name_matches(file, &path[start], end - start)) {
            return false;
        }
        end = start;
    }
}

selection *selection_make(const disk_image *image, char **paths, int count) {
    const volume *disk = image->volume;
    selection *chosen = must_allocate(sizeof *chosen);
    bool *is_chosen = must_allocate(disk->file_count);
    bool all_match = true;
    is_chosen[0] = count == 0;
    for (int p = 0; p < count; p++) {
        bool matches_one = false;
        for (size_t i = 0; i < disk->file_count && *paths[p] != '\0'; i++) {
            bool matches = path_matches(&disk->files[i], path_without_drive(paths[p]));
            matches_one |= matches;
            is_chosen[i] |= matches;
        }
        all_match &= matches_one || complain("%s has no \"%s\"", image->name, paths[p]);
    }
    for (size_t i = 0; i < disk->file_count; i++) {
        if (is_chosen[i]) {
            chosen->files[chosen->count++] = &disk->files[i];
        }
    }
    free(is_chosen);
    if (!all_match) {
        free(chosen);
    }
    return all_match ? chosen : NULL;
}
