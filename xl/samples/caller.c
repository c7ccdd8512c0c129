#include "xl/samples/caller.h"

#include <ctype.h>
#include <time.h>

#include "xl/samples/rs232.h"

#define CARRIER_CHECK_JIFFIES 12
#define REPLY_JIFFIES 20
#define SET_UP_AGAIN_CHECKS 75

/* In checks of the carrier: about a minute for the first key, and five for a later one. */
#define FIRST_PATIENCE 300
#define LATER_PATIENCE 1500

static bool was_called, there;
static unsigned patience;

/* Once the carrier has gone, the line may be the next caller's, and is left alone. */
static bool connected;
static unsigned char last_keys[32];
static unsigned char last_key_count, last_keys_read;

static bool atascii; /* their Enter was an Atari's */
static bool after_cr;

static void tell_modem(const char *command) {
    rs232_write(command);
    rs232_put(ASCII_CR);
    pause(REPLY_JIFFIES);
}

/*
 * No echo, no result codes, no escape, and answer on the first ring. On a line that has no modem
 * the next caller could read this, so there it is not said between calls.
 */
static void set_up_modem(void) {
    static bool has_modem;
    if (!was_called && !rs232_carrier()) {
        tell_modem("ATQ0");
        has_modem = rs232_waiting() > 0;
    }
    if (has_modem && !rs232_carrier()) {
        tell_modem("ATE0Q1&C1&D2S0=1S2=128");
        while (!rs232_carrier() && rs232_waiting()) {
            rs232_get();
        }
    }
}

/* Until a call shows that the modem is set up, it may have been off, and is told again. */
void caller_wait_for_next(void) {
    unsigned checks = 0;
    set_up_modem();
    while (!rs232_carrier()) {
        pause(CARRIER_CHECK_JIFFIES);
        if (!was_called && ++checks % SET_UP_AGAIN_CHECKS == 0) {
            set_up_modem();
        }
    }
    was_called = true;
    there = connected = true;
    patience = FIRST_PATIENCE;
    last_key_count = last_keys_read = 0;
    atascii = after_cr = false;
}

bool caller_is_there(void) {
    return there;
}

/* What they typed before they went still counts. */
bool caller_check_carrier(void) {
    if (connected && !rs232_carrier()) {
        connected = false;
        while (last_key_count < sizeof last_keys && rs232_waiting()) {
            last_keys[last_key_count++] = rs232_get();
        }
    }
    return connected;
}

void caller_write(const char *text) {
    connected = connected && rs232_write(text);
}

void caller_write_line(const char *text) {
    static const char CR_LF[] = {ASCII_CR, ASCII_LF, 0};
    static const char EOL[] = {ATASCII_EOL, 0};
    caller_write(text);
    caller_write(atascii ? EOL : CR_LF);
}

static unsigned char read_byte(void) {
    unsigned char checked = clock();
    while (connected && !rs232_waiting()) {
        if ((unsigned char)(clock() - checked) >= CARRIER_CHECK_JIFFIES) {
            caller_check_carrier();
            checked = clock();
            if (--patience == 0) {
                caller_write_line("");
                caller_write_line("No key for a long time. Goodbye!");
                connected = false;
            }
        }
    }
    if (connected) {
        patience = LATER_PATIENCE;
        return rs232_get();
    }
    there = last_keys_read < last_key_count;
    return there ? last_keys[last_keys_read++] : ATASCII_EOL;
}

/* Every form of Enter comes back as one EOL. */
static unsigned char read_key(void) {
    unsigned char key = read_byte();
    if (after_cr && (key == ASCII_LF || key == 0)) {
        key = read_byte();
    }
    after_cr = key == ASCII_CR;
    atascii = atascii || key == ATASCII_EOL;
    return key == ASCII_CR || key == ASCII_LF ? ATASCII_EOL : key;
}

char caller_read_choice(void) {
    unsigned char key;
    do {
        key = read_key();
    } while (there && (key <= ' ' || key >= ASCII_DELETE));
    return toupper(key);
}

void caller_read_line(char *line, unsigned char capacity) {
    static const char RUB_OUT[] = {ASCII_BACKSPACE, ' ', ASCII_BACKSPACE, 0};
    static const char ATASCII_RUB_OUT[] = {ATASCII_BACKSPACE, 0};
    unsigned char length = 0;
    unsigned char key;
    while ((key = read_key()) != ATASCII_EOL) {
        if (key == ASCII_BACKSPACE || key == ASCII_DELETE ||
            (atascii && key == ATASCII_BACKSPACE)) {
            if (length > 0) {
                --length;
                caller_write(atascii ? ATASCII_RUB_OUT : RUB_OUT);
            }
        } else if (key >= ' ' && key < ASCII_DELETE && length < capacity - 1) {
            line[length++] = key;
            connected = connected && rs232_put(key);
        }
    }
    line[length] = '\0';
}
