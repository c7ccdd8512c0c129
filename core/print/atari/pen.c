/* The plotter's lines and letters. */
#include <stdlib.h>

#include "core/font/dot_font.h"
#include "core/print/atari/atari.h"

enum {
    LETTER_COLUMNS = 5,
    LETTER_ROWS = 7,
};

static const float LINE_STEPS = 480;

static float within_line(float x) {
    return x < 0 ? 0 : x > LINE_STEPS ? LINE_STEPS : x;
}

static void stroke(engine *printer, float x0, float y0, float x1, float y1) {
    static const uint8_t INKS[] = {INK_BLACK, INK_BLUE_PEN, INK_GREEN_PEN, INK_RED_PEN};
    if ((x0 < 0 && x1 < 0) || (x0 > LINE_STEPS && x1 > LINE_STEPS)) {
        return;
    }
    float run = x1 - x0;
    float slope = run < 0 || run > 0 ? (y1 - y0) / run : 0;
    plot_add(printer, (plot_mark){.stroke = {within_line(x0), y0 + slope * (within_line(x0) - x0),
                                             within_line(x1), y1 + slope * (within_line(x1) - x1),
                                             INKS[printer->plotter.pen]}});
}

/* Dashes are measured along the longer axis, and a gap comes first. */
void pen_draw(engine *printer, int x, int y) {
    plotter_state *plotter = &printer->plotter;
    int steps =
        abs(x - plotter->x) > abs(y - plotter->y) ? abs(x - plotter->x) : abs(y - plotter->y);
    int dash = plotter->dash > 0 ? plotter->dash : steps;
    float across = (float)(x - plotter->x);
    float up = (float)(y - plotter->y);
    for (int from = plotter->dash; from < steps && printer->failure == ENGINE_SOUND;
         from += 2 * dash) {
        float start = (float)from / (float)steps;
        float end = from + dash < steps ? (float)(from + dash) / (float)steps : 1;
        stroke(printer, (float)plotter->x + start * across, (float)plotter->y + start * up,
               (float)plotter->x + end * across, (float)plotter->y + end * up);
    }
    plotter->x = x;
    plotter->y = y;
}

int pen_advance(const plotter_state *plotter) {
    return (LETTER_COLUMNS + 1) * (plotter->scale + 1);
}

/* The way that the text runs. */
static const int FORWARD[][2] = {{1, 0}, {0, -1}, {-1, 0}, {0, 1}};

static bool has_dot(const dot_shape *shape, int column, int row) {
    return column >= 0 && column < LETTER_COLUMNS && row >= 0 && row < LETTER_ROWS &&
           (shape->rows[row] >> 2 * column & 1);
}

/* Dots that touch are joined, but across a corner only if no third dot leads round it. */
static bool joins(const dot_shape *shape, int column, int row, int across, int down) {
    return has_dot(shape, column, row) && has_dot(shape, column + across, row + down) &&
           (across == 0 || down == 0 ||
            !(has_dot(shape, column + across, row) || has_dot(shape, column, row + down)));
}

static void letter_stroke(engine *printer, int column, int row, int across, int down) {
    const plotter_state *plotter = &printer->plotter;
    int forward_x = FORWARD[plotter->rotation][0] * (plotter->scale + 1);
    int forward_y = FORWARD[plotter->rotation][1] * (plotter->scale + 1);
    int up = LETTER_ROWS - row; /* a letter stands a unit above the pen */
    int x = plotter->x + column * forward_x - up * forward_y;
    int y = plotter->y + column * forward_y + up * forward_x;
    stroke(printer, (float)x, (float)y, (float)(x + across * forward_x + down * forward_y),
           (float)(y + across * forward_y - down * forward_x));
}

/* Draws each straight run that starts at this dot; or the dot, if it stands alone. */
static void strokes_from(engine *printer, const dot_shape *shape, int column, int row) {
    static const int WAYS[][2] = {{1, 0}, {0, 1}, {1, 1}, {-1, 1}};
    bool is_alone = true;
    for (size_t way = 0; way < COUNT_OF(WAYS); way++) {
        int across = WAYS[way][0];
        int down = WAYS[way][1];
        bool goes_on = joins(shape, column, row, -across, -down);
        int length = 0;
        while (joins(shape, column + length * across, row + length * down, across, down)) {
            length++;
        }
        is_alone &= !goes_on && length == 0;
        if (!goes_on && length > 0) {
            letter_stroke(printer, column, row, length * across, length * down);
        }
    }
    if (is_alone) {
        letter_stroke(printer, column, row, 0, 0);
    }
}

void pen_write(engine *printer, uint16_t code_point) {
    plotter_state *plotter = &printer->plotter;
    dot_shape shape = five_by_seven_shape(code_point == '0' ? 'O' : code_point);
    int advance = pen_advance(plotter);
    for (int dot = 0; dot < LETTER_COLUMNS * LETTER_ROWS; dot++) {
        if (has_dot(&shape, dot % LETTER_COLUMNS, dot / LETTER_COLUMNS)) {
            strokes_from(printer, &shape, dot % LETTER_COLUMNS, dot / LETTER_COLUMNS);
        }
    }
    if (code_point == '0') {
        letter_stroke(printer, 0, LETTER_ROWS - 2, LETTER_COLUMNS - 1, 3 - LETTER_ROWS);
    }
    if (code_point != ' ' && plotter->rotation == 0 && plotter->x >= 0 &&
        (float)plotter->x < LINE_STEPS) {
        plot_add(
            printer,
            (plot_mark){
                {.x0 = (float)plotter->x, (float)plotter->y, (float)advance, (float)plotter->y},
                code_point});
    }
    plotter->x += advance * FORWARD[plotter->rotation][0];
    plotter->y += advance * FORWARD[plotter->rotation][1];
}
