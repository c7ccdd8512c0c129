/* The card plugged straight into a machine in the same process, with no bus between them. */
#ifndef CORE_MACHINE_LOCAL_CARD_H
#define CORE_MACHINE_LOCAL_CARD_H

#include "core/card/bus_card.h"
#include "core/machine/pbi_device.h"

typedef struct local_card {
    pbi_device device;
    bus_card *card;
} local_card;

void local_card_init(local_card *local, bus_card *card, unsigned slot);

#endif
