/* A serial line and a printer that a test drives by hand. */
#ifndef TESTS_UNIT_SUPPORT_PERIPHERALS_H
#define TESTS_UNIT_SUPPORT_PERIPHERALS_H

#include "core/base/queue.h"
#include "core/card/line.h"
#include "core/card/printer_port.h"

typedef struct test_line {
    serial_line line;
    byte_queue incoming, sent;
    unsigned errors; /* that the next character comes with */
    unsigned signals;
    bool stalled;
    line_settings settings;
    unsigned dtr_falls;
    size_t sent_when_dtr_fell;
    cycle_t now, last_sent_at, last_received_at;
} test_line;

typedef struct test_paper {
    printer_paper paper;
    byte_queue printed;
    bool jammed;
    unsigned ejects;
} test_paper;

void test_line_init(test_line *line); /* with DSR on */
void test_paper_init(test_paper *paper);

#endif
