#include "core/machine/local_card.h"

static bus_card *card_at(pbi_device *device, cycle_t now) {
    bus_card *card = OWNER_OF(device, local_card, device)->card;
    card->ops->advance(card, now);
    return card;
}

static void report(pbi_device *device, const bus_card *card) {
    device->irq = card->ops->irq(card);
    device->due = card->next_event;
}

static uint8_t local_read(pbi_device *device, uint16_t address, cycle_t now) {
    bus_card *card = card_at(device, now);
    uint8_t value = card->ops->read(card, address);
    report(device, card);
    return value;
}

static void local_write(pbi_device *device, uint16_t address, uint8_t value, cycle_t now) {
    bus_card *card = card_at(device, now);
    card->ops->write(card, address, value);
    report(device, card);
}

static void local_sync(pbi_device *device, cycle_t now) {
    report(device, card_at(device, now));
}

static void local_reset(pbi_device *device, cycle_t now) {
    bus_card *card = card_at(device, now);
    card->ops->reset(card, CARD_WARM_RESET);
    report(device, card);
}

void local_card_init(local_card *local, bus_card *card, unsigned slot) {
    static const pbi_device_ops OPS = {local_read, local_write, local_sync, local_reset};
    local->card = card;
    local->device = (pbi_device){.ops = &OPS, .rom = card->rom, .slot_mask = (uint8_t)(1U << slot)};
}
