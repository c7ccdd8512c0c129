#include "core/machine/recorder.h"

#include <string.h>

enum {
    DMA_MISSILES = 0x04,
    DMA_PLAYERS = 0x08,
    DMA_SINGLE_LINES = 0x10,
    GRACTL_MISSILES = 0x01,
    GRACTL_PLAYERS = 0x02,
    MISSILES_AREA = 3, /* of the eight from PMBASE; the players' follow */
    FONT_ROWS = 8,
    FIRST_DESCENDER = 0x60,
};

/* Mode 3 has ten rows, and shows the top two of the small letters at the bottom. */
static bool row_is_empty(const mode_line *at, uint8_t name, unsigned row) {
    bool descends = (name & 0x7F) >= FIRST_DESCENDER;
    return descends ? at->mode == MODE_DESCENDERS && row < 2 : row / 2 == FONT_ROWS / 2;
}

static uint8_t shape_of(const mode_line *at, uint8_t name, unsigned row) {
    const xl_chipset *chips = &at->machine->chips;
    unsigned glyphs = at->mode >= FIRST_WIDE_TEXT ? 64 : 128;
    unsigned font = (unsigned)chips->font_page << 8 & ~(glyphs * FONT_ROWS - 1);
    bool is_tall = at->mode > MODE_DESCENDERS && at->mode % 2 == 1;
    unsigned font_row = (row >> is_tall) % FONT_ROWS;
    font_row ^= chips->character_control & CHACTL_REFLECTS ? FONT_ROWS - 1 : 0;
    uint8_t shape =
        machine_video_peek(at->machine, (uint16_t)(font + name % glyphs * FONT_ROWS + font_row));
    if (at->mode > MODE_DESCENDERS) {
        return shape;
    }
    unsigned control = name & 0x80 ? chips->character_control : 0;
    shape = row_is_empty(at, name, row) || (control & CHACTL_BLANKS) ? 0 : shape;
    return control & CHACTL_INVERTS ? (uint8_t)~shape : shape;
}

static void fetch_playfield(const mode_line *at, unsigned number, scan_line *line) {
    const xl_chipset *chips = &at->machine->chips;
    unsigned row = (at->first_row + number - at->first_line) & 0x0F;
    line->mode = at->mode;
    line->width = chips->dma_control & DMA_WIDTH;
    line->fetched_width = (uint8_t)at->width;
    line->scroll = at->scrolls_across ? chips->horizontal_scroll : 0;
    line->count = (uint8_t)at->count;
    for (unsigned i = 0; i < at->count; i++) {
        line->names[i] = display_list_byte(at, i);
        line->shapes[i] =
            at->mode >= FIRST_GRAPHICS ? line->names[i] : shape_of(at, line->names[i], row);
    }
}

/* A delayed object takes its shape on odd lines only. */
static uint8_t object_shape(const xl_machine *machine, unsigned area, unsigned line, bool delayed) {
    bool is_single = machine->chips.dma_control & DMA_SINGLE_LINES;
    unsigned size = is_single ? 256 : 128;
    unsigned base = (unsigned)machine->chips.object_page << 8 & ~(8 * size - 1);
    line -= delayed && line % 2 == 0;
    return machine_video_peek(machine, (uint16_t)(base + area * size + (line >> !is_single)));
}

static void fetch_objects(const xl_machine *machine, unsigned number, uint8_t *gtia) {
    uint8_t dma = machine->chips.dma_control;
    for (unsigned i = 0; i < PLAYERS; i++) {
        if ((dma & DMA_PLAYERS) && (gtia[GRACTL] & GRACTL_PLAYERS)) {
            gtia[GRAFP0 + i] =
                object_shape(machine, MISSILES_AREA + 1 + i, number, gtia[VDELAY] >> (4 + i) & 1);
        }
        if ((dma & (DMA_PLAYERS | DMA_MISSILES)) && (gtia[GRACTL] & GRACTL_MISSILES)) {
            unsigned own = 3U << 2 * i;
            unsigned all = object_shape(machine, MISSILES_AREA, number, gtia[VDELAY] >> i & 1);
            gtia[GRAFM] = (uint8_t)((gtia[GRAFM] & ~own) | (all & own));
        }
    }
}

static void record_line(beam_watcher *watcher, const xl_machine *machine, unsigned number) {
    frame_recorder *self = OWNER_OF(watcher, frame_recorder, watcher);
    scan_line *line = &self->frame.lines[number - FIRST_SCAN_LINE];
    if (number == FIRST_SCAN_LINE) {
        self->at = display_list_start(machine);
        self->list_is_over = false;
    }
    if (number == self->at.end_line) {
        self->list_is_over = !display_list_next(&self->at);
    }
    *line = (scan_line){0};
    memcpy(line->gtia, machine->chips.gtia, sizeof line->gtia);
    fetch_objects(machine, number, line->gtia);
    if (!self->list_is_over) {
        fetch_playfield(&self->at, number, line);
    }
}

void recorder_start(frame_recorder *self, xl_machine *machine) {
    self->watcher.on_line = record_line;
    machine_watch_frame(machine, &self->watcher);
}

bool recorder_is_busy(const frame_recorder *self, const xl_machine *machine) {
    return machine->watcher == &self->watcher;
}
