/*
 * SpartaDOS, SpartaDOS X and BW-DOS.
 *
 * A file is a chain of maps: each has the next map, the one before, and then the data's sectors, of
 * which 0 is a hole. A folder is a file of entries, and the first of them describes the folder.
 */
#include <string.h>

#include "core/dos/file_system.h"

/* In sector 1. */
enum {
    BOOT_JUMP = 0x06,
    BOOT_ROOT = 0x09,
    BOOT_SECTORS = 0x0B,
    BOOT_FREE = 0x0D,
    BOOT_BITMAP_SIZE = 0x0F,
    BOOT_BITMAP = 0x10,
    BOOT_NEXT_DATA = 0x12,
    BOOT_NEXT_FOLDER = 0x14,
    BOOT_VOLUME_NAME = 0x16,
    BOOT_TRACKS = 0x1E,
    BOOT_SECTOR_SIZE = 0x1F,
    BOOT_VERSION = 0x20,
    BOOT_LONG_SECTOR_SIZE = 0x21, /* these three from version 2.1 on */
    BOOT_MAP_ROOM = 0x23,
    BOOT_CLUSTER = 0x25,
    BOOT_CHANGES = 0x26,
    BOOT_RANDOM = 0x27,
    BOOT_DOS_MAP = 0x28,

    JMP = 0x4C,
    VERSION_1_1 = 0x11,
    VERSION_2_0 = 0x20,
    VERSION_2_1 = 0x21,
    SECTORS_MIN = 32,
};

enum {
    MAP_NEXT = 0,
    MAP_PREVIOUS = 2,
    MAP_SECTORS = 4,

    ENTRY_FLAGS = 0,
    ENTRY_MAP = 1, /* in a folder's first entry, its parent's */
    ENTRY_LENGTH = 3,
    ENTRY_NAME = 6,
    ENTRY_DATE = 17, /* day, month, year, hour, minute, second */
    ENTRY_SIZE = 23,
    FOLDER_SLOTS = 1423,

    IS_LOCKED = 0x01,
    IN_USE = 0x08,
    IS_DELETED = 0x10,
    IS_FOLDER = 0x20,
    IS_OPEN = 0x80,

    FIRST_YEAR = 1980,
};

static unsigned map_room(const volume *self) {
    return (self->geometry.sector_size - MAP_SECTORS) / 2;
}

static unsigned boot_sectors(const volume *self) {
    return self->geometry.sector_size == ATR_SECTOR_MAX ? 1 : ATR_BOOT_SECTORS;
}

static unsigned bitmap_size(const volume *self) {
    return self->last_sector / 8 / self->geometry.sector_size + 1;
}

static uint8_t size_code(const volume *self) {
    unsigned size = self->geometry.sector_size;
    return (uint8_t)(size == ATR_SHORT_SECTOR ? size : size / 256 - 1);
}

static uint8_t *map_byte(const volume *self, unsigned sector) {
    unsigned size = self->geometry.sector_size;
    unsigned first = word_at(&volume_sector(self, 1)[BOOT_BITMAP]);
    return &volume_sector(self, first + sector / 8 / size)[sector / 8 % size];
}

static bool recognise(volume *self) {
    const uint8_t *boot = volume_sector(self, 1);
    uint8_t version = boot[BOOT_VERSION];
    if (boot[BOOT_JUMP] != JMP || (boot[BOOT_JUMP + 1] != 0x80 && boot[BOOT_JUMP + 1] != 0x40) ||
        (version != VERSION_1_1 && version != VERSION_2_0 && version != VERSION_2_1)) {
        return false;
    }
    unsigned bitmap = word_at(&boot[BOOT_BITMAP]);
    self->format = FORMAT_SPARTADOS;
    self->last_sector =
        (unsigned)size_min(word_at(&boot[BOOT_SECTORS]), self->geometry.sector_count);
    self->files[0].first = word_at(&boot[BOOT_ROOT]);
    if (boot[BOOT_SECTOR_SIZE] != size_code(self)) {
        return VOLUME_FAIL(self, "it is damaged: SpartaDOS's sector size is not the image's");
    }
    if (bitmap <= boot_sectors(self) || boot[BOOT_BITMAP_SIZE] == 0 ||
        !volume_has_sector(self, bitmap + boot[BOOT_BITMAP_SIZE] - 1)) {
        return VOLUME_FAIL(self, "it is damaged: its map of free sectors is not on the disk");
    }
    size_t mapped = (size_t)boot[BOOT_BITMAP_SIZE] * self->geometry.sector_size * 8 - 1;
    self->last_sector = (unsigned)size_min(self->last_sector, mapped);
    volume_claim(self, 1, boot_sectors(self));
    volume_claim(self, bitmap, boot[BOOT_BITMAP_SIZE]);
    return true;
}

