/*
 * A serial line, as a 6551 sees it: bytes, control lines and settings. Every port type is one.
 *
 * The card calls `advance` with the XL's time before anything else that it does at that time. A
 * line whose state changes from outside tells the XL through its own channel (the bus);
 * the card picks the change up at its next `advance`.
 */
#ifndef CORE_CARD_LINE_H
#define CORE_CARD_LINE_H

#include "core/base/base.h"

/* Inputs of the card; a set bit is a line that is on. */
enum {
    LINE_DCD = 0x01,
    LINE_DSR = 0x02,
    LINE_RING = 0x04,

    /*
     * No wire: an idle modem that gives no result codes. Its unread echo outlasts CLOSE, since the
     * first board.xex counts that echo, reopens the port, and then waits to read it.
     */
    LINE_MUTE = 0x08,
};

/* A received character is its data bits and these. */
enum {
    LINE_PARITY_ERROR = 0x100,
    LINE_FRAMING_ERROR = 0x200,
    LINE_OVERRUN = 0x400,
    LINE_MODEMS_OWN = 0x800, /* an echo or a result code, and not the far side's */
};

typedef enum line_parity {
    LINE_PARITY_NONE,
    LINE_PARITY_ODD,
    LINE_PARITY_EVEN,
    LINE_PARITY_MARK,
    LINE_PARITY_SPACE,
} line_parity;

/*
 * A program that `needs_carrier` takes a new caller for the old one until it has looked at DCD
 * again. The next call waits for that, but no longer than this.
 */
enum {
    LINE_UNNOTICED_MS = 45000
};

/* Outputs of the card. */
typedef struct line_settings {
    uint32_t baud; /* rounded: 110 for 109.92 and 134 for 134.58, as hosts name them */
    uint8_t data_bits;
    uint8_t stop_half_bits; /* 2, 3 or 4 */
    line_parity parity;
    bool dtr;
    bool rts;
    bool sending_break;

    /* R: is in concurrent mode. As it starts, a modem drops what it said to a closed port. */
    bool is_concurrent;

    /* And it monitors DCD, which it next looks at when it leaves that mode. */
    bool needs_carrier;
    bool is_reset; /* these are the settings that the XL's RESET has just left */

    cycle_t character_cycles; /* 0 on a line that is not paced */
} line_settings;

typedef struct serial_line serial_line;

typedef struct serial_line_ops {
    bool (*can_receive)(const serial_line *line);
    unsigned (*receive)(serial_line *line); /* only after can_receive */
    bool (*can_send)(const serial_line *line);
    void (*send)(serial_line *line, uint8_t byte); /* only after can_send */
    unsigned (*signals)(const serial_line *line);
    void (*configure)(serial_line *line, const line_settings *settings);
    void (*advance)(serial_line *line, cycle_t now);
    cycle_t (*next_event)(const serial_line *line); /* later than `now`, or CYCLE_NEVER */

    /*
     * Both may be NULL. They look ahead, for a card that works in batches: the bytes that will come
     * next, and how many can be sent, if nothing else is done to the line before its next event.
     */
    size_t (*peek)(const serial_line *line, uint8_t *bytes, size_t capacity);
    size_t (*room)(const serial_line *line);
} serial_line_ops;

struct serial_line {
    const serial_line_ops *ops;
};

static inline size_t line_peek(const serial_line *line, uint8_t *bytes, size_t capacity) {
    return line != NULL && line->ops->peek != NULL ? line->ops->peek(line, bytes, capacity) : 0;
}

/* A call can end between a peek and what the XL made of it. The next call's bytes are left alone.
 */
static inline void line_drop_if_next(serial_line *line, uint8_t byte) {
    uint8_t next = 0;
    if (line_peek(line, &next, 1) == 1 && next == byte) {
        line->ops->receive(line);
    }
}

static inline size_t line_room(const serial_line *line) {
    return line != NULL && line->ops->room != NULL ? line->ops->room(line) : 0;
}

#endif
