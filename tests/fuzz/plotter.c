/* A job for the 1020, which starts in graphics mode. */
#include "tests/fuzz/printing.h"

FUZZ {
    static job_marks marks = {MODEL_1020, 2, .modes = {0x1B, 0x07}};
    print_job(MODEL_1020, size % 4 ? &marks : NULL, data, size);
    return 0;
}
