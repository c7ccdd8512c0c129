#include "xl/bus/link.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
    ABSENT = 0x70, /* a 6551 with no carrier, and no printer */
    CONNECT_PAUSE_MS = 50,
};

bool bus_link_fail(bus_link *link, const char *why) {
    if (!bus_link_failed(link)) {
        snprintf(link->fault, sizeof link->fault, "%s: %s", link->address, why);
    }
    link->device.irq = false;
    link->device.due = CYCLE_NEVER;
    return false;
}

static bool connection_lost(bus_link *link) {
    return bus_link_fail(link,
                         link->rom_received
                             ? "spcd closed the connection"
                             : "the connection was refused after the hello; another XL may have "
                               "the card, and spcd's log says why");
}

static bool receive_more(bus_link *link) {
    uint8_t *space = NULL;
    size_t room = queue_space(&link->input, &space);
    ssize_t count;
    do { /* a socket with a timeout is interrupted even by a stop and a continue */
        count = recv(link->socket, space, room, 0);
    } while (count < 0 && errno == EINTR);
    if (count > 0) {
        queue_commit(&link->input, (size_t)count);
        return true;
    }
    if (count == 0 || errno == ECONNRESET) {
        return connection_lost(link);
    }
    return bus_link_fail(link, errno == EAGAIN ? "no answer from spcd" : strerror(errno));
}

static bool receive(bus_link *link, uint8_t *out, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (link->input.count == 0 && !receive_more(link)) {
            return false;
        }
        out[i] = queue_pop(&link->input);
    }
    return true;
}

static bool receive_rom(bus_link *link) {
    uint8_t header[BUS_SEGMENT_HEADER_SIZE - 1];
    if (!receive(link, header, sizeof header)) {
        return false;
    }
    uint32_t offset = bus_get_u32(&header[1]);
    bool is_bank = header[0] == SEGMENT_BANKS && offset <= BANKED_ROM_SIZE - CARD_ROM_SIZE;
    if ((!is_bank && (header[0] != SEGMENT_ROM || offset != 0)) ||
        bus_get_u32(&header[5]) != CARD_ROM_SIZE) {
        return bus_link_fail(link, "the ROM that it sent is not 2,048 bytes");
    }
    link->rom_received = true;
    return receive(link, is_bank ? &link->banked.rom[offset] : link->rom, CARD_ROM_SIZE);
}

static bool receive_view(bus_link *link) {
    uint8_t head[VIEW_HEAD_SIZE];
    line_view view;
    if (!receive(link, head, sizeof head)) {
        return false;
    }
    size_t port = view_decode_head(&view, head);
    if (port >= CARD_PORTS || view.count > VIEW_BYTES_MAX) {
        return bus_link_fail(link, "it sent a view of a line that cannot be");
    }
    bool whole = receive(link, view.bytes, view.count);
    link->lines[port].view = view;
    return whole;
}

static bool receive_arrival(bus_link *link) {
    uint8_t head[ARRIVAL_HEAD_SIZE];
    size_t count = 0;
    if (!receive(link, head, sizeof head)) {
        return false;
    }
    size_t port = arrival_decode_head(&count, head);
    if (port >= CARD_PORTS || count > VIEW_BYTES_MAX) {
        return bus_link_fail(link, "it sent input for a line that cannot be");
    }
    heard_line *far = &link->lines[port];
    bool whole = receive(link, far->view.bytes, count);
    far->view.count = whole ? count : 0;
    far->taken = 0;
    link->has_arrival = true;
    return whole;
}

/* Takes one frame. Returns its kind, or 0 on a fault. */
static uint8_t receive_frame(bus_link *link, uint32_t *value) {
    uint8_t frame[BUS_DOORBELL_SIZE] = {0};
    if (!receive(link, frame, 1)) {
        return 0;
    }
    bool whole;
    switch (frame[0]) {
    case BUS_VALUE:
        whole = receive(link, &frame[1], BUS_VALUE_SIZE - 1);
        *value = bus_get_u32(&frame[1]);
        break;
    case BUS_DOORBELL:
        whole = receive(link, &frame[1], BUS_DOORBELL_SIZE - 1);
        link->rung = true;
        break;
    case BUS_LEVEL:
        whole = receive(link, &frame[1], BUS_LEVEL_SIZE - 1);
        break;
    case BUS_VIEW:
        whole = receive_view(link);
        break;
    case BUS_ARRIVAL:
        whole = receive_arrival(link);
        break;
    case BUS_SEGMENT:
        whole = receive_rom(link);
        break;
    default:
        whole =
            bus_link_fail(link, "it does not speak the bus protocol; is that spcd's bus.listen?");
    }
    return whole ? frame[0] : 0;
}

