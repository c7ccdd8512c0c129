#include "core/print/mode_memory.h"

#include <string.h>

static void forget(mode_memory *memory, size_t index, size_t start) {
    size_t length = memory->commands[index].length;
    memory->size -= length;
    memory->count--;
    memmove(&memory->bytes[start], &memory->bytes[start + length], memory->size - start);
    memmove(&memory->commands[index], &memory->commands[index + 1],
            (memory->count - index) * sizeof *memory->commands);
}

void mode_memory_add(mode_memory *memory, const uint8_t *command, size_t length, size_t name_length,
                     bool reads_modes) {
    if (length > MODE_MEMORY_SIZE) {
        return;
    }
    for (size_t i = memory->count, start = memory->size; i-- > 0;) {
        start -= memory->commands[i].length;
        if (memory->commands[i].length >= name_length &&
            memcmp(&memory->bytes[start], command, name_length) == 0) {
            forget(memory, i, start);
            break;
        }
        if (memory->commands[i].reads_modes) {
            break;
        }
    }
    while (memory->count == MODE_MEMORY_COMMANDS || memory->size + length > MODE_MEMORY_SIZE) {
        forget(memory, 0, 0);
    }
    memcpy(&memory->bytes[memory->size], command, length);
    memory->size += length;
    memory->commands[memory->count++] = (struct remembered_command){(uint16_t)length, reads_modes};
}