/* Where a map names a sector, makes one if it does not. Returns 0 if the disk is full. */
static unsigned follow(volume *self, uint8_t *pointer, bool grows) {
    if (grows && word_at(pointer) == 0) {
        put_word(pointer, volume_allocate(self, 1));
    }
    return volume_has_sector(self, word_at(pointer)) ? word_at(pointer) : 0;
}

/* The byte at an offset in a file, or NULL for one that is not there. */
static uint8_t *byte_at(volume *self, unsigned map, uint32_t offset, bool grows) {
    unsigned size = self->geometry.sector_size;
    unsigned index = offset / size;
    for (; index >= map_room(self) && map != 0; index -= map_room(self)) {
        unsigned next = follow(self, &volume_sector(self, map)[MAP_NEXT], grows);
        if (grows && next != 0) {
            put_word(&volume_sector(self, next)[MAP_PREVIOUS], map);
        }
        map = next;
    }
    unsigned sector =
        map == 0 ? 0 : follow(self, &volume_sector(self, map)[MAP_SECTORS + 2 * index], grows);
    return sector == 0 ? NULL : &volume_sector(self, sector)[offset % size];
}

static bool write_at(volume *self, unsigned map, uint32_t offset, const uint8_t *bytes,
                     uint32_t count) {
    unsigned size = self->geometry.sector_size;
    for (uint32_t done = 0, piece; done < count; done += piece) {
        uint8_t *place = byte_at(self, map, offset + done, true);
        if (place == NULL) {
            return false;
        }
        piece = (uint32_t)size_min(count - done, size - (offset + done) % size);
        memcpy(place, &bytes[done], piece);
    }
    return true;
}

static void read_entry(volume *self, unsigned map, unsigned number, uint8_t entry[ENTRY_SIZE]) {
    for (uint32_t i = 0; i < ENTRY_SIZE; i++) {
        const uint8_t *byte = byte_at(self, map, number * ENTRY_SIZE + i, false);
        entry[i] = byte != NULL ? *byte : 0;
    }
}

static uint32_t length_in(const uint8_t entry[ENTRY_SIZE]) {
    return word_at(&entry[ENTRY_LENGTH]) | (uint32_t)entry[ENTRY_LENGTH + 2] << 16;
}

static uint32_t folder_length(volume *self, const dos_file *folder) {
    uint8_t head[ENTRY_SIZE];
    read_entry(self, folder->first, 0, head);
    return length_in(head);
}

static calendar_time date_in(const uint8_t *d) {
    bool is_date =
        d[0] >= 1 && d[0] <= 31 && d[1] >= 1 && d[1] <= 12 && d[3] < 24 && d[4] < 60 && d[5] < 60;
    unsigned year = FIRST_YEAR + (d[2] + 100U - FIRST_YEAR % 100) % 100;
    return is_date ? (calendar_time){year, d[1], d[0], d[3], d[4], d[5], 0} : (calendar_time){0};
}

static slot_state read_slot(volume *self, const dos_file *folder, unsigned slot, dos_file *file) {
    uint8_t entry[ENTRY_SIZE];
    if (slot >= FOLDER_SLOTS || (slot + 2) * ENTRY_SIZE > folder_length(self, folder)) {
        return SLOT_PAST_END;
    }
    read_entry(self, folder->first, slot + 1, entry);
    file->flags = entry[ENTRY_FLAGS];
    file->is_folder = file->flags & IS_FOLDER;
    file->is_locked = file->flags & IS_LOCKED;
    file->first = word_at(&entry[ENTRY_MAP]);
    file->size = length_in(entry);
    file->date = date_in(&entry[ENTRY_DATE]);
    memcpy(file->name.letters, &entry[ENTRY_NAME], DOS_NAME_LENGTH);
    return file->flags == 0                                  ? SLOT_PAST_END
           : (file->flags & (IN_USE | IS_DELETED)) != IN_USE ? SLOT_DELETED
           : file->flags & IS_OPEN                           ? SLOT_UNCLOSED
                                                             : SLOT_IN_USE;
}

