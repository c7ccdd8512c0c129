/* Datagrams, each after a byte of its length. From $80 up, that byte makes a sound command frame.
 */
#include "core/sio/netsio.h"
#include "tests/fuzz/fuzzing.h"

static void send_datagram(netsio *link, const uint8_t *datagram, size_t size) {
    REQUIRE(size >= 1 && size <= 1 + NETSIO_BLOCK_MAX);
}

static void on_link(netsio *link, bool up) {
    sio_bus_power_off(link->bus);
}

FUZZ {
    netsio link = {.bus = bus_with_a_disk(), .send = send_datagram, .on_link = on_link};
    cycle_t now = 0;
    netsio_start(&link);
    for (size_t at = 0; at < size;) {
        uint8_t kind = data[at++];
        const uint8_t *d = &data[at];
        size_t count = size_min(kind & 0x80 ? 4 : kind, size - at);
        if (kind & 0x80 && count == 4) {
            netsio_receive(&link, (const uint8_t[]){0x11}, 1, now);
            netsio_receive(&link, (const uint8_t[]){2, d[0], d[1], d[2], d[3], sio_checksum(d, 4)},
                           6, now);
            netsio_receive(&link, (const uint8_t[]){0x18, kind}, 2, now);
        } else {
            netsio_receive(&link, d, count, now);
        }
        netsio_run(&link, now += 9000);
        at += count;
    }
    return 0;
}
