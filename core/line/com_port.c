#include "core/line/com_port.h"

enum {
    SIGNATURE = 0,
    SET_BAUDRATE = 1,
    SET_DATASIZE = 2,
    SET_PARITY = 3,
    SET_STOPSIZE = 4,
    SET_CONTROL = 5,
    NOTIFY_LINESTATE = 6,
    NOTIFY_MODEMSTATE = 7,
    FLOWCONTROL_SUSPEND = 8,
    FLOWCONTROL_RESUME = 9,
    SET_LINESTATE_MASK = 10,
    SET_MODEMSTATE_MASK = 11,
    PURGE_DATA = 12,
    FROM_SERVER = 100,
};

/* SET-CONTROL's values. For the three lines, on and off follow the value that asks. */
enum {
    CONTROL_ASK_FLOW = 0,
    CONTROL_NO_FLOW = 1,
    CONTROL_ASK_BREAK = 4,
    CONTROL_ASK_DTR = 7,
    CONTROL_ASK_RTS = 10,
    CONTROL_ASK_INBOUND_FLOW = 13,
    ON = 1,
    OFF = 2,
};

enum {
    MODEM_CTS = 0x10,
    MODEM_DSR = 0x20,
    MODEM_RI = 0x40,
    MODEM_DCD = 0x80,
    STATE_OVERRUN = 0x02,
    STATE_PARITY = 0x04,
    STATE_FRAMING = 0x08,
    STATE_BREAK = 0x10,
    ROOM_FOR_AN_UPDATE = 128,
};

/* The order of `values`: the first four are their command less one. */
enum {
    VALUE_BREAK = SET_STOPSIZE,
    VALUE_DTR,
    VALUE_RTS,
};

static bool is_server(const com_port *port) {
    return port->codec->setup.answering;
}

static void send_value(com_port *port, uint8_t command, uint32_t value) {
    const uint8_t bytes[] = {(uint8_t)(value >> 24), (uint8_t)(value >> 16), (uint8_t)(value >> 8),
                             (uint8_t)value};
    size_t count = command == SET_BAUDRATE ? sizeof bytes : 1;
    telnet_subnegotiate(port->codec, TELNET_COM_PORT,
                        (uint8_t)(command + (is_server(port) ? FROM_SERVER : 0)),
                        &bytes[sizeof bytes - count], count);
}

static uint32_t own_value(const line_settings *settings, size_t index) {
    static const uint8_t STOP_SIZES[] = {[2] = 1, [3] = 3, [4] = 2};
    const uint32_t values[COM_PORT_SETTINGS] = {
        settings->baud,
        settings->data_bits,
        1U + settings->parity,
        STOP_SIZES[settings->stop_half_bits],
        CONTROL_ASK_BREAK + (settings->sending_break ? ON : OFF),
        CONTROL_ASK_DTR + (settings->dtr ? ON : OFF),
        CONTROL_ASK_RTS + (settings->rts ? ON : OFF),
    };
    return values[index];
}

/* A break reaches a 6551 as a NUL with a framing error. */
static void note_line_state(com_port *port, uint8_t state) {
    port->error_offset = port->codec->data.count;
    port->error = (state & STATE_OVERRUN ? LINE_OVERRUN : 0U) |
                  (state & STATE_PARITY ? LINE_PARITY_ERROR : 0U) |
                  (state & (STATE_FRAMING | STATE_BREAK) ? LINE_FRAMING_ERROR : 0U);
    if (state & STATE_BREAK) {
        queue_push(&port->codec->data, 0);
    }
}

static void hear_server(com_port *port, unsigned command, uint32_t value) {
    if (command == FROM_SERVER + NOTIFY_MODEMSTATE) {
        port->signals = (value & MODEM_DCD ? LINE_DCD : 0U) | (value & MODEM_DSR ? LINE_DSR : 0U) |
                        (value & MODEM_RI ? LINE_RING : 0U);
    } else if (command == FROM_SERVER + NOTIFY_LINESTATE) {
        note_line_state(port, (uint8_t)value);
    }
}

static uint32_t set_control(com_port *port, uint32_t value) {
    if (value < CONTROL_ASK_BREAK || value >= CONTROL_ASK_INBOUND_FLOW) {
        bool asks = value == CONTROL_ASK_FLOW || value == CONTROL_ASK_INBOUND_FLOW;
        return asks ? value + 1 : value;
    }
    uint32_t ask = value - (value - CONTROL_ASK_BREAK) % 3;
    uint32_t *line = &port->values[VALUE_BREAK + (ask - CONTROL_ASK_BREAK) / 3];
    if (value == CONTROL_ASK_BREAK + ON && *line != value) {
        note_line_state(port, STATE_BREAK);
    }
    *line = value == ask ? *line : value;
    port->signals = port->values[VALUE_DTR] == CONTROL_ASK_DTR + ON ? LINE_DCD | LINE_DSR : 0;
    return *line;
}

