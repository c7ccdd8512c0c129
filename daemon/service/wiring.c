/* What the card is plugged into, at the start and after a reload. */
#include "daemon/service/parts.h"

card_wiring service_wiring(service *self) {
    card_wiring wiring = {.paper =
                              *self->settings->printer.spool != '\0' ? &self->spool.paper : NULL};
    for (size_t i = 0; i < CARD_PORTS; i++) {
        wiring.lines[i] = &self->connectors[i].line;
        wiring.paced[i] = self->settings->ports[i].pace == PACE_LINE;
    }
    return wiring;
}
