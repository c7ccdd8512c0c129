/*
 * The assembled ROM in a booted XL, with test lines and paper. Each firmware test runs once for
 * every variant: several slots, the three ROMs, and both ports as "the port".
 */
#ifndef TESTS_UNIT_SUPPORT_RIG_H
#define TESTS_UNIT_SUPPORT_RIG_H

#include "core/card/card.h"
#include "core/machine/caller.h"
#include "core/machine/local_card.h"
#include "tests/unit/support/peripherals.h"
#include "tests/unit/support/testing.h"

/* The published addresses of docs/reference/firmware.md. */
enum {
    TIMERV = 0xD100,
    PA7V = 0xD102,
    SERP1V = 0xD104,
    PPACKV = 0xD106,
    SERP2V = 0xD108,
    RING1V = 0xD10A,
    RING2V = 0xD10C,
    PPCTRL_SHADOW = 0xD10E,
};

enum {
    IOCB = 2,
    DATA = 0x5000,
    SECOND = CLOCK_NTSC_HZ,
    DECLINED = 0,
};

typedef struct test_rig {
    unsigned slot, unit;
    bool strict, extended;
    unsigned buffer_size; /* of the card's own, for input; and at 19200 baud, for output */
    const uint8_t *os;
    const char *name, *other_name; /* "R1:" and "R2:" */
    test_line *line, *other_line;
    uint16_t acia; /* the port's first register */

    xl_machine machine;
    spc_card card;
    banked_memory banked;
    local_card device;
    test_line lines[CARD_PORTS];
    test_paper paper;
    uint8_t *ram;
} test_rig;

extern test_rig rig;

#define FIRMWARE_TEST(name) cmocka_unit_test_setup(name, rig_setup)
#define TEST_OF(roms, name) cmocka_unit_test_prestate_setup_teardown(name, rig_setup, NULL, roms)
#define STRICT_TEST(name) TEST_OF("s", name)
#define COMPATIBLE_TEST(name) TEST_OF("ce", name)
#define EXTENDED_TEST(name) TEST_OF("e", name)
#define SMALL_ROM_TEST(name) TEST_OF("cs", name)
#define RUN_IN_EVERY_VARIANT(tests) rig_run(tests, COUNT_OF(tests))

void make_banked(local_card *device, spc_card *card, banked_memory *memory);
int rig_setup(void **state);
int rig_run(const struct CMUnitTest *tests, size_t count);

/* Through CIO, on IOCB and the port unless they say otherwise. All return the status. */
int xio_on(unsigned iocb, const char *name, int command, int aux1, int aux2);
int xio(int command, int aux1, int aux2);
int open_port(int mode);
int close_port(void);
int put(const uint8_t *bytes, size_t count);
int get(size_t count); /* to DATA */
const uint8_t *status(void);
int start_with_buffer(uint16_t buffer, uint16_t size);

/* Opens the port at 19200 baud with XIO 38's two bytes, and starts concurrent mode. */
void go_concurrent(int translation, int substitute);

/* Selects the card, as a program would, to call the ROM itself. Both may return DECLINED. */
int call_handler(os_handler_entry entry, unsigned iocb, char device, unsigned unit);
int call_driver(int device, int unit, int command, int direction, int aux1, int aux2);
void set_dcb_buffer(const uint8_t *bytes, size_t count, unsigned timeout);
void select_card(bool selected);

/* Finds a handler's routine in HATABS, and calls R:'s as a terminal program does, with no CIO. */
uint16_t vector_of(char device, os_handler_entry entry);
int call_vector(os_handler_entry entry, uint8_t x, uint8_t a);

/* From outside; the card notices at once. */
void arrive(const uint8_t *bytes, size_t count);
void set_signals(unsigned signals);
void press_break_soon(void); /* in the next call, once it has had a tenth of a second */
void store(uint16_t address, uint8_t value);
void idle(cycle_t cycles);

/* Asserts that about this many of SIO's units of 64 frames have passed. */
void assert_waited(cycle_t since, unsigned units);

#endif
