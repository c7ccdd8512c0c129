/* The two lines that lead nowhere: an empty socket, and a loopback plug. */
#ifndef CORE_LINE_PLUG_H
#define CORE_LINE_PLUG_H

#include "core/base/queue.h"
#include "core/card/line.h"

typedef struct line_plug {
    serial_line line;
    bool looped;
    line_settings settings;
    byte_queue bytes;
    cycle_t now;
    cycle_t newest_arrives_at;
} line_plug;

/*
 * Looped, TXD comes back on RXD, and DTR on DSR and DCD; up to QUEUE_CAPACITY bytes wait until
 * DTR falls. Otherwise every input is off and what is sent is gone.
 */
void line_plug_init(line_plug *plug, bool looped);

#endif
