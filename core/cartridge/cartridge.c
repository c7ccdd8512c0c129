/* The banking schemes are those that atari800's DOC/cart.txt describes. */
#include "core/cartridge/cartridge.h"

#include <string.h>

enum {
    BANK_SIZE = 2 * CARTRIDGE_WINDOW_SIZE,
    OFF = -1,

    OSS_OFF = 0x08,
    SDX_OFF = 0x08,
    SDX_TOP_OFF = 0x04,
};

static const uint8_t *quarter(const cartridge *self, size_t number) {
    return &self->rom[number * CARTRIDGE_WINDOW_SIZE];
}

static bool show(cartridge *self, const uint8_t *at_a000, const uint8_t *at_b000) {
    self->windows[CARTRIDGE_WINDOW_A000] = at_a000;
    self->windows[CARTRIDGE_WINDOW_A000 + 1] = at_b000;
    return true;
}

static bool show_bank(cartridge *self, int bank) {
    return bank == OFF
               ? show(self, NULL, NULL)
               : show(self, quarter(self, 2 * (size_t)bank), quarter(self, 2 * (size_t)bank + 1));
}

static bool plain(cartridge *self, uint8_t address) {
    size_t count = self->type->kilobytes * 1024 / CARTRIDGE_WINDOW_SIZE;
    (void)address;
    for (size_t i = 0; i < count; i++) {
        self->windows[CARTRIDGE_WINDOWS - count + i] = quarter(self, i);
    }
    return false;
}

/* Two chips. A0 selects the one with bank 3; A1 deselects the other, and A2 picks its half. */
static bool oss_two_chips(cartridge *self, uint8_t address, size_t bank_3, size_t bank_4) {
    if (address & OSS_OFF) {
        return show_bank(self, OFF);
    }
    const uint8_t *first = address & 1 ? quarter(self, bank_3) : NULL;
    const uint8_t *second = address & 2 ? NULL : quarter(self, address & 4 ? bank_4 : 0);
    if ((first == NULL) != (second == NULL)) {
        return show(self, first ? first : second, quarter(self, 3));
    }
    for (size_t i = 0; i < sizeof self->mixed; i++) {
        self->mixed[i] = first ? first[i] & second[i] : OPEN_BUS;
    }
    return show(self, self->mixed, quarter(self, 3));
}

static bool oss_034m(cartridge *self, uint8_t address) {
    return oss_two_chips(self, address, 1, 2);
}

static bool oss_043m(cartridge *self, uint8_t address) {
    return oss_two_chips(self, address, 2, 1);
}

/* One chip, which sees only A0 and A3. The smaller one repeats. */
static bool oss_one_chip(cartridge *self, uint8_t address) {
    size_t quarters = self->type->kilobytes * 1024 / CARTRIDGE_WINDOW_SIZE;
    if ((address & (OSS_OFF | 1)) == OSS_OFF) {
        return show_bank(self, OFF);
    }
    size_t bank = address & OSS_OFF ? 2 : address & 1 ? 3 : 1;
    return show(self, quarter(self, bank % quarters), quarter(self, 0));
}

/* $D5Ex has the last 64 KB, backwards; $D5Fx has the first, if there are 128. */
static bool sdx(cartridge *self, uint8_t address) {
    bool is_large = self->type->kilobytes > 64;
    if (address < 0xE0 || (address >= 0xF0 && !is_large)) {
        return false;
    }
    int bank = (~address & 7) + (is_large && address < 0xF0 ? 8 : 0);
    self->passes_through = (address & (SDX_OFF | SDX_TOP_OFF)) == SDX_OFF;
    return show_bank(self, address & SDX_OFF ? OFF : bank);
}

/* An address for each bank, and then as many that turn it off. */
static bool atarimax(cartridge *self, uint8_t address) {
    unsigned banks = self->type->kilobytes * 1024 / BANK_SIZE;
    return address < 2 * banks && show_bank(self, address < banks ? address : OFF);
}

const cartridge_type CARTRIDGE_TYPES[] = {
    {"8k", 1, 8, .control = plain},
    {"16k", 2, 16, .control = plain},
    {"oss-8k", 44, 8, .control = oss_one_chip},
    {"oss-m091", 15, 16, .control = oss_one_chip},
    {"oss-043m", 45, 16, .control = oss_043m},
    {"oss-034m", 3, 16, .control = oss_034m},
    {"sdx-64k", 11, 64, sdx, 0xE7, .has_socket = true},
    {"sdx-128k", 43, 128, sdx, 0xF7, .has_socket = true},
    {"atarimax-128k", 41, 128, .control = atarimax},
    {"atarimax-1m", 75, 1024, atarimax, 0x00, .needs_all_addresses = true},
    {"atarimax-1m-old", 42, 1024, atarimax, 0x7F, .needs_all_addresses = true},
};

const size_t CARTRIDGE_TYPE_COUNT = COUNT_OF(CARTRIDGE_TYPES);

void cartridge_power_on(cartridge *self) {
    for (; self != NULL; self = self->on_top) {
        memset(self->windows, 0, sizeof self->windows);
        self->type->control(self, self->type->power_on);
    }
}

void cartridge_access(cartridge *self, uint8_t address) {
    while (self != NULL && !self->type->control(self, address)) {
        self = self->on_top;
    }
}

const uint8_t *cartridge_window(const cartridge *self, size_t index) {
    while (self != NULL && self->passes_through) {
        self = self->on_top;
    }
    return self != NULL ? self->windows[index] : NULL;
}
