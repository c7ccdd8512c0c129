/*
 * A printer of any model: bytes in, marks on pages out, a page at a time. The paper, the line and
 * the head are here; epson/ and atari/ read each model's language.
 *
 * Across the paper the unit is 1/720 inch, and down it 1/216 inch: every pitch, dot density and
 * feed of an FX-80 is a whole number of them.
 *
 * Use: engine_init; engine_print until the job is used up or `failure` is set; engine_finish.
 */
#ifndef CORE_PRINT_ENGINE_H
#define CORE_PRINT_ENGINE_H

#include "core/print/atari/state.h"
#include "core/print/marks.h"
#include "core/print/page.h"

enum {
    /* How much of the job engine_print must see at once: the longest command, and some lookahead.
     */
    ENGINE_WINDOW = 512 * 1024,
    FX80_LINE_WIDTH = 8 * X_PER_INCH,
    ENGINE_LINE_GLYPHS = 256,
    ENGINE_PAGE_GLYPHS_MAX = 50000,
    FX80_TABS = 32,
    FX80_CHANNELS = 8,
    FX80_USER_COLUMNS = 11,
};

typedef enum engine_line_feed {
    LINE_FEED_AUTO,
    LINE_FEED_ON,
    LINE_FEED_OFF,
} engine_line_feed;

typedef enum engine_charset {
    PRINT_CHARSET_AUTO, /* ATASCII for the lines of a BASIC listing */
    PRINT_CHARSET_EPSON,
    PRINT_CHARSET_ATASCII,
} engine_charset;

typedef struct engine_setup {
    int paper_width, paper_length;
    int top; /* from the paper's edge to the top of form; below 0, the first feeds are shortened */
    engine_line_feed line_feed;
    engine_charset charset;
    printer_model model;
    bool skip_perforation;
    unsigned max_pages;
    page_sink *sink;
    page_dots *dots;        /* DOTS_BANDS of them, or NULL to leave dots out */
    plot_mark *plot;        /* PLOT_MARKS_MAX of them, or NULL to leave a plot's pages blank */
    const job_marks *marks; /* or NULL */
    bool is_continuous;     /* the pages are to be joined */
} engine_setup;

typedef enum engine_failure {
    ENGINE_SOUND,
    ENGINE_TOO_MANY_PAGES,
    ENGINE_PAGE_TOO_FULL,
    ENGINE_PLOT_TOO_LARGE,
} engine_failure;

/* What ESC @ puts back. */
typedef struct engine_modes {
    bool elite, condensed, proportional, expanded, expanded_line;
    bool emphasized, double_strike, italic, underline;
    uint8_t script; /* 0, GLYPH_SUPERSCRIPT or GLYPH_SUBSCRIPT */
    bool user_set, low_codes_print, high_codes_print;
    uint8_t country, ink;
    uint8_t bit_7_clear, bit_7_set;
    uint8_t densities[4]; /* of ESC K, L, Y and Z */
    int line_spacing, perforation_skip;
    int left_margin, right_margin;
    bool own_right_margin, own_tabs;
    int tabs[FX80_TABS + 1]; /* each list ends with 0 */
    int vertical_tabs[FX80_CHANNELS][FX80_TABS + 1];
    uint8_t channel;
} engine_modes;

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
    bool after_cr, after_lone_lf, after_fine_feed;
    bool fed_from_dots;   /* by ESC J, with nothing printed since */
    bool fed_to_here;     /* by ESC J, or by LF from a row of graphics */
    unsigned passes_left; /* CRs that are known to join passes of one row */
    bool rows_end_in_cr;  /* the graphics under way are known to */
    size_t length;
    uint8_t text[ENGINE_LINE_GLYPHS];
} fx80_history;

/* What a trial run finds of how a job ends its lines. */
typedef struct fx80_evidence {
    unsigned lines_fed_by_cr, lines_fed_otherwise;
    bool rows_have_feeds; /* an ESC J leads from one row of graphics to the next */
} fx80_evidence;

typedef struct engine {
    engine_setup setup;
    mode_memory remembered;
    atari_state atari;
    plotter_state plotter;
    fx80_evidence seen, known;    /* so far, and of the whole job */
    uint64_t offset, last_offset; /* of the next byte, and of the last command */
    size_t next_mark;
    engine_modes modes;
    fx80_user_character user[256];
    fx80_history history;
    bool has_begun;
    bool job_has_eol;
    bool in_listing;

    int x, y; /* of the head's top pin, from the first column and the paper's top edge */
    int form_length, next_form_length;
    int slip; /* by which a line that was moved off the perforation has lowered the form */
    int lowest_dot, lowest_glyph; /* their lower edges */
    int lead;                     /* of a negative `top`, what the feeds have yet to give up */
    bool page_is_open;
    bool just_turned; /* a feed has just brought the next form's top, so FF has nothing to do */
    unsigned blank_pages, page_glyphs;
    size_t pending_count; /* characters that CAN and DEL can still take back */
    page_glyph pending[ENGINE_LINE_GLYPHS];
    fx80_pending pending_sources[ENGINE_LINE_GLYPHS];

    engine_failure failure;
    unsigned pages;
    uint64_t unknown_commands;
    uint8_t first_unknown;
    bool cut_off;    /* the job ended inside a command */
    bool has_marks;  /* the paper is not blank */
    bool in_picture; /* the last mark was graphics, and nothing has said that it is finished */
    bool is_its_own; /* it has met what only this model would be sent */
} engine;

void engine_init(engine *printer, const engine_setup *setup);

/*
 * Returns how many bytes it used; give the rest again, with more after them. Unless `at_end`, it
 * stops when fewer than ENGINE_WINDOW are left.
 */
size_t engine_print(engine *printer, const uint8_t *bytes, size_t count, bool at_end);

/* Blank pages at the job's start and end are left out, but there is always one page. */
void engine_finish(engine *printer);

#endif
