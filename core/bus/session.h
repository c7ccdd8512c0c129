/*
 * The daemon's half of the bus protocol for one XL: bytes in, operations on the card, bytes out.
 * The owner lets a connection in once it has seen the hello, and feeds it from that frame on.
 */
#ifndef CORE_BUS_SESSION_H
#define CORE_BUS_SESSION_H

#include "core/base/queue.h"
#include "core/bus/lines.h"

enum {
    BUS_TEXT_KEPT = 400,       /* of an emulator's error text */
    BUS_TEXT_MAX = 1024 * 1024 /* a longer one is a fault */
};

typedef enum bus_event {
    BUS_EVENT_NONE,
    BUS_EVENT_REPORT,   /* the emulator reported the error in `text` */
    BUS_EVENT_RESUME,   /* the XL has gone on while its card was away */
    BUS_EVENT_NO_BANKS, /* it has started on the card without the banks that it was offered */
    BUS_EVENT_FAULT,    /* the XL broke the protocol as `text` says; close the connection */
} bus_event;

typedef struct bus_session {
    bus_card *card;
    bus_lines lines;      /* set its card to offer the fast path */
    bool is_fast;         /* from the first such operation on, the chips here lie idle */
    const uint8_t *banks; /* set these BANKED_ROM_SIZE bytes, too, to offer the banked card */
    bool has_banks, borrows, has_started;
    uint8_t slot_mask;
    byte_queue *input, *output;
    cycle_t last_cycle;
    bool clock_known;
    bool doorbell_rung;
    size_t text_left, text_length;
    char text[BUS_TEXT_KEPT + 1];
} bus_session;

void bus_session_init(bus_session *session, bus_card *card, unsigned slot, byte_queue *input,
                      byte_queue *output);

/* Works through `input` until an event, its end, or an `output` too full for another answer. */
bus_event bus_session_run(bus_session *session);

/* Call when the XL has gone, before the card is used again. */
void bus_session_end(bus_session *session);

/* Queues a doorbell, unless one has gone since the XL's last frame. */
void bus_session_ring(bus_session *session);

#endif
