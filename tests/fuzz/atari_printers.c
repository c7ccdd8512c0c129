/* A job for each of Atari's printers. */
#include "tests/fuzz/printing.h"

FUZZ {
    static const printer_model MODELS[] = {MODEL_820,  MODEL_825,  MODEL_1025,
                                           MODEL_1027, MODEL_1029, MODEL_XMM801};
    for (size_t i = 0; i < COUNT_OF(MODELS); i++) {
        print_job(MODELS[i], NULL, data, size);
    }
    return 0;
}
