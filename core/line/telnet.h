/*
 * The protocol of one connection: telnet (RFC 854), raw, or whichever of them the peer turns out
 * to speak. It stands between two queues of wire bytes and the Atari's data.
 *
 * Call telnet_decode whenever the wire has brought bytes or a queue has gained room. It takes only
 * what it has room for. How the wire was cut into reads matters only to telnet_note_pause.
 */
#ifndef CORE_LINE_TELNET_H
#define CORE_LINE_TELNET_H

#include "core/base/queue.h"
#include "core/line/terminal_kind.h"

enum {
    TELNET_SE = 240,
    TELNET_SB = 250,
    TELNET_WILL = 251,
    TELNET_WONT = 252,
    TELNET_DO = 253,
    TELNET_DONT = 254,
    TELNET_IAC = 255,

    TELNET_BINARY = 0,
    TELNET_ECHO = 1,
    TELNET_SGA = 3,
    TELNET_TERMINAL_TYPE = 24,
    TELNET_WINDOW_SIZE = 31,
    TELNET_COM_PORT = 44,

    TELNET_OPTIONS = 256,
    TELNET_SUBNEGOTIATION_MAX = 256, /* a longer one fails the connection */
    TELNET_BANNER_MAX = 1024,        /* of text, before which a host on `auto` must negotiate */
    TELNET_TYPED_MAX = 16,           /* keys that may come in one piece with their Enter */
};

typedef enum line_protocol {
    PROTOCOL_AUTO,
    PROTOCOL_TELNET,
    PROTOCOL_RAW,
    PROTOCOL_RFC2217, /* telnet with the option of com_port.h */
} line_protocol;

/* An option's state on one side, after RFC 1143. We never ask to turn one off. */
enum {
    TELNET_OPTION_OFF,
    TELNET_OPTION_ASKED,
    TELNET_OPTION_ON,
};

typedef enum telnet_state {
    TELNET_IN_DATA,
    TELNET_AFTER_IAC,
    TELNET_AFTER_VERB,
    TELNET_IN_SUBNEGOTIATION,
    TELNET_SUBNEGOTIATION_IAC,
    TELNET_FAILED,
} telnet_state;

typedef struct telnet_setup {
    line_protocol protocol;
    bool answering;         /* the peer called us */
    terminal_kind terminal; /* for a host that asks */
    byte_queue *wire_in, *wire_out;
} telnet_setup;

typedef struct telnet {
    telnet_setup setup;
    line_protocol protocol; /* PROTOCOL_AUTO until the peer has shown which */
    bool waited_enough;
    bool holding_iac; /* the Atari's $FF, which cannot go until the protocol is known */
    telnet_state state;
    uint8_t verb;
    bool received_cr, sent_cr;
    size_t banner_left; /* while above 0, a host that seemed raw may yet negotiate */
    size_t keys_left;   /* while above 0, what comes may be typed */
    uint8_t ours[TELNET_OPTIONS], theirs[TELNET_OPTIONS];
    size_t sub_length;
    uint8_t sub[TELNET_SUBNEGOTIATION_MAX];
    byte_queue data; /* decoded, for the Atari */

    /* Gets each of that option's subnegotiations, less the option's own byte. */
    void (*on_com_port)(void *context, const uint8_t *bytes, size_t count);
    void *com_port_context;
} telnet;

void telnet_start(telnet *codec, const telnet_setup *setup);
void telnet_decode(telnet *codec);
bool telnet_can_send(const telnet *codec);
void telnet_send(telnet *codec, uint8_t byte);

/*
 * What comes next follows a pause, or a prompt. Windows' telnet sends CR LF for Enter even with
 * BINARY agreed, so a CR LF that ends a few keys then counts as one CR.
 */
void telnet_note_pause(telnet *codec);

/*
 * The peer has had time enough to show its protocol. A caller is raw from now on. A host still
 * decides with its first bytes, but the Atari's $FF no longer waits for that. Nor does the NUL
 * after a CR wait for an LF.
 */
void telnet_stop_waiting(telnet *codec);

/* The state of the com port option, which is the client's. */
uint8_t telnet_com_port(const telnet *codec);
void telnet_subnegotiate(telnet *codec, uint8_t option, uint8_t code, const void *bytes,
                         size_t count);

#endif
