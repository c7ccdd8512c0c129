/* The 825, 1025, 1027 and 1029, as tables for reader.c. */
#ifndef CORE_PRINT_ATARI_TABLES_H
#define CORE_PRINT_ATARI_TABLES_H

#include "core/print/atari/atari.h"

enum {
    FINE_PER_INCH = 3300,
    PROPORTIONAL = -1, /* as a pitch */
    ESCAPED = 0x100,   /* with a code */
};

typedef enum atari_action {
    END_OF_TABLE,

    /* The modes */
    SET_PITCH,
    SET_WIDE,
    SET_UNDERLINE,
    SET_INTERNATIONAL,
    SET_SPACING,
    SET_SHORT_LINES,

    FEED,
    SPACE_DOTS,
    BACK_DOTS,  /* a byte follows */
    PRINT_DOTS, /* a count follows, high byte first */
    DO_NOTHING,
} atari_action;

typedef struct atari_command {
    unsigned code;
    atari_action action;
    int value;
    bool needs_line_start;
} atari_command;

typedef struct atari_table {
    const atari_command *commands;
    page_face face;
    int pitch;
    const uint8_t *widths; /* when proportional, in 150ths of an inch; 0 for 12 */
    int last_start;        /* a character that would start beyond this wraps; or 0 */
    bool is_ascii;         /* with no EOL and no international set of its own */
    bool line_ends_wide, line_ends_underline;
} atari_table;

extern const atari_table ATARI_TABLES[PRINTER_MODELS];

#endif