static bool walk_map(volume *self, const uint8_t *map, uint32_t length, file_walk *walk) {
    for (size_t i = 0; i < map_room(self); i++) {
        unsigned sector = word_at(&map[MAP_SECTORS + 2 * i]);
        if (sector != 0 && !volume_step(self, walk, sector)) {
            return false;
        }
        volume_step_data(walk, sector != 0 ? volume_sector(self, sector) : NULL,
                         size_min(self->geometry.sector_size, length - walk->size));
    }
    return true;
}

static bool walk(volume *self, const dos_file *file, file_walk *walk) {
    uint32_t length = file->is_folder ? 0 : file->size;
    unsigned map = file->first;
    do {
        if (!volume_step(self, walk, map) ||
            !walk_map(self, volume_sector(self, map), length, walk)) {
            return false;
        }
        map = word_at(&volume_sector(self, map)[MAP_NEXT]);
    } while (map != 0);
    if (walk->size < length) {
        walk->damage = "its sectors end before its length does";
    } else if (file->is_folder && folder_length(self, file) < ENTRY_SIZE) {
        walk->damage = "it is a folder with no heading";
    }
    return walk->damage == NULL;
}

static const char *check_name(const volume *self, const dos_name *name) {
    (void)self;
    return dos_name_has_only(name, "_") ? NULL : "letters, digits and _";
}

static bool write_entry(volume *self, unsigned folder_map, unsigned number, const dos_file *file,
                        unsigned map) {
    const calendar_time *t = &file->date;
    uint8_t entry[ENTRY_SIZE] = {file->flags,
                                 (uint8_t)map,
                                 (uint8_t)(map >> 8),
                                 (uint8_t)file->size,
                                 (uint8_t)(file->size >> 8),
                                 (uint8_t)(file->size >> 16),
                                 [ENTRY_DATE] = (uint8_t)t->day,
                                 (uint8_t)t->month,
                                 (uint8_t)(t->year % 100),
                                 (uint8_t)t->hour,
                                 (uint8_t)t->minute,
                                 (uint8_t)t->second};
    memcpy(&entry[ENTRY_NAME], file->name.letters, DOS_NAME_LENGTH);
    return write_at(self, folder_map, number * ENTRY_SIZE, entry, ENTRY_SIZE);
}

/* The length stands in the folder's heading, and in its entry in its parent. */
static bool lengthen(volume *self, const dos_file *folder, uint32_t length) {
    const uint8_t bytes[] = {(uint8_t)length, (uint8_t)(length >> 8), (uint8_t)(length >> 16)};
    return write_at(self, folder->first, ENTRY_LENGTH, bytes, sizeof bytes) &&
           (folder->folder == NULL ||
            write_at(self, folder->folder->first, (folder->slot + 1) * ENTRY_SIZE + ENTRY_LENGTH,
                     bytes, sizeof bytes));
}

static bool write_contents(volume *self, dos_file *file, const uint8_t *bytes) {
    file->flags = IN_USE | (file->is_folder ? IS_FOLDER : 0);
    file->size = file->is_folder ? ENTRY_SIZE : file->size;
    file->first = volume_allocate(self, 1);
    return file->first != 0 &&
           (file->is_folder
                ? write_entry(self, file->first, 0, file, file->folder ? file->folder->first : 0)
                : write_at(self, file->first, 0, bytes, file->size));
}

static bool write_file(volume *self, dos_file *file, const uint8_t *bytes) {
    const dos_file *folder = file->folder;
    uint32_t end = (file->slot + 2) * ENTRY_SIZE;
    if (volume_sector(self, 1)[BOOT_VERSION] == VERSION_1_1) {
        return VOLUME_FAIL(self, "a disk of SpartaDOS 1.1 can only be read");
    }
    if (file->slot >= FOLDER_SLOTS) {
        return VOLUME_FAIL(self, "a directory of this DOS holds only %d files", FOLDER_SLOTS);
    }
    bool is_last = read_slot(self, folder, file->slot, &(dos_file){0}) == SLOT_PAST_END;
    if (!write_contents(self, file, bytes) ||
        !write_entry(self, folder->first, file->slot + 1, file, file->first)) {
        return false;
    }
    uint8_t *after = is_last ? byte_at(self, folder->first, end, false) : NULL;
    if (after != NULL) {
        *after = 0;
    }
    return !is_last || lengthen(self, folder, end);
}

