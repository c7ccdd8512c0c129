/* Moving the paper and the carriage. */
#include "core/print/internal.h"

/* A label has no room for a margin. */
int fx80_top_of_form(const fx80 *printer) {
    return 2 * printer->form_length > printer->setup.paper_length ? printer->setup.top : 0;
}

int fx80_place_in_form(const fx80 *printer) {
    int length = printer->form_length;
    return (printer->y + length - (fx80_top_of_form(printer) + printer->slip) % length) % length;
}

/* A page that has been turned is gone, so the paper goes back only to this one's top. */
void fx80_feed(fx80 *printer, int distance) {
    fx80_flush_text(printer);
    printer->y = printer->y + distance < 0 ? 0 : printer->y + distance;
    while (printer->y >= printer->form_length) {
        printer->y -= printer->form_length;
        fx80_close_page(printer);
    }
    printer->just_turned =
        distance == 0 ? printer->just_turned : distance > 0 && fx80_place_in_form(printer) == 0;
}

void fx80_return_carriage(fx80 *printer) {
    fx80_flush_text(printer);
    printer->x = printer->modes.left_margin;
}

void fx80_new_line(fx80 *printer, int distance) {
    int to_next_form = printer->form_length - fx80_place_in_form(printer);
    bool skips = printer->modes.perforation_skip > 0 && distance < to_next_form &&
                 distance >= to_next_form - printer->modes.perforation_skip;
    fx80_return_carriage(printer);
    printer->modes.expanded_line = false;
    fx80_feed(printer, skips ? to_next_form : distance);
}

/* The printer would feed a blank sheet after a page of exactly 66 lines. Nobody wants that one. */
void fx80_form_feed(fx80 *printer) {
    fx80_flush_text(printer);
    int distance = printer->just_turned ? 0 : printer->form_length - fx80_place_in_form(printer);
    distance -= printer->slip;
    printer->slip = 0;
    fx80_return_carriage(printer);
    printer->modes.expanded_line = false;
    fx80_feed(printer, distance);
    printer->just_turned = false;
}

/* On fanfold paper a line can lie across the perforation; on a page it moves to the next. */
void fx80_make_room_for_text(fx80 *printer) {
    if (printer->y > 0 && printer->y + BASELINE > printer->form_length) {
        int distance = printer->form_length - printer->y;
        printer->slip =
            printer->slip == 0 && fx80_top_of_form(printer) > 0 ? distance : printer->slip;
        fx80_feed(printer, distance);
    }
}

/* The new form starts at the print line. */
void fx80_set_form_length(fx80 *printer, int length) {
    if (length < HEAD_HEIGHT || length > PAGE_LENGTH_MAX) {
        return;
    }
    printer->modes.perforation_skip = 0;
    printer->next_form_length = length;
    fx80_flush_text(printer);
    if (length == printer->form_length) {
        return;
    }
    if (printer->page_is_open) {
        fx80_close_page(printer);
    }
    printer->form_length = length;
    printer->slip = 0;
    printer->y = fx80_top_of_form(printer);
}
