#include "xl/screen/display.h"

#include "core/text/atascii.h"
#include "xl/screen/dots.h"
#include "xl/wall_time.h"

static const double TEXT_SECONDS = 0.01;
static const double SHOT_SECONDS = 0.1;

enum {
    USUAL_INK = 0x9E,
    USUAL_GROUND = 0x94,
    LEGEND_COLUMN = SCREEN_COLUMNS + 3,
};

static uint64_t mix(uint64_t digest, uint64_t value) {
    return digest * 1000003 + value + 1;
}

static void send_row(display *self, size_t number, const terminal_row *row, FILE *out) {
    uint64_t sum = 0;
    for (size_t i = 0; i < row->length; i++) {
        sum = mix(sum, (uint8_t)row->text[i]);
    }
    if (sum != self->rows[number] && number < self->room.rows) {
        self->rows[number] = sum;
        fprintf(out, "\033[%zu;1H%.*s\033[0m", number + 1, (int)row->length, row->text);
    }
}

/* Clears the terminal if the shape of what it shows has changed, and says whether it did. */
static bool lay_out(display *self, size_t columns, size_t rows, size_t detail, FILE *out) {
    uint64_t layout =
        mix(mix(mix(mix(columns, rows), detail), self->room.columns), self->room.rows);
    if (layout == self->layout) {
        return false;
    }
    self->layout = layout;
    for (size_t i = 0; i < DISPLAY_ROWS_MAX; i++) {
        self->rows[i] = 0;
    }
    fputs("\033[2J", out);
    return true;
}

/* The keys are listed to the right, as a terminal may have no more rows than the Atari. */
static void draw_legend(const display *self, bool has_picture, bool has_graphics, FILE *out) {
    const char *const keys[] = {"Picture or text", "OPTION", "SELECT", "START",
                                "RESET",           "HELP",   "BREAK",  "CAPS",
                                self->f9_does,     "Inverse"};
    for (size_t i = !has_picture; i < COUNT_OF(keys); i++) {
        fprintf(out, "\033[%zu;%dHF%-2zu %s", i + 1, LEGEND_COLUMN, i + 1, keys[i]);
    }
    if (has_graphics) {
        fprintf(out, "\033[%zu;%dHF1 shows the graphics", COUNT_OF(keys) + 2, LEGEND_COLUMN);
    }
}

/* Text that would be invisible gets the usual colours. */
static void colour_row(const scan_line *line, terminal_row *row) {
    uint8_t ink = 0;
    uint8_t ground = 0;
    if (line != NULL) {
        picture_text_colours(line, &ink, &ground);
    }
    terminal_row_colours(row, ink == ground ? USUAL_INK : ink,
                         ink == ground ? USUAL_GROUND : ground);
}

static void draw_text(display *self, const text_screen *screen, const video_frame *shot,
                      FILE *out) {
    for (size_t number = 0; number < screen->row_count; number++) {
        terminal_row row = {0};
        bool inverse = false;
        colour_row(shot ? &shot->lines[screen->middles[number]] : NULL, &row);
        for (size_t column = 0; column < screen->width; column++) {
            uint8_t character = screen->rows[number][column];
            if (inverse != (character >= ATASCII_INVERSE)) {
                inverse = !inverse;
                terminal_row_add(&row, inverse ? "\033[7m" : "\033[27m");
            }
            terminal_row_put(&row, atascii_to_unicode(character));
        }
        send_row(self, number, &row, out);
    }
}

static void draw_dots(display *self, const screen_camera *camera, FILE *out) {
    dots_layout layout = dots_fit(&camera->shot, self->room);
    bool is_cleared = lay_out(self, layout.size.columns, layout.size.rows, layout.scale, out);
    if (!is_cleared && self->shot_drawn == camera->shots_taken) {
        return;
    }
    self->shot_drawn = camera->shots_taken;
    for (unsigned number = 0; number < layout.size.rows; number++) {
        terminal_row row = {0};
        if (layout.scale > 1 && number + 1 == self->room.rows) {
            break; /* for the note */
        }
        dots_draw_row(&camera->shot, &layout, number, &row);
        send_row(self, number, &row, out);
    }
    if (is_cleared && layout.scale > 1) {
        fprintf(out, "\033[%u;1HHalf size: the picture needs %u columns and %u rows. F9 %s",
                self->room.rows, layout.full_size.columns, layout.full_size.rows, self->f9_does);
    }
}

void display_update(display *self, screen_camera *camera, FILE *out) {
    double now = wall_time();
    if (now < self->text_due) {
        return;
    }
    self->text_due = now + TEXT_SECONDS;
    bool has_picture = camera_has_picture(camera);
    if (has_picture && now >= self->shot_due) {
        uint64_t shot = camera_ask(camera);
        self->first_shot = self->first_shot == 0 ? shot : self->first_shot;
        self->shot_due = now + SHOT_SECONDS;
    }
    text_screen screen;
    camera_read_text(camera, &screen);
    bool has_shot = has_picture && camera->shots_taken >= self->first_shot;
    if (has_shot && (self->wants_dots || (screen.has_graphics && screen.row_count == 0))) {
        draw_dots(self, camera, out);
        return;
    }
    if (lay_out(self, screen.width, screen.row_count, screen.has_graphics, out)) {
        draw_legend(self, has_picture, screen.has_graphics, out);
    }
    draw_text(self, &screen, has_shot ? &camera->shot : NULL, out);
}
