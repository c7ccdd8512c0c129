/* A program file. */
#include "core/machine/xex.h"
#include "tests/fuzz/fuzzing.h"

FUZZ {
    xex_reader reader;
    xex_segment segment;
    char error[128];
    for (bool sound = xex_open(&reader, data, size, error, sizeof error);
         sound && xex_next(&reader, &segment);) {
        REQUIRE(segment.bytes + segment.size <= data + size &&
                segment.address + segment.size <= 0x10000);
    }
    return 0;
}
