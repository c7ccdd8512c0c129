/* The card beside a second one, Antic's, and the disks. */
#include "core/card/antic_card.h"
#include "core/machine/pbi_disks.h"
#include "core/roms/card/firmware.h"
#include "tests/unit/support/rig.h"

enum {
    SECOND_SLOT = 3,
    TELEPHONE = 4, /* an IOCB */
};

static test_line far[CARD_PORTS];
static local_card slot;
static antic_card antic;

static void boot_with_slot(void) {
    assert_true(machine_plug(&rig.machine, &slot.device));
    rig.ram[0x0244] = 1; /* COLDST */
    assert_int_equal(caller_boot(&rig.machine), CIO_SUCCESS);
}

static void plug_in(bus_card *card) {
    card->ops->reset(card, CARD_POWER_ON);
    local_card_init(&slot, card, SECOND_SLOT);
    boot_with_slot();
}

static void plug_in_antic(unsigned data_bits) {
    test_line_init(&far[0]);
    antic_card_init(&antic,
                    &(antic_wiring){antic_rom, CLOCK_NTSC_HZ, &far[0].line, true, 300, data_bits});
    plug_in(&antic.base);
    assert_int_equal(xio_on(TELEPHONE, "T:", CIO_OPEN, 12, 0), CIO_SUCCESS);
}

static int on_telephone(uint8_t command, uint16_t length) {
    return caller_cio(&rig.machine,
                      &(cio_call){TELEPHONE, command, .buffer = DATA, .length = length});
}

TEST(t_moves_bytes_at_300_baud_and_r_and_p_still_answer) {
    plug_in_antic(8);
    go_concurrent(0, 0);
    memcpy(&rig.ram[DATA], "\x9B\x00\xFFz", 4);
    cycle_t since = rig.machine.cpu.cycle;
    assert_int_equal(on_telephone(CIO_PUT, 4), CIO_SUCCESS);
    assert_int_equal(on_telephone(CIO_CLOSE, 0), CIO_SUCCESS);
    assert_in_range(rig.machine.cpu.cycle - since, SECOND / 10, SECOND / 10 + 10000);
    assert_queue(&far[0].sent, BYTES("\x9B\x00\xFFz"));
    assert_int_equal(put(BYTES("r")), CIO_SUCCESS);
    assert_queue(&rig.line->sent, BYTES("r"));
    assert_int_equal(xio_on(5, "P2:", CIO_OPEN, 8, 0), CIO_SUCCESS);
    assert_int_equal(xio_on(6, "R3:", CIO_OPEN, 8, 0), CIO_NO_DEVICE);
}

TEST(t_waits_for_each_byte_and_break_ends_the_wait) {
    plug_in_antic(7);
    queue_write(&far[0].incoming,
                "\xC1"
                "BC",
                3);
    assert_int_equal(on_telephone(CIO_GET, 2), CIO_SUCCESS);
    assert_memory_equal(&rig.ram[DATA], "AB", 2);
    idle(SECOND);
    assert_int_equal(on_telephone(CIO_STATUS, 0), CIO_SUCCESS);
    assert_memory_equal(&rig.ram[OS_DVSTAT], "\xC0\x01\0\0", 4);
    press_break_soon();
    assert_int_equal(on_telephone(CIO_GET, 2), 128);
    assert_int_equal(on_telephone(XIO_CONCURRENT, 0), CIO_NOT_IMPLEMENTED);
}

static bool read_sevens(disk_drive *drive, uint32_t offset, uint8_t *bytes, size_t count) {
    memset(bytes, 7, count);
    return true;
}

static int call_disk(unsigned unit, unsigned size) {
    memcpy(&rig.ram[OS_DCB],
           (uint8_t[]){0x31, unit, 'R', 0x40, 0, DATA >> 8, 1, 0, size & 255, size >> 8, 9, 0}, 12);
    return caller_jsr(&rig.machine, OS_SIOV);
}

TEST(no_card_swallows_a_call_to_a_disk) {
    static const disk_medium_ops MEDIUM = {read_sevens};
    static disk_drive drive = {&MEDIUM, {128, 720}};
    static pbi_disks disks = {.drives = {NULL, &drive}};
    assert_true(pbi_disks_plug(&disks, &rig.machine));
    plug_in_antic(8);
    assert_int_equal(call_disk(2, 128), SIO_SUCCESS);
    assert_memory_equal(&rig.ram[DATA + 127], "\x07", 2);
    assert_int_equal(call_disk(2, 256), SIO_TIMEOUT);
    assert_int_equal(call_disk(1, 128), SIO_TIMEOUT);
}

