#include "core/sio/apetime.h"

#include <string.h>

enum {
    DEVICE = 0x45,
    GET_TIME = 0x93,
};

bool apetime_takes(const sio_command *command) {
    return command->device == DEVICE && command->code == GET_TIME;
}

void apetime_read(wall_clock clock, uint8_t data[APETIME_SIZE]) {
    calendar_time now = clock();
    const uint8_t fields[APETIME_SIZE] = {
        (uint8_t)now.day,  (uint8_t)now.month,  (uint8_t)(now.year % 100),
        (uint8_t)now.hour, (uint8_t)now.minute, (uint8_t)now.second,
    };
    memcpy(data, fields, sizeof fields);
}
