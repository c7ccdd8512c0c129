#include "xl/console/key_names.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "core/text/atascii.h"
#include "xl/console/buttons.h"
#include "xl/console/keyboard.h"

#define CONTROL "ctrl-"

// clang-format off
#define JOYSTICK(name, shift) \
    {name "-up", {KEY_BUTTONS, JOYSTICK_UP << (shift)}}, \
    {name "-down", {KEY_BUTTONS, JOYSTICK_DOWN << (shift)}}, \
    {name "-left", {KEY_BUTTONS, JOYSTICK_LEFT << (shift)}}, \
    {name "-right", {KEY_BUTTONS, JOYSTICK_RIGHT << (shift)}}, \
    {name "-fire", {KEY_BUTTONS, JOYSTICK_FIRE << (shift)}}
// clang-format on

static const struct {
    const char *name;
    named_key key;
} NAMES[] = {
    {"return", {KEY_CHARACTER, ATASCII_EOL}},
    {"enter", {KEY_CHARACTER, ATASCII_EOL}},
    {"esc", {KEY_CHARACTER, ATASCII_ESCAPE}},
    {"escape", {KEY_CHARACTER, ATASCII_ESCAPE}},
    {"tab", {KEY_CHARACTER, ATASCII_TAB}},
    {"space", {KEY_CHARACTER, ' '}},
    {"backspace", {KEY_CHARACTER, ATASCII_BACKSPACE}},
    {"delete", {KEY_CHARACTER, ATASCII_DELETE}},
    {"insert", {KEY_CHARACTER, ATASCII_INSERT}},
    {"clear", {KEY_CHARACTER, ATASCII_CLEAR}},
    {"up", {KEY_CHARACTER, ATASCII_UP}},
    {"down", {KEY_CHARACTER, ATASCII_DOWN}},
    {"left", {KEY_CHARACTER, ATASCII_LEFT}},
    {"right", {KEY_CHARACTER, ATASCII_RIGHT}},
    {"reset", {KEY_FUNCTION, F_RESET}},
    {"help", {KEY_FUNCTION, F_HELP}},
    {"break", {KEY_FUNCTION, F_BREAK}},
    {"caps", {KEY_FUNCTION, F_CAPS}},
    {"inverse", {KEY_FUNCTION, F_INVERSE}},
    {"start", {KEY_BUTTONS, BUTTON_START}},
    {"select", {KEY_BUTTONS, BUTTON_SELECT}},
    {"option", {KEY_BUTTONS, BUTTON_OPTION}},
    JOYSTICK("joy1", 0),
    JOYSTICK("joy2", JOYSTICK_LINES),
};

static named_key single_key(const char *name, size_t length) {
    if (length == strlen(CONTROL) + 1 && strncasecmp(name, CONTROL, strlen(CONTROL)) == 0 &&
        isalpha((uint8_t)name[length - 1])) {
        return (named_key){KEY_CHARACTER, (uint8_t)name[length - 1] & 0x1FU};
    }
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        if (strlen(NAMES[i].name) == length && strncasecmp(NAMES[i].name, name, length) == 0) {
            return NAMES[i].key;
        }
    }
    return (named_key){KEY_UNKNOWN, 0};
}

named_key key_named(const char *name, size_t length) {
    const char *end = name + length;
    unsigned set = 0;
    for (const char *part = name; part <= end;) {
        const char *plus = memchr(part, '+', (size_t)(end - part));
        named_key key = single_key(part, (size_t)((plus ? plus : end) - part));
        if (key.kind != KEY_BUTTONS) {
            return part == name && plus == NULL ? key : (named_key){KEY_UNKNOWN, 0};
        }
        set |= key.value;
        part = (plus ? plus : end) + 1;
    }
    return (named_key){KEY_BUTTONS, set};
}
