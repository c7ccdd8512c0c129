/* An XFD image of any size. One that is accepted has every sector inside the file. */
#include "tests/fuzz/fuzzing.h"

FUZZ {
    uint8_t start[ATR_PROBE_SIZE] = {0};
    atr_geometry geometry;
    char error[128];
    memcpy(start, data, size_min(size, sizeof start));
    uint64_t file_size = (uint64_t)(start[2] | start[3] << 8 | start[4] << 16) << start[5] % 16;
    if (xfd_is_meant(start[6] & 1 ? "a.XFD" : "a", start, file_size) &&
        xfd_parse(&geometry, start, file_size, error, sizeof error)) {
        unsigned last = geometry.sector_count;
        REQUIRE(last > 0 && last <= ATR_SECTORS_MAX && atr_offset_of(&geometry, 1) == 0);
        REQUIRE(atr_offset_of(&geometry, last) + atr_size_of(&geometry, last) == file_size);
    }
    return 0;
}