/* Takes the doorbells and input that came unasked, and has the machine sync at once for them. */
void bus_link_take_unasked_frames(bus_link *link) {
    uint32_t value = 0;
    while (link->input.count > 0 && !bus_link_failed(link)) {
        if (receive_frame(link, &value) == BUS_VALUE) {
            bus_link_fail(link, "it sent an answer that nothing asked for");
        }
    }
    if ((link->rung || link->has_arrival) && !bus_link_failed(link)) {
        link->device.due = 0;
        link->stable_address = 0;
    }
}

static void send_frames(bus_link *link) {
    if (!bus_link_failed(link) &&
        send(link->socket, link->output, link->unsent, MSG_NOSIGNAL) != (ssize_t)link->unsent) {
        connection_lost(link);
    }
    link->unsent = 0;
}

static void add_frame(bus_link *link, const bus_request *request) {
    if (link->unsent == sizeof link->output) {
        send_frames(link);
    }
    bus_request_encode(request, &link->output[link->unsent]);
    link->unsent += BUS_REQUEST_SIZE;
}

uint32_t bus_link_transact(bus_link *link, const bus_request *request) {
    uint32_t value = ABSENT;
    link->rung = link->has_posted = false;
    link->stable_address = 0;
    add_frame(link, request);
    send_frames(link);
    while (!bus_link_failed(link) && receive_frame(link, &value) != BUS_VALUE) {
    }
    return bus_link_failed(link) ? ABSENT : value;
}

void bus_link_post(bus_link *link, uint32_t p1, int32_t p2, cycle_t now) {
    link->has_posted = true;
    add_frame(link, &(bus_request){BUS_POSTED, p1, p2, now});
}

uint32_t bus_link_ask(bus_link *link, uint32_t p1, int32_t p2, cycle_t now) {
    uint32_t result = bus_link_transact(link, &(bus_request){BUS_OPERATION, p1, p2, now});
    bus_link_take_unasked_frames(link);
    return result;
}

static int connect_to(const struct addrinfo *target) {
    const struct timeval patience = {.tv_sec = BUS_ANSWER_SECONDS};
    const int on = 1;
    int fd = socket(target->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (fd < 0) {
        return -1;
    }
    setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
    setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    if (connect(fd, target->ai_addr, target->ai_addrlen) != 0) {
        int error = errno == EINPROGRESS ? ETIMEDOUT : errno;
        close(fd);
        errno = error;
        return -1;
    }
    return fd;
}

bool bus_link_connect(bus_link *link, unsigned attempts) {
    const endpoint *address = &link->endpoint;
    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *targets = NULL;
    char port[sizeof "65535"];
    snprintf(port, sizeof port, "%u", address->port);
    int error = getaddrinfo(address->host, port, &hints, &targets);
    for (unsigned attempt = 1; error == 0 && link->socket < 0; attempt++) {
        for (const struct addrinfo *t = targets; t != NULL && link->socket < 0; t = t->ai_next) {
            link->socket = connect_to(t);
        }
        if (link->socket >= 0 || errno != ECONNREFUSED || attempt == attempts) {
            break;
        }
        poll(NULL, 0, CONNECT_PAUSE_MS);
    }
    if (link->socket < 0) {
        snprintf(link->fault, sizeof link->fault, "cannot connect to spcd at %s: %s", link->address,
                 error != 0 ? gai_strerror(error) : strerror(errno));
    }
    if (targets != NULL) {
        freeaddrinfo(targets);
    }
    return link->socket >= 0;
}

uint32_t bus_link_say_hello(bus_link *link, cycle_t now) {
    bus_link_transact(link,
                      &(bus_request){.command = BUS_COLD_RESET, .p2 = BUS_HELLO, .cycle = now});
    uint32_t info =
        bus_link_transact(link, &(bus_request){BUS_OPERATION, BUS_OP_INFO << 16, 0, now});
    uint8_t slot = (uint8_t)info;
    link->offers_ahead = info & BUS_INFO_AHEAD;
    link->offers_banks = info & BUS_INFO_BANKS;
    if (!link->rom_received || slot == 0 || (slot & (slot - 1)) != 0) {
        bus_link_fail(link, "it did not answer the hello as spcd does");
    }
    return info;
}

void bus_link_fetch_banks(bus_link *link, cycle_t now) {
    for (uint32_t bank = 0; bank < BANKED_ROM_BANKS; bank++) {
        bus_link_transact(link, &(bus_request){BUS_OPERATION, BUS_OP_BANK << 16 | bank, 0, now});
    }
}

void bus_link_listen(bus_link *link) {
    receive_more(link);
    bus_link_take_unasked_frames(link);
}

bool bus_link_failed(const bus_link *link) {
    return link->fault[0] != '\0';
}

void bus_link_close(bus_link *link) {
    if (link->socket >= 0) {
        close(link->socket);
    }
}
