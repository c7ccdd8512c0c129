/* What only the banked ROM does with R:. The cycle limits are those of an 850's handler. */
#include "core/roms/card/firmware.h"
#include "tests/unit/support/rig.h"

enum {
    CODE = 0x0600,
    COUNTER = 0xF0,
    OTHER_IOCB = 3,
    USER_BUFFER = 0x6010,
};

static void arrive_counting(test_line *line, size_t count) {
    for (size_t i = 0; i < count; i++) {
        assert_true(queue_push(&line->incoming, i % 251));
    }
    rig.device.device.due = 0;
}

/* Runs a loop of these calls by the vectors 2,048 times, and gives the cycles of one turn. */
static unsigned cycles_a_turn(const os_handler_entry *calls, size_t count) {
    uint8_t *code = &rig.ram[CODE];
    for (size_t i = 0; i < count; i++, code += 5) {
        uint16_t vector = vector_of('R', calls[i]);
        memcpy(code, (uint8_t[]){0xA2, IOCB * IOCB_SIZE, 0x20, vector & 255, vector >> 8}, 5);
    }
    memcpy(code, (uint8_t[]){0xC6, COUNTER, 0xD0, (uint8_t)(-4 - 5 * count), 0x60}, 5);
    rig.ram[COUNTER] = 0;
    cycle_t since = rig.machine.cpu.cycle;
    for (int i = 0; i < 8; i++) {
        assert_int_equal(caller_jsr(&rig.machine, CODE), CIO_SUCCESS);
    }
    return (rig.machine.cpu.cycle - since) / 2048;
}

TEST(a_byte_by_the_vectors_costs_less_than_on_an_850) {
    rig.card.acia[rig.unit - 1].paced = false;
    for (unsigned way = 0; way < 3; way++) {
        go_concurrent(way == 2 ? 0 : 32, 0);
        start_with_buffer(USER_BUFFER, way == 1 ? 1000 : 0);
        unsigned out = cycles_a_turn((os_handler_entry[]){HANDLER_PUT}, 1);
        arrive_counting(rig.line, 3500);
        idle(SECOND / 2);
        unsigned in = cycles_a_turn((os_handler_entry[]){HANDLER_STATUS, HANDLER_GET}, 2);
        print_message("%u cycles in, and %u out\n", in, out);
        assert_in_range(in, 1, 338);
        assert_in_range(out, 1, 236);
        close_port();
        queue_clear(&rig.line->incoming);
        queue_clear(&rig.line->sent);
    }
}

TEST(both_ports_are_concurrent_at_once_each_with_its_own_buffers) {
    go_concurrent(32, 0);
    xio_on(OTHER_IOCB, rig.other_name, XIO_CONFIGURE, 15, 0);
    xio_on(OTHER_IOCB, rig.other_name, XIO_TRANSLATE, 32, 0);
    xio_on(OTHER_IOCB, rig.other_name, CIO_OPEN, 13, 0);
    assert_int_equal(xio_on(OTHER_IOCB, rig.other_name, XIO_CONCURRENT, 0, 0), CIO_SUCCESS);
    queue_push(&rig.other_line->incoming, 0xFF);
    for (unsigned iocb = IOCB; iocb <= OTHER_IOCB; iocb++) {
        test_line *line = iocb == IOCB ? rig.line : rig.other_line;
        arrive_counting(line, 600);
        line->stalled = true;
        memset(&rig.ram[DATA], 'a' + (int)iocb, 256);
        caller_cio(&rig.machine, &(cio_call){iocb, CIO_PUT, .buffer = DATA, .length = 256});
    }
    idle(SECOND / 4);
    for (unsigned iocb = IOCB; iocb <= OTHER_IOCB; iocb++) {
        assert_int_equal(call_vector(HANDLER_STATUS, iocb * IOCB_SIZE, 0), CIO_SUCCESS);
        assert_memory_equal(&rig.ram[OS_DVSTAT], "\0\xFF\0\xFF", 4);
    }
    rig.line->stalled = rig.other_line->stalled = false;
    call_vector(HANDLER_GET, OTHER_IOCB * IOCB_SIZE, 0);
    for (unsigned i = 0; i < 2 * 600; i++) {
        assert_int_equal(call_vector(HANDLER_GET, (IOCB + i % 2) * IOCB_SIZE, 0), CIO_SUCCESS);
        assert_int_equal(rig.machine.cpu.a, i / 2 % 251);
    }
    for (unsigned i = 0; i < 256; i++) {
        assert_int_equal(queue_pop(&rig.line->sent), 'a' + IOCB);
        assert_int_equal(queue_pop(&rig.other_line->sent), 'a' + OTHER_IOCB);
    }
    xio_on(OTHER_IOCB, rig.other_name, CIO_CLOSE, 0, 0);
    arrive(BYTES("k"));
    assert_int_equal(call_vector(HANDLER_GET, 0x47, 0), CIO_SUCCESS);
    assert_int_equal(rig.machine.cpu.a, 'k');
}

