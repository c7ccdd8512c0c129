/* Real time, as against the XL's. */
#ifndef XL_WALL_TIME_H
#define XL_WALL_TIME_H

#include <time.h>

/* In seconds, from some start. */
static inline double wall_time(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

#endif
