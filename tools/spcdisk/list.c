/* spcdisk ls */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "tools/spcdisk/commands.h"

static void show(const dos_file *file) {
    const calendar_time *t = &file->date;
    char path[VOLUME_PATH_SIZE];
    volume_path(file, path);
    if (file->is_folder || file->damage != NULL) {
        printf("%8s ", file->damage != NULL ? "damaged" : "folder");
    } else {
        printf("%8" PRIu32 " ", file->size);
    }
    if (t->year != 0) {
        printf(" %04u-%02u-%02u %02u:%02u ", t->year, t->month, t->day, t->hour, t->minute);
    }
    printf(" %s%s%s\n", path, file->is_folder ? "/" : "", file->is_locked ? "  (locked)" : "");
}

bool command_list(disk_image *image, const order *o) {
    volume *disk = image->volume;
    selection *chosen = selection_make(image, o->names, o->count);
    if (chosen == NULL) {
        return false;
    }
    for (const dos_file *file = &disk->files[1]; file < disk->files + disk->file_count; file++) {
        bool is_shown = false;
        for (size_t i = 0; i < chosen->count && !is_shown; i++) {
            is_shown = is_within(file, chosen->files[i]);
        }
        if (is_shown) {
            show(file);
        }
    }
    free(chosen);
    printf("%s, %u sectors of %u bytes, %u free\n", volume_format_name(disk),
           disk->geometry.sector_count, disk->geometry.sector_size, volume_free_sectors(disk));
    return volume_is_sound(disk) || image_fail(image);
}
