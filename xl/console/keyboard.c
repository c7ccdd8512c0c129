#include "xl/console/keyboard.h"

#include <errno.h>
#include <unistd.h>

#include "core/text/atascii.h"

enum {
    READ_SIZE = 256,
    KEYS = 64,
    KEY_SPACE = 0x21,
    KEY_DELETE = 0xB4,
    KEY_INSERT = 0xB7,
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
    return self->ended || queue_room(&self->keys) < READ_SIZE ? -1 : STDIN_FILENO;
}

void keyboard_read(keyboard *self) {
    uint8_t bytes[READ_SIZE];
    ssize_t count = read(STDIN_FILENO, bytes, sizeof bytes);
    self->ended = count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN);
    for (ssize_t i = 0; i < count; i++) {
        int key = terminal_decode(&self->decoder, bytes[i], self->is_terminal && i + 1 < count);
        if (key > TERMINAL_FUNCTION_KEY) {
            self->function_keys |= 1U << (key - TERMINAL_FUNCTION_KEY);
        } else if (key != TERMINAL_NOTHING) {
            queue_push(&self->keys, (uint8_t)key);
        }
    }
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
    uint8_t character = queue_peek(&self->keys, 0);
    if (character == ATASCII_DELETE || character == ATASCII_INSERT) {
        return character == ATASCII_DELETE ? KEY_DELETE : KEY_INSERT;
    }
    for (unsigned code = 0; code < COUNT_OF(KEY_MATRIX) * KEYS; code++) {
        if ((uint8_t)KEY_MATRIX[code / KEYS][code % KEYS] == character) {
            return (uint8_t)code;
        }
    }
    return KEY_SPACE;
}
