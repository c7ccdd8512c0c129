/* A cartridge's file, and then each address that switches it. Every window lies in its ROM. */
#include "core/cartridge/cartridge_image.h"
#include "tests/fuzz/fuzzing.h"

/* The first byte picks a type's size, which the rest repeats to fill. */
FUZZ {
    static cartridge found;
    char error[CARTRIDGE_ERROR_SIZE];
    if (size < 2) {
        return 0;
    }
    const cartridge_type *type = &CARTRIDGE_TYPES[(data[0] & 15) % CARTRIDGE_TYPE_COUNT];
    size_t length =
        data[0] & 0x10 ? size - 1 : type->kilobytes * 1024 + (data[0] & 0x20 ? CAR_HEADER_SIZE : 0);
    uint8_t *image = malloc(length);
    for (size_t done = 0; done < length; done += size - 1) {
        memcpy(&image[done], &data[1], size_min(size - 1, length - done));
    }
    if (cartridge_image_parse(&found, image, length, data[0] & 0x40 ? type : NULL, error)) {
        cartridge_power_on(&found);
        for (size_t i = 0; i < size_min(size, 64); i++) {
            cartridge_access(&found, data[i]);
            const uint8_t *window = cartridge_window(&found, i % CARTRIDGE_WINDOWS);
            REQUIRE(window == NULL || window == found.mixed ||
                    (window >= image && window + CARTRIDGE_WINDOW_SIZE <= image + length));
        }
    } else {
        REQUIRE(*error != '\0');
    }
    free(image);
    return 0;
}
