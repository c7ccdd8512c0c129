#include "core/line/plug.h"

static line_plug *plug_of(const serial_line *line) {
    return OWNER_OF(line, line_plug, line);
}

static bool newest_is_on_the_wire(const line_plug *plug) {
    return plug->bytes.count > 0 && plug->now < plug->newest_arrives_at;
}

static bool can_receive(const serial_line *line) {
    const line_plug *plug = plug_of(line);
    return plug->bytes.count > (newest_is_on_the_wire(plug) ? 1U : 0U);
}

static unsigned receive(serial_line *line) {
    return queue_pop(&plug_of(line)->bytes);
}

static bool can_send(const serial_line *line) {
    return queue_room(&plug_of(line)->bytes) > 0;
}

static void send(serial_line *line, uint8_t byte) {
    line_plug *plug = plug_of(line);
    if (plug->looped) {
        queue_push(&plug->bytes, byte);
        plug->newest_arrives_at = plug->now + plug->settings.character_cycles;
    }
}

static unsigned signals(const serial_line *line) {
    const line_plug *plug = plug_of(line);
    return plug->looped && plug->settings.dtr ? LINE_DCD | LINE_DSR : 0;
}

static void configure(serial_line *line, const line_settings *settings) {
    line_plug *plug = plug_of(line);
    if (plug->settings.dtr && !settings->dtr) {
        queue_clear(&plug->bytes);
    }
    plug->settings = *settings;
}

static void advance(serial_line *line, cycle_t now) {
    plug_of(line)->now = now;
}

static cycle_t next_event(const serial_line *line) {
    const line_plug *plug = plug_of(line);
    return newest_is_on_the_wire(plug) ? plug->newest_arrives_at : CYCLE_NEVER;
}

void line_plug_init(line_plug *plug, bool looped) {
    static const serial_line_ops OPS = {can_receive, receive, can_send,   send, signals,
                                        configure,   advance, next_event, NULL, NULL};
    *plug = (line_plug){.line.ops = &OPS, .looped = looped};
}
