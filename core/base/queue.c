#include "core/base/queue.h"

void queue_clear(byte_queue *queue) {
    queue->start = 0;
    queue->count = 0;
}

size_t queue_room(const byte_queue *queue) {
    return QUEUE_CAPACITY - queue->count;
}

bool queue_push(byte_queue *queue, uint8_t byte) {
    if (queue->count == QUEUE_CAPACITY) {
        return false;
    }
    queue->bytes[(queue->start + queue->count++) % QUEUE_CAPACITY] = byte;
    return true;
}

bool queue_write(byte_queue *queue, const void *bytes, size_t count) {
    if (count > queue_room(queue)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        queue_push(queue, ((const uint8_t *)bytes)[i]);
    }
    return true;
}

uint8_t queue_peek(const byte_queue *queue, size_t index) {
    return queue->bytes[(queue->start + index) % QUEUE_CAPACITY];
}

uint8_t queue_pop(byte_queue *queue) {
    uint8_t byte = queue_peek(queue, 0);
    queue_drop(queue, 1);
    return byte;
}

size_t queue_span(const byte_queue *queue, const uint8_t **bytes) {
    *bytes = &queue->bytes[queue->start];
    return size_min(queue->count, QUEUE_CAPACITY - queue->start);
}

void queue_drop(byte_queue *queue, size_t count) {
    queue->count -= count;
    queue->start = queue->count == 0 ? 0 : (queue->start + count) % QUEUE_CAPACITY;
}

size_t queue_space(byte_queue *queue, uint8_t **space) {
    size_t end = (queue->start + queue->count) % QUEUE_CAPACITY;
    *space = &queue->bytes[end];
    return size_min(queue_room(queue), QUEUE_CAPACITY - end);
}

void queue_commit(byte_queue *queue, size_t count) {
    queue->count += count;
}
