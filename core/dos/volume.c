#include "core/dos/volume.h"

#include <string.h>

#include "core/dos/file_system.h"

static unsigned depth_of(const dos_file *file) {
    unsigned depth = 0;
    for (; file->folder != NULL; file = file->folder) {
        depth++;
    }
    return depth;
}

static void survey(volume *self, dos_file *file) {
    file_walk walk = {.action = WALK_CLAIMS};
    self->system->walk(self, file, &walk);
    file->size = walk.size;
    file->is_on_free_sectors = walk.meets_free;
    file->damage =
        depth_of(file) > VOLUME_DEPTH_MAX ? "it lies more than 16 folders deep" : walk.damage;
}

static bool has_room_for_a_file(volume *self) {
    return self->file_count < VOLUME_FILES_MAX ||
           VOLUME_FAIL(self, "it has more than %d files", VOLUME_FILES_MAX);
}

static bool read_folder(volume *self, const dos_file *folder) {
    slot_state state = SLOT_DELETED;
    for (unsigned slot = 0; state != SLOT_PAST_END; slot++) {
        dos_file file = {.folder = folder, .slot = slot};
        state = self->system->read_slot(self, folder, slot, &file);
        if (state == SLOT_IN_USE && !has_room_for_a_file(self)) {
            return false;
        }
        if (state == SLOT_IN_USE) {
            survey(self, &file);
            self->files[self->file_count++] = file;
        }
    }
    return true;
}

static bool recognise(volume *self, const file_system *system) {
    memset(self->owned, 0, sizeof self->owned);
    self->files[0] = (dos_file){.is_folder = true};
    self->file_count = 1;
    self->next_free = 1;
    self->system = system;
    volume_claim(self, 0, 1);
    return system->recognise(self);
}

bool volume_open(volume *self) {
    *self->error = '\0';
    if (!recognise(self, &SPARTADOS_SYSTEM) &&
        (*self->error != '\0' || !recognise(self, &DOS2_SYSTEM))) {
        return *self->error == '\0' &&
               VOLUME_FAIL(self, "it has no DOS 2, MyDOS or SpartaDOS files: it is blank, boots by "
                                 "itself, or is another DOS's");
    }
    survey(self, &self->files[0]);
    if (self->files[0].damage != NULL) {
        return VOLUME_FAIL(self, "its main directory is damaged: %s", self->files[0].damage);
    }
    for (size_t i = 0; i < self->file_count; i++) {
        const dos_file *file = &self->files[i];
        if (file->is_folder && file->damage == NULL && !read_folder(self, file)) {
            return false;
        }
    }
    return true;
}

bool volume_make(volume *self, volume_format format) {
    memset(self->owned, 0, sizeof self->owned);
    self->format = format;
    self->system = format == FORMAT_SPARTADOS ? &SPARTADOS_SYSTEM : &DOS2_SYSTEM;
    return self->system->make(self) && volume_open(self);
}

const char *volume_format_name(const volume *self) {
    static const char *const NAMES[] = {"DOS 2", "MyDOS", "SpartaDOS"};
    return NAMES[self->format];
}

unsigned volume_free_sectors(const volume *self) {
    return volume_count_free(self, 1, self->last_sector);
}

void volume_path(const dos_file *file, char path[VOLUME_PATH_SIZE]) {
    *path = '\0';
    for (unsigned depth = depth_of(file); depth > 0; depth--) {
        const dos_file *part = file;
        for (unsigned up = 1; up < depth; up++) {
            part = part->folder;
        }
        dos_name_format_safely(&part->name, path);
        path += strlen(path);
        if (depth > 1) {
            *path++ = '/';
        }
    }
}

const dos_file *volume_find(const volume *self, const dos_file *folder, const dos_name *name) {
    for (const dos_file *file = self->files; file < self->files + self->file_count; file++) {
        if (file->folder == folder && !file->is_removed &&
            memcmp(&file->name, name, sizeof *name) == 0) {
            return file;
        }
    }
    return NULL;
}

static bool fail_for(volume *self, const dos_file *file, const char *verb, const char *why) {
    char path[VOLUME_PATH_SIZE];
    volume_path(file, path);
    return VOLUME_FAIL(self, "%s %s%s", *path != '\0' ? path : "the main directory", verb, why);
}

bool volume_read(volume *self, const dos_file *file, uint8_t *bytes) {
    if (file->damage != NULL) {
        return fail_for(self, file, "is damaged: ", file->damage);
    }
    return file->is_folder ||
           self->system->walk(self, file, &(file_walk){WALK_COPIES, .copy = bytes});
}

bool volume_is_sound(volume *self) {
    for (const dos_file *file = self->files; file < self->files + self->file_count; file++) {
        if (file->damage != NULL || file->is_on_free_sectors) {
            return fail_for(self, file, "is damaged: ",
                            file->damage ? file->damage : "some of its sectors are marked as free");
        }
    }
    return true;
}

static void discard(volume *self, const dos_file *file) {
    self->system->walk(self, file, &(file_walk){.action = WALK_FREES});
    self->system->delete_entry(self, file);
    self->files[file - self->files].is_removed = true;
}

bool volume_remove(volume *self, const dos_file *file) {
    for (const dos_file *other = self->files; other < self->files + self->file_count; other++) {
        if (other->folder == file && !other->is_removed) {
            return fail_for(self, file, "is a folder that is not empty", "");
        }
    }
    discard(self, file);
    self->system->move_dos(self, file->first, 0);
    self->system->note_change(self);
    return true;
}

static unsigned free_slot(volume *self, const dos_file *folder) {
    for (unsigned slot = 0;; slot++) {
        slot_state state = self->system->read_slot(self, folder, slot, &(dos_file){0});
        if (state == SLOT_DELETED || state == SLOT_PAST_END) {
            return slot;
        }
    }
}

static bool may_add(volume *self, const dos_file *wanted, const dos_file *old) {
    const char *rule = old != NULL ? NULL : self->system->check_name(self, &wanted->name);
    if (rule != NULL) {
        return fail_for(self, wanted, "is no name for this DOS, which takes ", rule);
    }
    if (old != NULL && (old->is_folder || wanted->is_folder)) {
        return fail_for(self, old, "is there already, as a ", old->is_folder ? "folder" : "file");
    }
    if (depth_of(wanted) > VOLUME_DEPTH_MAX) {
        return VOLUME_FAIL(self, "a file can lie at most %d folders deep", VOLUME_DEPTH_MAX);
    }
    return has_room_for_a_file(self);
}

const dos_file *volume_add(volume *self, const dos_file *wanted, const uint8_t *bytes) {
    const dos_file *old = volume_find(self, wanted->folder, &wanted->name);
    if (!may_add(self, wanted, old)) {
        return NULL;
    }
    if (old != NULL) {
        discard(self, old);
    }
    dos_file *file = &self->files[self->file_count];
    *file = *wanted;
    file->slot = old != NULL ? old->slot : free_slot(self, file->folder);
    if (!self->system->write(self, file, bytes)) {
        return NULL;
    }
    if (old != NULL) {
        self->system->move_dos(self, old->first, file->first);
    }
    self->system->note_change(self);
    self->file_count++;
    return file;
}
