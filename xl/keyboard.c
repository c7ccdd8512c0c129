#include "xl/keyboard.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "core/text/atascii.h"

enum {
    READ_SIZE = 256,
    KEYS = 64,
    KEY_SPACE = 0x21,
    ASCII_DELETE = 0x7F,
};

/* The characters of POKEY's 64 keys: plain, with SHIFT, and with CONTROL. $FF marks none. */
// clang-format off
static const char KEY_MATRIX[3][KEYS + 1] = {
    "lj;\xFF\xFFk+*o\xFFpu\x9Bi-=v\xFF" "c\xFF\xFF" "bxz4\xFF" "36\x1B" "521"
    ", .n\xFFm/\xFFr\xFF" "ey\x7Ftwq9\xFF" "07\x7E" "8<>fhd\xFF\xFFgsa",
    "LJ:\xFF\xFFK\\^O\xFFPU\xFFI_|V\xFF" "C\xFF\xFF" "BXZ$\xFF#&\xFF%\"!"
    "[\xFF]N\xFFM?\xFFR\xFF" "EY\xFFTWQ(\xFF)'\xFF@\x7D\xFF" "FHD\xFF\xFFGSA",
    "\x0C\x0A\x7B\xFF\xFF\x0B\x1E\x1F\x0F\xFF\x10\x15\xFF\x09\x1C\x1D"
    "\x16\xFF\x03\xFF\xFF\x02\x18\x1A\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF"
    "\x00\xFF\x60\x0E\xFF\x0D\xFF\xFF\x12\xFF\x05\x19\xFF\x14\x17\x11"
    "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\x06\x08\x04\xFF\xFF\x07\x13\x01",
};
// clang-format on

void keyboard_open(keyboard *self) {
    *self = (keyboard){0};
    if (tcgetattr(STDIN_FILENO, &self->saved) != 0) {
        return;
    }
    /* A background job that touches its terminal is stopped. */
    pid_t foreground = tcgetpgrp(STDIN_FILENO);
    self->ended = foreground > 0 && foreground != getpgrp();
    self->is_terminal = !self->ended;
    if (self->is_terminal) {
        struct termios keys = self->saved;
        keys.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
        keys.c_cc[VMIN] = 1;
        keys.c_cc[VTIME] = 0;
        tcsetattr(STDIN_FILENO, TCSANOW, &keys);
    }
}

void keyboard_close(keyboard *self) {
    if (self->is_terminal) {
        tcsetattr(STDIN_FILENO, TCSANOW, &self->saved);
    }
}

int keyboard_descriptor(const keyboard *self) {
    return self->ended || queue_room(&self->keys) < READ_SIZE + UTF8_MAX ? -1 : STDIN_FILENO;
}

static int key_for(uint32_t code_point) {
    switch (code_point) {
    case '\r':
    case '\n':
        return ATASCII_EOL;
    case '\b':
    case ASCII_DELETE:
        return ATASCII_BACKSPACE;
    case '\t':
        return ATASCII_TAB;
    default:
        return code_point < ASCII_DELETE ? (int)code_point : atascii_from_unicode(code_point);
    }
}

/* Returns how many bytes make the first key, or 0 if more must come. */
static size_t take_key(keyboard *self, const char *bytes, size_t count) {
    static const uint8_t ARROWS[] = {ATASCII_UP, ATASCII_DOWN, ATASCII_RIGHT, ATASCII_LEFT};
    if (self->is_terminal && count >= 3 && memcmp(bytes, "\033[", 2) == 0 && bytes[2] >= 'A' &&
        bytes[2] <= 'D') {
        queue_push(&self->keys, ARROWS[bytes[2] - 'A']);
        return 3;
    }
    uint32_t code_point = '?';
    int length = utf8_decode(bytes, count, &code_point);
    if (length == 0) {
        return 0;
    }
    int key = key_for(code_point);
    if (code_point != '\n' || !self->after_cr) {
        queue_push(&self->keys, (uint8_t)(key < 0 ? '?' : key));
    }
    self->after_cr = code_point == '\r';
    return length < 0 ? 1 : (size_t)length;
}

void keyboard_read(keyboard *self) {
    char bytes[UTF8_MAX + READ_SIZE];
    memcpy(bytes, self->partial, self->partial_length);
    ssize_t got = read(STDIN_FILENO, &bytes[self->partial_length], READ_SIZE);
    if (got <= 0) {
        self->ended = got == 0 || (errno != EINTR && errno != EAGAIN);
        return;
    }
    size_t count = self->partial_length + (size_t)got;
    size_t used = 0;
    for (size_t length = 1; used < count && length > 0; used += length) {
        length = take_key(self, &bytes[used], count - used);
    }
    self->partial_length = count - used;
    memcpy(self->partial, &bytes[used], self->partial_length);
}

int keyboard_take(keyboard *self) {
    if (self->keys.count > 0) {
        return queue_pop(&self->keys);
    }
    return self->ended ? KEYBOARD_ENDED : KEYBOARD_NONE_YET;
}

uint8_t keyboard_next_code(const keyboard *self) {
    if (self->keys.count == 0) {
        return KEY_CODE_NONE;
    }
    for (unsigned code = 0; code < COUNT_OF(KEY_MATRIX) * KEYS; code++) {
        if ((uint8_t)KEY_MATRIX[code / KEYS][code % KEYS] == queue_peek(&self->keys, 0)) {
            return (uint8_t)code;
        }
    }
    return KEY_SPACE;
}
