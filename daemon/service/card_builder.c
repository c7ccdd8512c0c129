#include "daemon/service/card_builder.h"

bus_card *card_builder_make(card_model *model, const spcd_config *settings, card_wiring wiring) {
    const card_config *card = &settings->card;
    wiring.rom = card->firmware;
    wiring.clock_hz = config_clock_hz(settings);
    if (card->model == MODEL_SPC) {
        card_init(&model->spc, &wiring);
        return &model->spc.base;
    }
    antic_card_init(&model->antic, &(antic_wiring){wiring.rom, wiring.clock_hz, wiring.lines[0],
                                                   wiring.paced[0], card->baud, card->data_bits});
    return &model->antic.base;
}

void card_builder_rewire(card_model *model, const spcd_config *settings, card_wiring wiring,
                         bool is_idle) {
    if (settings->card.model == MODEL_ANTIC) {
        model->antic.settings.character_cycles = wiring.paced[0] ? model->antic.frame_cycles : 0;
        return;
    }
    model->spc.printer.paper = wiring.paper;
    for (size_t i = 0; i < CARD_PORTS; i++) {
        if (!is_idle) {
            acia6551_set_paced(&model->spc.acia[i], wiring.paced[i]);
        } else {
            model->spc.acia[i].paced = wiring.paced[i];
        }
    }
}
