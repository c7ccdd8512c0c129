#include "xl/bus/plain_card.h"

#include <string.h>

enum {
    NOT_WRITTEN = -1,
};

static plain_card *card_of(pbi_device *device) {
    return OWNER_OF(device, bus_link, device)->card;
}

static uint8_t operate(plain_card *self, uint32_t op, uint16_t address, uint8_t byte, cycle_t now) {
    uint32_t result =
        bus_link_transact(self->link, &(bus_request){BUS_OPERATION, op << 16 | address, byte, now});
    cycle_t delay = result >> BUS_RESULT_DELAY_SHIFT & BUS_RESULT_DELAY_MAX;
    self->link->device.irq = result & BUS_RESULT_IRQ;
    self->link->device.due = delay == 0 ? CYCLE_NEVER : now + delay;
    if (result & BUS_RESULT_STABLE) {
        self->link->stable_address = address;
        self->stable_value = (uint8_t)result;
    }
    bus_link_take_unasked_frames(self->link);
    return (uint8_t)result;
}

static bool is_register(const plain_card *self, uint16_t address) {
    bool is_banked = self->link->device.banked != NULL;
    return !self->has_ram || address < (is_banked ? CARD_BANKED_REGISTERS_END : CARD_REGISTERS_END);
}

static void note_strobe(plain_card *self, uint16_t address) {
    if (self->has_ram && address >= CARD_PRINTER_DATA && address < CARD_REGISTERS_END) {
        bool *strobed = self->strobed[address >= CARD_PRINTER_CONTROL];
        strobed[ACIA_NEEDS_CARRIER] &= address % 4 != ACIA_CONCURRENT;
        strobed[address % 4] = true;
    }
}

static uint8_t bus_read(pbi_device *device, uint16_t address, cycle_t now) {
    plain_card *self = card_of(device);
    if (self->has_ram && address < CARD_RIOT) {
        return self->ram[address - CARD_RAM];
    }
    note_strobe(self, address);
    if (address == self->link->stable_address && now < device->due) {
        return self->stable_value;
    }
    return is_register(self, address) ? operate(self, BUS_OP_READ, address, 0, now) : OPEN_BUS;
}

/*
 * The firmware writes a 6551's command register about twice a byte, mostly with what is there
 * already. That changes nothing, so it need not cross the wire.
 */
static bool changes_nothing(const plain_card *self, uint16_t address, uint8_t value) {
    bool is_command = address == CARD_ACIA1 + ACIA_COMMAND || address == CARD_ACIA2 + ACIA_COMMAND;
    return is_command && self->written[address - CARD_RIOT] == value;
}

static void note_write(plain_card *self, uint16_t address, uint8_t value) {
    if (self->has_ram) {
        bool is_mirror = address > CARD_PRINTER_CONTROL && address < CARD_REGISTERS_END;
        self->written[(is_mirror ? CARD_PRINTER_CONTROL : address) - CARD_RIOT] = value;
    }
    if (address == CARD_ACIA1 + ACIA_STATUS || address == CARD_ACIA2 + ACIA_STATUS) {
        self->written[address + 1 - CARD_RIOT] = NOT_WRITTEN; /* the programmed reset */
    }
}

static void forget_writes(plain_card *self) {
    memset(self->strobed, 0, sizeof self->strobed);
    for (size_t i = 0; i < COUNT_OF(self->written); i++) {
        self->written[i] = NOT_WRITTEN;
    }
}

static void bus_write(pbi_device *device, uint16_t address, uint8_t value, cycle_t now) {
    plain_card *self = card_of(device);
    if (self->has_ram && address < CARD_RIOT) {
        self->ram[address - CARD_RAM] = value;
    } else if (is_register(self, address) &&
               !(self->has_ram && changes_nothing(self, address, value))) {
        note_write(self, address, value);
        self->link->sent_on_r1 += address == CARD_ACIA1 + ACIA_DATA;
        operate(self, BUS_OP_WRITE, address, value, now);
    }
}

static void bus_sync(pbi_device *device, cycle_t now) {
    operate(card_of(device), BUS_OP_SYNC, 0, 0, now);
}

static void bus_reset(pbi_device *device, cycle_t now) {
    plain_card *self = card_of(device);
    forget_writes(self);
    bus_link_transact(self->link, &(bus_request){.command = BUS_WARM_RESET, .cycle = now});
    bus_sync(device, now);
}

/* The ports' directions and lines, each 6551's clock and control before its command, and the
 * printer's latch.
 */
void plain_card_resume(plain_card *self, cycle_t now) {
    static const uint16_t REGISTERS[] = {
        CARD_RIOT,
        CARD_RIOT + 1,
        CARD_RIOT + 2,
        CARD_RIOT + 3,
        CARD_CLOCK1,
        CARD_CLOCK1 + CARD_ACIA2 - CARD_ACIA1,
        CARD_ACIA1 + ACIA_CONTROL,
        CARD_ACIA1 + ACIA_COMMAND,
        CARD_ACIA2 + ACIA_CONTROL,
        CARD_ACIA2 + ACIA_COMMAND,
        CARD_PRINTER_CONTROL,
    };
    static const acia6551_strobe STROBES[] = {ACIA_CONCURRENT, ACIA_NEEDS_CARRIER};
    operate(self, BUS_OP_RESUME, 0, 0, now);
    for (size_t i = 0; i < CARD_PORTS * COUNT_OF(STROBES); i++) {
        if (self->strobed[i / 2][STROBES[i % 2]]) {
            operate(self, BUS_OP_READ, (uint16_t)(CARD_PRINTER_DATA + i / 2 * 4 + STROBES[i % 2]),
                    0, now);
        }
    }
    for (size_t i = 0; i < COUNT_OF(REGISTERS); i++) {
        int value = self->written[REGISTERS[i] - CARD_RIOT];
        if (value != NOT_WRITTEN) {
            operate(self, BUS_OP_WRITE, REGISTERS[i], (uint8_t)value, now);
        }
    }
}

unsigned plain_card_r1_signals(plain_card *self, cycle_t now) {
    if (!self->has_ram || bus_link_failed(self->link)) {
        return 0;
    }
    uint8_t rings = operate(self, BUS_OP_PEEK, CARD_RIOT, 0, now);
    uint8_t status = operate(self, BUS_OP_PEEK, CARD_ACIA1 + ACIA_STATUS, 0, now);
    return (rings & PPSTAT_RING1 ? LINE_RING : 0U) | (status & ACIA_STATUS_DCD_OFF ? 0U : LINE_DCD);
}

void plain_card_start(plain_card *self, bus_link *link, bool has_ram) {
    static const pbi_device_ops OPS = {bus_read, bus_write, bus_sync, bus_reset};
    *self = (plain_card){.link = link, .has_ram = has_ram};
    forget_writes(self);
    link->card = self;
    link->device.ops = &OPS;
}
