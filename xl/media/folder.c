#include "xl/media/folder.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/text/atascii.h"

enum {
    SECTOR_DATA = 125,
    SECTORS_SHOWN_MAX = 999,
    LINE_SIZE = 18,
};

static bool describe(int folder, const char *host_name, folder_file *file) {
    struct stat status;
    const char *rest = dos_name_parse(&file->name, host_name);
    if (rest == NULL || *rest != '\0' || dos_name_is_wild(&file->name) ||
        fstatat(folder, host_name, &status, 0) != 0 || !S_ISREG(status.st_mode)) {
        return false;
    }
    snprintf(file->host_name, sizeof file->host_name, "%s", host_name);
    file->size = (uint64_t)status.st_size;
    file->locked = !(status.st_mode & S_IWUSR);
    return true;
}

static int by_name(const void *left, const void *right) {
    const folder_file *a = left;
    const folder_file *b = right;
    int order = memcmp(&a->name, &b->name, sizeof a->name);
    return order != 0 ? order : strcmp(a->host_name, b->host_name);
}

void folder_list(int folder, const dos_name *pattern, folder_listing *listing) {
    listing->count = 0;
    int own = openat(folder, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    DIR *directory = own < 0 ? NULL : fdopendir(own);
    if (directory == NULL) {
        return;
    }
    const struct dirent *entry;
    while (listing->count < FOLDER_FILES_MAX && (entry = readdir(directory)) != NULL) {
        folder_file *file = &listing->files[listing->count];
        if (describe(folder, entry->d_name, file) && dos_name_matches(pattern, &file->name)) {
            listing->count++;
        }
    }
    closedir(directory);
    qsort(listing->files, listing->count, sizeof listing->files[0], by_name);
}

FILE *folder_listing_text(const folder_listing *listing) {
    FILE *text = fmemopen(NULL, (listing->count + 2) * LINE_SIZE, "w+");
    if (text == NULL) {
        return NULL;
    }
    for (size_t i = 0; i < listing->count; i++) {
        const folder_file *file = &listing->files[i];
        uint64_t sectors = file->size == 0 ? 1 : (file->size + SECTOR_DATA - 1) / SECTOR_DATA;
        fprintf(text, "%c %.11s %03u%c", file->locked ? '*' : ' ', file->name.letters,
                sectors < SECTORS_SHOWN_MAX ? (unsigned)sectors : SECTORS_SHOWN_MAX, ATASCII_EOL);
    }
    fprintf(text, "%d FREE SECTORS%c", SECTORS_SHOWN_MAX, ATASCII_EOL);
    rewind(text);
    return text;
}
