/* Between volume.c and each kind of DOS. */
#ifndef CORE_DOS_FILE_SYSTEM_H
#define CORE_DOS_FILE_SYSTEM_H

#include <stdio.h>

#include "core/dos/volume.h"

#define VOLUME_FAIL(self, ...) (snprintf((self)->error, sizeof(self)->error, __VA_ARGS__), false)

/* What is done with each sector of a file. */
typedef struct file_walk {
    enum {
        WALK_CLAIMS,
        WALK_COPIES,
        WALK_FREES,
    } action;
    uint8_t *copy;
    uint32_t size; /* of the data so far */
    bool meets_free;
    const char *damage; /* set when a step fails */
} file_walk;

typedef enum slot_state {
    SLOT_IN_USE,
    SLOT_DELETED,
    SLOT_UNCLOSED, /* DOS passes over a file that was being written when it stopped */
    SLOT_PAST_END,
} slot_state;

typedef struct file_system {
    /* Sets `format`, `last_sector` and the root's `first`, and claims the DOS's own sectors. */
    bool (*recognise)(volume *self);
    bool (*make)(volume *self);

    uint8_t *(*map_byte)(const volume *self, unsigned sector); /* a set bit is a free sector */
    bool (*walk)(volume *self, const dos_file *file, file_walk *walk);
    slot_state (*read_slot)(volume *self, const dos_file *folder, unsigned slot, dos_file *file);
    const char *(*check_name)(const volume *self, const dos_name *name); /* NULL, or the rule */

    /* Writes a file or an empty folder, and its entry; and sets `first` and `flags`. */
    bool (*write)(volume *self, dos_file *file, const uint8_t *bytes);
    void (*delete_entry)(volume *self, const dos_file *file);

    /* Makes the boot sectors load `to` if they loaded `from`. 0 is nothing. */
    void (*move_dos)(volume *self, unsigned from, unsigned to);
    void (*note_change)(volume *self); /* in the counts of free sectors */
} file_system;

extern const file_system DOS2_SYSTEM, SPARTADOS_SYSTEM;

uint8_t *volume_sector(const volume *self, unsigned sector);
bool volume_has_sector(const volume *self, unsigned sector);
bool volume_is_free(const volume *self, unsigned sector);
void volume_set_free(volume *self, unsigned sector, bool is_free);
unsigned volume_count_free(const volume *self, unsigned first, unsigned last);
void volume_claim(volume *self, unsigned first, unsigned count);

/* Returns the first of `count` cleared sectors in a row, or 0. */
unsigned volume_allocate(volume *self, unsigned count);

/* Takes the walk through a sector. Follow with the data that it holds, which NULL gives as zeros.
 */
bool volume_step(volume *self, file_walk *walk, unsigned sector);
void volume_step_data(file_walk *walk, const uint8_t *data, size_t count);

static inline unsigned word_at(const uint8_t *bytes) {
    return bytes[0] | (unsigned)bytes[1] << 8;
}

static inline void put_word(uint8_t *bytes, unsigned value) {
    bytes[0] = (uint8_t)value;
    bytes[1] = (uint8_t)(value >> 8);
}

#endif
