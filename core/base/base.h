/* What every part uses: XL time and a few macros. */
#ifndef CORE_BASE_BASE_H
#define CORE_BASE_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Time in cycles of the XL's 6502. */
typedef uint64_t cycle_t;

#define CYCLE_NEVER UINT64_MAX

enum {
    CLOCK_NTSC_HZ = 1789773,
    CLOCK_PAL_HZ = 1773447,
};

/* What the 6502 reads where nothing answers. */
enum {
    OPEN_BUS = 0xFF
};

/* The programs' exit status for wrong usage or configuration. */
enum {
    EXIT_USAGE = 2
};

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* The struct that embeds *pointer as its `member`. */
#define OWNER_OF(pointer, type, member) ((type *)(void *)((char *)(pointer)-offsetof(type, member)))

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

static inline cycle_t cycle_min(cycle_t a, cycle_t b) {
    return a < b ? a : b;
}

static inline cycle_t cycle_max(cycle_t a, cycle_t b) {
    return a > b ? a : b;
}

static inline size_t size_min(size_t a, size_t b) {
    return a < b ? a : b;
}

#endif
