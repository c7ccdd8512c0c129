#include "core/text/terminal.h"

#include <stdio.h>
#include <string.h>

#include "core/text/atascii.h"

enum {
    ESCAPE = 0x1B,
    UNKNOWN = '?',
};

static const struct {
    uint8_t character;
    const char *text[3]; /* for each terminal_target */
} CONTROLS[] = {
    {ATASCII_EOL, {"\r\n", "\r", "\n"}},
    {ATASCII_TAB, {"\t", "\t", "\t"}},
    {ATASCII_BACKSPACE, {"\b \b", "\b", "\b"}},
    {ATASCII_CLEAR, {"\033[H\033[2J", "\f", ""}},
    {ATASCII_UP, {"\033[A", "\033[A", ""}},
    {ATASCII_DOWN, {"\033[B", "\033[B", ""}},
    {ATASCII_RIGHT, {"\033[C", "\033[C", ""}},
    {ATASCII_LEFT, {"\033[D", "\033[D", ""}},
    {ATASCII_DELETE_LINE, {"\r\033[M", "", ""}},
    {ATASCII_INSERT_LINE, {"\r\033[L", "", ""}},
    {ATASCII_DELETE, {"\033[P", "\033[3~", ""}},
    {ATASCII_INSERT, {"\033[@", "\033[2~", ""}},
    {ATASCII_BELL, {"\a", "\a", ""}},
    {ATASCII_CLEAR_TAB, {"", "", ""}},
    {ATASCII_SET_TAB, {"", "", ""}},
};

/* What follows ESC [ or ESC O. */
static const struct {
    const char *text;
    uint8_t character;
} SEQUENCES[] = {
    {"A", ATASCII_UP},      {"B", ATASCII_DOWN},    {"C", ATASCII_RIGHT},  {"D", ATASCII_LEFT},
    {"2~", ATASCII_INSERT}, {"3~", ATASCII_DELETE}, {"2J", ATASCII_CLEAR},
};

/* F1 to F10, from xterm and its like, and from rxvt and Linux's console. */
static const char *const FUNCTION_KEYS[][3] = {
    {"P", "11~", "[A"},
    {"Q", "12~", "[B"},
    {"R", "13~", "[C"},
    {"S", "14~", "[D"},
    {"15~", "[E"},
    {"17~"},
    {"18~"},
    {"19~"},
    {"20~"},
    {"21~"},
};

static int function_key(const char *body) {
    for (size_t key = 0; key < COUNT_OF(FUNCTION_KEYS); key++) {
        for (size_t i = 0; i < COUNT_OF(*FUNCTION_KEYS) && FUNCTION_KEYS[key][i] != NULL; i++) {
            if (strcmp(body, FUNCTION_KEYS[key][i]) == 0) {
                return TERMINAL_FUNCTION_KEY + 1 + (int)key;
            }
        }
    }
    return TERMINAL_NOTHING;
}

void terminal_encode(terminal_encoder *encoder, uint8_t character, char out[TERMINAL_OUTPUT_MAX]) {
    bool typed = encoder->target == TERMINAL_KEYBOARD;
    bool shown = encoder->escaped && character != ATASCII_EOL;
    encoder->escaped = character == ATASCII_ESCAPE && !shown && !typed;
    for (size_t i = 0; i < COUNT_OF(CONTROLS) && !shown; i++) {
        if (CONTROLS[i].character == character) {
            snprintf(out, TERMINAL_OUTPUT_MAX, "%s", CONTROLS[i].text[encoder->target]);
            return;
        }
    }
    char shape[UTF8_MAX];
    uint32_t code_point = typed && character < ' ' ? character : atascii_to_unicode(character);
    int length = encoder->escaped ? 0 : (int)utf8_encode(code_point, shape);
    bool inverse = encoder->target == TERMINAL_SCREEN && (character & ATASCII_INVERSE);
    snprintf(out, TERMINAL_OUTPUT_MAX, "%s%.*s%s", inverse ? "\033[7m" : "", length, shape,
             inverse ? "\033[27m" : "");
}

/* Four ASCII characters are controls or graphics in ATASCII, and get their nearest likeness. */
static int character_for(const terminal_decoder *decoder, uint32_t code_point) {
    static const char LACKING[] = "{}~`";
    static const char LIKENESS[] = "()-'";
    switch (code_point) {
    case '\r':
    case '\n':
        return ATASCII_EOL;
    case '\b':
    case ASCII_DELETE:
        return ATASCII_BACKSPACE;
    case '\t':
        return ATASCII_TAB;
    case '\a':
        return ATASCII_BELL;
    case '\f':
        return ATASCII_CLEAR;
    default:
        break;
    }
    if (code_point < ' ') {
        return (int)code_point;
    }
    const char *lacking = code_point < ASCII_DELETE ? strchr(LACKING, (int)code_point) : NULL;
    int character = lacking ? LIKENESS[lacking - LACKING] : atascii_from_unicode(code_point);
    return (character < 0 ? UNKNOWN : character) | (decoder->inverse ? ATASCII_INVERSE : 0);
}

static void select_rendition(terminal_decoder *decoder, const char *parameters) {
    while (*parameters != '\0') {
        size_t length = strcspn(parameters, ";m");
        if (length == 1 && *parameters == '7') {
            decoder->inverse = true;
        } else if (strspn(parameters, "0") == length ||
                   (length == 2 && strncmp(parameters, "27", 2) == 0)) {
            decoder->inverse = false;
        }
        parameters += length + 1;
    }
}

static int take_sequence_byte(terminal_decoder *decoder, uint8_t byte) {
    bool goes_on = decoder->length == 2 ? byte == '[' || byte == 'O' : byte >= ' ' && byte < '@';
    goes_on |= decoder->knows_function_keys && decoder->length == 3 && byte == '[';
    if (goes_on && decoder->length < TERMINAL_SEQUENCE_MAX - 1) {
        return TERMINAL_NOTHING;
    }
    decoder->partial[decoder->length] = '\0';
    const char *body = &decoder->partial[2];
    decoder->length = 0;
    if (byte == 'm') {
        select_rendition(decoder, body);
    }
    for (size_t i = 0; i < COUNT_OF(SEQUENCES); i++) {
        if (strcmp(body, SEQUENCES[i].text) == 0) {
            return SEQUENCES[i].character;
        }
    }
    return decoder->knows_function_keys ? function_key(body) : TERMINAL_NOTHING;
}

int terminal_decode(terminal_decoder *decoder, uint8_t byte, bool more) {
    bool completes_cr = decoder->after_cr && (byte == '\n' || byte == '\0');
    decoder->after_cr = byte == '\r';
    if (completes_cr) {
        return TERMINAL_NOTHING;
    }
    bool in_sequence = decoder->length > 0 && decoder->partial[0] == ESCAPE;
    if (!in_sequence && (byte & 0xC0) != 0x80) {
        decoder->length = 0; /* a character that was cut short must not take this one with it */
    }
    decoder->partial[decoder->length++] = (char)byte;
    if (in_sequence) {
        return take_sequence_byte(decoder, byte);
    }
    uint32_t code_point = UNKNOWN;
    if ((byte == ESCAPE && more) ||
        utf8_decode(decoder->partial, decoder->length, &code_point) == 0) {
        return TERMINAL_NOTHING;
    }
    decoder->length = 0;
    return character_for(decoder, code_point);
}
