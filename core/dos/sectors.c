/* A volume's sectors: which are free, which are somebody's, and the walk through a file's. */
#include <string.h>

#include "core/dos/file_system.h"

static uint8_t bit_of(unsigned sector) {
    return (uint8_t)(0x80 >> sector % 8);
}

static bool is_owned(const volume *self, unsigned sector) {
    return self->owned[sector / 8] & bit_of(sector);
}

uint8_t *volume_sector(const volume *self, unsigned sector) {
    return &self->image[atr_offset_of(&self->geometry, sector)];
}

/* Short boot sectors do not count, so any that does has the full size. */
bool volume_has_sector(const volume *self, unsigned sector) {
    return sector >= 1 && sector <= self->geometry.sector_count &&
           atr_size_of(&self->geometry, sector) == self->geometry.sector_size;
}

bool volume_is_free(const volume *self, unsigned sector) {
    return sector <= self->last_sector && (*self->system->map_byte(self, sector) & bit_of(sector));
}

void volume_set_free(volume *self, unsigned sector, bool is_free) {
    uint8_t bit = bit_of(sector);
    uint8_t *owned = &self->owned[sector / 8];
    *owned = is_free ? *owned & (uint8_t)~bit : *owned | bit;
    if (sector <= self->last_sector) {
        uint8_t *map = self->system->map_byte(self, sector);
        *map = is_free ? *map | bit : *map & (uint8_t)~bit;
    }
    self->next_free = is_free && sector < self->next_free ? sector : self->next_free;
}

unsigned volume_count_free(const volume *self, unsigned first, unsigned last) {
    unsigned count = 0;
    for (unsigned sector = first; sector <= last; sector++) {
        count += volume_is_free(self, sector) && !is_owned(self, sector);
    }
    return count;
}

void volume_claim(volume *self, unsigned first, unsigned count) {
    for (unsigned sector = first; sector < first + count; sector++) {
        self->owned[sector / 8] |= bit_of(sector);
    }
}

unsigned volume_allocate(volume *self, unsigned count) {
    for (unsigned first = self->next_free; first + count - 1 <= self->last_sector; first++) {
        if (volume_count_free(self, first, first + count - 1) < count) {
            continue;
        }
        for (unsigned sector = first; sector < first + count; sector++) {
            volume_set_free(self, sector, false);
            memset(volume_sector(self, sector), 0, self->geometry.sector_size);
        }
        self->next_free = count == 1 ? first : self->next_free;
        return first;
    }
    (void)VOLUME_FAIL(self, "the disk is full");
    return 0;
}

bool volume_step(volume *self, file_walk *walk, unsigned sector) {
    if (!volume_has_sector(self, sector)) {
        walk->damage = "it leads to a sector that the disk does not have";
    } else if (walk->action == WALK_CLAIMS && is_owned(self, sector)) {
        walk->damage = "it runs in a loop, or into another file's sectors";
    } else if (walk->action == WALK_CLAIMS) {
        volume_claim(self, sector, 1);
        walk->meets_free |= volume_is_free(self, sector);
    } else if (walk->action == WALK_FREES) {
        volume_set_free(self, sector, true);
    }
    return walk->damage == NULL;
}

void volume_step_data(file_walk *walk, const uint8_t *data, size_t count) {
    if (walk->action == WALK_COPIES && data != NULL) {
        memcpy(&walk->copy[walk->size], data, count);
    } else if (walk->action == WALK_COPIES) {
        memset(&walk->copy[walk->size], 0, count);
    }
    walk->size += (uint32_t)count;
}
