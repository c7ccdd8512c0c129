/*
 * Atari's DOS 2.0 and 2.5, and MyDOS, which adds folders and larger disks.
 *
 * A file is a chain: each sector ends with its file's slot, the next sector, and its own byte
 * count. A folder is eight sectors in a row, with eight entries in each.
 */
#include <ctype.h>
#include <string.h>

#include "core/dos/file_system.h"

enum {
    VTOC = 360, /* MyDOS goes on downwards from here */
    ROOT = 361,
    FOLDER_SECTORS = 8,
    ENTRY_SIZE = 16,
    SECTOR_ENTRIES = 8,
    FOLDER_SLOTS = FOLDER_SECTORS * SECTOR_ENTRIES,
    LINK_SIZE = 3,
    SHORT_LINK_MAX = 1023,
    FLOPPY_SECTORS = 720,
    DOS2_USABLE = 707,

    VTOC_CODE = 0, /* 2, or for MyDOS's larger maps 2 more than their pages */
    VTOC_USABLE = 1,
    VTOC_FREE = 3,
    VTOC_MAP = 10,
    PLAIN_CODE = 2,
    CODE_MAX = PLAIN_CODE + 33,
    PAGE = 256,

    /* DOS 2.5's second map, on an enhanced disk. It repeats the first from sector 48 on. */
    ENHANCED_SECTORS = 1040,
    VTOC2 = 1024,
    VTOC2_FIRST = 48,
    VTOC2_FREE = 122,

    BOOT_HAS_DOS = 0x0E,
    BOOT_DOS_SECTOR = 0x0F,
};

enum {
    ENTRY_FLAGS = 0,
    ENTRY_COUNT = 1,
    ENTRY_FIRST = 3,
    ENTRY_NAME = 5,

    IS_OPEN = 0x01,
    BY_DOS2 = 0x02,
    HAS_LONG_LINKS = 0x04,
    IS_FOLDER = 0x10,
    IS_LOCKED = 0x20,
    IN_USE = 0x40,
    IS_DELETED = 0x80,
    IS_HIGH = BY_DOS2 | IS_OPEN, /* DOS 2.5 hides a file above sector 719 from DOS 2.0 this way */
};

/* DOS 2 never looks at the code, and some floppies have 0. */
static unsigned code_of(const volume *self) {
    const uint8_t *vtoc = volume_sector(self, VTOC);
    bool is_unmarked = vtoc[VTOC_CODE] == 0 && word_at(&vtoc[VTOC_USABLE]) == DOS2_USABLE;
    return is_unmarked ? PLAIN_CODE : vtoc[VTOC_CODE];
}

static unsigned map_sectors(const volume *self) {
    unsigned pages = code_of(self) - PLAIN_CODE;
    return pages == 0 ? 1 : pages * PAGE / self->geometry.sector_size;
}

static bool is_enhanced(const volume *self) {
    return self->format == FORMAT_DOS2 && self->last_sector > FLOPPY_SECTORS;
}

static uint8_t *map_byte(const volume *self, unsigned sector) {
    if (is_enhanced(self) && sector >= FLOPPY_SECTORS) {
        return &volume_sector(self, VTOC2)[(sector - VTOC2_FIRST) / 8];
    }
    unsigned offset = VTOC_MAP + sector / 8;
    unsigned size = self->geometry.sector_size;
    return &volume_sector(self, VTOC - offset / size)[offset % size];
}

static bool recognise(volume *self) {
    const atr_geometry *disk = &self->geometry;
    if (disk->sector_count < ROOT + FOLDER_SECTORS - 1 || disk->sector_size > ATR_LONG_SECTOR ||
        code_of(self) < PLAIN_CODE || code_of(self) > CODE_MAX) {
        return false;
    }
    unsigned usable = word_at(&volume_sector(self, VTOC)[VTOC_USABLE]);
    bool is_plain = code_of(self) == PLAIN_CODE;
    bool has_vtoc2 =
        is_plain && disk->sector_count == ENHANCED_SECTORS &&
        disk->sector_size == ATR_SHORT_SECTOR &&
        (usable > FLOPPY_SECTORS || word_at(&volume_sector(self, VTOC2)[VTOC2_FREE]) != 0);
    size_t mapped = (map_sectors(self) * disk->sector_size - VTOC_MAP) * 8 - 1;
    self->format = has_vtoc2 || (is_plain && usable <= DOS2_USABLE) ? FORMAT_DOS2 : FORMAT_MYDOS;
    size_t last = has_vtoc2                     ? SHORT_LINK_MAX
                  : self->format == FORMAT_DOS2 ? FLOPPY_SECTORS - 1
                  : is_plain                    ? size_min(mapped, SHORT_LINK_MAX)
                                                : mapped;
    self->last_sector = (unsigned)size_min(last, disk->sector_count);
    self->files[0].first = ROOT;
    volume_claim(self, 1, ATR_BOOT_SECTORS);
    volume_claim(self, VTOC + 1 - map_sectors(self), map_sectors(self));
    volume_claim(self, VTOC2, has_vtoc2);
    return usable != 0;
}

