/* Cuts a job into characters, control codes and whole commands. */
#include "core/print/epson/epson.h"
#include "core/text/atascii.h"

#include <string.h>

enum {
    USER_CHARACTER_SIZE = 1 + FX80_USER_COLUMNS,
    TAB_LIST_MAX = 256,
    /* The codes that act as controls even after ESC I 1: BEL to SI, DC1 to DC4, CAN and ESC. */
    TRUE_CONTROLS = 0x0000FF80 | 0x001E0000 | 0x01000000 | 0x08000000,
};

/* A list ends at 0, or at a value below the one before. */
static size_t list_size(const uint8_t *bytes, size_t count) {
    size_t size = 0;
    while (size < count && size < TAB_LIST_MAX && bytes[size] != 0 &&
           (size == 0 || bytes[size] >= bytes[size - 1])) {
        size++;
    }
    return size + 1;
}

/* The size of a header that ends in a 16-bit count, and of the data that it counts. */
static size_t counted_size(const uint8_t *bytes, size_t count, size_t header, size_t item_size,
                           unsigned high_mask) {
    return count < header
               ? header
               : header + item_size * (bytes[header - 2] + 256U * (bytes[header - 1] & high_mask));
}

static size_t parameter_size(printer_model model, uint8_t command, const uint8_t *bytes,
                             size_t count) {
    unsigned high_mask = model == MODEL_FX85 ? UINT8_MAX : 7; /* an FX-80 counts to 2,047 */
    int fixed = fx80_parameter_count(command);
    if (fixed != PARAMETERS_VARY || count == 0) {
        return fixed == PARAMETERS_VARY ? 1 : (size_t)fixed;
    }
    switch (command) {
    case 'B':
    case 'D':
        return list_size(bytes, count);
    case 'b':
        return 1 + list_size(bytes + 1, count - 1);
    case 'C':
        return bytes[0] == 0 ? 2 : 1;
    case '%': /* later drivers leave its second parameter, a NUL, out */
        return count > 1 && bytes[1] == 0 ? 2 : 1;
    case '&':
        return count < 3 || bytes[2] < bytes[1]
                   ? 3
                   : 3 + USER_CHARACTER_SIZE * (bytes[2] - bytes[1] + 1UL);
    case '(':
        return counted_size(bytes, count, 3, 1, UINT8_MAX);
    case '*':
    case '^':
        return counted_size(bytes, count, 3, fx80_bytes_per_column(command, bytes[0]),
                            bytes[0] < ' ' ? high_mask : UINT8_MAX);
    default:
        return counted_size(bytes, count, 2, 1, high_mask);
    }
}

static token command_token(printer_model model, const uint8_t *bytes, size_t count) {
    if (count < 2) {
        return (token){.kind = TOKEN_COMMAND, .length = count, .cut_off = true};
    }
    uint8_t code = bytes[1] & 0x7F;
    size_t wanted = parameter_size(model, code, bytes + 2, count - 2);
    size_t there = size_min(wanted, count - 2);
    bool graphics = code != 0 && strchr("KLYZ*^", code) != NULL;
    return (token){graphics ? TOKEN_GRAPHICS : TOKEN_COMMAND,
                   code,
                   bytes + 2,
                   there,
                   2 + there,
                   there < wanted};
}

token fx80_next_token(const engine *printer, const uint8_t *bytes, size_t count) {
    const engine_modes *modes = &printer->modes;
    uint8_t code = modes->high_codes_print ? bytes[0] : bytes[0] & 0x7F;
    if (bytes[0] == ATASCII_EOL && !modes->high_codes_print) {
        return (token){.kind = TOKEN_EOL, .length = 1};
    }
    if (code == ASCII_ESC) {
        return command_token(printer->setup.model, bytes, count);
    }
    bool control =
        code == ASCII_DEL ||
        (code < ' ' && (!modes->low_codes_print || ((unsigned)TRUE_CONTROLS >> code & 1)));
    return (token){.kind = control ? TOKEN_CONTROL : TOKEN_CHARACTER,
                   .code = control ? code : bytes[0],
                   .length = 1};
}
