/* The connection to a daemon: frames out, and answers, doorbells and views in. */
#ifndef XL_BUS_LINK_H
#define XL_BUS_LINK_H

#include "core/base/queue.h"
#include "core/bus/frame.h"
#include "core/bus/lines.h"
#include "core/machine/pbi_device.h"
#include "core/text/endpoint.h"

enum {
    BUS_ANSWER_SECONDS = 10,
    BUS_BATCH = 1024, /* frames */
};

typedef struct heard_line {
    line_view view;
    size_t taken; /* of the view's bytes */
} heard_line;

typedef struct bus_link {
    pbi_device device;
    void *card; /* the plain or the fast card, whichever has set the device's operations */
    char address[ENDPOINT_TEXT_SIZE];
    endpoint endpoint;
    int socket;
    byte_queue input;
    size_t unsent;
    uint8_t output[BUS_BATCH * BUS_REQUEST_SIZE];
    bool has_posted; /* since the last answer */
    bool offers_ahead, offers_banks;
    uint8_t rom[CARD_ROM_SIZE];
    banked_memory banked;
    bool rom_received;
    bool rung;
    uint16_t stable_address; /* of a READ that need not be repeated, or 0 */
    heard_line lines[CARD_PORTS];
    uint64_t sent_on_r1; /* bytes */
    bool has_arrival;    /* that the fast card has yet to see */
    char fault[512];     /* while set, the card is away */
} bus_link;

bool bus_link_connect(bus_link *link, unsigned attempts);
uint32_t bus_link_say_hello(bus_link *link, cycle_t now); /* returns INFO's answer */

/* Fills `banked`'s ROM, and so makes the daemon's card a banked one. */
void bus_link_fetch_banks(bus_link *link, cycle_t now);

/* A post has no answer, and goes out with the next request that has one. */
void bus_link_post(bus_link *link, uint32_t p1, int32_t p2, cycle_t now);
uint32_t bus_link_ask(bus_link *link, uint32_t p1, int32_t p2, cycle_t now);

/* The two halves of an ask, for a caller that must act on the answer between them. */
uint32_t bus_link_transact(bus_link *link, const bus_request *request);
void bus_link_take_unasked_frames(bus_link *link);

/* Call when the socket is readable between two runs of the machine. */
void bus_link_listen(bus_link *link);

bool bus_link_fail(bus_link *link, const char *why); /* returns false */
bool bus_link_failed(const bus_link *link);
void bus_link_close(bus_link *link);

#endif
