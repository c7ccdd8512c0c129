/* A disk image's start. One that is accepted with no warning has every sector inside the file. */
#include "tests/fuzz/fuzzing.h"

FUZZ {
    uint8_t start[ATR_PROBE_SIZE] = {0};
    atr_geometry geometry;
    char error[128];
    memcpy(start, data, size_min(size, sizeof start));
    uint64_t file_size = (uint64_t)(start[8] | start[9] << 8 | start[10] << 16) * 2;
    if (atr_parse(&geometry, start, file_size, error, sizeof error)) {
        unsigned last = geometry.sector_count;
        uint32_t end = atr_offset_of(&geometry, last) + atr_size_of(&geometry, last);
        REQUIRE(last > 0 && last <= ATR_SECTORS_MAX && (end <= file_size || *error != '\0'));
    }
    return 0;
}
