#include "xl/media/program.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "host/whole_file.h"
#include "xl/report.h"

static const char *hint_for(const char *path) {
    static const char *const HINTS[][2] = {
        {".atr", "; a disk goes after --disk"},
        {".xfd", "; a disk goes after --disk"},
        {".car", "; a cartridge goes after --cart"},
        {".ini", "; a board file goes after -c"},
    };
    const char *ending = strrchr(path, '.');
    for (size_t i = 0; i < COUNT_OF(HINTS) && ending != NULL; i++) {
        if (strcasecmp(ending, HINTS[i][0]) == 0) {
            return HINTS[i][1];
        }
    }
    return "";
}

bool program_open(program *self, const char *path) {
    size_t size = 0;
    *self = (program){.path = path, .bytes = whole_file_read(path, XEX_MAX_SIZE, &size)};
    char error[128] = "";
    if (self->bytes == NULL) {
        snprintf(error, sizeof error, "%s", strerror(errno));
    } else if (size > XEX_MAX_SIZE) {
        snprintf(error, sizeof error, "a program is at most %d bytes", XEX_MAX_SIZE);
    } else if (!xex_open(&self->reader, self->bytes, size)) {
        snprintf(error, sizeof error, "%s", self->reader.error);
    }
    if (*error != '\0') {
        report("%s: %s%s", path, error, hint_for(path));
    }
    return *error == '\0';
}

void program_rewind(program *self) {
    *self = (program){.path = self->path, .bytes = self->bytes, .reader.size = self->reader.size};
    xex_open(&self->reader, self->bytes, self->reader.size);
}

void program_close(program *self) {
    free(self->bytes);
}

uint8_t program_serve(program *self, xl_machine *machine, os_handler_entry entry) {
    if (entry != HANDLER_GET) {
        return entry == HANDLER_PUT || entry == HANDLER_SPECIAL ? CIO_NOT_IMPLEMENTED : CIO_SUCCESS;
    }
    if (self->reader.offset == self->reader.size) {
        return CIO_END_OF_FILE;
    }
    machine->cpu.a = self->bytes[self->reader.offset++];
    return CIO_SUCCESS;
}

bool program_continue(program *self, xl_machine *machine) {
    xex_segment segment;
    xex_result result;
    if (!self->has_begun) {
        machine_open_program_file(machine);
    }
    while ((result = xex_next(&self->reader, &segment)) == XEX_SEGMENT) {
        if (!self->has_begun) {
            self->has_begun = true;
            self->first_address = segment.address;
        }
        machine_poke_word(machine, OS_INITAD, 0);
        for (size_t i = 0; i < segment.size; i++) {
            machine_store(machine, (uint16_t)(segment.address + i), segment.bytes[i]);
        }
        if (machine_peek_word(machine, OS_INITAD) != 0) {
            self->has_initialised = true;
            machine_call(machine, machine_peek_word(machine, OS_INITAD));
            return true;
        }
    }
    if (result == XEX_DAMAGED) {
        report("%s: %s", self->path, self->reader.error);
        return false;
    }
    machine_close_program_file(machine);

    /* A file that names no address at all starts at its first byte, as under most loaders. */
    uint16_t start = machine_peek_word(machine, OS_RUNAD);
    if (self->has_started || (start == 0 && self->has_initialised)) {
        machine_call(machine, OS_BLKBDV);
    } else {
        machine_call(machine, start != 0 ? start : self->first_address);
    }
    self->has_started = true;
    return true;
}
