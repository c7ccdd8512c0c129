/* spcdisk rm */
#include <stdlib.h>

#include "tools/spcdisk/commands.h"

bool may_change(const disk_image *image, const dos_file *file, const order *o) {
    char path[VOLUME_PATH_SIZE];
    volume_path(file, path);
    return !file->is_locked || o->forces ||
           complain("%s: %s is locked; --force overrides that", image->name, path);
}

/* Backwards, so that a folder comes after its files. */
static bool remove_tree(disk_image *image, const dos_file *top, const order *o) {
    volume *disk = image->volume;
    if (top->folder == NULL) {
        return complain("the main directory cannot be removed; '*' names all its files");
    }
    for (const dos_file *file = &disk->files[disk->file_count - 1]; file >= top; file--) {
        bool goes = !file->is_removed && (file == top || (o->is_recursive && is_within(file, top)));
        if (goes && !may_change(image, file, o)) {
            return false;
        }
        if (goes && !volume_remove(disk, file)) {
            return complain("%s: %s; --recursive removes it with its files", image->name,
                            disk->error);
        }
    }
    return true;
}

bool command_remove(disk_image *image, const order *o) {
    selection *chosen = selection_make(image, o->names, o->count);
    bool is_done = chosen != NULL;
    for (size_t i = is_done ? chosen->count : 0; is_done && i > 0; i--) {
        is_done = remove_tree(image, chosen->files[i - 1], o);
    }
    free(chosen);
    return is_done && image_save(image);
}
