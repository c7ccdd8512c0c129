#include "xl/console/buttons.h"

enum {
    HOLD_FRAMES = 15,
    REST_FRAMES = 5,

    /* A board in BASIC may go round its loop only once a second. */
    UNREAD_CONSOLE_FRAMES = 180,
};

void buttons_press(buttons *self, xl_chipset *chips, unsigned set) {
    self->down |= set;
    self->frames = 0;
    chips->console_was_read = false;
}

bool buttons_are_at_rest(const buttons *self) {
    return self->down == 0 && self->rest_frames == 0;
}

void buttons_work(buttons *self, xl_chipset *chips, unsigned wired) {
    self->rest_frames -= self->rest_frames > 0;
    if (self->down != 0) {
        bool is_unread = self->down >> BUTTONS_CONSOLE_SHIFT != 0 && !chips->console_was_read;
        self->frames++;
        if (self->frames > (is_unread ? UNREAD_CONSOLE_FRAMES : HOLD_FRAMES)) {
            *self = (buttons){.rest_frames = REST_FRAMES};
        }
    }
    chips->console_keys = (uint8_t)(self->down >> BUTTONS_CONSOLE_SHIFT);
    chipset_move_joysticks(chips, (self->down & ((1U << BUTTONS_CONSOLE_SHIFT) - 1)) | wired);
}
