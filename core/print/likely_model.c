#include "core/print/likely_model.h"

#include "core/print/internal.h"

enum {
    TRIAL_BYTES = 64 * 1024
};

static void try_on(engine *trial, engine_setup setup, const uint8_t *bytes, size_t count) {
    setup.sink = NULL;
    setup.dots = NULL;
    setup.plot = NULL;
    engine_init(trial, &setup);
    engine_print(trial, bytes, size_min(count, TRIAL_BYTES), true);
}

printer_model likely_model(engine *trial, const engine_setup *setup, const uint8_t *bytes,
                           size_t count) {
    /* The fewer commands a model has, the more it means that it knows them all. */
    static const printer_model CANDIDATES[] = {MODEL_1020, MODEL_1027, MODEL_1029, MODEL_1025,
                                               MODEL_825,  MODEL_FX80, MODEL_JX80, MODEL_XMM801};
    engine_setup other = *setup;
    printer_model likely = setup->model;
    try_on(trial, other, bytes, count);
    /* One stray command proves nothing, unless the job sets the printer up with it. */
    bool starts_unknown = count > 1 && bytes[0] == ASCII_ESC && bytes[1] == trial->first_unknown;
    bool is_understood = trial->unknown_commands < (starts_unknown ? 1 : 2);
    if (trial->is_its_own) {
        return likely;
    }
    for (size_t i = 0; i < COUNT_OF(CANDIDATES); i++) {
        other.model = CANDIDATES[i];
        try_on(trial, other, bytes, count);
        if (trial->unknown_commands == 0 && trial->is_its_own) {
            return other.model;
        }
        if (trial->unknown_commands == 0 && !is_understood && likely == setup->model &&
            other.model != MODEL_1020) {
            likely = other.model;
        }
    }
    return likely;
}
