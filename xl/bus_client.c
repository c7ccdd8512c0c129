#include "xl/bus_client.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "core/bus/frame.h"

enum {
    NOT_WRITTEN = -1,
    ABSENT = 0x70, /* a 6551 with no carrier, and no printer */
    /* A daemon that was started just before us needs a moment to listen. */
    CONNECT_ATTEMPTS = 20,
    CONNECT_PAUSE_MS = 50,
};

static bus_client *client_of(pbi_device *device) {
    return OWNER_OF(device, bus_client, device);
}

static bool fail(bus_client *client, const char *why) {
    if (!bus_client_failed(client)) {
        snprintf(client->fault, sizeof client->fault, "%s: %s", client->address, why);
    }
    client->device.irq = false;
    client->device.due = CYCLE_NEVER;
    return false;
}

static bool connection_lost(bus_client *client) {
    return fail(client, client->rom_received
                            ? "spcd closed the connection"
                            : "the connection was refused after the hello; another XL may have "
                              "the card, and spcd's log says why");
}

static bool receive_more(bus_client *client) {
    uint8_t *space = NULL;
    size_t room = queue_space(&client->input, &space);
    ssize_t count;
    do { /* a socket with a timeout is interrupted even by a stop and a continue */
        count = recv(client->socket, space, room, 0);
    } while (count < 0 && errno == EINTR);
    if (count > 0) {
        queue_commit(&client->input, (size_t)count);
        return true;
    }
    if (count == 0 || errno == ECONNRESET) {
        return connection_lost(client);
    }
    return fail(client, errno == EAGAIN ? "no answer from spcd" : strerror(errno));
}

static bool receive(bus_client *client, uint8_t *out, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (client->input.count == 0 && !receive_more(client)) {
            return false;
        }
        out[i] = queue_pop(&client->input);
    }
    return true;
}

static bool receive_rom(bus_client *client) {
    uint8_t header[BUS_SEGMENT_HEADER_SIZE - 1];
    if (!receive(client, header, sizeof header)) {
        return false;
    }
    if (header[0] != 0 || bus_get_u32(&header[1]) != 0 ||
        bus_get_u32(&header[5]) != CARD_ROM_SIZE) {
        return fail(client, "the ROM that it sent is not 2,048 bytes");
    }
    client->rom_received = true;
    return receive(client, client->rom, CARD_ROM_SIZE);
}

static bool receive_view(bus_client *client) {
    uint8_t head[VIEW_HEAD_SIZE];
    line_view view;
    if (!receive(client, head, sizeof head)) {
        return false;
    }
    size_t port = view_decode_head(&view, head);
    if (port >= CARD_PORTS || view.count > VIEW_BYTES_MAX) {
        return fail(client, "it sent a view of a line that cannot be");
    }
    bool whole = receive(client, view.bytes, view.count);
    client->fast.lines[port].view = view;
    return whole;
}

static bool receive_arrival(bus_client *client) {
    uint8_t head[ARRIVAL_HEAD_SIZE];
    size_t count = 0;
    if (!receive(client, head, sizeof head)) {
        return false;
    }
    size_t port = arrival_decode_head(&count, head);
    if (port >= CARD_PORTS || count > VIEW_BYTES_MAX) {
        return fail(client, "it sent input for a line that cannot be");
    }
    far_line *far = &client->fast.lines[port];
    bool whole = receive(client, far->view.bytes, count);
    far->view.count = whole ? count : 0;
    far->taken = 0;
    client->fast.has_arrival = true;
    return whole;
}

/* Takes one frame. Returns its kind, or 0 on a fault. */
static uint8_t receive_frame(bus_client *client, uint32_t *value) {
    uint8_t frame[BUS_DOORBELL_SIZE] = {0};
    if (!receive(client, frame, 1)) {
        return 0;
    }
    bool whole;
    switch (frame[0]) {
    case BUS_VALUE:
        whole = receive(client, &frame[1], BUS_VALUE_SIZE - 1);
        *value = bus_get_u32(&frame[1]);
        break;
    case BUS_DOORBELL:
        whole = receive(client, &frame[1], BUS_DOORBELL_SIZE - 1);
        client->rung = true;
        break;
    case BUS_LEVEL:
        whole = receive(client, &frame[1], BUS_LEVEL_SIZE - 1);
        break;
    case BUS_VIEW:
        whole = receive_view(client);
        break;
    case BUS_ARRIVAL:
        whole = receive_arrival(client);
        break;
    case BUS_SEGMENT:
        whole = receive_rom(client);
        break;
    default:
        whole = fail(client, "it does not speak the bus protocol; is that spcd's bus.listen?");
    }
    return whole ? frame[0] : 0;
}

/* Takes the doorbells and input that came unasked, and has the machine sync at once for them. */
static void take_unasked_frames(bus_client *client) {
    uint32_t value = 0;
    while (client->input.count > 0 && !bus_client_failed(client)) {
        if (receive_frame(client, &value) == BUS_VALUE) {
            fail(client, "it sent an answer that nothing asked for");
        }
    }
    if ((client->rung || client->fast.has_arrival) && !bus_client_failed(client)) {
        client->device.due = 0;
        client->stable_address = 0;
    }
}

