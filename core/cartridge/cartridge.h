/*
 * A ROM cartridge.
 *
 * Pins: `windows` is what it shows in each 4 KB from $8000 to $BFFF. Reading or writing an address
 * in $D500-$D5FF switches its banks. RESET does not reach it.
 */
#ifndef CORE_CARTRIDGE_CARTRIDGE_H
#define CORE_CARTRIDGE_CARTRIDGE_H

#include "core/base/base.h"

enum {
    CARTRIDGE_START = 0x8000,
    CARTRIDGE_WINDOW_SIZE = 0x1000,
    CARTRIDGE_WINDOWS = 4,
    CARTRIDGE_WINDOW_A000 = 2,
    CARTRIDGE_SIZE_MAX = 1024 * 1024,
};

typedef struct cartridge cartridge;

typedef struct cartridge_type {
    const char *name;
    unsigned car_number; /* in a .car file's header */
    unsigned kilobytes;
    bool (*control)(cartridge *self, uint8_t address); /* false: the address is not its own */
    uint8_t power_on;                                  /* the address whose bank it starts with */
    bool has_socket;                                   /* on top, for another cartridge */
    bool needs_all_addresses;
} cartridge_type;

extern const cartridge_type CARTRIDGE_TYPES[];
extern const size_t CARTRIDGE_TYPE_COUNT;

struct cartridge {
    const cartridge_type *type;
    const uint8_t *rom;
    cartridge *on_top; /* may be NULL */
    bool passes_through;
    const uint8_t *windows[CARTRIDGE_WINDOWS]; /* NULL where the computer's own memory shows */
    uint8_t mixed[CARTRIDGE_WINDOW_SIZE];      /* when no chip is selected, or two are */
};

/* These three act on the whole stack. */
void cartridge_power_on(cartridge *self);
void cartridge_access(cartridge *self, uint8_t address);
const uint8_t *cartridge_window(const cartridge *self, size_t index);

#endif
