/* ATR files in a drive. Sizes and offsets are those of SIO2PC's format, as atari800 reads it. */
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/atr_file.h"
#include "tests/unit/support/testing.h"

static char folder[] = "/tmp/spcd-test-XXXXXX";
static char complaint[PATH_MAX + 200];
static uint8_t image[200000];
static uint8_t data[ATR_SECTOR_MAX];
static atr_file disk;

static void complain(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(complaint, sizeof complaint, format, arguments);
    va_end(arguments);
}

static void save(const char *name, const void *bytes, size_t size) {
    unlink(name);
    FILE *file = fopen(name, "wb");
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    fclose(file);
}

static size_t load(void) {
    FILE *file = fopen("a.atr", "rb");
    size_t size = fread(image, 1, sizeof image, file);
    fclose(file);
    return size;
}

static void make(unsigned sector_size, unsigned size, uint8_t fill) {
    memset(image, fill, sizeof image);
    memcpy(image,
           (uint8_t[16]){0x96, 2, size >> 4 & 255, size >> 12, sector_size & 255, sector_size >> 8},
           16);
    save("a.atr", image, 16 + size);
}

static bool run(uint8_t code, unsigned sector) {
    sio_command command = {0x31, code, sector & 255, sector >> 8};
    return drive_plan(&disk.drive, &command).accepted && drive_run(&disk.drive, &command, data);
}

TEST(each_density_and_layout_has_its_sectors_in_their_places) {
    static const struct {
        unsigned sector_size, size, fill, count, status, third, fourth;
    } CASES[] = {
        {128, 92160, 0, 720, 0x10, 272, 400},  {128, 133120, 0, 1040, 0x90, 272, 400},
        {256, 183936, 0, 720, 0x30, 272, 400}, {256, 184320, 0, 720, 0x30, 272, 784},
        {256, 184320, 1, 720, 0x30, 528, 784}, {512, 51200, 1, 100, 0x30, 1040, 1552},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        make(CASES[i].sector_size, CASES[i].size, CASES[i].fill);
        assert_true(atr_file_open(&disk, "a.atr", complain));
        assert_true(run('S', 0));
        assert_int_equal(data[0], CASES[i].status);
        const unsigned sectors[] = {3, 4, CASES[i].count};
        for (size_t s = 0; s < COUNT_OF(sectors); s++) {
            memset(data, 0xA0 + (int)s, sizeof data);
            assert_true(run('W', sectors[s]));
        }
        assert_false(run('R', 0) || run('R', CASES[i].count + 1) || run('?', 1));
        assert_true(run('R', 4) && data[CASES[i].sector_size - 1] == 0xA1);
        atr_file_close(&disk);
        assert_int_equal(load(), 16 + CASES[i].size);
        assert_true(image[CASES[i].third - 1] < 2 && image[CASES[i].third] == 0xA0);
        assert_true(image[CASES[i].fourth - 1] != 0xA1 && image[CASES[i].fourth] == 0xA1);
        assert_int_equal(image[16 + CASES[i].size - 1], 0xA2);
    }
}

TEST(a_format_can_change_the_density) {
    make(128, 92160, 1);
    assert_true(atr_file_open(&disk, "a.atr", complain));
    assert_true(run('"', 0) && data[0] == 0xFF);
    assert_true(load() == 133136 && image[5000] == 0);
    assert_true(run('N', 0));
    assert_memory_equal(data, "\x28\x01\x00\x1A\x00\x04\x00\x80", 8);
    memcpy(data, "\x28\x01\x00\x12\x00\x04\x01\x00", 8);
    assert_true(run('O', 0) && run('!', 0) && run('W', 720));
    assert_int_equal(load(), 183952);
    assert_memory_equal(image, "\x96\x02\xE8\x2C\x00\x01\x00", 7);
    atr_file_close(&disk);
}

TEST(a_protected_disk_is_not_changed) {
    make(128, 92160, 1);
    chmod("a.atr", 0444);
    assert_true(atr_file_open(&disk, "a.atr", complain));
    assert_false(run('W', 1) || run('!', 0));
    assert_true(run('S', 0));
    assert_memory_equal(data, "\x1C\xBF", 2);
    assert_true(load() == 92176 && image[16] == 1);
    atr_file_close(&disk);
}

TEST(an_image_is_in_one_drive_at_a_time) {
    static atr_file other;
    make(128, 92160, 0);
    assert_true(atr_file_open(&disk, "a.atr", complain) && run('!', 0));
    assert_false(atr_file_open(&other, "a.atr", complain));
    assert_string_equal(complaint, "a.atr: it is in a drive already");
    atr_file_close(&disk);
}

