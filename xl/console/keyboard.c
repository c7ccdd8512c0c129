#include "xl/console/keyboard.h"

#include <errno.h>
#include <unistd.h>

#include "core/text/atascii.h"
#include "host/raw_terminal.h"
#include "xl/wall_time.h"

enum {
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
    self->input_ended = foreground > 0 && foreground != getpgrp();
    self->is_terminal = !self->input_ended;
    if (self->is_terminal) {
        raw_terminal_take_keys(&self->saved);
    }
}

void keyboard_close(keyboard *self) {
    if (self->is_terminal) {
        tcsetattr(STDIN_FILENO, TCSANOW, &self->saved);
    }
}

int keyboard_descriptor(const keyboard *self) {
    return self->input_ended || queue_room(&self->keys) < KEYBOARD_READ_SIZE ? -1 : STDIN_FILENO;
}

unsigned keyboard_feed(keyboard *self, terminal_decoder *decoder, const uint8_t *bytes,
                       size_t count, bool by_person) {
    unsigned function_keys = 0;
    self->by_person = by_person;
    self->person_typed_at = by_person ? wall_time() : self->person_typed_at;
    for (size_t i = 0; i < count; i++) {
        int key = terminal_decode(decoder, bytes[i], by_person && i + 1 < count);
        if (key > TERMINAL_FUNCTION_KEY) {
            function_keys |= 1U << (key - TERMINAL_FUNCTION_KEY);
        } else if (key != TERMINAL_NOTHING) {
            queue_push(&self->keys, (uint8_t)key);
        }
    }
    return function_keys;
}

void keyboard_read(keyboard *self) {
    uint8_t bytes[KEYBOARD_READ_SIZE];
    ssize_t count = read(STDIN_FILENO, bytes, sizeof bytes);
    self->input_ended = count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN);
    if (count > 0 && self->is_raw) {
        queue_write(&self->keys, bytes, (size_t)count);
    } else if (count > 0) {
        self->function_keys |=
            keyboard_feed(self, &self->decoder, bytes, (size_t)count, self->is_terminal);
    }
}

bool keyboard_has_ended(const keyboard *self) {
    return self->input_ended && !self->never_ends && self->keys.count == 0;
}

bool keyboard_take_function(keyboard *self, unsigned number) {
    bool was_pressed = self->function_keys >> number & 1;
    self->function_keys &= ~(1U << number);
    return was_pressed;
}

int keyboard_take(keyboard *self) {
    if (self->keys.count > 0) {
        return queue_pop(&self->keys);
    }
    return keyboard_has_ended(self) ? KEYBOARD_ENDED : KEYBOARD_NONE_YET;
}

static uint8_t code_of(uint8_t character) {
    if (character == ATASCII_DELETE || character == ATASCII_INSERT) {
        return character == ATASCII_DELETE ? KEY_DELETE : KEY_INSERT;
    }
    for (unsigned code = 0; code < COUNT_OF(KEY_MATRIX) * KEYS; code++) {
        if ((uint8_t)KEY_MATRIX[code / KEYS][code % KEYS] == character) {
            return (uint8_t)code;
        }
    }
    return KEY_CODE_NONE;
}

bool keyboard_has_key_for(uint8_t character) {
    return code_of(character) != KEY_CODE_NONE;
}

uint8_t keyboard_next_code(const keyboard *self) {
    if (self->keys.count == 0) {
        return KEY_CODE_NONE;
    }
    uint8_t code = code_of(queue_peek(&self->keys, 0));
    return code == KEY_CODE_NONE ? KEY_SPACE : code;
}
