#include "tests/unit/support/peripherals.h"

static test_line *self(const serial_line *line) {
    return OWNER_OF(line, test_line, line);
}

static bool can_receive(const serial_line *line) {
    return self(line)->incoming.count > 0;
}

static unsigned receive(serial_line *line) {
    unsigned character = queue_pop(&self(line)->incoming) | self(line)->errors;
    self(line)->errors = 0;
    self(line)->last_received_at = self(line)->now;
    return character;
}

static bool can_send(const serial_line *line) {
    return !self(line)->stalled && queue_room(&self(line)->sent) > 0;
}

static void send(serial_line *line, uint8_t byte) {
    queue_push(&self(line)->sent, byte);
    self(line)->last_sent_at = self(line)->now;
}

static unsigned signals(const serial_line *line) {
    return self(line)->signals;
}

static void configure(serial_line *line, const line_settings *settings) {
    if (self(line)->settings.dtr && !settings->dtr) {
        self(line)->dtr_falls++;
        self(line)->sent_when_dtr_fell = self(line)->sent.count;
    }
    self(line)->settings = *settings;
}

static void advance(serial_line *line, cycle_t now) {
    self(line)->now = now;
}

static cycle_t next_event(const serial_line *line) {
    (void)line;
    return CYCLE_NEVER;
}

void test_line_init(test_line *line) {
    static const serial_line_ops OPS = {
        can_receive, receive, can_send, send, signals, configure, advance, next_event,
    };
    *line = (test_line){.line.ops = &OPS, .signals = LINE_DSR};
}

static bool print(printer_paper *paper, uint8_t byte) {
    test_paper *test = OWNER_OF(paper, test_paper, paper);
    return !test->jammed && queue_push(&test->printed, byte);
}

static void eject(printer_paper *paper) {
    OWNER_OF(paper, test_paper, paper)->ejects++;
}

void test_paper_init(test_paper *paper) {
    *paper = (test_paper){.paper = {print, eject}};
}
