#include "core/sio/boot850.h"

#include <string.h>

enum {
    POLL = '?',
    GET_LOADER = '!',
    DISK_READ = 'R',
    DISK_STATUS = 'S',

    LOADER_SIZE = 256,
    SECTOR_SIZE = 128,
    ASSEMBLED_PAGE = 0x10,
};

extern const uint8_t r850_loader[LOADER_SIZE];
extern const uint8_t r850_handler[BOOT850_HANDLER_SIZE], r850_handler_moved[BOOT850_HANDLER_SIZE];

/* The DCB that fetches the loader to $0500. */
static const uint8_t POLL_ANSWER[] = {SIO_FIRST_SERIAL, 1, GET_LOADER, 0x40, 0x00, 0x05, 8, 0, 0x00,
                                      LOADER_SIZE >> 8, 0, 0};
static const uint8_t STATUS[] = {0x08, 0xFF, 0xE0, 0x00};

static size_t size_of(const sio_command *command) {
    if (command->device == SIO_FIRST_DISK) {
        bool exists =
            command->aux2 == 0 && command->aux1 >= 1 && command->aux1 <= LOADER_SIZE / SECTOR_SIZE;
        return command->code == DISK_STATUS           ? sizeof STATUS
               : command->code == DISK_READ && exists ? SECTOR_SIZE
                                                      : 0;
    }
    switch (command->device == SIO_FIRST_SERIAL ? command->code : 0) {
    case POLL:
        return sizeof POLL_ANSWER;
    case GET_LOADER:
        return LOADER_SIZE;
    case BOOT850_GET_HANDLER:
        return BOOT850_DOWNLOAD_SIZE;
    default:
        return 0;
    }
}

sio_plan boot850_plan(const sio_command *command) {
    return (sio_plan){size_of(command) > 0, 0, size_of(command)};
}

/* The handler as for page 0, and then a bit for each byte that its page must be added to. */
static void make_download(uint8_t *data) {
    memset(data, 0, BOOT850_DOWNLOAD_SIZE);
    for (size_t i = 0; i < BOOT850_HANDLER_SIZE; i++) {
        bool moves = r850_handler[i] != r850_handler_moved[i];
        data[i] = (uint8_t)(r850_handler[i] - (moves ? ASSEMBLED_PAGE : 0));
        data[BOOT850_HANDLER_SIZE + i / 8] |= (uint8_t)(moves << i % 8);
    }
}

void boot850_run(const sio_command *command, uint8_t data[BOOT850_DOWNLOAD_SIZE]) {
    if (command->code == BOOT850_GET_HANDLER) {
        make_download(data);
        return;
    }
    size_t offset = command->code == DISK_READ ? (command->aux1 - 1U) * SECTOR_SIZE : 0;
    memcpy(data,
           command->code == POLL          ? POLL_ANSWER
           : command->code == DISK_STATUS ? STATUS
                                          : &r850_loader[offset],
           size_of(command));
}
