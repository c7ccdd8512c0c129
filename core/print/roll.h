/*
 * Continuous paper: joins pages into sheets of up to SHEET_LENGTH_MAX, and cuts the last one off
 * after its marks. Print the job through it twice, the first time to measure it.
 */
#ifndef CORE_PRINT_ROLL_H
#define CORE_PRINT_ROLL_H

#include "core/print/page.h"

typedef struct page_roll {
    page_sink sink;
    page_sink *to;
    int64_t measured, used; /* to the lowest mark: of the pass before, and of this one */
    int64_t sheet_start, page_start;
    int page_length;
    bool sheet_is_open;
} page_roll;

void roll_start(page_roll *roll, page_sink *to, int64_t measured);
void roll_finish(page_roll *roll);

#endif
