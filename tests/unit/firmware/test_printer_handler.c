/* Section 9.3 of the specification: the P: handler, and a printer on a serial port. */
#include <string.h>

#include "core/roms/card/firmware.h"
#include "core/sio/command.h"
#include "tests/unit/support/rig.h"

enum {
    XIO_ROUTE = 42,
    USER_BUFFER = 0x60F0,
};

static int on_printer(int command, int aux1) {
    return xio_on(IOCB, "P:", command, aux1, 0);
}

static void jam(bool is_jammed) {
    rig.paper.jammed = is_jammed;
    rig.device.device.due = 0;
}

static void lprint(const char *device, const uint8_t *bytes, size_t count) {
    assert_int_equal(xio_on(IOCB, device, CIO_OPEN, 8, 0), CIO_SUCCESS);
    assert_int_equal(put(bytes, count), CIO_SUCCESS);
    assert_int_equal(close_port(), CIO_SUCCESS);
}

TEST(plain_printing_is_the_oss_own) {
    lprint("P2:", BYTES("a line that is longer than a record of forty bytes\x9Bopen"));
    assert_queue(&rig.paper.printed,
                 BYTES("a line that is longer than a record of forty bytes\ropen\r"));
    assert_int_equal(xio_on(IOCB, "P3:", CIO_OPEN, 8, 0), SIO_TIMEOUT);
    close_port();
    assert_null(rig.machine.selected);
}

/* SpartaDOS's PRINT does this, with an IOCB that looks closed. */
TEST(put_by_the_vector_prints_whatever_is_in_x) {
    static const uint8_t XS[] = {0x00, 0x40, 0x07, 0xFF, 0x30};
    go_concurrent(0, 0);
    xio_on(3, "P:", CIO_OPEN, 8, 0);
    for (size_t i = 0; i < COUNT_OF(XS); i++) {
        rig.machine.cpu.x = XS[i];
        rig.machine.cpu.a = (uint8_t)('a' + i);
        assert_int_equal(caller_jsr(&rig.machine, vector_of('P', HANDLER_PUT)), CIO_SUCCESS);
    }
    assert_int_equal(xio_on(3, "P:", CIO_CLOSE, 0, 0), CIO_SUCCESS);
    assert_queue(&rig.paper.printed, BYTES("abcde\r"));
}

TEST(item_3a_an_unfinished_line_goes_before_what_follows_xio_40) {
    on_printer(CIO_OPEN, 8);
    put(BYTES("NAME: "));
    assert_int_equal(on_printer(XIO_CONCURRENT, 0), CIO_SUCCESS);
    put(BYTES("FRED\x9B"));
    assert_int_equal(close_port(), CIO_SUCCESS);
    assert_queue(&rig.paper.printed, BYTES("NAME: FRED\r"));
}

TEST(item_3a_basics_file_name_is_not_taken_for_a_buffer) {
    static const char PROGRAM[] = "P1:the rest of the program";
    memcpy(&rig.ram[USER_BUFFER], PROGRAM, sizeof PROGRAM);
    on_printer(CIO_OPEN, 8);
    caller_cio(&rig.machine,
               &(cio_call){IOCB, XIO_CONCURRENT, 8, .buffer = USER_BUFFER, .length = 255});
    put(BYTES("HELLO THERE"));
    assert_int_equal(close_port(), CIO_SUCCESS);
    assert_queue(&rig.paper.printed, BYTES("HELLO THERE"));
    assert_memory_equal(&rig.ram[USER_BUFFER], PROGRAM, sizeof PROGRAM);
}

TEST(item_3a_in_concurrent_mode_put_does_not_wait_for_the_printer) {
    static const uint16_t SIZES[] = {0, 1, 700};
    static uint8_t bytes[800];
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = i % 127;
    }
    for (size_t i = 0; i < COUNT_OF(SIZES); i++) {
        size_t held = (SIZES[i] ? SIZES[i] : 256) + 1U; /* and the one that the printer refused */
        assert_int_equal(on_printer(XIO_CONCURRENT, 0), 0x85);
        on_printer(CIO_OPEN, 8);
        caller_cio(&rig.machine,
                   &(cio_call){IOCB, XIO_CONCURRENT, 1, .buffer = USER_BUFFER, .length = SIZES[i]});
        jam(true);
        assert_int_equal(put(bytes, held), CIO_SUCCESS);
        press_break_soon();
        assert_int_equal(put(bytes, 1), 0x80);
        assert_int_equal(status()[0] & 0x04, 0x04);
        jam(false);
        idle(SECOND);
        assert_queue(&rig.paper.printed, bytes, held);
        assert_int_equal(rig.ram[USER_BUFFER + SIZES[i]], 0);
        assert_int_equal(put(bytes, sizeof bytes), CIO_SUCCESS);
        assert_int_equal(close_port(), CIO_SUCCESS);
        assert_queue(&rig.paper.printed, bytes, sizeof bytes);
    }
    assert_int_equal(rig.card.printer.control, 0xF0);
}

