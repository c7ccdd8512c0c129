/*
 * Shows what a board sent for an 80-column PC on a UTF-8 terminal of any width. Colours and cursor
 * moves pass. Sequences that would do more, such as set the window's title, are dropped.
 */
#ifndef CORE_TEXT_ANSI_SCREEN_H
#define CORE_TEXT_ANSI_SCREEN_H

#include "core/base/base.h"

enum {
    ANSI_COLUMNS = 80,
    ANSI_PARAMETERS_MAX = 64, /* bytes; a sequence with more is dropped */
    ANSI_STRING_MAX = 1024,   /* of a title or the like; what follows is text again */
    ANSI_OUTPUT_SIZE = ANSI_PARAMETERS_MAX + 16,
};

typedef enum ansi_state {
    ANSI_IN_TEXT,
    ANSI_AFTER_ESCAPE,
    ANSI_IN_SEQUENCE,
    ANSI_IN_STRING,
} ansi_state;

/* All zeros is the start. */
typedef struct ansi_screen {
    ansi_state state;
    bool has_intermediate, does_not_wrap;
    unsigned column; /* ANSI_COLUMNS when the row is full, and has yet to wrap */
    unsigned saved_column;
    size_t length;
    char parameters[ANSI_PARAMETERS_MAX + 1];
} ansi_screen;

/* Writes a string, which may be empty. */
void ansi_screen_show(ansi_screen *self, uint8_t byte, char out[ANSI_OUTPUT_SIZE]);

#endif
