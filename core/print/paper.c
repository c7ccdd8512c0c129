/* Moving the paper and the carriage. */
#include "core/print/internal.h"

/* A label has no room for a margin, and a roll no need of one. */
int engine_top_of_form(const engine *printer) {
    bool has_margin = printer->setup.top > 0 && !printer->setup.is_continuous &&
                      2 * printer->form_length > printer->setup.paper_length;
    return has_margin ? printer->setup.top : 0;
}

int engine_place_in_form(const engine *printer) {
    int length = printer->form_length;
    return (printer->y + length - (engine_top_of_form(printer) + printer->slip) % length) % length;
}

/* A page that has been turned is gone, so the paper goes back only to this one's top. */
void engine_feed(engine *printer, int distance) {
    engine_flush_text(printer);
    if (distance > 0 && !printer->page_is_open) {
        int given_up = distance < printer->lead ? distance : printer->lead;
        printer->lead -= given_up;
        distance -= given_up;
    }
    printer->y = printer->y + distance < 0 ? 0 : printer->y + distance;
    while (printer->y >= printer->form_length) {
        printer->y -= printer->form_length;
        engine_close_page(printer);
    }
    printer->just_turned =
        distance == 0 ? printer->just_turned : distance > 0 && engine_place_in_form(printer) == 0;
}

void engine_return_carriage(engine *printer) {
    engine_flush_text(printer);
    printer->x = printer->modes.left_margin;
}

void engine_new_line(engine *printer, int distance) {
    int to_next_form = printer->form_length - engine_place_in_form(printer);
    bool skips = printer->modes.perforation_skip > 0 && distance < to_next_form &&
                 distance >= to_next_form - printer->modes.perforation_skip;
    engine_return_carriage(printer);
    printer->modes.expanded_line = false;
    engine_feed(printer, skips ? to_next_form : distance);
}

/* The printer would feed a blank sheet after a page of exactly 66 lines. Nobody wants that one. */
void engine_form_feed(engine *printer) {
    engine_flush_text(printer);
    int distance = printer->just_turned ? 0 : printer->form_length - engine_place_in_form(printer);
    distance -= printer->slip;
    printer->slip = printer->lead = 0;
    engine_return_carriage(printer);
    printer->modes.expanded_line = false;
    engine_feed(printer, distance);
    printer->just_turned = printer->in_picture = false;
    printer->lead = printer->setup.top < 0 ? -printer->setup.top : 0;
}

/* On fanfold paper a line can lie across the perforation; on a page it moves to the next. */
void engine_make_room_for_text(engine *printer) {
    if (printer->y > 0 && printer->y + BASELINE > printer->form_length &&
        !printer->setup.is_continuous) {
        int distance = printer->form_length - printer->y;
        printer->slip =
            printer->slip == 0 && engine_top_of_form(printer) > 0 ? distance : printer->slip;
        engine_feed(printer, distance);
    }
}

/* The new form starts at the print line. */
void engine_set_form_length(engine *printer, int length) {
    if (length < HEAD_HEIGHT || length > PAGE_LENGTH_MAX) {
        return;
    }
    printer->modes.perforation_skip = 0;
    printer->next_form_length = length;
    engine_flush_text(printer);
    if (length == printer->form_length) {
        return;
    }
    if (printer->page_is_open) {
        engine_close_page(printer);
    }
    printer->form_length = length;
    printer->slip = 0;
    printer->y = engine_top_of_form(printer);
}