TEST(no_more_output_waits_than_goes_in_a_quarter_second_or_than_an_850_holds) {
    static const unsigned CODES[][2] = {{0, 32},   {10, 32},  {12, 64},
                                        {13, 128}, {14, 255}, {3, 255}};
    uint8_t bytes[300] = {0};
    go_concurrent(32, 0);
    for (size_t i = 0; i < COUNT_OF(CODES); i++) {
        xio(XIO_CONFIGURE, (int)CODES[i][0], 0);
        rig.line->stalled = true;
        press_break_soon();
        assert_int_equal(put(bytes, sizeof bytes), 0x80);
        assert_int_equal(status()[3], CODES[i][1]);
        rig.line->stalled = false;
        rig.device.device.due = 0;
    }
}

TEST(a_jumper_makes_codes_1_and_3_the_850s) {
    static const double RATES[] = {45.45, 56.875};
    firmware_set_jumpers(rig.banked.rom, JUMPER_SLOW_CODES);
    for (int i = 0; i < 2; i++) {
        assert_int_equal(xio(XIO_CONFIGURE, 1 + 2 * i, 0), CIO_SUCCESS);
        assert_int_equal(rig.line->settings.baud, (unsigned)(RATES[i] + 0.5));
        double ratio = (double)rig.line->settings.character_cycles * RATES[i] / 10 / SECOND;
        assert_true(ratio > 0.999 && ratio < 1.001);
    }
}

TEST(at_115200_baud_nothing_is_lost) {
    go_concurrent(32, 0);
    xio(XIO_CONFIGURE, 3, 0);
    arrive_counting(rig.line, 3000);
    assert_int_equal(get(3000), CIO_SUCCESS);
    for (unsigned i = 0; i < 3000; i++) {
        assert_int_equal(rig.ram[DATA + i], i % 251);
    }
}

TEST(a_caller_with_interrupts_off_can_wait) {
    uint8_t bytes[300] = {0};
    go_concurrent(32, 0);
    arrive(BYTES("abc"));
    rig.machine.cpu.p |= CPU_INTERRUPT;
    assert_int_equal(get(3), CIO_SUCCESS);
    assert_int_equal(put(bytes, sizeof bytes), CIO_SUCCESS);
    assert_int_equal(close_port(), CIO_SUCCESS);
    assert_true(rig.machine.cpu.p & CPU_INTERRUPT);
    assert_int_equal(rig.line->sent.count, sizeof bytes);
}

/* As under a VBXE, whose registers are in the same place. */
TEST(with_the_slots_ram_hidden_r_goes_by_the_generic_handler) {
    rig.machine.cpu.write_page[0xD6] = rig.machine.cpu.write_page[0xD7] = NULL;
    rig.ram[0x0244] = 1; /* COLDST */
    assert_int_equal(caller_boot(&rig.machine), CIO_SUCCESS);
    assert_int_equal(vector_of('R', HANDLER_GET),
                     machine_peek_word(&rig.machine, OS_GPDVV + 4) + 1);
    go_concurrent(0, 0);
    arrive(BYTES("k\r"));
    assert_int_equal(call_vector(HANDLER_GET, 0, 0), CIO_SUCCESS);
    assert_int_equal(rig.machine.cpu.a, 'k');
    assert_int_equal(get(1), CIO_SUCCESS);
    assert_int_equal(put(BYTES("x")), CIO_SUCCESS);
    assert_queue(&rig.line->sent, BYTES("x"));
    assert_int_equal(xio_on(3, "P:", CIO_OPEN, 8, 0), CIO_SUCCESS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EXTENDED_TEST(a_byte_by_the_vectors_costs_less_than_on_an_850),
        EXTENDED_TEST(both_ports_are_concurrent_at_once_each_with_its_own_buffers),
        EXTENDED_TEST(no_more_output_waits_than_goes_in_a_quarter_second_or_than_an_850_holds),
        EXTENDED_TEST(a_jumper_makes_codes_1_and_3_the_850s),
        EXTENDED_TEST(at_115200_baud_nothing_is_lost),
        EXTENDED_TEST(a_caller_with_interrupts_off_can_wait),
        EXTENDED_TEST(with_the_slots_ram_hidden_r_goes_by_the_generic_handler),
    };
    return RUN_IN_EVERY_VARIANT(tests);
}
