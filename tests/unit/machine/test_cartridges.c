/* What no picture from Altirra covers: a stack, by atari800's DOC/cart.txt, and the clock. */
#include "core/cartridge/cartridge_image.h"
#include "core/machine/machine.h"
#include "tests/unit/support/testing.h"

static xl_machine xl;
static cartridge below, above;
static rtime8 chip;
static uint8_t below_rom[128 * 1024], above_rom[16 * 1024];

static calendar_time fixed_time(void) {
    return (calendar_time){1984, 12, 31, 23, 59, 7, 2};
}

static void plug(const char *type, const char *on_top) {
    for (size_t i = 0; i < sizeof below_rom; i++) {
        below_rom[i] = (uint8_t)(0x10 + i / 0x2000);
        above_rom[i % sizeof above_rom] = (uint8_t)(0x80 + i / 0x1000 % 4);
    }
    above = (cartridge){cartridge_type_named(on_top, strlen(on_top)), above_rom};
    below = (cartridge){cartridge_type_named(type, strlen(type)), below_rom, &above};
    chip = (rtime8){fixed_time};
    machine_init(&xl, os_builtin, false);
    xl.cartridge = &below;
    xl.clock = &chip;
    machine_power_on(&xl);
}

static uint8_t load(uint16_t address) {
    return xl.cpu.read_io(&xl.cpu, address);
}

static void check(uint16_t after, uint8_t at_8000, uint8_t at_a000) {
    machine_store(&xl, after, 0);
    assert_int_equal(machine_peek(&xl, 0x8000), at_8000);
    assert_int_equal(machine_peek(&xl, 0xA000), at_a000);
    assert_int_equal(load(0xD013), at_a000 != 0);
}

TEST(spartados_x_shows_itself_the_cartridge_on_top_or_neither) {
    plug("sdx-64k", "16k");
    check(0xD500, 0, 0x10);
    check(0xD5E0, 0, 0x17);
    check(0xD5E8, 0x80, 0x82);
    check(0xD5EC, 0, 0);
    plug("sdx-128k", "16k");
    check(0xD5E0, 0, 0x1F);
    check(0xD5F8, 0x80, 0x82);
}

TEST(an_oss_cartridge_on_top_keeps_its_bank_while_the_dos_and_the_clock_are_used) {
    plug("sdx-64k", "oss-m091");
    check(0xD5E8, 0, 0x81);
    check(0xD509, 0, 0x82);
    check(0xD5E7, 0, 0x10);
    check(0xD5B8, 0, 0x10);
    check(0xD5E8, 0, 0x82);
}

TEST(reset_leaves_the_bank_and_power_does_not) {
    plug("atarimax-128k", "8k");
    load(0xD503);
    machine_reset(&xl);
    assert_int_equal(machine_peek(&xl, 0xA000), 0x13);
    machine_power_on(&xl);
    assert_int_equal(machine_peek(&xl, 0xA000), 0x10);
}

static unsigned clock_register(uint8_t number) {
    assert_int_equal(load(0xD5B8), 0); /* not busy */
    machine_store(&xl, 0xD5B8, number);
    unsigned tens = load(0xD5B8);
    return 10 * tens + load(0xD5BF);
}

TEST(the_clock_has_the_m3002s_registers_and_cannot_be_set) {
    static const unsigned EXPECTED[] = {7, 59, 23, 31, 12, 84, 2, 42};
    plug("8k", "8k");
    for (size_t number = 0; number < COUNT_OF(EXPECTED); number++) {
        machine_store(&xl, 0xD5B8, number);
        machine_store(&xl, 0xD5B8, 4);
        machine_store(&xl, 0xD5B8, 2);
        assert_int_equal(clock_register(number), EXPECTED[number]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spartados_x_shows_itself_the_cartridge_on_top_or_neither),
        cmocka_unit_test(
            an_oss_cartridge_on_top_keeps_its_bank_while_the_dos_and_the_clock_are_used),
        cmocka_unit_test(reset_leaves_the_bank_and_power_does_not),
        cmocka_unit_test(the_clock_has_the_m3002s_registers_and_cannot_be_set),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