static void note_change(volume *self) {
    uint8_t *vtoc = volume_sector(self, VTOC);
    put_word(
        &vtoc[VTOC_FREE],
        volume_count_free(self, 1, is_enhanced(self) ? FLOPPY_SECTORS - 1 : self->last_sector));
    if (is_enhanced(self)) {
        uint8_t *second = volume_sector(self, VTOC2);
        memcpy(second, &vtoc[VTOC_MAP + VTOC2_FIRST / 8], (FLOPPY_SECTORS - VTOC2_FIRST) / 8);
        put_word(&second[VTOC2_FREE], volume_count_free(self, FLOPPY_SECTORS, self->last_sector));
    }
}

static bool fits(volume *self) {
    const atr_geometry *disk = &self->geometry;
    bool is_floppy =
        disk->sector_count == FLOPPY_SECTORS ||
        (disk->sector_count == ENHANCED_SECTORS && disk->sector_size == ATR_SHORT_SECTOR);
    if (disk->sector_size > ATR_LONG_SECTOR) {
        return VOLUME_FAIL(self, "only SpartaDOS has sectors of 512 bytes");
    }
    if (self->format == FORMAT_DOS2 && !is_floppy) {
        return VOLUME_FAIL(self, "a DOS 2 disk is of single, enhanced or double density; MyDOS and "
                                 "SpartaDOS can be larger");
    }
    return disk->sector_count >= FLOPPY_SECTORS ||
           VOLUME_FAIL(self, "a MyDOS disk has at least %d sectors", FLOPPY_SECTORS);
}

/* Its one boot sector, at $0700, says that there is no DOS: SEC, RTS. */
static bool make(volume *self) {
    static const uint8_t BOOT[] = {0, 1, 0x00, 0x07, 0x07, 0x07, 0x38, 0x60};
    const atr_geometry *disk = &self->geometry;
    if (!fits(self)) {
        return false;
    }
    bool is_dos2 = self->format == FORMAT_DOS2;
    unsigned map_size = VTOC_MAP + disk->sector_count / 8 + 1;
    bool is_plain =
        is_dos2 || (disk->sector_count <= SHORT_LINK_MAX && map_size <= disk->sector_size);
    uint8_t *vtoc = volume_sector(self, VTOC);
    memcpy(volume_sector(self, 1), BOOT, sizeof BOOT);
    vtoc[VTOC_CODE] = (uint8_t)(PLAIN_CODE + (is_plain ? 0 : (map_size + PAGE - 1) / PAGE));
    self->last_sector = !is_dos2                               ? disk->sector_count
                        : disk->sector_count == FLOPPY_SECTORS ? FLOPPY_SECTORS - 1
                                                               : SHORT_LINK_MAX;
    for (unsigned sector = ATR_BOOT_SECTORS + 1; sector <= self->last_sector; sector++) {
        bool is_dos_own = sector > VTOC - map_sectors(self) && sector < ROOT + FOLDER_SECTORS;
        volume_set_free(self, sector, !is_dos_own && !(is_dos2 && sector == FLOPPY_SECTORS));
    }
    put_word(&vtoc[VTOC_USABLE], volume_free_sectors(self));
    note_change(self);
    return true;
}

static uint8_t *entry_at(const volume *self, const dos_file *folder, unsigned slot) {
    return &volume_sector(
        self, folder->first + slot / SECTOR_ENTRIES)[(size_t)(slot % SECTOR_ENTRIES) * ENTRY_SIZE];
}

/* An entry with no sectors is a title, as many disks have in their listings. */
static slot_state read_slot(volume *self, const dos_file *folder, unsigned slot, dos_file *file) {
    const uint8_t *entry = slot < FOLDER_SLOTS ? entry_at(self, folder, slot) : NULL;
    if (entry == NULL || entry[ENTRY_FLAGS] == 0) {
        return SLOT_PAST_END;
    }
    file->flags = entry[ENTRY_FLAGS];
    file->is_folder = file->flags & IS_FOLDER;
    file->is_locked = file->flags & IS_LOCKED;
    file->first = word_at(&entry[ENTRY_COUNT]) == 0 ? 0 : word_at(&entry[ENTRY_FIRST]);
    memcpy(file->name.letters, &entry[ENTRY_NAME], DOS_NAME_LENGTH);
    return file->flags & IS_DELETED                                   ? SLOT_DELETED
           : (file->flags & (IN_USE | IS_OPEN)) == (IN_USE | IS_OPEN) ? SLOT_UNCLOSED
                                                                      : SLOT_IN_USE;
}

