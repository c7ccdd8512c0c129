#include "core/line/telnet.h"

#include <string.h>

#include "core/text/atascii.h"

enum {
    LAST_KNOWN_OPTION = 49,
    TERMINAL_IS = 0,
    TERMINAL_SEND = 1,
    LONGEST_REPLY = 2 * TERMINAL_TYPE_MAX + 16,
    /* Data leaves this much of the wire queue to replies, so a full queue does not stop input. */
    KEPT_FOR_REPLIES = 4 * LONGEST_REPLY,
};

static void send_command(telnet *codec, uint8_t verb, uint8_t option) {
    const uint8_t command[] = {TELNET_IAC, verb, option};
    queue_write(codec->setup.wire_out, command, sizeof command);
}

static void send_escaped(telnet *codec, uint8_t byte) {
    queue_push(codec->setup.wire_out, byte);
    if (byte == TELNET_IAC) {
        queue_push(codec->setup.wire_out, byte);
    }
}

static void ask(telnet *codec, uint8_t verb, uint8_t option) {
    (verb == TELNET_WILL ? codec->ours : codec->theirs)[option] = TELNET_OPTION_ASKED;
    send_command(codec, verb, option);
}

/* Echo and no go-ahead put a caller's client into sending a character at a time, unechoed. */
static void make_offers(telnet *codec) {
    if (codec->protocol == PROTOCOL_RFC2217) {
        ask(codec, codec->setup.answering ? TELNET_DO : TELNET_WILL, TELNET_COM_PORT);
    } else if (codec->setup.answering) {
        ask(codec, TELNET_WILL, TELNET_ECHO);
        ask(codec, TELNET_WILL, TELNET_SGA);
    }
    ask(codec, TELNET_WILL, TELNET_BINARY);
    ask(codec, TELNET_DO, TELNET_BINARY);
}

static bool agreeable(const telnet *codec, bool our_side, uint8_t option) {
    switch (option) {
    case TELNET_BINARY:
    case TELNET_SGA:
        return true;
    case TELNET_ECHO:
        return our_side == codec->setup.answering;
    case TELNET_TERMINAL_TYPE:
        return our_side && !codec->setup.answering;
    case TELNET_WINDOW_SIZE:
        return our_side && !codec->setup.answering && codec->setup.terminal.columns > 0;
    case TELNET_COM_PORT:
        return codec->protocol == PROTOCOL_RFC2217;
    default:
        return false;
    }
}

/* RFC 1073: two numbers of 16 bits. */
static void send_window_size(telnet *codec) {
    const uint8_t rest[] = {codec->setup.terminal.columns, 0, codec->setup.terminal.rows};
    telnet_subnegotiate(codec, TELNET_WINDOW_SIZE, 0, rest, sizeof rest);
}

/* Only a request for a change is answered, so no two peers can keep each other talking. */
static void negotiate(telnet *codec, uint8_t verb, uint8_t option) {
    bool our_side = verb == TELNET_DO || verb == TELNET_DONT;
    bool wanted = verb == TELNET_DO || verb == TELNET_WILL;
    uint8_t *state = &(our_side ? codec->ours : codec->theirs)[option];
    bool is_request = *state == (wanted ? TELNET_OPTION_OFF : TELNET_OPTION_ON);
    bool on = wanted && agreeable(codec, our_side, option);
    *state = on ? TELNET_OPTION_ON : TELNET_OPTION_OFF;
    if (is_request && our_side) {
        send_command(codec, on ? TELNET_WILL : TELNET_WONT, option);
    } else if (is_request) {
        send_command(codec, on ? TELNET_DO : TELNET_DONT, option);
    }
    if (is_request && on && option == TELNET_WINDOW_SIZE) {
        send_window_size(codec);
    }
}

void telnet_subnegotiate(telnet *codec, uint8_t option, uint8_t code, const void *bytes,
                         size_t count) {
    static const uint8_t END[] = {TELNET_IAC, TELNET_SE};
    send_command(codec, TELNET_SB, option);
    send_escaped(codec, code);
    for (size_t i = 0; i < count; i++) {
        send_escaped(codec, ((const uint8_t *)bytes)[i]);
    }
    queue_write(codec->setup.wire_out, END, sizeof END);
}

uint8_t telnet_com_port(const telnet *codec) {
    return (codec->setup.answering ? codec->theirs : codec->ours)[TELNET_COM_PORT];
}

