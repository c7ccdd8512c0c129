/* The card that the configuration asks for. */
#ifndef DAEMON_SERVICE_CARD_BUILDER_H
#define DAEMON_SERVICE_CARD_BUILDER_H

#include "core/card/antic_card.h"
#include "daemon/config/config.h"

typedef union card_model {
    spc_card spc;
    antic_card antic;
} card_model;

/* Takes the lines, their pacing and the paper from `wiring`. Antic's card has only the first line.
 */
bus_card *card_builder_make(card_model *model, const spcd_config *settings, card_wiring wiring);

/* Takes new pacing and paper. An idle card, whose lines the XL works itself, leaves them alone. */
void card_builder_rewire(card_model *model, const spcd_config *settings, card_wiring wiring,
                         bool is_idle);

#endif
