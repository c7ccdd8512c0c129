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
    OPEN_BUS = 0xFF,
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
    case BUS_SEGMENT:
        whole = receive_rom(client);
        break;
    default:
        whole = fail(client, "it does not speak the bus protocol; is that spcd's bus.listen?");
    }
    return whole ? frame[0] : 0;
}

/* Takes the doorbells that came unasked, and has the machine sync at once for them. */
static void take_unasked_frames(bus_client *client) {
    uint32_t value = 0;
    while (client->input.count > 0 && !bus_client_failed(client)) {
        if (receive_frame(client, &value) == BUS_VALUE) {
            fail(client, "it sent an answer that nothing asked for");
        }
    }
    if (client->rung && !bus_client_failed(client)) {
        client->device.due = 0;
        client->stable_address = 0;
    }
}

static uint32_t transact(bus_client *client, const bus_request *request) {
    uint8_t frame[BUS_REQUEST_SIZE];
    uint32_t value = OPEN_BUS;
    client->rung = false;
    client->stable_address = 0;
    if (bus_client_failed(client)) {
        return value;
    }
    bus_request_encode(request, frame);
    if (send(client->socket, frame, sizeof frame, MSG_NOSIGNAL) != sizeof frame) {
        connection_lost(client);
    }
    while (!bus_client_failed(client) && receive_frame(client, &value) != BUS_VALUE) {
    }
    return bus_client_failed(client) ? OPEN_BUS : value;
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
static bool changes_nothing(bus_client *client, uint16_t address, uint8_t value) {
    if (address < CARD_ACIA1 || address >= CARD_PRINTER_DATA) {
        return false;
    }
    int *command = &client->commands[address >= CARD_ACIA2];
    unsigned reg = address % (CARD_ACIA2 - CARD_ACIA1);
    bool same = reg == ACIA_COMMAND && *command == value;
    if (reg == ACIA_COMMAND || reg == ACIA_STATUS) {
        *command = reg == ACIA_COMMAND ? value : -1;
    }
    return same;
}

static void bus_write(pbi_device *device, uint16_t address, uint8_t value, cycle_t now) {
    bus_client *client = client_of(device);
    if (client->has_ram && address < CARD_RIOT) {
        client->ram[address - CARD_RAM] = value;
    } else if (!client->has_ram ||
               (address < CARD_REGISTERS_END && !changes_nothing(client, address, value))) {
        operate(client, BUS_OP_WRITE, address, value, now);
    }
}

static void bus_sync(pbi_device *device, cycle_t now) {
    operate(client_of(device), BUS_OP_SYNC, 0, 0, now);
}

static void bus_reset(pbi_device *device, cycle_t now) {
    bus_client *client = client_of(device);
    client->commands[0] = client->commands[1] = -1;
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

static bool connect_socket(bus_client *client, const endpoint *address) {
    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *targets = NULL;
    char port[sizeof "65535"];
    snprintf(port, sizeof port, "%u", address->port);
    int error = getaddrinfo(address->host, port, &hints, &targets);
    for (unsigned attempt = 1; error == 0 && client->socket < 0; attempt++) {
        for (const struct addrinfo *t = targets; t != NULL && client->socket < 0; t = t->ai_next) {
            client->socket = connect_to(t);
        }
        if (client->socket >= 0 || errno != ECONNREFUSED || attempt == CONNECT_ATTEMPTS) {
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

bus_attachment bus_client_open(bus_client *client, const endpoint *address) {
    static const pbi_device_ops OPS = {bus_read, bus_write, bus_sync, bus_reset};
    *client = (bus_client){.device = {.ops = &OPS, .rom = client->rom}, .socket = -1};
    endpoint_format(address, client->address);
    if (!connect_socket(client, address)) {
        return BUS_NO_DAEMON;
    }
    transact(client, &(bus_request){.command = BUS_COLD_RESET, .p2 = BUS_HELLO});
    uint32_t info = transact(client, &(bus_request){BUS_OPERATION, BUS_OP_INFO << 16, 0, 0});
    uint8_t slot = (uint8_t)info;
    if (!client->rom_received || slot == 0 || (slot & (slot - 1)) != 0) {
        fail(client, "it did not answer the hello as spcd does");
    }
    client->device.slot_mask = slot;
    client->has_ram = !(info & BUS_INFO_NO_RAM);
    return bus_client_failed(client) ? BUS_REFUSED : BUS_ATTACHED;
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
