/*
 * Whether a CR also feeds a line. A real printer has a switch for it. Most Atari programs end lines
 * with CR alone, but others send their own feeds and use CR to print over a line, so each CR is
 * judged by what is around it, and by what a trial run has shown of the whole job.
 */
#include <string.h>

#include "core/print/epson/epson.h"

enum {
    PASSES_MAX = 4, /* over one row of graphics */
    LOOKAHEAD_TOKENS = 2048,
    ROW_HEIGHT = 8 * PIN_PITCH,
};

typedef struct cursor {
    const engine *printer;
    const uint8_t *bytes;
    size_t count;
    unsigned tokens_left;
} cursor;

typedef enum event {
    EVENT_TEXT,
    EVENT_DOTS,
    EVENT_CR,
    EVENT_LF,
    EVENT_FINE_FEED,
    EVENT_END, /* of the page, the job, or what can be seen of it */
} event;

static bool is_control(const token *t, uint8_t code) {
    return t->kind == TOKEN_CONTROL && t->code == code;
}

static bool is_fine_feed(const token *t) {
    return t->kind == TOKEN_COMMAND && (t->code == 'J' || t->code == 'j') && !t->cut_off;
}

/* Passes over whatever neither marks the paper nor moves it. */
static event next_event(cursor *at, token *t) {
    while (at->count > 0 && at->tokens_left > 0) {
        *t = fx80_next_token(at->printer, at->bytes, at->count);
        at->bytes += t->length;
        at->count -= t->length;
        at->tokens_left--;
        if (t->kind == TOKEN_CHARACTER || t->kind == TOKEN_GRAPHICS) {
            return t->kind == TOKEN_CHARACTER ? EVENT_TEXT : EVENT_DOTS;
        }
        if (is_fine_feed(t)) {
            return EVENT_FINE_FEED;
        }
        if (is_control(t, ASCII_LF) || is_control(t, ASCII_VT)) {
            return EVENT_LF;
        }
        if (is_control(t, ASCII_CR)) {
            return EVENT_CR;
        }
        if (is_control(t, ASCII_FF) || t->kind == TOKEN_EOL) {
            break;
        }
    }
    return EVENT_END;
}

/* The whole job's, if two lines in three agree. A job that is made of several goes by its last
 * line. */
static fx80_line_style style_of(const engine *printer) {
    const fx80_evidence *job = &printer->known;
    if (job->lines_fed_by_cr > 0 && job->lines_fed_by_cr >= 2 * job->lines_fed_otherwise) {
        return LINES_END_IN_CR;
    }
    return job->lines_fed_otherwise > 0 && job->lines_fed_otherwise >= 2 * job->lines_fed_by_cr
               ? LINES_END_IN_FEED
               : printer->history.style;
}

static bool is_feed(event e) {
    return e == EVENT_LF || e == EVENT_FINE_FEED;
}

/*
 * For graphics, CR, graphics. Passes over one row are few, and two more signs must agree: a feed
 * ends them, a feed led to them, graphics go on after that feed, or the line spacing would leave
 * gaps between rows.
 */
static bool joins_passes(engine *printer, cursor at) {
    fx80_history *history = &printer->history;
    token t;
    unsigned returns = 1;
    event e = EVENT_CR;
    while (returns <= PASSES_MAX && (e == EVENT_CR || e == EVENT_DOTS)) {
        e = next_event(&at, &t);
        returns += e == EVENT_CR;
    }
    bool are_lines = e == EVENT_TEXT || (e == EVENT_LF && history->style == LINES_END_IN_CR);
    int signs = is_feed(e) + history->fed_to_here + (printer->modes.line_spacing > HEAD_HEIGHT);
    if (is_feed(e)) {
        while (is_feed(e) || e == EVENT_CR) {
            e = next_event(&at, &t);
        }
        signs += e == EVENT_DOTS;
    }
    bool joined = returns <= PASSES_MAX && signs >= 2 && !are_lines;
    history->passes_left = joined ? returns - 1 : 0;
    history->rows_end_in_cr = !joined;
    return joined;
}

/* Before a job has shown that it sends LFs, only a repeat or an underline is taken for a pass. */
static bool can_share_a_cell(const fx80_history *history, uint8_t under, uint8_t over) {
    const char *marks = history->style == LINES_END_IN_FEED ? " _-/" : "_";
    return under == over || over == ' ' || (under && strchr(marks, under)) ||
           (over && strchr(marks, over));
}

