/* The frames of the bus between an XL emulator and the daemon; docs/reference/bus-protocol.md has
 * them. */
#ifndef CORE_BUS_FRAME_H
#define CORE_BUS_FRAME_H

#include "core/base/queue.h"

enum {
    BUS_REQUEST_SIZE = 17,
    BUS_VERSION = 1,
};

/* XL to daemon. */
enum {
    BUS_COLD_RESET = 4, /* or the hello, with p2 from BUS_HELLO up */
    BUS_WARM_RESET = 5,
    BUS_ERROR = 6,
    BUS_OPERATION = 7,
    BUS_POSTED = 8,
    BUS_HELLO = 0x7F000001,
};

enum {
    BUS_OP_READ = 1,
    BUS_OP_WRITE = 2,
    BUS_OP_SYNC = 3,
    BUS_OP_PEEK = 4,
    BUS_OP_INFO = 5,
    BUS_OP_BANK = 6,
    BUS_OP_RESUME = 16,
};

/* Daemon to XL: each frame's first byte, and its size. */
enum {
    BUS_VALUE = 0x01,
    BUS_VALUE_SIZE = 5,
    BUS_SEGMENT = 0x07,
    BUS_SEGMENT_HEADER_SIZE = 10,
    BUS_DOORBELL = 0x09,
    BUS_DOORBELL_SIZE = 9,
    BUS_LEVEL = 0x0C,
    BUS_LEVEL_SIZE = 2,
    BUS_PROTOCOL_LEVEL = 2,
};

/* The segments that the daemon fills. */
enum {
    SEGMENT_ROM,
    SEGMENT_BANKS,
    SEGMENT_LOANS,
};

/* In the answer to INFO. */
enum {
    BUS_INFO_NO_RAM = 1 << 16, /* all of $D100 to $D1FE are registers */
    BUS_INFO_LINES = 1 << 17,  /* it has the operations of lines.h */
    BUS_INFO_AHEAD = 1 << 18,  /* and among them AHEAD */
    BUS_INFO_BANKS = 1 << 19,  /* the card can be a banked one */
    BUS_INFO_LOANS = 1 << 20,  /* it has the operations of loans.h */
};

/* The result word. */
enum {
    BUS_RESULT_IRQ = 1 << 8,
    BUS_RESULT_STABLE = 1 << 9,
    BUS_RESULT_DELAY_SHIFT = 10,
    BUS_RESULT_DELAY_MAX = (1 << 21) - 1,
};

typedef struct bus_request {
    uint8_t command;
    uint32_t p1;
    int32_t p2;
    cycle_t cycle;
} bus_request;

void bus_request_encode(const bus_request *request, uint8_t out[BUS_REQUEST_SIZE]);
bus_request bus_request_decode(const uint8_t bytes[BUS_REQUEST_SIZE]);
bool bus_request_is_hello(const bus_request *request);

void bus_send_segment(byte_queue *output, uint8_t segment, size_t offset, const uint8_t *bytes,
                      size_t count);

uint32_t bus_get_u32(const uint8_t *bytes);
void bus_put_u32(uint8_t *out, uint32_t value);

#endif