static void end_subnegotiation(telnet *codec) {
    if (codec->sub_length >= 2 && codec->sub[0] == TELNET_COM_PORT && codec->on_com_port != NULL) {
        /* pySerial leaves out its WILL if our DO comes first, so using the option counts as one. */
        if (codec->setup.answering) {
            codec->theirs[TELNET_COM_PORT] = TELNET_OPTION_ON;
        }
        codec->on_com_port(codec->com_port_context, &codec->sub[1], codec->sub_length - 1);
    }
    if (codec->sub_length == 2 && codec->sub[0] == TELNET_TERMINAL_TYPE &&
        codec->sub[1] == TERMINAL_SEND && codec->ours[TELNET_TERMINAL_TYPE] == TELNET_OPTION_ON) {
        telnet_subnegotiate(codec, TELNET_TERMINAL_TYPE, TERMINAL_IS, codec->setup.terminal.type,
                            strlen(codec->setup.terminal.type));
    }
}

static telnet_state add_to_subnegotiation(telnet *codec, uint8_t byte) {
    if (codec->sub_length == TELNET_SUBNEGOTIATION_MAX) {
        return TELNET_FAILED;
    }
    codec->sub[codec->sub_length++] = byte;
    return TELNET_IN_SUBNEGOTIATION;
}

/* Without BINARY, Enter is CR NUL or CR LF. A host's LF is its own, and is never dropped. */
static void take_data(telnet *codec, uint8_t byte) {
    bool completes_cr = byte == '\0' || (byte == '\n' && codec->setup.answering);
    if (!codec->received_cr || !completes_cr) {
        queue_push(&codec->data, byte);
    }
    bool is_enter = codec->setup.answering && codec->protocol == PROTOCOL_TELNET &&
                    codec->keys_left > 0 && codec->setup.wire_in->count == 1;
    codec->received_cr =
        byte == '\r' && (codec->theirs[TELNET_BINARY] != TELNET_OPTION_ON || is_enter);
    bool is_key = (byte >= ' ' && byte <= ASCII_DELETE) || byte == '\b';
    codec->keys_left = is_key && codec->keys_left > 0 ? codec->keys_left - 1 : 0;
}

static telnet_state take_command(telnet *codec, uint8_t byte) {
    if (byte == TELNET_IAC) {
        take_data(codec, byte);
    } else if (byte >= TELNET_WILL) {
        codec->verb = byte;
        return TELNET_AFTER_VERB;
    } else if (byte == TELNET_SB) {
        codec->sub_length = 0;
        return TELNET_IN_SUBNEGOTIATION;
    }
    return TELNET_IN_DATA;
}

static telnet_state take_byte(telnet *codec, uint8_t byte) {
    switch (codec->state) {
    case TELNET_IN_DATA:
        if (byte == TELNET_IAC) {
            return TELNET_AFTER_IAC;
        }
        take_data(codec, byte);
        return TELNET_IN_DATA;
    case TELNET_AFTER_VERB:
        negotiate(codec, codec->verb, byte);
        return TELNET_IN_DATA;
    case TELNET_IN_SUBNEGOTIATION:
        return byte == TELNET_IAC ? TELNET_SUBNEGOTIATION_IAC : add_to_subnegotiation(codec, byte);
    case TELNET_SUBNEGOTIATION_IAC:
        if (byte == TELNET_IAC) {
            return add_to_subnegotiation(codec, byte);
        }
        if (byte == TELNET_SE) {
            end_subnegotiation(codec);
        }
        return take_command(codec, byte);
    default:
        return take_command(codec, byte);
    }
}

static void release_iac(telnet *codec) {
    if (codec->holding_iac) {
        codec->holding_iac = false;
        telnet_send(codec, TELNET_IAC);
    }
}

/* A host shows telnet with its first byte; a caller must answer our offer. */
static void detect_protocol(telnet *codec) {
    const byte_queue *wire = codec->setup.wire_in;
    if (wire->count == 0) {
        return;
    }
    if (queue_peek(wire, 0) != TELNET_IAC) {
        codec->protocol = PROTOCOL_RAW;
        codec->banner_left = codec->setup.answering || codec->holding_iac ? 0 : TELNET_BANNER_MAX;
    } else if (!codec->setup.answering) {
        codec->protocol = PROTOCOL_TELNET;
        make_offers(codec);
    } else if (wire->count > 1) {
        uint8_t verb = queue_peek(wire, 1);
        bool negotiates = verb >= TELNET_WILL && verb <= TELNET_DONT;
        codec->protocol = negotiates ? PROTOCOL_TELNET : PROTOCOL_RAW;
    } else {
        return;
    }
    release_iac(codec);
}

