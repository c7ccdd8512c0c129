#include "xl/bus/client.h"

#include <string.h>

enum {
    CONNECT_ATTEMPTS = 20, /* a daemon that was started just before us needs a moment to listen */
};

bus_attachment bus_client_open(bus_client *client, const endpoint *address, bool plain) {
    bus_link *link = &client->link;
    *client = (bus_client){.link = {.device.rom = link->rom, .socket = -1, .endpoint = *address}};
    endpoint_format(address, link->address);
    if (!bus_link_connect(link, CONNECT_ATTEMPTS)) {
        return BUS_NO_DAEMON;
    }
    uint32_t info = bus_link_say_hello(link, 0);
    link->device.slot_mask = (uint8_t)info;
    if (!bus_link_failed(link) && (info & BUS_INFO_BANKS)) {
        bus_link_fetch_banks(link, 0);
        link->device.banked = &link->banked;
    }
    client->is_fast = !plain && !bus_link_failed(link) && (info & BUS_INFO_LINES);
    if (client->is_fast) {
        fast_card_start(&client->fast, link);
    } else {
        plain_card_start(&client->plain, link, !(info & BUS_INFO_NO_RAM));
    }
    return bus_link_failed(link) ? BUS_REFUSED : BUS_ATTACHED;
}

/* The Atari is running its old ROM, so a card that was not banked stays so. */
static bool has_the_same_banks(bus_link *link, uint32_t info, cycle_t now) {
    uint8_t old_banks[BANKED_ROM_SIZE];
    if (link->device.banked == NULL || !(info & BUS_INFO_BANKS)) {
        return link->device.banked == NULL;
    }
    memcpy(old_banks, link->banked.rom, sizeof old_banks);
    bus_link_fetch_banks(link, now);
    bool is_same = memcmp(old_banks, link->banked.rom, sizeof old_banks) == 0;
    memcpy(link->banked.rom, old_banks, sizeof old_banks);
    return is_same;
}

bus_attachment bus_client_reopen(bus_client *client, cycle_t now) {
    bus_link *link = &client->link;
    uint8_t old_rom[CARD_ROM_SIZE];
    memcpy(old_rom, link->rom, sizeof old_rom);
    if (client->is_fast) {
        fast_card_resume(&client->fast, now); /* so that the carrier falls */
    }
    bus_link_close(link);
    link->socket = -1;
    link->fault[0] = '\0';
    link->rom_received = false;
    queue_clear(&link->input);
    uint32_t info = bus_link_connect(link, 1) ? bus_link_say_hello(link, now) : 0;
    bool has_banks = bus_link_failed(link) || has_the_same_banks(link, info, now);
    if (bus_link_failed(link)) {
        return BUS_NO_DAEMON;
    }
    if ((uint8_t)info != link->device.slot_mask || !has_banks ||
        memcmp(old_rom, link->rom, sizeof old_rom) != 0) {
        bus_link_fail(link,
                      "spcd came back with another slot or ROM, which the Atari must reboot for");
        return BUS_REFUSED;
    }
    if (client->is_fast) {
        bus_link_ask(link, BUS_OP_RESUME << 16, 0, now);
        fast_card_resume(&client->fast, now);
    } else {
        plain_card_resume(&client->plain, now);
    }
    return bus_link_failed(link) ? BUS_NO_DAEMON : BUS_ATTACHED;
}

void bus_client_flush(bus_client *client, cycle_t now) {
    if (client->is_fast) {
        fast_card_flush(&client->fast, now);
    }
}