TEST(item_3a_close_gives_up_on_a_printer_that_stays_jammed) {
    on_printer(CIO_OPEN, 8);
    on_printer(XIO_CONCURRENT, 0);
    jam(true);
    put(BYTES("stuck"));
    cycle_t since = rig.machine.cpu.cycle;
    assert_int_equal(close_port(), SIO_TIMEOUT);
    assert_waited(since, 30);
    jam(false);
    lprint("P:", BYTES("next\x9B"));
    assert_queue(&rig.paper.printed, BYTES("snext\r"));
}

TEST(item_3a_a_record_from_another_iocb_waits_its_turn) {
    on_printer(CIO_OPEN, 8);
    on_printer(XIO_CONCURRENT, 0);
    jam(true);
    put(BYTES("first\x9B"));
    jam(false);
    set_dcb_buffer(BYTES("second"), 5);
    assert_int_equal(call_driver(0x40, 1, 'W', DCB_WRITES, 'N', 0), SIO_SUCCESS);
    assert_queue(&rig.paper.printed, BYTES("first\rsecond"));
}

TEST(item_3b_status_has_paper_end_and_the_other_lines) {
    on_printer(CIO_OPEN, 8);
    assert_int_equal(status()[3], 0);
    on_printer(XIO_CONCURRENT, 0);
    jam(true);
    put(BYTES("x"));
    assert_int_equal(status()[3], 0x48);
}

TEST(item_3c_xio_34_works_init_auto_feed_and_select) {
    static const int STEPS[][2] = {{0x55, 0xF0}, {0x30, 0xD0}, {0x0C, 0xC0},
                                   {0xC0, 0x80}, {0xA0, 0xE0}, {0x08, 0xF0}};
    for (size_t i = 0; i < COUNT_OF(STEPS); i++) {
        assert_int_equal(on_printer(XIO_CONTROL, STEPS[i][0]), CIO_SUCCESS);
        assert_int_equal(rig.card.printer.control, STEPS[i][1]);
    }
    assert_int_equal(rig.paper.ejects, 1);
    assert_int_equal(on_printer(XIO_TRANSLATE, 0), 0x92);
}

TEST(item_3e_xio_42_sends_a_unit_to_a_port_and_back) {
    xio(XIO_CONFIGURE, 15, 0);
    xio(XIO_TRANSLATE, 64, 0);
    assert_int_equal(on_printer(XIO_ROUTE, (int)rig.unit), CIO_SUCCESS);
    lprint("P:", BYTES("\xC1\r\x9B"));
    lprint("P2:", BYTES("two\x9B"));
    assert_int_equal(on_printer(XIO_ROUTE, 3), 0x84);
    assert_int_equal(on_printer(XIO_ROUTE, 0), CIO_SUCCESS);
    lprint("P:", BYTES("one\x9B"));
    assert_queue(&rig.line->sent, BYTES("\xC1\r\r\n"));
    assert_queue(&rig.paper.printed, BYTES("two\rone\r"));
}

TEST(item_2_a_jumper_makes_p2_a_serial_printer_even_with_none_on_the_printer_port) {
    firmware_set_jumpers(rig.banked.rom, rig.unit);
    rig.card.printer.paper = NULL;
    assert_int_equal(caller_boot(&rig.machine), CIO_SUCCESS);
    xio(XIO_CONFIGURE, 15, 4);
    set_signals(0);
    xio_on(IOCB, "P2:", CIO_OPEN, 8, 0);
    assert_int_equal(put(BYTES("off line\x9B")), 0x8B);
    close_port();
    set_signals(LINE_DSR);
    lprint("P2:", BYTES("A\x9B"));
    idle(5000);
    assert_queue(&rig.line->sent, BYTES("A\r"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIRMWARE_TEST(plain_printing_is_the_oss_own),
        COMPATIBLE_TEST(put_by_the_vector_prints_whatever_is_in_x),
        EXTENDED_TEST(item_3a_an_unfinished_line_goes_before_what_follows_xio_40),
        EXTENDED_TEST(item_3a_basics_file_name_is_not_taken_for_a_buffer),
        EXTENDED_TEST(item_3a_in_concurrent_mode_put_does_not_wait_for_the_printer),
        EXTENDED_TEST(item_3a_close_gives_up_on_a_printer_that_stays_jammed),
        EXTENDED_TEST(item_3a_a_record_from_another_iocb_waits_its_turn),
        EXTENDED_TEST(item_3b_status_has_paper_end_and_the_other_lines),
        EXTENDED_TEST(item_3c_xio_34_works_init_auto_feed_and_select),
        EXTENDED_TEST(item_3e_xio_42_sends_a_unit_to_a_port_and_back),
        EXTENDED_TEST(item_2_a_jumper_makes_p2_a_serial_printer_even_with_none_on_the_printer_port),
    };
    return RUN_IN_EVERY_VARIANT(tests);
}