static void send_frames(bus_client *client) {
    if (!bus_client_failed(client) && send(client->socket, client->output, client->unsent,
                                           MSG_NOSIGNAL) != (ssize_t)client->unsent) {
        connection_lost(client);
    }
    client->unsent = 0;
}

static void add_frame(bus_client *client, const bus_request *request) {
    if (client->unsent == sizeof client->output) {
        send_frames(client);
    }
    bus_request_encode(request, &client->output[client->unsent]);
    client->unsent += BUS_REQUEST_SIZE;
}

static uint32_t transact(bus_client *client, const bus_request *request) {
    uint32_t value = ABSENT;
    client->rung = client->has_posted = false;
    client->stable_address = 0;
    add_frame(client, request);
    send_frames(client);
    while (!bus_client_failed(client) && receive_frame(client, &value) != BUS_VALUE) {
    }
    return bus_client_failed(client) ? ABSENT : value;
}

void bus_client_post(bus_client *client, uint32_t p1, int32_t p2, cycle_t now) {
    client->has_posted = true;
    add_frame(client, &(bus_request){BUS_POSTED, p1, p2, now});
}

uint32_t bus_client_ask(bus_client *client, uint32_t p1, int32_t p2, cycle_t now) {
    uint32_t result = transact(client, &(bus_request){BUS_OPERATION, p1, p2, now});
    take_unasked_frames(client);
    return result;
}

void bus_client_flush(bus_client *client, cycle_t now) {
    if (client->is_fast) {
        fast_card_flush(&client->fast, now);
    }
}

static uint8_t operate(bus_client *client, uint32_t op, uint16_t address, uint8_t byte,
                       cycle_t now) {
    uint32_t result =
        transact(client, &(bus_request){BUS_OPERATION, op << 16 | address, byte, now});
    cycle_t delay = result >> BUS_RESULT_DELAY_SHIFT & BUS_RESULT_DELAY_MAX;
    client->device.irq = result & BUS_RESULT_IRQ;
    client->device.due = delay == 0 ? CYCLE_NEVER : now + delay;
    if (result & BUS_RESULT_STABLE) {
        client->stable_address = address;
        client->stable_value = (uint8_t)result;
    }
    take_unasked_frames(client);
    return (uint8_t)result;
}

static uint8_t bus_read(pbi_device *device, uint16_t address, cycle_t now) {
    bus_client *client = client_of(device);
    if (client->has_ram && address < CARD_RIOT) {
        return client->ram[address - CARD_RAM];
    }
    if (address == client->stable_address && now < device->due) {
        return client->stable_value;
    }
    return address < CARD_REGISTERS_END || !client->has_ram
               ? operate(client, BUS_OP_READ, address, 0, now)
               : OPEN_BUS;
}

/*
 * The firmware writes a 6551's command register about twice a byte, mostly with what is there
 * already. That changes nothing, so it need not cross the wire.
 */
static bool changes_nothing(const bus_client *client, uint16_t address, uint8_t value) {
    bool is_command = address == CARD_ACIA1 + ACIA_COMMAND || address == CARD_ACIA2 + ACIA_COMMAND;
    return is_command && client->written[address - CARD_RIOT] == value;
}

static void note_write(bus_client *client, uint16_t address, uint8_t value) {
    if (client->has_ram) {
        client->written[size_min(address, CARD_PRINTER_CONTROL) - CARD_RIOT] = value;
    }
    if (address == CARD_ACIA1 + ACIA_STATUS || address == CARD_ACIA2 + ACIA_STATUS) {
        client->written[address + 1 - CARD_RIOT] = NOT_WRITTEN; /* the programmed reset */
    }
}

static void forget_writes(bus_client *client) {
    for (size_t i = 0; i < COUNT_OF(client->written); i++) {
        client->written[i] = NOT_WRITTEN;
    }
}

static void bus_write(pbi_device *device, uint16_t address, uint8_t value, cycle_t now) {
    bus_client *client = client_of(device);
    if (client->has_ram && address < CARD_RIOT) {
        client->ram[address - CARD_RAM] = value;
    } else if (!client->has_ram ||
               (address < CARD_REGISTERS_END && !changes_nothing(client, address, value))) {
        note_write(client, address, value);
        operate(client, BUS_OP_WRITE, address, value, now);
    }
}

static void bus_sync(pbi_device *device, cycle_t now) {
    operate(client_of(device), BUS_OP_SYNC, 0, 0, now);
}