/* Sector 32 runs from byte 3984 across the page's end. */
TEST(a_sector_that_a_kill_tore_is_finished_and_no_other_is_touched) {
    uint8_t journal[14 + 512] = "spcjrn1\0\x90\x0F\0\0\x80";
    memset(&journal[14], 'o', 128);
    memset(&journal[14 + 256], 'n', 128);
    const uint8_t cases[][4] = {"non", "ooo", "xoo"}; /* the two parts as found; the second after */
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        make(128, 92160, cases[i][1]);
        memset(&image[3984], cases[i][0], 4096 - 3984);
        save("a.atr", image, 92176);
        save("a.atr.journal", journal, sizeof journal);
        assert_true(atr_file_open(&disk, "a.atr", complain) && run('R', 32));
        assert_true(data[0] == cases[i][0] && data[127] == cases[i][2]);
        assert_true(run('W', 32));
        assert_int_not_equal(access("a.atr.journal", F_OK), 0);
        atr_file_close(&disk);
    }
}

/* Sector 8 runs from byte 3600 across the page's end. */
TEST(a_torn_sector_of_512_bytes_is_finished_from_version_2_of_the_journal) {
    uint8_t journal[14 + 1024] = "spcjrn2\0\x10\x0E\0\0\0\2";
    memset(&journal[14], 'o', 512);
    memset(&journal[14 + 512], 'n', 512);
    make(512, 51200, 'o');
    memset(&image[3600], 'n', 4096 - 3600);
    save("a.atr", image, 51216);
    save("a.atr.journal", journal, sizeof journal);
    assert_true(atr_file_open(&disk, "a.atr", complain) && run('R', 8) && data[511] == 'n');
    assert_true(run('W', 8) && run('R', 9) && data[0] == 'o');
    atr_file_close(&disk);
}

TEST(an_xfd_is_known_by_its_size_and_stays_one_when_it_is_formatted) {
    static const unsigned CASES[][4] = {{92160, 128, 720, 384},
                                        {133120, 128, 1040, 384},
                                        {183936, 256, 720, 384},
                                        {184320, 256, 720, 768}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        memset(image, 1, sizeof image);
        image[CASES[i][3]] = 4;
        save("a.atr", image, CASES[i][0]);
        assert_true(atr_file_open(&disk, "a.atr", complain) && run('R', 4) && data[0] == 4);
        assert_int_equal(disk.drive.geometry.sector_size, CASES[i][1]);
        assert_int_equal(disk.drive.geometry.sector_count, CASES[i][2]);
        memcpy(data, "\x01\x01\x10\x00\x00\x04\x01\x00", 8);
        assert_false(run('O', 0)); /* 4,096 sectors of 256 could not be told from 8,189 of 128 */
        assert_true(run('"', 0) && load() == 133120 && image[0] == 0);
        atr_file_close(&disk);
    }
}

/* The first is as FujiNet's mount-and-boot.atr. Altirra fills a last part of a sector with zeros.
 */
TEST(an_image_that_ends_early_is_mounted_with_a_warning_and_reads_as_zeros) {
    static const struct {
        unsigned counted, present, sectors;
    } CASES[] = {{92160, 512, 720}, {528, 528, 5}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        make(128, CASES[i].counted, 1);
        save("a.atr", image, 16 + CASES[i].present);
        assert_true(atr_file_open(&disk, "a.atr", complain));
        assert_non_null(strstr(disk.warning, "cut off"));
        assert_true(run('R', 4) && data[127] == 1);
        assert_true(run('R', 5) && data[0] == (CASES[i].present > 512) && data[16] == 0);
        assert_int_equal(load(), 16 + CASES[i].present);
        assert_true(run('W', CASES[i].sectors) && !run('R', CASES[i].sectors + 1));
        atr_file_close(&disk);
        assert_true(atr_file_open(&disk, "a.atr", complain) && *disk.warning == '\0');
        atr_file_close(&disk);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_density_and_layout_has_its_sectors_in_their_places),
        cmocka_unit_test(a_format_can_change_the_density),
        cmocka_unit_test(a_protected_disk_is_not_changed),
        cmocka_unit_test(an_image_is_in_one_drive_at_a_time),
        cmocka_unit_test(a_sector_that_a_kill_tore_is_finished_and_no_other_is_touched),
        cmocka_unit_test(a_torn_sector_of_512_bytes_is_finished_from_version_2_of_the_journal),
        cmocka_unit_test(an_xfd_is_known_by_its_size_and_stays_one_when_it_is_formatted),
        cmocka_unit_test(an_image_that_ends_early_is_mounted_with_a_warning_and_reads_as_zeros),
    };
    if (mkdtemp(folder) == NULL || chdir(folder) != 0) {
        return EXIT_FAILURE;
    }
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    unlink("a.atr");
    rmdir(folder);
    return failures;
}
