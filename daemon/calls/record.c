#include "daemon/calls/record.h"

#include <stdio.h>
#include <stdlib.h>

void call_record_time(const call_record *self, char out[RECORD_TIME_SIZE]) {
    struct tm local = {0};
    localtime_r(&self->started, &local);
    size_t length = strftime(out, RECORD_TIME_SIZE, "%Y-%m-%dT%H:%M:%S", &local);
    long minutes = labs(local.tm_gmtoff) / 60;
    snprintf(&out[length], RECORD_TIME_SIZE - length, "%c%02ld:%02ld",
             local.tm_gmtoff < 0 ? '-' : '+', minutes / 60, minutes % 60);
}
