/*
 * The bus protocol's fast path: the XL runs the card's chips itself, and what crosses the wire is
 * the traffic of their lines, in batches. docs/reference/bus-protocol.md has the frames.
 */
#ifndef CORE_BUS_LINES_H
#define CORE_BUS_LINES_H

#include "core/base/queue.h"
#include "core/bus/frame.h"
#include "core/card/card.h"

enum {
    BUS_OP_LOOK = 17,
    BUS_OP_TOOK = 18,
    BUS_OP_TAKE = 19,
    BUS_OP_SEND = 20,
    BUS_OP_PACE = 21,
    BUS_OP_CONFIGURE = 22,
    BUS_OP_PRINT = 23,
    BUS_OP_EJECT = 24,
    BUS_OP_AHEAD = 25,
    BUS_OP_NOTE = 26,

    BUS_VIEW = 0x20,
    VIEW_BYTES_MAX = 1000,
    VIEW_HEAD_SIZE = 16,
    VIEW_MAX_SIZE = 1 + VIEW_HEAD_SIZE + VIEW_BYTES_MAX,

    BUS_ARRIVAL = 0x21,
    ARRIVAL_HEAD_SIZE = 3,
};

/* One line, until `delay` passes or the doorbell rings. An arrival replaces its bytes. */
typedef struct line_view {
    bool can_receive, can_send, is_paced, has_printer;
    uint8_t signals;
    uint32_t clock_hz;
    uint32_t delay; /* 0 for never */
    size_t room;    /* bytes that may be sent unasked */
    size_t count;   /* of `bytes`, which may be taken unasked */
    uint8_t bytes[VIEW_BYTES_MAX];
} line_view;

/* Both give the port. The bytes follow the head. */
size_t view_decode_head(line_view *view, const uint8_t head[VIEW_HEAD_SIZE]);
size_t arrival_decode_head(size_t *count, const uint8_t head[ARRIVAL_HEAD_SIZE]);
int32_t settings_encode(const line_settings *settings);

/* The daemon's half. `card` lends its lines, pacing and paper; its chips lie idle. */
typedef struct bus_lines {
    spc_card *card;
    cycle_t character_cycles[CARD_PORTS];
    bool sends_ahead;
    size_t listed[CARD_PORTS]; /* bytes that the XL was given, and may yet take */
} bus_lines;

/* Writes any views to `output`. Returns false for an operation or a port that there is not. */
bool bus_lines_operate(bus_lines *self, const bus_request *request, byte_queue *output,
                       uint32_t *result);

/*
 * Sends the bytes that wait on a line, if the XL asked for that. Not while it has others, since the
 * TOOKs for those may be on their way. Returns false if it needs the doorbell instead.
 */
bool bus_lines_send_ahead(bus_lines *self, size_t port, byte_queue *output);

#endif