static bool is_banner_text(uint8_t byte) {
    return byte >= ' ' ? byte != ATASCII_EOL : strchr("\a\b\t\n\f\r\033", byte) != NULL;
}

/*
 * Synchronet sends a line of text before it negotiates. A transfer starts with a control code,
 * which settles that the host is raw. Returns false while an $FF waits for what follows it.
 */
static bool follow_banner(telnet *codec) {
    const byte_queue *wire = codec->setup.wire_in;
    uint8_t byte = queue_peek(wire, 0);
    if (byte != TELNET_IAC) {
        codec->banner_left = is_banner_text(byte) ? codec->banner_left - 1 : 0;
        return true;
    }
    uint8_t verb = wire->count > 1 ? queue_peek(wire, 1) : TELNET_WILL;
    bool may_negotiate = verb >= TELNET_WILL && verb <= TELNET_DONT;
    if (may_negotiate && wire->count < 3 && !codec->waited_enough) {
        return false;
    }
    codec->banner_left = 0;
    if (may_negotiate && wire->count >= 3 && queue_peek(wire, 2) <= LAST_KNOWN_OPTION) {
        codec->protocol = PROTOCOL_TELNET;
        make_offers(codec);
    }
    return true;
}

void telnet_note_pause(telnet *codec) {
    codec->keys_left = TELNET_TYPED_MAX + 1;
}

void telnet_start(telnet *codec, const telnet_setup *setup) {
    *codec = (telnet){.setup = *setup, .protocol = setup->protocol};
    bool offers =
        setup->protocol == PROTOCOL_AUTO ? setup->answering : setup->protocol != PROTOCOL_RAW;
    if (offers) {
        make_offers(codec);
    }
}

void telnet_decode(telnet *codec) {
    byte_queue *wire = codec->setup.wire_in;
    if (codec->protocol == PROTOCOL_AUTO) {
        detect_protocol(codec);
    }
    while (codec->protocol != PROTOCOL_AUTO && wire->count > 0 && queue_room(&codec->data) > 0) {
        if (codec->banner_left > 0 && !follow_banner(codec)) {
            break;
        }
        if (codec->protocol == PROTOCOL_RAW) {
            queue_push(&codec->data, queue_pop(wire));
        } else if (codec->state != TELNET_FAILED &&
                   queue_room(codec->setup.wire_out) >= LONGEST_REPLY) {
            codec->state = take_byte(codec, queue_pop(wire));
        } else {
            break;
        }
    }
}

bool telnet_can_send(const telnet *codec) {
    return !codec->holding_iac && queue_room(codec->setup.wire_out) > KEPT_FOR_REPLIES;
}

void telnet_send(telnet *codec, uint8_t byte) {
    if (codec->protocol == PROTOCOL_AUTO && byte == TELNET_IAC && !codec->waited_enough) {
        codec->holding_iac = true;
    } else if (codec->protocol == PROTOCOL_AUTO || codec->protocol == PROTOCOL_RAW) {
        codec->banner_left = byte == TELNET_IAC ? 0 : codec->banner_left;
        queue_push(codec->setup.wire_out, byte);
    } else {
        /* A peer that refused BINARY needs NUL after a CR that no LF follows. */
        if (codec->sent_cr && byte != '\n') {
            queue_push(codec->setup.wire_out, '\0');
        }
        codec->sent_cr = byte == '\r' && codec->ours[TELNET_BINARY] == TELNET_OPTION_OFF;
        send_escaped(codec, byte);
    }
}

void telnet_stop_waiting(telnet *codec) {
    codec->waited_enough = true;
    if (codec->protocol == PROTOCOL_AUTO && codec->setup.answering) {
        codec->protocol = PROTOCOL_RAW;
    }
    if (codec->sent_cr) {
        codec->sent_cr = false;
        queue_push(codec->setup.wire_out, '\0');
    }
    release_iac(codec);
    telnet_decode(codec);
}