/* For text, CR, text: a few passes that underline, darken or fill in a line, and then an LF. */
static bool is_overstrike(fx80_history *history, cursor at) {
    token t;
    event e = EVENT_CR;
    unsigned passes = 0;
    for (; e == EVENT_CR && passes <= PASSES_MAX; passes++) {
        for (size_t i = 0; (e = next_event(&at, &t)) == EVENT_TEXT; i++) {
            if (!can_share_a_cell(history, i < history->length ? history->text[i] : ' ', t.code)) {
                return false;
            }
        }
    }
    bool joined = e == EVENT_LF && history->style != LINES_END_IN_CR;
    history->passes_left = joined ? passes - 1 : 0;
    return joined;
}

static bool judge(engine *printer, const cursor *after) {
    fx80_history *history = &printer->history;
    fx80_line_style style = style_of(printer);
    bool cr_style = style == LINES_END_IN_CR;
    cursor at = *after;
    token t;
    event e = next_event(&at, &t);
    if (history->passes_left > 0) {
        history->passes_left--;
        return false;
    }
    if (e == EVENT_LF) {
        return false;
    }
    if (history->after_lone_lf) {
        return cr_style && printer->known.lines_fed_by_cr > printer->known.lines_fed_otherwise;
    }
    if (history->after_fine_feed &&
        (history->fed_from_dots ? printer->known.rows_have_feeds
                                : style == LINES_END_IN_FEED && !printer->known.lines_fed_by_cr)) {
        return false;
    }
    if (e == EVENT_FINE_FEED) {
        bool is_the_line_feed = t.code == 'J' && t.bytes[0] >= ROW_HEIGHT;
        return history->has_text ? cr_style || (style == LINES_UNKNOWN && !is_the_line_feed)
                                 : history->has_dots && cr_style && !is_the_line_feed &&
                                       !printer->known.rows_have_feeds;
    }
    if (e == EVENT_CR && !cr_style && next_event(&at, &t) == EVENT_LF) {
        return false;
    }
    if (history->has_text) {
        return e != EVENT_TEXT || !is_overstrike(history, *after);
    }
    if (history->has_dots) {
        return e != EVENT_DOTS || history->rows_end_in_cr || !joins_passes(printer, *after);
    }
    /* The line that only sets the printer up must not push a full page onto a second. */
    return !history->has_commands || printer->page_is_open || engine_place_in_form(printer) > 0;
}

bool fx80_cr_feeds(engine *printer, const uint8_t *ahead, size_t count) {
    fx80_history *history = &printer->history;
    if (printer->setup.line_feed != LINE_FEED_AUTO) {
        return printer->setup.line_feed == LINE_FEED_ON;
    }
    /* A window's worth may not all be there, and what is seen must not depend on where it ends. */
    bool feeds = judge(
        printer, &(cursor){printer, ahead, size_min(count, ENGINE_WINDOW / 2), LOOKAHEAD_TOKENS});
    if (feeds) {
        printer->seen.lines_fed_by_cr += history->has_text;
        history->style = history->has_text ? LINES_END_IN_CR : history->style;
        history->fed_to_here = history->has_text = false;
        history->has_dots = false;
    }
    return feeds;
}

void fx80_note_token(engine *printer, const token *done) {
    fx80_history *history = &printer->history;
    bool lf = is_control(done, ASCII_LF);
    if (done->kind == TOKEN_CHARACTER || done->kind == TOKEN_GRAPHICS) {
        printer->seen.rows_have_feeds |= history->fed_from_dots && done->kind == TOKEN_GRAPHICS;
        history->after_cr = history->after_lone_lf = history->after_fine_feed = false;
        history->fed_from_dots &= done->kind == TOKEN_CHARACTER && done->code == ' ';
        history->has_dots |= done->kind == TOKEN_GRAPHICS;
    }
    if (done->kind == TOKEN_CHARACTER) {
        /* Blanks only move a row of graphics across. */
        history->has_text |= done->code != ' ';
        history->rows_end_in_cr &= done->code == ' ';
        if (history->length < sizeof history->text) {
            history->text[history->length++] = done->code;
        }
    } else if (is_control(done, ASCII_CR)) {
        history->after_cr = !history->after_lone_lf;
        history->after_lone_lf = history->after_fine_feed = history->has_commands = false;
        history->length = 0;
    } else if (lf || is_fine_feed(done) || is_control(done, ASCII_FF) || done->kind == TOKEN_EOL) {
        printer->seen.lines_fed_otherwise += history->has_text && (lf || is_fine_feed(done));
        *history = (fx80_history){
            .style = history->has_text && (lf || is_fine_feed(done)) ? LINES_END_IN_FEED
                                                                     : history->style,
            .after_lone_lf = lf && !history->after_cr,
            .after_fine_feed = is_fine_feed(done),
            .fed_from_dots = is_fine_feed(done) && (history->has_dots || history->fed_from_dots),
            .fed_to_here = is_fine_feed(done) || (lf && history->has_dots),
        };
    } else if (done->kind != TOKEN_GRAPHICS) {
        history->has_commands = true;
    }
}