static void hear_client(com_port *port, unsigned command, uint32_t value, size_t count) {
    static const char NAME[] = "spcd";
    if (command == SIGNATURE && count == 0) {
        telnet_subnegotiate(port->codec, TELNET_COM_PORT, FROM_SERVER, NAME, sizeof NAME - 1);
    } else if (command >= SET_BAUDRATE && command <= SET_STOPSIZE) {
        uint32_t *set = &port->values[command - SET_BAUDRATE];
        *set = value != 0 ? value : *set;
        send_value(port, (uint8_t)command,
                   *set != 0 ? *set : own_value(&port->settings, command - SET_BAUDRATE));
    } else if (command == SET_CONTROL) {
        send_value(port, SET_CONTROL, set_control(port, value));
    } else if (command == NOTIFY_MODEMSTATE) {
        send_value(port, NOTIFY_MODEMSTATE, port->modem_state);
    } else if (command == SET_LINESTATE_MASK || command == SET_MODEMSTATE_MASK) {
        *(command == SET_LINESTATE_MASK ? &port->line_mask : &port->modem_mask) = (uint8_t)value;
        send_value(port, (uint8_t)command, value);
    } else if (command == PURGE_DATA) {
        send_value(port, PURGE_DATA, value); /* what has left the client is on the cable */
    }
}

static void on_subnegotiation(void *context, const uint8_t *bytes, size_t count) {
    com_port *port = context;
    unsigned command = bytes[0];
    uint32_t value = 0;
    for (size_t i = 1; i < count; i++) {
        value = value << 8 | bytes[i];
    }
    if (command % FROM_SERVER == FLOWCONTROL_SUSPEND ||
        command % FROM_SERVER == FLOWCONTROL_RESUME) {
        port->suspended = command % FROM_SERVER == FLOWCONTROL_SUSPEND;
    } else if (is_server(port)) {
        hear_client(port, command, value, count - 1);
    } else {
        hear_server(port, command, value);
    }
}

static void tell_server(com_port *port) {
    if (!port->has_begun) {
        send_value(port, SET_CONTROL, CONTROL_NO_FLOW);
        send_value(port, SET_MODEMSTATE_MASK, UINT8_MAX);
        send_value(port, SET_LINESTATE_MASK,
                   STATE_OVERRUN | STATE_PARITY | STATE_FRAMING | STATE_BREAK);
    }
    for (size_t i = 0; i < COM_PORT_SETTINGS && port->settings.baud != 0; i++) {
        uint32_t value = own_value(&port->settings, i);
        if (value != port->values[i]) {
            port->values[i] = value;
            send_value(port, (uint8_t)(i < VALUE_BREAK ? SET_BAUDRATE + i : SET_CONTROL), value);
        }
    }
}

/* The low four bits of the modem state say which of the high four changed. */
static void tell_client(com_port *port) {
    uint8_t state = (uint8_t)((port->settings.dtr ? MODEM_DCD | MODEM_DSR : 0) |
                              (port->settings.rts ? MODEM_CTS : 0));
    uint8_t changes = (state ^ port->modem_state) >> 4;
    if ((changes != 0 || !port->has_begun) && port->modem_mask != 0) {
        send_value(port, NOTIFY_MODEMSTATE, (state | changes) & port->modem_mask);
    }
    if (port->settings.sending_break && !port->told_of_break && (port->line_mask & STATE_BREAK)) {
        send_value(port, NOTIFY_LINESTATE, STATE_BREAK);
    }
    port->modem_state = state;
    port->told_of_break = port->settings.sending_break;
}

void com_port_start(com_port *port, telnet *codec) {
    *port = (com_port){.codec = codec, .signals = LINE_DCD | LINE_DSR, .modem_mask = UINT8_MAX};
    if (is_server(port)) {
        port->values[VALUE_BREAK] = CONTROL_ASK_BREAK + OFF;
        port->values[VALUE_DTR] = CONTROL_ASK_DTR + ON;
        port->values[VALUE_RTS] = CONTROL_ASK_RTS + ON;
    }
    codec->on_com_port = on_subnegotiation;
    codec->com_port_context = port;
}

void com_port_update(com_port *port) {
    if (telnet_com_port(port->codec) == TELNET_OPTION_ON &&
        queue_room(port->codec->setup.wire_out) >= ROOM_FOR_AN_UPDATE) {
        (is_server(port) ? tell_client : tell_server)(port);
        port->has_begun = true;
    }
}

/* Data waits for the server's answer, or it would go out at the port's old rate. */
bool com_port_can_send(const com_port *port) {
    bool undecided = !is_server(port) && !port->codec->waited_enough &&
                     telnet_com_port(port->codec) == TELNET_OPTION_ASKED;
    return !port->suspended && !undecided;
}

unsigned com_port_take_errors(com_port *port) {
    if (port->error_offset > 0) {
        port->error_offset--;
        return 0;
    }
    unsigned error = port->error;
    port->error = 0;
    return error;
}
