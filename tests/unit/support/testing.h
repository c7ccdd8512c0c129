/* cmocka, and what it needs included first. */
#ifndef TESTS_UNIT_SUPPORT_TESTING_H
#define TESTS_UNIT_SUPPORT_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "core/base/queue.h"

enum {
    EXIT_SKIPPED = 77
};

#define TEST(name) static void name(void **state __attribute__((unused)))

/* A string literal as bytes and a count, with any NULs in it. */
#define BYTES(literal) (const uint8_t *)(literal), sizeof(literal) - 1

/* Asserts that the queue holds exactly these bytes, and empties it. */
#define assert_queue(queue, ...) check_queue(__FILE__, __LINE__, queue, __VA_ARGS__)
void check_queue(const char *file, int line, byte_queue *queue, const uint8_t *bytes, size_t count);

/* The same numbers for the same seed on every machine. */
uint32_t seeded_random(uint32_t *seed);

#endif
