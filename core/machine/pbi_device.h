/* A card in a slot of the parallel bus, as the XL sees it. */
#ifndef CORE_MACHINE_PBI_DEVICE_H
#define CORE_MACHINE_PBI_DEVICE_H

#include "core/card/banked_memory.h"

typedef struct pbi_device pbi_device;

/* Each call leaves `irq` and `due` up to date. Addresses are $D100 to $D1FE. */
typedef struct pbi_device_ops {
    uint8_t (*read)(pbi_device *device, uint16_t address, cycle_t now);
    void (*write)(pbi_device *device, uint16_t address, uint8_t value, cycle_t now);
    void (*sync)(pbi_device *device, cycle_t now);
    void (*reset)(pbi_device *device, cycle_t now);
} pbi_device_ops;

struct pbi_device {
    const pbi_device_ops *ops;
    const uint8_t *rom; /* 2,048 bytes, at $D800 while selected */
    uint8_t slot_mask;
    bool irq;
    cycle_t due;           /* when to sync next; set it to 0 between runs for "at once" */
    banked_memory *banked; /* if set before it is plugged in, this takes the place of `rom` */
};

#endif
