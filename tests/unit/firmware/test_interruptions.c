/*
 * RESET, an interrupt and a vertical blank that calls R:, each between every two instructions of
 * every kind of call. A 6502 takes them nowhere else, so that covers each cycle of a bank switch.
 */
#include "tests/unit/support/rig.h"

enum {
    VVBLKI = 0x0222,
    VVBLKD = 0x0224,
    XITVBV = 0xE462,
    NMIEN = 0xD40E,
    CODE = 0x0600,
    BLANKS_BYTE = 0xF1,
    BLANKS_GET = 0xF2, /* statuses, or 0 for a call that was not made */
    BLANKS_PUT = 0xF3,
    OTHER_IOCB = 3,
    PRINTER_IOCB = 4,
    INPUT_SIZE = 12,
};

typedef enum mishap {
    RESET,
    INTERRUPT,
    IMMEDIATE_BLANK,
    IMMEDIATE_BLANK_WITH_CLI,
    DEFERRED_BLANK,
} mishap;

typedef enum call_kind {
    JUST_INTERRUPTS,
    STATUS,
    GET,
    GET_THAT_WAITS,
    PUT,
    PUT_BEHIND_OTHERS,
    XIO,
    BLOCK_PUT, /* on the other port */
    PRINT,
    CONCURRENT_PRINT,
    CALL_KINDS,
} call_kind;

static void jsr(uint8_t **code, os_handler_entry entry) {
    uint16_t vector = vector_of('R', entry);
    memcpy(*code, (uint8_t[]){0xA2, IOCB * IOCB_SIZE, 0x20, vector & 255, vector >> 8}, 5);
    *code += 5;
}

static void emit(uint8_t **code, const uint8_t *bytes, size_t count) {
    memcpy(*code, bytes, count);
    *code += count;
}

/* STATUS, a GET if a byte waits, and a PUT of "V". */
static void install_blank(mishap kind) {
    uint8_t *code = &rig.ram[CODE];
    *code++ = kind == IMMEDIATE_BLANK_WITH_CLI ? 0x58 : 0xEA;
    jsr(&code, HANDLER_STATUS);
    emit(&code, BYTES("\xAD\xEB\x02\xF0\x09"));
    jsr(&code, HANDLER_GET);
    emit(&code, (uint8_t[]){0x85, BLANKS_BYTE, 0x84, BLANKS_GET, 0xA9, 'V'}, 6);
    jsr(&code, HANDLER_PUT);
    emit(&code, (uint8_t[]){0x84, BLANKS_PUT, 0x4C, XITVBV & 255, XITVBV >> 8}, 5);
    machine_poke_word(&rig.machine, kind == DEFERRED_BLANK ? VVBLKD : VVBLKI, CODE);
    rig.ram[BLANKS_GET] = rig.ram[BLANKS_PUT] = 0;
}

static void start_vector(os_handler_entry entry, unsigned iocb) {
    rig.machine.cpu.x = iocb * IOCB_SIZE;
    rig.machine.cpu.a = 'M';
    machine_call(&rig.machine, vector_of('R', entry));
}

/* The ring of 3 bytes is full and wraps often. */
static void start_call(call_kind kind) {
    machine_store(&rig.machine, NMIEN, 0);
    go_concurrent(32, 0);
    start_with_buffer(0x6000, 3);
    xio_on(OTHER_IOCB, rig.other_name, CIO_OPEN, 8, 0);
    xio_on(PRINTER_IOCB, "P:", CIO_OPEN, 8, 0);
    if (kind == CONCURRENT_PRINT) {
        xio_on(PRINTER_IOCB, "P:", XIO_CONCURRENT, 0, 0);
    }
    if (kind == PUT_BEHIND_OTHERS) {
        put(BYTES("MMM"));
    }
    arrive(BYTES("abcdefghijkl"));
    if (kind == STATUS || kind == GET) {
        idle(6000);
    } else if (kind == GET_THAT_WAITS) {
        rig.card.acia[rig.unit - 1].rx_free_at = rig.machine.cpu.cycle + 900;
    }
    if (kind == XIO) {
        caller_start_cio(&rig.machine, &(cio_call){IOCB, XIO_CONTROL, 0xC0, 0, rig.name});
    } else if (kind >= PRINT) {
        caller_start_cio(&rig.machine, &(cio_call){PRINTER_IOCB, CIO_PUT, .byte = 0x9B});
    } else if (kind == BLOCK_PUT) {
        start_vector(HANDLER_PUT, OTHER_IOCB);
    } else {
        start_vector(kind <= STATUS           ? HANDLER_STATUS
                     : kind <= GET_THAT_WAITS ? HANDLER_GET
                                              : HANDLER_PUT,
                     IOCB);
    }
}