static bool walk(volume *self, const dos_file *file, file_walk *walk) {
    unsigned room = self->geometry.sector_size - LINK_SIZE;
    for (unsigned i = 0; file->is_folder && i < FOLDER_SECTORS; i++) {
        if (!volume_step(self, walk, file->first + i)) {
            return false;
        }
    }
    for (unsigned sector = file->is_folder ? 0 : file->first; sector != 0;) {
        if (!volume_step(self, walk, sector)) {
            return false;
        }
        const uint8_t *data = volume_sector(self, sector);
        const uint8_t *link = &data[room];
        bool is_long = file->flags & HAS_LONG_LINKS;
        unsigned count = link[2] % self->geometry.sector_size;
        if (count > room || (!is_long && link[0] >> 2 != file->slot)) {
            walk->damage = count > room ? "a sector claims more bytes than it has"
                                        : "a sector is marked as another file's (error 164)";
            return false;
        }
        volume_step_data(walk, data, count);
        sector = ((unsigned)link[0] << 8 | link[1]) & (is_long ? UINT16_MAX : SHORT_LINK_MAX);
    }
    return true;
}

static const char *check_name(const volume *self, const dos_name *name) {
    bool is_mydos = self->format == FORMAT_MYDOS;
    if (!isdigit((uint8_t)name->letters[0]) && dos_name_has_only(name, is_mydos ? "_" : "")) {
        return NULL;
    }
    return is_mydos ? "letters, digits and _, with no digit first"
                    : "letters and digits, with a letter first";
}

/* Returns how many sectors it took, or 0. */
static unsigned write_chain(volume *self, dos_file *file, const uint8_t *bytes) {
    unsigned room = self->geometry.sector_size - LINK_SIZE;
    bool is_long = code_of(self) > PLAIN_CODE;
    unsigned count = 0;
    file->flags = IN_USE | BY_DOS2 | (is_long ? HAS_LONG_LINKS : 0);
    file->first = volume_allocate(self, 1);
    for (unsigned sector = file->first, left = file->size; sector != 0; count++) {
        uint8_t *data = volume_sector(self, sector);
        unsigned size = (unsigned)size_min(left, room);
        file->flags = is_enhanced(self) && sector >= FLOPPY_SECTORS ? IS_HIGH : file->flags;
        memcpy(data, &bytes[file->size - left], size);
        left -= size;
        sector = left > 0 ? volume_allocate(self, 1) : 0;
        if (left > 0 && sector == 0) {
            return 0;
        }
        data[room] = (uint8_t)(sector >> 8 | (is_long ? 0 : file->slot << 2));
        data[room + 1] = (uint8_t)sector;
        data[room + 2] = (uint8_t)size;
    }
    return count;
}

static unsigned write_folder(volume *self, dos_file *file) {
    if (self->format != FORMAT_MYDOS) {
        return VOLUME_FAIL(self, "a DOS 2 disk has no folders; MyDOS and SpartaDOS disks do");
    }
    file->flags = IS_FOLDER;
    file->first = volume_allocate(self, FOLDER_SECTORS);
    return file->first != 0 ? FOLDER_SECTORS : 0;
}

static bool write_file(volume *self, dos_file *file, const uint8_t *bytes) {
    if (file->slot >= FOLDER_SLOTS) {
        return VOLUME_FAIL(self, "a directory of this DOS holds only %d files", FOLDER_SLOTS);
    }
    unsigned count = file->is_folder ? write_folder(self, file) : write_chain(self, file, bytes);
    uint8_t *entry = entry_at(self, file->folder, file->slot);
    if (entry[ENTRY_FLAGS] == 0 && file->slot + 1 < FOLDER_SLOTS) {
        entry_at(self, file->folder, file->slot + 1)[ENTRY_FLAGS] = 0; /* the end moves on */
    }
    entry[ENTRY_FLAGS] = file->flags;
    put_word(&entry[ENTRY_COUNT], count);
    put_word(&entry[ENTRY_FIRST], file->first);
    memcpy(&entry[ENTRY_NAME], file->name.letters, DOS_NAME_LENGTH);
    return count != 0;
}

static void delete_entry(volume *self, const dos_file *file) {
    entry_at(self, file->folder, file->slot)[ENTRY_FLAGS] = IS_DELETED;
}

static void move_dos(volume *self, unsigned from, unsigned to) {
    uint8_t *boot = volume_sector(self, 1);
    if (boot[BOOT_HAS_DOS] != 0 && from != 0 && word_at(&boot[BOOT_DOS_SECTOR]) == from) {
        put_word(&boot[BOOT_DOS_SECTOR], to);
        boot[BOOT_HAS_DOS] = to != 0 ? boot[BOOT_HAS_DOS] : 0;
    }
}

const file_system DOS2_SYSTEM = {recognise,  make,       map_byte,     walk,     read_slot,
                                 check_name, write_file, delete_entry, move_dos, note_change};
