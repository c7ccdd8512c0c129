#include "tests/unit/support/modem_rig.h"

modem_rig phone;

static serial_line *const LINE = &phone.modem.line;

static void connect_far(void) {
    test_line_init(&phone.far);
    phone.far.signals = LINE_DCD | LINE_DSR;
    phone.exchange.far = &phone.far.line;
}

static bool find(modem_book *book, const char *name, book_entry *entry) {
    *entry = (book_entry){.name = "PIRATE", .target = "pirate.invalid"};
    return strcmp(name, "PIRATE") == 0;
}

static bool entry_at(modem_book *book, size_t index, book_entry *entry) {
    return index == 0 && find(book, "PIRATE", entry);
}

static const char *store(modem_book *book, const char *name, const char *target) {
    snprintf(phone.stored, sizeof phone.stored, "%s=%s", name, target);
    return NULL;
}

static const char *clear(modem_book *book) {
    return store(book, "*", "");
}

static void identify_caller(modem_exchange *exchange, char out[CALLER_ID_SIZE]) {
    snprintf(out, CALLER_ID_SIZE, "NMBR = 192.0.2.7");
}

static void dial(modem_exchange *exchange, const char *number, unsigned seconds) {
    snprintf(phone.dialled, sizeof phone.dialled, "%s", number);
    phone.dials++;
    exchange->progress = DIAL_UNDER_WAY;
}

static void answer(modem_exchange *exchange) {
    assert_true(exchange->caller_waits);
    exchange->caller_waits = false;
    connect_far();
}

static void turn_away(modem_exchange *exchange) {
    phone.turned_away += exchange->caller_waits;
    exchange->caller_waits = false;
}

static void hang_up(modem_exchange *exchange, const char *reason) {
    phone.hang_ups++;
    exchange->far = NULL;
}

static bool save(modem_exchange *exchange, const modem_profile *profile) {
    phone.saves++;
    return !phone.save_fails;
}

static void guarded(modem_exchange *exchange, const char *command) {
    phone.guarded++;
}

int phone_set_up(void **state) {
    modem_profile factory;
    modem_profile_init(&factory);
    memset(&phone, 0, sizeof phone);
    phone.book = (modem_book){find, entry_at, store, clear};
    phone.exchange = (modem_exchange){.book = &phone.book,
                                      .dial = dial,
                                      .answer = answer,
                                      .turn_away = turn_away,
                                      .hang_up = hang_up,
                                      .save = save,
                                      .guarded = guarded,
                                      .identify_caller = identify_caller};
    /* A clock of 1000 Hz makes cycles milliseconds. */
    modem_init(&phone.modem,
               &(modem_setup){&phone.exchange, 1000, "TEST", "", 0, 500, 2000, true, "VT100"},
               &factory);
    phone_set_dtr(true);
    return 0;
}

void phone_wait(unsigned milliseconds) {
    cycle_t end = phone.now + milliseconds;
    LINE->ops->advance(LINE, phone.now);
    while (LINE->ops->next_event(LINE) <= end) {
        assert_true(LINE->ops->next_event(LINE) > phone.now);
        phone.now = LINE->ops->next_event(LINE);
        LINE->ops->advance(LINE, phone.now);
    }
    phone.now = end;
    phone.modem.now = end; /* with no advance: all that happens must have been announced */
}

void phone_type(const char *text) {
    for (; *text != '\0'; text++) {
        phone_wait(1);
        assert_true(LINE->ops->can_send(LINE));
        LINE->ops->send(LINE, (uint8_t)*text);
    }
    phone_wait(0);
}

void phone_set_dtr(bool on) {
    LINE->ops->configure(LINE, &(line_settings){.baud = 2400, .dtr = on});
}

unsigned phone_signals(void) {
    return LINE->ops->signals(LINE);
}

const char *phone_heard(void) {
    static char text[2 * QUEUE_CAPACITY + 1];
    size_t length = 0;
    while (LINE->ops->can_receive(LINE)) {
        text[length++] = (char)LINE->ops->receive(LINE);
    }
    text[length] = '\0';
    return text;
}

const char *phone_reply(void) {
    phone_wait(phone.modem.reply.count > 0 ? phone.modem.reply_at - phone.now : 0);
    return phone_heard();
}

const char *phone_command(const char *line) {
    phone_type(line);
    phone_heard();
    phone.modem.active.options[OPTION_ECHO] = 0;
    phone_type("\r");
    return phone_reply();
}

void phone_call_out(void) {
    phone_command("ATDThost");
    connect_far();
    phone.exchange.progress = DIAL_CONNECTED;
    phone_wait(500);
    assert_int_equal(phone.modem.state, MODEM_ONLINE);
    phone_heard();
}

void phone_call_in(void) {
    phone.exchange.caller_waits = true;
    phone_wait(2000);
    phone_command("ATA");
    phone_wait(500);
    assert_int_equal(phone.modem.state, MODEM_ONLINE);
    phone_heard();
}

void phone_escape(void) {
    phone_wait(1000);
    phone_type("+++");
    phone_wait(1000);
    assert_string_equal(phone_heard(), "\r\nOK\r\n");
}