static void cause(mishap kind) {
    if (kind == INTERRUPT) {
        store(0xD19C, 0); /* the timer */
    } else {
        install_blank(kind);
        chipset_signal(&rig.machine.chips, NMI_BLANK);
        rig.machine.cpu.nmi = true;
    }
}

static size_t count_of(byte_queue *queue, uint8_t byte) {
    size_t count = 0;
    for (size_t i = 0; i < queue->count; i++) {
        count += queue_peek(queue, i) == byte;
    }
    return count;
}

/* Each byte was got once and sent once. */
static void assert_no_harm(call_kind kind) {
    cpu6502 *cpu = &rig.machine.cpu;
    assert_int_equal(machine_run(&rig.machine, cpu->cycle + SECOND), MACHINE_HOST_CALL);
    assert_int_equal(cpu->y, CIO_SUCCESS);
    byte_queue got = {0};
    if (kind == GET || kind == GET_THAT_WAITS) {
        queue_push(&got, cpu->a);
    }
    idle(8000);
    assert_null(rig.machine.selected);
    assert_int_equal(rig.banked.bank, 0);
    assert_in_range(rig.ram[BLANKS_GET] | rig.ram[BLANKS_PUT], 0, CIO_SUCCESS);
    if (rig.ram[BLANKS_GET]) {
        queue_push(&got, rig.ram[BLANKS_BYTE]);
    }
    size_t rest = INPUT_SIZE - got.count;
    for (size_t i = 0; i < got.count; i++) {
        assert_int_equal(count_of(&got, 'a' + i), 1);
    }
    assert_int_equal(get(rest), CIO_SUCCESS);
    assert_memory_equal(&rig.ram[DATA], &"abcdefghijkl"[got.count], rest);
    assert_int_equal(status()[1], 0);
    size_t put_by_main = kind == PUT ? 1 : kind == PUT_BEHIND_OTHERS ? 4 : 0;
    assert_int_equal(count_of(&rig.line->sent, 'M'), put_by_main);
    assert_int_equal(count_of(&rig.line->sent, 'V'), rig.ram[BLANKS_PUT]);
    assert_int_equal(rig.line->sent.count, put_by_main + rig.ram[BLANKS_PUT]);
    assert_int_equal(count_of(&rig.other_line->sent, 'M'), kind == BLOCK_PUT);
    assert_int_equal(count_of(&rig.paper.printed, '\r'), kind >= PRINT);
}

static void assert_starts_again(void) {
    assert_int_equal(caller_boot(&rig.machine), CIO_SUCCESS);
    queue_clear(&rig.line->incoming);
    queue_clear(&rig.line->sent);
    go_concurrent(32, 0);
    arrive(BYTES("k"));
    assert_int_equal(get(1), CIO_SUCCESS);
    assert_int_equal(put(&(uint8_t){rig.ram[DATA]}, 1), CIO_SUCCESS);
    assert_queue(&rig.line->sent, BYTES("k"));
}

static void sweep(mishap what) {
    static test_rig before;
    unsigned places = 0;
    unsigned banks_met = 0;
    for (call_kind kind = 0; kind < CALL_KINDS; kind++) {
        assert_int_equal(rig_setup(NULL), 0);
        start_call(kind);
        while (rig.machine.cpu.pc != rig.machine.ready_at) {
            bool is_in_card = rig.machine.selected != NULL || rig.machine.cpu.pc >> 9 == 0xD6 >> 1;
            if (is_in_card) {
                places++;
                banks_met |= 1U << rig.banked.bank;
                before = rig;
                if (what == RESET) {
                    assert_starts_again();
                } else {
                    cause(what);
                    assert_no_harm(kind);
                }
                rig = before;
            }
            machine_run(&rig.machine, rig.machine.cpu.cycle + 1);
        }
    }
    print_message("%u places\n", places);
    assert_int_equal(banks_met, 0x0F);
}

TEST(reset_does_no_harm) {
    sweep(RESET);
}

TEST(nor_does_an_interrupt) {
    sweep(INTERRUPT);
}

TEST(an_immediate_vertical_blank_can_call_r) {
    sweep(IMMEDIATE_BLANK);
}

TEST(so_can_one_that_turns_interrupts_on) {
    sweep(IMMEDIATE_BLANK_WITH_CLI);
}

TEST(and_a_deferred_one) {
    sweep(DEFERRED_BLANK);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EXTENDED_TEST(reset_does_no_harm),
        EXTENDED_TEST(nor_does_an_interrupt),
        EXTENDED_TEST(an_immediate_vertical_blank_can_call_r),
        EXTENDED_TEST(so_can_one_that_turns_interrupts_on),
        EXTENDED_TEST(and_a_deferred_one),
    };
    return RUN_IN_EVERY_VARIANT(tests);
}
