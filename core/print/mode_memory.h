/* The commands that put a printer in its present modes, so that the next job can begin in them. */
#ifndef CORE_PRINT_MODE_MEMORY_H
#define CORE_PRINT_MODE_MEMORY_H

#include "core/base/base.h"

enum {
    MODE_MEMORY_SIZE = 4096, /* holds all 256 user-defined characters; beyond it the oldest go */
    MODE_MEMORY_COMMANDS = 256,
};

typedef struct mode_memory {
    size_t size, count;
    uint8_t bytes[MODE_MEMORY_SIZE];
    struct remembered_command {
        uint16_t length;
        bool reads_modes;
    } commands[MODE_MEMORY_COMMANDS];
} mode_memory;

/*
 * It replaces an earlier command that starts with the same `name_length` bytes, unless one that
 * `reads_modes` came between, as a margin reads the pitch.
 */
void mode_memory_add(mode_memory *memory, const uint8_t *command, size_t length, size_t name_length,
                     bool reads_modes);

static inline void mode_memory_clear(mode_memory *memory) {
    memory->size = memory->count = 0;
}

#endif
