#include "xl/bus/cards.h"

#include "xl/report.h"
#include "xl/wall_time.h"

static const double RETRY_SECONDS = 0.25;

bool cards_plug_in(card_set *self, const card_options *options, xl_machine *machine) {
    for (size_t i = 0; i < options->bus_count; i++) {
        bus_client *card = &self->clients[self->count++];
        bus_attachment attachment = bus_client_open(card, &options->buses[i], options->plain);
        if (attachment == BUS_NO_DAEMON && options->bus_is_optional) {
            report("%s; running with no card", card->link.fault);
            self->count--;
        } else if (attachment != BUS_ATTACHED) {
            report("%s%s", card->link.fault, attachment == BUS_NO_DAEMON ? "; is it running?" : "");
            return false;
        } else if (!machine_plug(machine, &card->link.device)) {
            report("%s: another card is in its slot; change card.slot for one of the two",
                   card->link.address);
            return false;
        }
    }
    return true;
}

void cards_close(card_set *self) {
    for (size_t i = 0; i < self->count; i++) {
        bus_link_close(&self->clients[i].link);
    }
}

void cards_watch(const card_set *self, struct pollfd *watches) {
    for (size_t i = 0; i < self->count; i++) {
        const bus_link *link = &self->clients[i].link;
        watches[i] = (struct pollfd){bus_link_failed(link) ? -1 : link->socket, POLLIN, 0};
    }
}

void cards_listen(card_set *self, const struct pollfd *watches) {
    for (size_t i = 0; i < self->count; i++) {
        if (watches[i].revents != 0) {
            bus_link_listen(&self->clients[i].link);
        }
    }
}

void cards_flush(card_set *self, cycle_t now) {
    for (size_t i = 0; i < self->count; i++) {
        bus_client_flush(&self->clients[i], now);
    }
}

void cards_reset(card_set *self, cycle_t now) {
    for (size_t i = 0; i < self->count; i++) {
        pbi_device *device = &self->clients[i].link.device;
        device->ops->reset(device, now);
    }
}

bool cards_one_is_away(const card_set *self) {
    for (size_t i = 0; i < self->count; i++) {
        if (bus_link_failed(&self->clients[i].link)) {
            return true;
        }
    }
    return false;
}

line_activity cards_r1(card_set *self, cycle_t now) {
    if (self->count == 0) {
        return (line_activity){0};
    }
    bus_client *first = &self->clients[0];
    unsigned signals = first->is_fast ? first->link.lines[0].view.signals
                                      : plain_card_r1_signals(&first->plain, now);
    return (line_activity){signals & LINE_RING, signals & LINE_DCD, first->link.sent_on_r1};
}

const char *cards_reconnect(card_set *self, cycle_t now, bool quietly) {
    for (size_t i = 0; i < self->count; i++) {
        bus_client *card = &self->clients[i];
        if (!bus_link_failed(&card->link) || wall_time() < self->retry_at[i]) {
            continue;
        }
        if (self->retry_at[i] == 0 && !quietly) {
            report("%s; the Atari goes on, and the card will be plugged in again",
                   card->link.fault);
        }
        bus_attachment attachment = bus_client_reopen(card, now);
        self->retry_at[i] = attachment == BUS_ATTACHED ? 0 : wall_time() + RETRY_SECONDS;
        if (attachment == BUS_REFUSED) {
            return card->link.fault;
        }
        if (attachment == BUS_ATTACHED && !quietly) {
            report("%s: the card is back", card->link.address);
        }
    }
    return NULL;
}
