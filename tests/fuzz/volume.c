/*
 * A disk with some files, spoilt at the places that the input names. Everything on it is read. If
 * it passes for sound, it is changed, and must then still be sound and have the same in its other
 * files.
 */
#include "core/dos/volume.h"

#include "tests/fuzz/fuzzing.h"

enum {
    READ_MAX = 1 << 16
};

static const struct {
    volume_format format;
    atr_geometry geometry;
} DISKS[] = {
    {FORMAT_DOS2, {128, 720}},     {FORMAT_DOS2, {128, 1040}},     {FORMAT_MYDOS, {128, 1100}},
    {FORMAT_MYDOS, {256, 720}},    {FORMAT_SPARTADOS, {128, 200}}, {FORMAT_SPARTADOS, {256, 100}},
    {FORMAT_SPARTADOS, {512, 64}},
};

static volume disk;
static uint8_t bytes[READ_MAX];

static const dos_file *add(const dos_file *folder, const char *name, uint32_t size) {
    dos_file wanted = {.folder = folder, .is_folder = *name == 'D', .size = size};
    dos_name_parse(&wanted.name, name);
    return volume_add(&disk, &wanted, bytes);
}

static void fill(volume_format format) {
    REQUIRE(volume_make(&disk, format));
    const dos_file *folder = format == FORMAT_DOS2 ? disk.files : add(disk.files, "D", 0);
    REQUIRE(add(disk.files, "A", 300) && add(folder, "B", 0) && add(folder, "C", 9000));
}

/* Each four bytes are a sector, a place in it, and a value. */
static void spoil(const uint8_t *data, size_t size) {
    for (size_t i = 1; i + 4 <= size; i += 4) {
        unsigned sector = (data[i] & 0x80   ? 357 + data[i] % 8
                           : data[i] & 0x40 ? 1023
                                            : data[i]) %
                              disk.geometry.sector_count +
                          1;
        unsigned place = (data[i + 1] | data[i + 2] << 8) % atr_size_of(&disk.geometry, sector);
        disk.image[atr_offset_of(&disk.geometry, sector) + place] = data[i + 3];
    }
}

static uint64_t digest_all_but(const dos_name *name) {
    uint64_t sum = 0;
    for (const dos_file *file = disk.files; file < disk.files + disk.file_count; file++) {
        char path[VOLUME_PATH_SIZE];
        volume_path(file, path);
        REQUIRE(*path != '/' && strstr(path, "..") == NULL && strstr(path, "//") == NULL);
        bool counts = !file->is_folder && memcmp(&file->name, name, sizeof *name) != 0;
        if (counts && file->size <= READ_MAX && volume_read(&disk, file, bytes)) {
            for (size_t i = 0; i < file->size; i++) {
                sum += (bytes[i] + 1) * (i + 1);
            }
        }
    }
    return sum;
}

static void change(const dos_name *name, uint64_t others, uint8_t choice) {
    const dos_file *old = volume_find(&disk, disk.files, name);
    bool is_changed = old != NULL && (choice & 0x80) ? volume_remove(&disk, old)
                                                     : add(disk.files, "A", 40 * choice) != NULL;
    if (is_changed) {
        REQUIRE(volume_open(&disk) && volume_is_sound(&disk) && digest_all_but(name) == others);
    }
}

FUZZ {
    dos_name name;
    if (size == 0) {
        return 0;
    }
    disk.geometry = DISKS[data[0] % COUNT_OF(DISKS)].geometry;
    disk.image = calloc(1, atr_offset_of(&disk.geometry, disk.geometry.sector_count + 1));
    memset(bytes, 0x55, sizeof bytes);
    fill(DISKS[data[0] % COUNT_OF(DISKS)].format);
    spoil(data, size);
    dos_name_parse(&name, "A");
    if (volume_open(&disk)) {
        uint64_t others = digest_all_but(&name);
        if (volume_is_sound(&disk)) {
            change(&name, others, data[0]);
        }
    }
    free(disk.image);
    return 0;
}
