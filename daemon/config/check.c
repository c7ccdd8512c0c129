#include "daemon/config/check.h"

#include <string.h>

#include "host/log.h"

static const char *origin_of(const spcd_config *settings, const void *member) {
    return config_entry_of(settings, member)->origin;
}

static bool is_empty(const endpoint *address) {
    return address->host[0] == '\0';
}

static bool check_bus(const spcd_config *settings) {
    const bus_config *bus = &settings->bus;
    const char *origin = origin_of(settings, &bus->listen);
    if (is_empty(&bus->listen)) {
        log_plain("%s: bus.listen is empty, so no XL could reach the card", origin);
        return false;
    }
    ip_address address;
    bool loopback = ip_from_text(&address, bus->listen.host)
                        ? ip_is_loopback(&address)
                        : strcmp(bus->listen.host, "localhost") == 0;
    if (!loopback && bus->allow.count == 0) {
        log_plain("%s: the bus has no password; to listen on %s, name the machines that may "
                  "connect in bus.allow",
                  origin, bus->listen.host);
        return false;
    }
    return true;
}

static bool check_port(const spcd_config *settings, unsigned number) {
    const port_config *port = &settings->ports[number - 1];
    if (port->type == PORT_SERVER && is_empty(&port->listen)) {
        log_plain("%s: r%u is a server, which needs r%u.listen = HOST:PORT",
                  origin_of(settings, &port->listen), number, number);
        return false;
    }
    if (port->type == PORT_CLIENT && is_empty(&port->connect)) {
        log_plain("%s: r%u is a client, which needs r%u.connect = HOST:PORT",
                  origin_of(settings, &port->type), number, number);
        return false;
    }
    if (port->type == PORT_SERIAL && *port->device == '\0') {
        log_plain("%s: r%u is a serial port, which needs r%u.device, such as /dev/ttyUSB0",
                  origin_of(settings, &port->type), number, number);
        return false;
    }
    return true;
}

static bool check_sio(const spcd_config *settings) {
    const sio_config *sio = &settings->sio;
    if (!is_empty(&sio->netsio) && *sio->device != '\0') {
        log_plain("%s: there is one serial bus, so set sio.netsio or sio.device, not both",
                  origin_of(settings, &sio->device));
        return false;
    }
    if (config_has_sio(settings) && settings->card.model != MODEL_SPC) {
        log_plain("%s: only card.model = spc can stand in for an 850 on the serial bus",
                  origin_of(settings, &settings->card.model));
        return false;
    }
    for (size_t i = 0; i < SIO_DISKS && !config_has_sio(settings); i++) {
        if (*sio->disks[i] != '\0') {
            log_plain("%s: sio.d%zu needs sio.netsio or sio.device; for spcxl, use its --disk",
                      origin_of(settings, &sio->disks[i]), i + 1);
            return false;
        }
    }
    return true;
}

static bool check_card(const spcd_config *settings) {
    if (settings->card.serial_printer != 0 && !settings->card.is_banked) {
        log_plain("%s: card.serial_printer needs card.firmware = extended",
                  origin_of(settings, &settings->card.serial_printer));
        return false;
    }
    return true;
}

bool config_check(const spcd_config *settings) {
    bool sound = check_card(settings);
    sound &= check_bus(settings);
    sound &= check_sio(settings);
    for (unsigned number = 1; number <= CARD_PORTS; number++) {
        sound &= check_port(settings, number);
    }
    return sound;
}