static void delete_entry(volume *self, const dos_file *file) {
    write_at(self, file->folder->first, (file->slot + 1) * ENTRY_SIZE, &(uint8_t){IS_DELETED}, 1);
}

static void move_dos(volume *self, unsigned from, unsigned to) {
    uint8_t *dos = &volume_sector(self, 1)[BOOT_DOS_MAP];
    if (word_at(dos) == from) {
        put_word(dos, to);
    }
}

/* The DOS knows by the count of changes that what it remembers of the disk is old. */
static void note_change(volume *self) {
    uint8_t *boot = volume_sector(self, 1);
    put_word(&boot[BOOT_FREE], volume_free_sectors(self));
    boot[BOOT_CHANGES]++;
}

/* The DOS knows its disks by where the boot sector jumps. There it finds SEC, RTS: no DOS to load.
 */
static void make_boot_sector(volume *self) {
    static const uint8_t SHORT_START[] = {0, 3, 0x00, 0x30, 0xE0, 0x07, JMP, 0x80, 0x30};
    static const uint8_t LONG_START[] = {0, 1, 0x00, 0x04, 0xE0, 0x07, JMP, 0x40, 0x04};
    static const uint8_t REFUSAL[] = {0x38, 0x60};
    static const char NAME[DOS_STEM] = {'S', 'P', 'C', 'D', 'I', 'S', 'K', ' '};
    const atr_geometry *disk = &self->geometry;
    bool is_long = disk->sector_size == ATR_SECTOR_MAX;
    uint8_t *boot = volume_sector(self, 1);
    memcpy(boot, is_long ? LONG_START : SHORT_START, sizeof SHORT_START);
    memcpy(is_long ? &boot[0x40] : volume_sector(self, 2), REFUSAL, sizeof REFUSAL);
    memcpy(&boot[BOOT_VOLUME_NAME], NAME, sizeof NAME);
    put_word(&boot[BOOT_SECTORS], disk->sector_count);
    put_word(&boot[BOOT_BITMAP], boot_sectors(self) + 1);
    boot[BOOT_BITMAP_SIZE] = (uint8_t)bitmap_size(self);
    boot[BOOT_TRACKS] = disk->sector_count == 720 || disk->sector_count == 1040 ? 40 : 1;
    boot[BOOT_SECTOR_SIZE] = size_code(self);
    boot[BOOT_VERSION] = is_long ? VERSION_2_1 : VERSION_2_0;
    if (is_long) {
        put_word(&boot[BOOT_LONG_SECTOR_SIZE], disk->sector_size);
        put_word(&boot[BOOT_MAP_ROOM], map_room(self));
        boot[BOOT_CLUSTER] = 1;
    }
}

static bool make(volume *self) {
    uint8_t *boot = volume_sector(self, 1);
    dos_file root = {.name = {{'M', 'A', 'I', 'N', ' ', ' ', ' ', ' ', ' ', ' ', ' '}},
                     .is_folder = true};
    self->last_sector = self->geometry.sector_count;
    if (self->last_sector < SECTORS_MIN) {
        return VOLUME_FAIL(self, "a SpartaDOS disk has at least %d sectors", SECTORS_MIN);
    }
    make_boot_sector(self);
    boot[BOOT_RANDOM] = self->serial_number;
    self->next_free = boot_sectors(self) + bitmap_size(self) + 1;
    for (unsigned sector = self->next_free; sector <= self->last_sector; sector++) {
        volume_set_free(self, sector, true);
    }
    write_contents(self, &root, NULL);
    put_word(&boot[BOOT_ROOT], root.first);
    put_word(&boot[BOOT_NEXT_DATA], root.first + 2);
    put_word(&boot[BOOT_NEXT_FOLDER], root.first + 2);
    note_change(self);
    return true;
}

const file_system SPARTADOS_SYSTEM = {recognise,  make,       map_byte,     walk,     read_slot,
                                      check_name, write_file, delete_entry, move_dos, note_change};
