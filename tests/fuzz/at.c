/* What the Atari types at the modem. $FF lets a second pass, $FE moves DTR, and $FD rings. */
#include "core/modem/dial_string.h"
#include "core/modem/modem.h"
#include "tests/fuzz/fuzzing.h"

static line_plug far;

static bool lists(modem_exchange *exchange, const char *number) {
    char normalised[PHONE_NUMBER_MAX + 1];
    return phone_number_normalise(number, normalised) && *normalised == 'P';
}

static void answer(modem_exchange *exchange) {
    exchange->caller_waits = false;
    exchange->far = &far.line;
}

static void dial(modem_exchange *exchange, const char *number, unsigned seconds) {
    dial_target target;
    exchange->progress = dial_target_parse(&target, number) == NULL ? DIAL_CONNECTED : DIAL_FAILED;
    exchange->far = exchange->progress == DIAL_CONNECTED ? &far.line : NULL;
}

static void turn_away(modem_exchange *exchange) {
    exchange->caller_waits = false;
}

static void hang_up(modem_exchange *exchange, const char *reason) {
    exchange->far = NULL;
}

static bool save(modem_exchange *exchange, const modem_profile *profile) {
    char text[MODEM_PROFILE_TEXT_SIZE];
    modem_profile again;
    modem_profile_init(&again);
    modem_profile_format(profile, text);
    REQUIRE(modem_profile_apply(&again, text) == NULL);
    return true;
}

static void guarded(modem_exchange *exchange, const char *command) {
}

FUZZ {
    static modem phone;
    modem_exchange exchange = {.lists = lists,
                               .dial = dial,
                               .answer = answer,
                               .turn_away = turn_away,
                               .hang_up = hang_up,
                               .save = save,
                               .guarded = guarded};
    line_settings settings = {.baud = 2400, .dtr = true};
    modem_profile factory;
    serial_line *line = &phone.line;
    cycle_t now = 0;
    line_plug_init(&far, true);
    far.line.ops->configure(&far.line, &settings);
    modem_profile_init(&factory);
    modem_init(&phone, &(modem_setup){&exchange, 1000, "FUZZ", "", 0, 500, 2000, size % 2},
               &factory);
    for (size_t i = 0; i < size; i++) {
        settings.dtr ^= data[i] == 0xFE;
        exchange.caller_waits |= data[i] == 0xFD;
        line->ops->configure(line, &settings);
        line->ops->advance(line, now += data[i] == 0xFF ? 1100 : 1);
        REQUIRE(line->ops->next_event(line) > now);
        if (data[i] < 0xFD && line->ops->can_send(line)) {
            line->ops->send(line, data[i]);
        }
        while (size % 3 != 0 && line->ops->can_receive(line)) {
            line->ops->receive(line);
        }
    }
    return 0;
}
