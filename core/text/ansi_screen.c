#include "core/text/ansi_screen.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/text/cp437.h"
#include "core/text/utf8.h"

enum {
    ESCAPE = 0x1B,
    SHIFT_OUT = 0x0E,
    SHIFT_IN = 0x0F,
    LAST_COLUMN = ANSI_COLUMNS - 1,
    TAB_WIDTH = 8,
    LARGEST_MOVE = 9999,
};

static unsigned within_row(unsigned column) {
    return column < LAST_COLUMN ? column : LAST_COLUMN;
}

/*
 * A PC wraps as soon as the row is full. Waiting until something is drawn or the cursor moves on
 * looks the same, except that a full row and its own CR LF leave no blank row.
 */
static char *wrap_if_due(ansi_screen *self, char *out) {
    if (self->column < ANSI_COLUMNS) {
        return out;
    }
    self->column = self->does_not_wrap ? LAST_COLUMN : 0;
    return stpcpy(out, self->does_not_wrap ? "\033[80G" : "\r\n");
}

static unsigned number_at(const char *text) {
    unsigned long number = strtoul(text, NULL, 10);
    return number == 0 ? 1 : number < LARGEST_MOVE ? (unsigned)number : LARGEST_MOVE;
}

/* Moves across are kept within the PC's row. Returns false for any other sequence. */
static bool move_across(ansi_screen *self, char final, char *out) {
    const char *second = strchr(self->parameters, ';');
    unsigned first = number_at(self->parameters);
    if (final == 'H' || final == 'f') {
        self->column = within_row(second != NULL ? number_at(second + 1) - 1 : 0);
        sprintf(out, "\033[%u;%uH", first, self->column + 1);
        return true;
    }
    if (final == 'C') {
        out = wrap_if_due(self, out);
        self->column = within_row(self->column + first);
    } else if (final == 'D') {
        self->column = self->column > first ? within_row(self->column - first) : 0;
    } else if (final == 'G') {
        self->column = within_row(first - 1);
    } else {
        return false;
    }
    sprintf(out, "\033[%uG", self->column + 1);
    return true;
}

static void end_sequence(ansi_screen *self, char final, char *out) {
    const char *parameters = self->parameters;
    bool is_plain = parameters[strspn(parameters, "0123456789;")] == '\0';
    bool is_switch = final == 'h' || final == 'l';
    if (is_switch && (strcmp(parameters, "?7") == 0 || strcmp(parameters, "=7") == 0)) {
        self->does_not_wrap = final == 'l';
        return;
    }
    if (is_plain
            ? strchr("ABCDEFGHJKLMPSTX@dfmnrsu", final) == NULL || move_across(self, final, out)
            : !is_switch || strcmp(parameters, "?25") != 0) {
        return;
    }
    bool clears_all = final == 'J' && strcmp(parameters, "2") == 0; /* and on a PC goes home */
    out = final == 'A' || final == 'B' ? wrap_if_due(self, out) : out;
    self->saved_column = final == 's' ? self->column : self->saved_column;
    self->column = final == 'u'                         ? self->saved_column
                   : clears_all || strchr("EFr", final) ? 0
                                                        : self->column;
    sprintf(out, "\033[%s%c%s", parameters, final, clears_all ? "\033[H" : "");
}

static void take_sequence_byte(ansi_screen *self, uint8_t byte, char *out) {
    if (byte < '@') {
        if (self->length < ANSI_PARAMETERS_MAX) {
            self->parameters[self->length] = (char)byte;
        }
        self->length++;
        return;
    }
    self->state = ANSI_IN_TEXT;
    if (self->length <= ANSI_PARAMETERS_MAX) {
        self->parameters[self->length] = '\0';
        end_sequence(self, (char)byte, out);
    }
}

static void take_escaped_byte(ansi_screen *self, uint8_t byte, char *out) {
    if (byte < '0') {
        self->has_intermediate = true;
        return;
    }
    self->state = ANSI_IN_TEXT;
    self->length = 0;
    if (self->has_intermediate) {
        return;
    }
    if (byte == '[' || strchr("]PX^_", byte) != NULL) {
        self->state = byte == '[' ? ANSI_IN_SEQUENCE : ANSI_IN_STRING;
    } else if (strchr("78DEM", byte) != NULL) {
        self->saved_column = byte == '7' ? self->column : self->saved_column;
        self->column = byte == '8' ? self->saved_column : byte == 'E' ? 0 : self->column;
        sprintf(out, "\033%c", byte);
    }
}

static void show_text(ansi_screen *self, uint8_t byte, char *out) {
    switch (byte) {
    case '\0':
    case SHIFT_OUT: /* which ends a tune, or as SHIFT_IN chooses a character set */
    case SHIFT_IN:
        return;
    case '\f':
        self->column = 0;
        sprintf(out, "\033[2J\033[H");
        return;
    case '\t':
        self->column = within_row((self->column / TAB_WIDTH + 1) * TAB_WIDTH);
        sprintf(out, "\033[%uG", self->column + 1);
        return;
    case '\r':
    case '\b':
    case '\n':
    case '\a':
        self->column = byte == '\r' ? 0 : self->column - (byte == '\b' && self->column > 0);
        sprintf(out, "%c", byte);
        return;
    default:
        out = wrap_if_due(self, out);
        out[utf8_encode(cp437_to_unicode(byte), out)] = '\0';
        self->column++;
    }
}

void ansi_screen_show(ansi_screen *self, uint8_t byte, char out[ANSI_OUTPUT_SIZE]) {
    *out = '\0';
    if (byte == ESCAPE) {
        self->state = ANSI_AFTER_ESCAPE;
        self->has_intermediate = false;
    } else if (self->state == ANSI_IN_STRING) {
        bool ends = byte == '\a' || byte == '\r' || ++self->length == ANSI_STRING_MAX;
        self->state = ends ? ANSI_IN_TEXT : ANSI_IN_STRING;
    } else if (self->state == ANSI_IN_TEXT || byte < ' ' || byte > '~') {
        self->state = ANSI_IN_TEXT;
        show_text(self, byte, out);
    } else {
        (self->state == ANSI_IN_SEQUENCE ? take_sequence_byte : take_escaped_byte)(self, byte, out);
    }
}
