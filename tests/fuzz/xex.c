/* A program file. */
#include "core/machine/xex.h"
#include "tests/fuzz/fuzzing.h"

FUZZ {
    xex_reader reader;
    xex_segment segment;
    for (bool sound = xex_open(&reader, data, size);
         sound && xex_next(&reader, &segment) == XEX_SEGMENT;) {
        REQUIRE(segment.bytes + segment.size <= data + size &&
                segment.address + segment.size <= 0x10000);
    }
    return 0;
}
