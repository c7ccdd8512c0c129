/* What the Atari types at the modem. $FF lets a second pass, $FE moves DTR, and $FD rings. */
#include "core/modem/dial_string.h"
#include "core/modem/modem.h"
#include "tests/fuzz/fuzzing.h"

static line_plug far;

static bool entry_at(modem_book *book, size_t index, book_entry *entry) {
    *entry = (book_entry){"A name that is longer than the Atari's screen is wide", index % 2,
                          index % 3, "host:23"};
    return index < 50;
}

static bool find(modem_book *book, const char *name, book_entry *entry) {
    char normalised[PHONE_NUMBER_MAX + 1];
    return phone_number_normalise(name, normalised) && entry_at(book, (uint8_t)*normalised, entry);
}

/* What is understood must be written as text that is understood the same. */
static const char *store(modem_book *book, const char *name, const char *text) {
    dial_target target;
    char once[DIAL_TEXT_SIZE];
    char twice[DIAL_TEXT_SIZE];
    const char *fault = dial_target_parse(&target, text);
    if (fault == NULL) {
        dial_target_format(&target, once);
        REQUIRE(!target.is_ssh || (*target.user != '-' && *target.address.host != '-'));
        if (dial_target_parse(&target, once) == NULL) {
            dial_target_format(&target, twice);
            REQUIRE(strcmp(once, twice) == 0);
        }
    }
    return fault;
}

static const char *clear(modem_book *book) {
    return NULL;
}

static void identify_caller(modem_exchange *exchange, char out[CALLER_ID_SIZE]) {
    snprintf(out, CALLER_ID_SIZE, "NMBR = 2001:db8:1111:2222:3333:4444:5555:6666");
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
    REQUIRE(memcmp(&again.extras, &profile->extras, sizeof again.extras) == 0);
    return true;
}

static void guarded(modem_exchange *exchange, const char *command) {
}

FUZZ {
    static modem phone;
    modem_book book = {find, entry_at, store, clear};
    modem_exchange exchange = {.book = &book,
                               .identify_caller = identify_caller,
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
    modem_init(&phone, &(modem_setup){&exchange, 1000, "FUZZ", "", 0, 500, 2000, size % 2, "VT100"},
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
