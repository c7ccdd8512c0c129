/* A job for an Epson. */
#include "tests/fuzz/printing.h"

FUZZ {
    print_job(MODEL_FX80 + size / 3 % 3, NULL, data, size);
    return 0;
}
