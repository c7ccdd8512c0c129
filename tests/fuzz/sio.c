/* Bursts on a cable. Each has a byte of length, and of whether it gets a checksum and a command
 * line. */
#include "core/sio/cable.h"
#include "tests/fuzz/fuzzing.h"

FUZZ {
    static sio_cable cable;
    cycle_t now = 0;
    cable_start(&cable, bus_with_a_disk(), size % 2);
    for (size_t at = 0; at < size;) {
        uint8_t kind = data[at++];
        size_t count = size_min(kind & 0x80 ? 4 : kind & 0x7F, size - at);
        uint8_t sum = sio_checksum(&data[at], count);
        cable_set_command_line(&cable, cable.has_command_line && (kind & 0x80), now);
        cable_receive(&cable, &data[at], count, now);
        cable_receive(&cable, &sum, kind % 8 != 7, now);
        cable_set_command_line(&cable, false, now);
        for (int i = 0; i < 3; i++) {
            cable_run(&cable, now += 6000);
        }
        queue_clear(&cable.output);
        at += count;
    }
    return 0;
}
