/* The XL's half of the bus protocol: a card that lives in a daemon, as a parallel bus device. */
#ifndef XL_BUS_CLIENT_H
#define XL_BUS_CLIENT_H

#include "core/base/queue.h"
#include "core/card/card.h"
#include "core/machine/pbi_device.h"
#include "core/text/endpoint.h"
#include "xl/fast_card.h"

enum {
    BUS_ANSWER_SECONDS = 10,
    BUS_BATCH = 1024, /* frames */
};

typedef struct bus_client {
    pbi_device device;
    char address[ENDPOINT_TEXT_SIZE];
    endpoint endpoint;
    int socket;
    byte_queue input;
    size_t unsent;
    uint8_t output[BUS_BATCH * BUS_REQUEST_SIZE];
    bool has_posted; /* since the last answer */
    bool is_fast, offers_ahead;
    fast_card fast;
    uint8_t rom[CARD_ROM_SIZE];
    uint8_t ram[RIOT_RAM_SIZE];
    bool has_ram;
    bool rom_received;
    bool rung;
    uint16_t stable_address; /* of a READ that need not be repeated, or 0 */
    uint8_t stable_value;
    int written[CARD_REGISTERS_END - CARD_RIOT]; /* what each register was last given, or -1 */
    char fault[512];                             /* while set, the card is away */
} bus_client;

typedef enum bus_attachment {
    BUS_ATTACHED,
    BUS_NO_DAEMON,
    BUS_REFUSED,
} bus_attachment;

/* Unless attached, `fault` says why not. Close the client either way. */
bus_attachment bus_client_open(bus_client *client, const endpoint *address, bool plain);

/* For a card that is away. BUS_REFUSED means that it is no longer the same card. */
bus_attachment bus_client_reopen(bus_client *client, cycle_t now);

/* Call when the socket is readable between two runs of the machine. */
void bus_client_listen(bus_client *client);

/* Call after each run of the machine. */
void bus_client_flush(bus_client *client, cycle_t now);

/* For the fast card. */
void bus_client_post(bus_client *client, uint32_t p1, int32_t p2, cycle_t now);
uint32_t bus_client_ask(bus_client *client, uint32_t p1, int32_t p2, cycle_t now);

bool bus_client_failed(const bus_client *client);
void bus_client_close(bus_client *client);

#endif
