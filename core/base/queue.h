/* A bounded first-in, first-out queue of bytes. All zeros is an empty queue. */
#ifndef CORE_BASE_QUEUE_H
#define CORE_BASE_QUEUE_H

#include "core/base/base.h"

enum {
    QUEUE_CAPACITY = 4096
};

typedef struct byte_queue {
    size_t start;
    size_t count;
    uint8_t bytes[QUEUE_CAPACITY];
} byte_queue;

void queue_clear(byte_queue *queue);
size_t queue_room(const byte_queue *queue);

/* Both add everything or, without room, nothing. */
bool queue_push(byte_queue *queue, uint8_t byte);
bool queue_write(byte_queue *queue, const void *bytes, size_t count);

/* Both need the byte to be there. */
uint8_t queue_peek(const byte_queue *queue, size_t index);
uint8_t queue_pop(byte_queue *queue);

/* The oldest bytes that lie in one piece. Follow with queue_drop for those that were used. */
size_t queue_span(const byte_queue *queue, const uint8_t **bytes);
void queue_drop(byte_queue *queue, size_t count);

/* Free space that lies in one piece. Follow with queue_commit for the bytes put there. */
size_t queue_space(byte_queue *queue, uint8_t **space);
void queue_commit(byte_queue *queue, size_t count);

#endif
