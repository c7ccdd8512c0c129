/*
 * An Epson FX-80: ESC/P bytes in, marks on pages out, a page at a time.
 *
 * Across the paper the unit is 1/720 inch, and down it 1/216 inch: every pitch, dot density and
 * feed of the printer is a whole number of them.
 *
 * Use: fx80_init; fx80_print until the job is used up or `failure` is set; fx80_finish.
 */
#ifndef CORE_PRINT_FX80_H
#define CORE_PRINT_FX80_H

#include "core/print/page.h"

enum {
    /* How much of the job fx80_print must see at once: the longest command, and some lookahead. */
    FX80_WINDOW = 512 * 1024,
    FX80_LINE_WIDTH = 8 * X_PER_INCH,
    FX80_LINE_GLYPHS = 256,
    FX80_PAGE_GLYPHS_MAX = 50000,
    FX80_TABS = 32,
    FX80_CHANNELS = 8,
    FX80_USER_COLUMNS = 11,
};

typedef enum fx80_line_feed {
    LINE_FEED_AUTO,
    LINE_FEED_ON,
    LINE_FEED_OFF,
} fx80_line_feed;

typedef enum fx80_charset {
    PRINT_CHARSET_AUTO, /* ATASCII for the lines of a BASIC listing */
    PRINT_CHARSET_EPSON,
    PRINT_CHARSET_ATASCII,
} fx80_charset;

typedef struct fx80_setup {
    int paper_width, paper_length;
    int top; /* from the paper's edge to the top of form */
    fx80_line_feed line_feed;
    fx80_charset charset;
    bool fx85; /* its fuller master select, and condensed with elite or emphasized */
    bool skip_perforation;
    unsigned max_pages;
    page_sink *sink;
    page_dots *dots; /* NULL to leave dots out, as when only counting pages */
} fx80_setup;

typedef enum fx80_failure {
    FX80_SOUND,
    FX80_TOO_MANY_PAGES,
    FX80_PAGE_TOO_FULL,
} fx80_failure;

/* What ESC @ puts back. */
typedef struct fx80_modes {
    bool elite, condensed, proportional, expanded, expanded_line;
    bool emphasized, double_strike, italic, underline;
    uint8_t script; /* 0, GLYPH_SUPERSCRIPT or GLYPH_SUBSCRIPT */
    bool user_set, low_codes_print, high_codes_print;
    uint8_t country;
    uint8_t bit_7_clear, bit_7_set;
    uint8_t densities[4]; /* of ESC K, L, Y and Z */
    int line_spacing, perforation_skip;
    int left_margin, right_margin;
    bool own_tabs;
    int tabs[FX80_TABS + 1]; /* each list ends with 0 */
    int vertical_tabs[FX80_CHANNELS][FX80_TABS + 1];
    uint8_t channel;
} fx80_modes;

typedef struct fx80_user_character {
    bool from_rom;
    uint8_t attribute;
    uint8_t columns[FX80_USER_COLUMNS];
} fx80_user_character;

/* What it takes to strike a pending character, should it be one of those. */
typedef struct fx80_pending {
    uint8_t code;
    int first_column, last_column;
} fx80_pending;

typedef enum fx80_line_style {
    LINES_UNKNOWN,
    LINES_END_IN_CR,
    LINES_END_IN_FEED,
} fx80_line_style;

/* What the choice of whether a CR feeds goes by. */
typedef struct fx80_history {
    fx80_line_style style;
    bool has_text, has_dots, has_commands; /* since the last line end */
    bool after_cr, after_lone_lf;
    bool fed_to_here;     /* by ESC J, or by LF from a row of graphics */
    unsigned passes_left; /* CRs that are known to join passes of one row */
    bool rows_end_in_cr;  /* the graphics under way are known to */
    size_t length;
    uint8_t text[FX80_LINE_GLYPHS];
} fx80_history;

typedef struct fx80 {
    fx80_setup setup;
    fx80_modes modes;
    fx80_user_character user[256];
    fx80_history history;
    bool has_begun;
    bool job_has_eol;
    bool in_listing;

    int x, y; /* of the head's top pin, from the first column and the paper's top edge */
    int form_length, next_form_length;
    int slip;       /* by which a line that was moved off the perforation has lowered the form */
    int lowest_dot; /* its lower edge */
    bool page_is_open;
    bool just_turned; /* a feed has just brought the next form's top, so FF has nothing to do */
    unsigned blank_pages, page_glyphs;
    size_t pending_count; /* characters that CAN and DEL can still take back */
    page_glyph pending[FX80_LINE_GLYPHS];
    fx80_pending pending_sources[FX80_LINE_GLYPHS];

    fx80_failure failure;
    unsigned pages;
    uint64_t unknown_commands;
    uint8_t first_unknown;
    bool cut_off; /* the job ended inside a command */
} fx80;

void fx80_init(fx80 *printer, const fx80_setup *setup);

/*
 * Returns how many bytes it used; give the rest again, with more after them. Unless `at_end`, it
 * stops when fewer than FX80_WINDOW are left.
 */
size_t fx80_print(fx80 *printer, const uint8_t *bytes, size_t count, bool at_end);

/* Blank pages at the job's start and end are left out, but there is always one page. */
void fx80_finish(fx80 *printer);

#endif
