#include "xl/console/script_step.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "core/text/atascii.h"
#include "host/local_time.h"
#include "xl/console/keyboard.h"

#define WAIT "wait "
#define PAUSE "pause "
#define FAIL(...) (snprintf(step->error, sizeof step->error, __VA_ARGS__), step->kind = STEP_BAD)

/* Returns how many of the bytes it took. */
static size_t take_text(script_step *step, const char *text, size_t count) {
    size_t used = 0;
    while (used < count && step->length < STEP_TEXT_MAX && step->kind != STEP_BAD) {
        uint32_t code_point = 0;
        int size = utf8_decode(&text[used], count - used, &code_point);
        int character = size > 0 ? atascii_from_unicode(code_point) : -1;
        if (character < 0 ||
            (step->kind == STEP_TYPE && !keyboard_has_key_for((uint8_t)character))) {
            FAIL("the Atari has no %s \"%.*s\"", step->kind == STEP_TYPE ? "key for" : "character",
                 size > 0 ? size : 1, &text[used]);
        } else {
            step->text[step->length++] = (uint8_t)character;
            used += (size_t)size;
        }
    }
    return used;
}

static bool is_word(const char *word, const char *text, size_t length) {
    return strlen(word) == length && strncasecmp(word, text, length) == 0;
}

static bool take_time(script_step *step, const char *name, size_t length, calendar_time now) {
    const struct {
        const char *name, *between;
        int digits;
        unsigned count, values[3];
    } forms[] = {
        {"date", "/", 2, 3, {now.month, now.day, now.year % 100}},
        {"time", ":", 2, 3, {now.hour, now.minute, now.second}},
        {"year", "", 2, 1, {now.year % 100}},
        {"year4", "", 4, 1, {now.year}},
        {"month", "", 2, 1, {now.month}},
        {"day", "", 2, 1, {now.day}},
        {"weekday", "", 1, 1, {now.weekday}},
        {"hour", "", 2, 1, {now.hour}},
        {"minute", "", 2, 1, {now.minute}},
        {"second", "", 2, 1, {now.second}},
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        for (size_t v = 0; v < forms[i].count && is_word(forms[i].name, name, length); v++) {
            step->length += (size_t)snprintf(
                (char *)&step->text[step->length], STEP_TEXT_MAX - step->length, "%s%0*u",
                v > 0 ? forms[i].between : "", forms[i].digits, forms[i].values[v]);
        }
    }
    return step->length > 0;
}

static void take_wait(script_step *step, const char *text, size_t length) {
    step->kind = STEP_WAIT;
    size_t used = take_text(step, text, length);
    if (step->kind != STEP_BAD && (used < length || strspn(text, " ") >= length)) {
        FAIL("a text to wait for has 1 to %d characters", STEP_TEXT_MAX);
    }
}

static void take_pause(script_step *step, const char *text, size_t length) {
    char *end = NULL;
    step->kind = STEP_PAUSE;
    step->seconds = strtod(text, &end);
    if (end != text + length || !(step->seconds > 0 && step->seconds <= (double)STEP_PAUSE_MAX)) {
        FAIL("a pause is seconds above 0 and up to %d, like 2 or 0.5", STEP_PAUSE_MAX);
    }
}

static void take_braced(script_step *step, const char *text, size_t length, wall_clock clock) {
    step->key = key_named(text, length);
    if (strncasecmp(text, WAIT, strlen(WAIT)) == 0) {
        take_wait(step, text + strlen(WAIT), length - strlen(WAIT));
    } else if (strncasecmp(text, PAUSE, strlen(PAUSE)) == 0) {
        take_pause(step, text + strlen(PAUSE), length - strlen(PAUSE));
    } else if (step->key.kind == KEY_CHARACTER) {
        step->text[step->length++] = (uint8_t)step->key.value;
    } else if (step->key.kind != KEY_UNKNOWN) {
        step->kind = STEP_PRESS;
    } else if (length == 1) {
        FAIL("\"%c\" is no key's name, but text to type", *text);
    } else if (!take_time(step, text, length, clock())) {
        FAIL("there is no key \"%.*s\"; there are " KEY_NAMES_HELP, (int)size_min(length, 40),
             text);
    }
}

const char *script_step_read(script_step *step, const char *script, wall_clock clock) {
    *step = (script_step){.kind = *script == '\0' ? STEP_END : STEP_TYPE};
    if (*script != '{') {
        return script + take_text(step, script, strcspn(script, "{"));
    }
    size_t length = strcspn(script + 1, "{}");
    if (script[1 + length] != '}') {
        FAIL("%s", script[1 + length] == '{' ? "there are braces within braces; take one pair away"
                                             : "a { is not closed");
        return script;
    }
    take_braced(step, script + 1, length, clock);
    return script + length + 2;
}

bool script_is_sound(const char *script, script_step *step) {
    do {
        script = script_step_read(step, script, local_time_now);
    } while (step->kind != STEP_END && step->kind != STEP_BAD);
    return step->kind == STEP_END;
}
