/* A peer's bytes, in each protocol, and on through the character set. */
#include "core/line/com_port.h"
#include "core/text/terminal.h"
#include "tests/fuzz/fuzzing.h"

FUZZ {
    byte_queue in = {0};
    byte_queue out = {0};
    telnet codec;
    com_port port = {0};
    terminal_decoder decoder = {.knows_function_keys = size % 2};
    line_protocol protocol = size > 0 ? data[0] & 3 : PROTOCOL_AUTO;
    telnet_start(&codec, &(telnet_setup){
                             protocol, size > 0 && (data[0] & 4), {"VT100", 255, 24}, &in, &out});
    if (protocol == PROTOCOL_RFC2217) {
        com_port_start(&port, &codec);
    }
    for (size_t i = 1; i < size && queue_push(&in, data[i]); i++) {
        telnet_decode(&codec);
        if (protocol == PROTOCOL_RFC2217) {
            com_port_update(&port);
        }
        while (codec.data.count > 0) {
            uint8_t byte = queue_pop(&codec.data);
            com_port_take_errors(&port);
            terminal_decode(&decoder, byte, true);
            if (telnet_can_send(&codec)) {
                telnet_send(&codec, byte);
            }
        }
        queue_drop(&out, data[0] & 8 ? 0 : out.count);
    }
    return 0;
}
