#include "core/print/models.h"

#include <string.h>

#include "core/print/page.h"

enum {
    EIGHT_INCHES = 8 * X_PER_INCH
};

const model_facts MODEL_FACTS[PRINTER_MODELS] = {
    [MODEL_FX80] = {"fx-80", "Epson FX-80", .line_width = EIGHT_INCHES},
    [MODEL_FX85] = {"fx-85", "Epson FX-85", .line_width = EIGHT_INCHES},
    [MODEL_JX80] = {"jx-80", "Epson JX-80", .line_width = EIGHT_INCHES},
    [MODEL_820] = {"820", "Atari 820", .line_width = 10 * X_PER_INCH / 3, 31 * X_PER_INCH / 8, 1,
                   true},
    [MODEL_825] = {"825", "Atari 825", .line_width = EIGHT_INCHES},
    [MODEL_1020] = {"1020", "Atari 1020", .line_width = 480 * X_PER_INCH / PEN_STEPS_PER_INCH,
                    9 * X_PER_INCH / 2, 4},
    [MODEL_1025] = {"1025", "Atari 1025", .line_width = EIGHT_INCHES, .unit = 3},
    [MODEL_1027] = {"1027", "Atari 1027", .line_width = 20 * X_PER_INCH / 3, .unit = 5},
    [MODEL_1029] = {"1029", "Atari 1029", .line_width = EIGHT_INCHES, .unit = 6,
                    .takes_sideways = true},
    [MODEL_XMM801] = {"xmm801", "Atari XMM801", .line_width = EIGHT_INCHES, .unit = 7},
};

printer_model model_named(const char *name, size_t length) {
    printer_model model = MODEL_FX80;
    while (model < PRINTER_MODELS && (strlen(MODEL_FACTS[model].name) != length ||
                                      memcmp(MODEL_FACTS[model].name, name, length) != 0)) {
        model++;
    }
    return model;
}