TEST(of_two_cards_the_lower_slot_takes_calls_and_each_its_own_interrupts) {
    static spc_card second;
    test_line_init(&far[0]);
    test_line_init(&far[1]);
    card_init(&second,
              &(card_wiring){
                  firmware_compatible, CLOCK_NTSC_HZ, {&far[0].line, &far[1].line}, {true, true}});
    plug_in(&second.base);
    bool is_first = rig.slot < SECOND_SLOT;
    go_concurrent(0, 0);
    assert_int_equal(put(BYTES("x")), CIO_SUCCESS);
    assert_queue(is_first ? &rig.line->sent : &far[rig.unit - 1].sent, BYTES("x"));

    /* Each timer's handler notes SHPDVS: LDX $F0; LDA $0248; STA $0680,X; INC $F0; LDA $D194; RTS
     */
    memcpy(&rig.ram[0x0600], "\xA6\xF0\xAD\x48\x02\x9D\x80\x06\xE6\xF0\xAD\x94\xD1\x60", 14);
    rig.ram[0xF0] = 0;
    pbi_device *both[] = {&slot.device, &rig.device.device};
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        both[i]->ops->write(both[i], TIMERV, 0x00, rig.machine.cpu.cycle);
        both[i]->ops->write(both[i], TIMERV + 1, 0x06, rig.machine.cpu.cycle);
        both[i]->ops->write(both[i], 0xD19F, 1, rig.machine.cpu.cycle);
    }
    idle(3000);
    assert_int_equal(rig.ram[0xF0], 2);
    assert_int_equal(rig.ram[0x0680], 1U << (is_first ? rig.slot : SECOND_SLOT));
    assert_int_equal(rig.ram[0x0681], 1U << (is_first ? SECOND_SLOT : rig.slot));
}

TEST(t_waits_on_with_brkkey_long_down_and_takes_calls_with_any_x) {
    plug_in_antic(8);
    rig.ram[OS_BRKKEY] = 0;
    assert_int_equal(on_telephone(CIO_PUT, 4), CIO_SUCCESS);
    queue_push(&far[0].incoming, 'k');
    rig.machine.cpu.x = 0;
    assert_int_equal(caller_jsr(&rig.machine, vector_of('T', HANDLER_GET)), CIO_SUCCESS);
    assert_int_equal(rig.machine.cpu.a, 'k');
}

static int get_on(unsigned iocb) {
    assert_int_equal(caller_cio(&rig.machine, &(cio_call){iocb, CIO_GET}), CIO_SUCCESS);
    return rig.machine.cpu.a;
}

TEST(s9_3_the_card_in_the_higher_slot_is_r3_and_r4_and_all_four_run_at_once) {
    static const char *const NAMES[] = {"R1:", "R2:", "R3:", "R4:"};
    static spc_card second;
    static banked_memory memory;
    test_line_init(&far[0]);
    test_line_init(&far[1]);
    card_init(&second,
              &(card_wiring){NULL, CLOCK_NTSC_HZ, {&far[0].line, &far[1].line}, {true, true}});
    local_card_init(&slot, &second.base, SECOND_SLOT);
    make_banked(&slot, &second, &memory);
    boot_with_slot();
    test_line *cards[] = {rig.lines, far};
    bool is_higher = rig.slot > SECOND_SLOT;
    for (unsigned i = 0; i < 4; i++) {
        assert_int_equal(xio_on(i + 1, NAMES[i], XIO_CONFIGURE, 12 + i, 0), CIO_SUCCESS);
        assert_int_equal(xio_on(i + 1, NAMES[i], CIO_OPEN, 13, 0), CIO_SUCCESS);
        assert_int_equal(xio_on(i + 1, NAMES[i], XIO_CONCURRENT, 0, 0), CIO_SUCCESS);
        queue_write(&cards[i / 2 != is_higher][i % 2].incoming, (uint8_t[]){'a' + i, 'w' + i}, 2);
    }
    slot.device.due = rig.device.device.due = 0;
    idle(SECOND / 10);
    for (unsigned i = 0; i < 4; i++) {
        test_line *line = &cards[i / 2 != is_higher][i % 2];
        uint8_t x = (i + 1) * IOCB_SIZE;
        assert_int_equal(line->settings.baud, 2400U << i);
        assert_int_equal(call_vector(HANDLER_STATUS, x, 0), CIO_SUCCESS);
        assert_int_equal(rig.ram[OS_DVSTAT + 1], 2);
        assert_int_equal(get_on(i + 1), 'a' + i);
        assert_int_equal(call_vector(HANDLER_GET, x, 0), CIO_SUCCESS);
        assert_int_equal(rig.machine.cpu.a, 'w' + i);
        assert_int_equal(call_vector(HANDLER_PUT, x, '1' + i), CIO_SUCCESS);
        assert_queue(&line->sent, &(uint8_t){'1' + i}, 1);
        assert_int_equal(xio_on(i + 1, NAMES[i], CIO_CLOSE, 0, 0), CIO_SUCCESS);
        memcpy(&rig.ram[OS_DCB], (uint8_t[]){0x50 + i, i + 1, 'A', 0, 0, 0, 1, 0, 0, 0, 0x80, 0},
               12);
        assert_int_equal(caller_jsr(&rig.machine, OS_SIOV), SIO_SUCCESS);
        assert_false(line->settings.dtr);
    }
    assert_int_equal(xio_on(5, "R5:", CIO_OPEN, 8, 0), CIO_NO_DEVICE);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EXTENDED_TEST(s9_3_the_card_in_the_higher_slot_is_r3_and_r4_and_all_four_run_at_once),
        FIRMWARE_TEST(t_moves_bytes_at_300_baud_and_r_and_p_still_answer),
        FIRMWARE_TEST(t_waits_for_each_byte_and_break_ends_the_wait),
        FIRMWARE_TEST(no_card_swallows_a_call_to_a_disk),
        FIRMWARE_TEST(of_two_cards_the_lower_slot_takes_calls_and_each_its_own_interrupts),
        FIRMWARE_TEST(t_waits_on_with_brkkey_long_down_and_takes_calls_with_any_x),
    };
    return RUN_IN_EVERY_VARIANT(tests);
}
