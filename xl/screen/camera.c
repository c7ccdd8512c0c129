#include "xl/screen/camera.h"

#include <ctype.h>

#include "core/text/atascii.h"
#include "core/text/utf8.h"

enum {
    ATTRACT_IS_ON = 0x80,
    ATTRACT_MASK = 0xF6, /* in DRKMSK */
    WAKING_FRAMES = 2,
};

void camera_open(screen_camera *self, xl_machine *machine) {
    self->machine = machine;
    teletype_clear(&self->teletype);
}

bool camera_has_picture(const screen_camera *self) {
    return self->machine->os != os_builtin;
}

/* After nine minutes with no key, the OS dims the colours and keeps changing them. */
static void end_attract_mode(screen_camera *self) {
    uint8_t *ram = self->machine->ram;
    if ((ram[OS_ATRACT] & ATTRACT_IS_ON) && ram[OS_DRKMSK] == ATTRACT_MASK) {
        ram[OS_ATRACT] = 0;
        self->frames_to_settle = WAKING_FRAMES;
    }
}

uint64_t camera_ask(screen_camera *self) {
    end_attract_mode(self);
    self->shots_wanted = self->shots_taken + 1 + self->is_recording;
    return self->shots_wanted;
}

void camera_work(screen_camera *self) {
    if (self->is_recording && !recorder_is_busy(&self->recorder, self->machine)) {
        self->is_recording = false;
        self->shot = self->recorder.frame;
        self->shots_taken++;
    }
    if (self->frames_to_settle > 0) {
        self->frames_to_settle--;
    } else if (!self->is_recording && self->shots_taken < self->shots_wanted) {
        self->is_recording = true;
        recorder_start(&self->recorder, self->machine);
    }
}

void camera_read_text(const screen_camera *self, text_screen *screen) {
    if (camera_has_picture(self)) {
        screen_read(self->machine, screen);
    } else {
        *screen = self->teletype.screen;
    }
}

static uint8_t plain(uint8_t character) {
    return character & (uint8_t)~ATASCII_INVERSE;
}

void camera_write_text(const screen_camera *self, FILE *out) {
    text_screen screen;
    camera_read_text(self, &screen);
    for (size_t row = 0; row < screen.row_count; row++) {
        size_t length = screen.width;
        while (length > 0 && plain(screen.rows[row][length - 1]) == ' ') {
            length--;
        }
        for (size_t column = 0; column < length; column++) {
            char text[UTF8_MAX];
            fwrite(text, 1, utf8_encode(atascii_to_unicode(screen.rows[row][column]), text), out);
        }
        fputc('\n', out);
    }
}

/* Blanks are left out of both sides: margins, wrapping and the wide modes all add some. */
static bool starts_with(const text_screen *screen, size_t at, const uint8_t *text, size_t length) {
    const uint8_t *cells = (const uint8_t *)screen->rows;
    for (size_t i = 0; i < length; i++) {
        if (plain(text[i]) == ' ') {
            continue;
        }
        while (at < sizeof screen->rows && plain(cells[at]) == ' ') {
            at++;
        }
        if (at == sizeof screen->rows || toupper(plain(cells[at++])) != toupper(plain(text[i]))) {
            return false;
        }
    }
    return true;
}

bool camera_sees(const screen_camera *self, const uint8_t *atascii, size_t length) {
    text_screen screen;
    camera_read_text(self, &screen);
    for (size_t at = 0; at < sizeof screen.rows; at++) {
        bool is_blank = plain(screen.rows[at / SCREEN_COLUMNS][at % SCREEN_COLUMNS]) == ' ';
        if (!is_blank && starts_with(&screen, at, atascii, length)) {
            return true;
        }
    }
    return false;
}
