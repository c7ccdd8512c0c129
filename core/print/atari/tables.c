#include "core/print/atari/tables.h"

enum {
    PITCH_5 = FINE_PER_INCH / 5,
    PITCH_10 = FINE_PER_INCH / 10,
    PITCH_12 = FINE_PER_INCH / 12,
    PITCH_16_5 = 2 * FINE_PER_INCH / 33,
    PITCH_16_7 = 9 * FINE_PER_INCH / 150,
    HALF_LINE = SIXTH_INCH / 2,
};

// clang-format off
static const atari_command COMMANDS_825[] = {
    {0x0A, .action = FEED, SIXTH_INCH},
    {ESCAPED | 0x0A, .action = FEED, -SIXTH_INCH},
    {ESCAPED | 0x1C, .action = FEED, HALF_LINE},
    {ESCAPED | 0x1E, .action = FEED, -HALF_LINE},
    {0x0F, .action = SET_UNDERLINE, true},
    {0x0E, .action = SET_UNDERLINE, false},
    {ESCAPED | 0x0E, .action = SET_WIDE, true},
    {ESCAPED | 0x0F, .action = SET_WIDE, false},
    {ESCAPED | 0x13, .action = SET_PITCH, PITCH_10},
    {ESCAPED | 0x14, .action = SET_PITCH, PITCH_16_7},
    {ESCAPED | 0x11, .action = SET_PITCH, PROPORTIONAL},
    {ESCAPED | 1, .action = SPACE_DOTS, 1},
    {ESCAPED | 2, .action = SPACE_DOTS, 2},
    {ESCAPED | 3, .action = SPACE_DOTS, 3},
    {ESCAPED | 4, .action = SPACE_DOTS, 4},
    {ESCAPED | 5, .action = SPACE_DOTS, 5},
    {ESCAPED | 6, .action = SPACE_DOTS, 6},
    {0x08, .action = BACK_DOTS},
    {0},
};

static const uint8_t WIDTHS_825[128] = {
    ['j'] = 6,
    [' '] = 7, ['!'] = 7, ['\''] = 7, ['('] = 7, [')'] = 7, [','] = 7, ['.'] = 7,
    [':'] = 7, [';'] = 7, ['`'] = 7, ['|'] = 7,
    ['i'] = 8, ['l'] = 8,
    ['"'] = 10, ['I'] = 10, ['Z'] = 10, ['c'] = 10, ['f'] = 10, ['r'] = 10, ['t'] = 10,
    ['z'] = 10, ['{'] = 10, ['}'] = 10,
    ['&'] = 14, ['@'] = 14, ['C'] = 14, ['E'] = 14, ['F'] = 14, ['J'] = 14, ['L'] = 14,
    ['P'] = 14, ['Q'] = 14, ['T'] = 14,
    ['#'] = 15, ['B'] = 15, ['R'] = 15,
    ['%'] = 16, ['A'] = 16, ['D'] = 16, ['G'] = 16, ['H'] = 16, ['K'] = 16, ['N'] = 16,
    ['O'] = 16, ['U'] = 16, ['V'] = 16, ['X'] = 16, ['Y'] = 16, ['m'] = 16, ['w'] = 16,
    ['M'] = 18, ['W'] = 18,
};

static const atari_command COMMANDS_1025[] = {
    {ESCAPED | 0x0E, .action = SET_PITCH, PITCH_5, true},
    {ESCAPED | 0x0F, .action = SET_PITCH, PITCH_10, true},
    {ESCAPED | 0x14, .action = SET_PITCH, PITCH_16_5, true},
    {ESCAPED | 'L', .action = SET_SHORT_LINES, false, true},
    {ESCAPED | 'S', .action = SET_SHORT_LINES, true, true},
    {ESCAPED | '6', .action = SET_SPACING, SIXTH_INCH, true},
    {ESCAPED | '8', .action = SET_SPACING, Y_PER_INCH / 8, true},
    {ESCAPED | INTERNATIONAL_ON, .action = SET_INTERNATIONAL, true},
    {ESCAPED | INTERNATIONAL_OFF, .action = SET_INTERNATIONAL, false},
    {0},
};

static const atari_command COMMANDS_1027[] = {
    {0x0F, .action = SET_UNDERLINE, true},
    {0x0E, .action = SET_UNDERLINE, false},
    {ESCAPED | 0x19, .action = SET_UNDERLINE, true},
    {ESCAPED | 0x1A, .action = SET_UNDERLINE, false},
    {ESCAPED | 0x0E, .action = DO_NOTHING}, /* Atari's own test sends it */
    {ESCAPED | INTERNATIONAL_ON, .action = SET_INTERNATIONAL, true},
    {ESCAPED | INTERNATIONAL_OFF, .action = SET_INTERNATIONAL, false},
    {0},
};

static const atari_command COMMANDS_1029[] = {
    {ESCAPED | 0x0E, .action = SET_WIDE, true},
    {ESCAPED | 0x0F, .action = SET_WIDE, false},
    {ESCAPED | 0x19, .action = SET_UNDERLINE, true},
    {ESCAPED | 0x1A, .action = SET_UNDERLINE, false},
    {ESCAPED | '6', .action = SET_SPACING, SIXTH_INCH},
    {ESCAPED | '9', .action = SET_SPACING, Y_PER_INCH / 9},
    {ESCAPED | 'A', .action = PRINT_DOTS},
    {ESCAPED | INTERNATIONAL_ON, .action = SET_INTERNATIONAL, true},
    {ESCAPED | INTERNATIONAL_OFF, .action = SET_INTERNATIONAL, false},
    {0},
};
// clang-format on

const atari_table ATARI_TABLES[PRINTER_MODELS] = {
    [MODEL_825] = {COMMANDS_825, FACE_NINE_PIN, PITCH_10, WIDTHS_825, 1185 * FINE_PER_INCH / 150,
                   .is_ascii = true, .line_ends_wide = true},
    [MODEL_1025] = {COMMANDS_1025, .face = FACE_1025, PITCH_10},
    [MODEL_1027] = {COMMANDS_1027, .face = FACE_FORMED, PITCH_12},
    [MODEL_1029] = {COMMANDS_1029, FACE_1029, PITCH_10, .line_ends_underline = true},
};
