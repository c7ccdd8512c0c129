/* Frames from an XL. Cycle counts are kept short, so that a run is. */
#include "core/bus/session.h"
#include "tests/fuzz/fuzzing.h"

FUZZ {
    byte_queue input = {0};
    byte_queue output = {0};
    bus_session session;
    spc_card *card = looped_card();
    bus_session_init(&session, &card->base, 1, &input, &output);
    session.lines.card = card;
    session.banks = firmware_extended;
    for (size_t i = 0; i < size; i++) {
        queue_push(&input, i % BUS_REQUEST_SIZE < 12 ? data[i] : 0);
        if (bus_session_run(&session) == BUS_EVENT_FAULT) {
            break;
        }
        queue_clear(&output);
    }
    return 0;
}