static void bus_reset(pbi_device *device, cycle_t now) {
    bus_client *client = client_of(device);
    forget_writes(client);
    transact(client, &(bus_request){.command = BUS_WARM_RESET, .cycle = now});
    bus_sync(device, now);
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

static bool connect_socket(bus_client *client, unsigned attempts) {
    const endpoint *address = &client->endpoint;
    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *targets = NULL;
    char port[sizeof "65535"];
    snprintf(port, sizeof port, "%u", address->port);
    int error = getaddrinfo(address->host, port, &hints, &targets);
    for (unsigned attempt = 1; error == 0 && client->socket < 0; attempt++) {
        for (const struct addrinfo *t = targets; t != NULL && client->socket < 0; t = t->ai_next) {
            client->socket = connect_to(t);
        }
        if (client->socket >= 0 || errno != ECONNREFUSED || attempt == attempts) {
            break;
        }
        poll(NULL, 0, CONNECT_PAUSE_MS);
    }
    if (client->socket < 0) {
        snprintf(client->fault, sizeof client->fault, "cannot connect to spcd at %s: %s",
                 client->address, error != 0 ? gai_strerror(error) : strerror(errno));
    }
    if (targets != NULL) {
        freeaddrinfo(targets);
    }
    return client->socket >= 0;
}

static uint32_t say_hello(bus_client *client, cycle_t now) {
    transact(client, &(bus_request){.command = BUS_COLD_RESET, .p2 = BUS_HELLO, .cycle = now});
    uint32_t info = transact(client, &(bus_request){BUS_OPERATION, BUS_OP_INFO << 16, 0, now});
    uint8_t slot = (uint8_t)info;
    client->offers_ahead = info & BUS_INFO_AHEAD;
    if (!client->rom_received || slot == 0 || (slot & (slot - 1)) != 0) {
        fail(client, "it did not answer the hello as spcd does");
    }
    return info;
}

bus_attachment bus_client_open(bus_client *client, const endpoint *address, bool plain) {
    static const pbi_device_ops OPS = {bus_read, bus_write, bus_sync, bus_reset};
    *client = (bus_client){
        .device = {.ops = &OPS, .rom = client->rom}, .socket = -1, .endpoint = *address};
    endpoint_format(address, client->address);
    if (!connect_socket(client, CONNECT_ATTEMPTS)) {
        return BUS_NO_DAEMON;
    }
    uint32_t info = say_hello(client, 0);
    client->device.slot_mask = (uint8_t)info;
    client->has_ram = !(info & BUS_INFO_NO_RAM);
    client->is_fast = !plain && !bus_client_failed(client) && (info & BUS_INFO_LINES);
    if (client->is_fast) {
        client->device.ops = &FAST_CARD_OPS;
        fast_card_start(&client->fast, client);
    }
    return bus_client_failed(client) ? BUS_REFUSED : BUS_ATTACHED;
}

/* The ports' directions and lines, each 6551's control before its command, and the printer's latch.
 */
static void put_registers_back(bus_client *client, cycle_t now) {
    static const uint16_t REGISTERS[] = {
        CARD_RIOT,
        CARD_RIOT + 1,
        CARD_RIOT + 2,
        CARD_RIOT + 3,
        CARD_ACIA1 + ACIA_CONTROL,
        CARD_ACIA1 + ACIA_COMMAND,
        CARD_ACIA2 + ACIA_CONTROL,
        CARD_ACIA2 + ACIA_COMMAND,
        CARD_PRINTER_CONTROL,
    };
    operate(client, BUS_OP_RESUME, 0, 0, now);
    if (client->is_fast) {
        fast_card_resume(&client->fast, now);
        return;
    }
    for (size_t i = 0; i < COUNT_OF(REGISTERS); i++) {
        int value = client->written[REGISTERS[i] - CARD_RIOT];
        if (value != NOT_WRITTEN) {
            operate(client, BUS_OP_WRITE, REGISTERS[i], (uint8_t)value, now);
        }
    }
}

bus_attachment bus_client_reopen(bus_client *client, cycle_t now) {
    uint8_t old_rom[CARD_ROM_SIZE];
    memcpy(old_rom, client->rom, sizeof old_rom);
    if (client->is_fast) {
        fast_card_resume(&client->fast, now); /* so that the carrier falls */
    }
    bus_client_close(client);
    client->socket = -1;
    client->fault[0] = '\0';
    client->rom_received = false;
    queue_clear(&client->input);
    uint32_t info = connect_socket(client, 1) ? say_hello(client, now) : 0;
    if (bus_client_failed(client)) {
        return BUS_NO_DAEMON;
    }
    if ((uint8_t)info != client->device.slot_mask ||
        memcmp(old_rom, client->rom, sizeof old_rom) != 0) {
        fail(client, "spcd came back with another slot or ROM, which the Atari must reboot for");
        return BUS_REFUSED;
    }
    put_registers_back(client, now);
    return bus_client_failed(client) ? BUS_NO_DAEMON : BUS_ATTACHED;
}

void bus_client_listen(bus_client *client) {
    receive_more(client);
    take_unasked_frames(client);
}

bool bus_client_failed(const bus_client *client) {
    return client->fault[0] != '\0';
}

void bus_client_close(bus_client *client) {
    if (client->socket >= 0) {
        close(client->socket);
    }
}
