#include "core/bus/frame.h"

uint32_t bus_get_u32(const uint8_t *bytes) {
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

void bus_put_u32(uint8_t *out, uint32_t value) {
    for (unsigned i = 0; i < 4; i++) {
        out[i] = (uint8_t)(value >> (8 * i));
    }
}

void bus_request_encode(const bus_request *request, uint8_t out[BUS_REQUEST_SIZE]) {
    out[0] = request->command;
    bus_put_u32(&out[1], request->p1);
    bus_put_u32(&out[5], (uint32_t)request->p2);
    bus_put_u32(&out[9], (uint32_t)request->cycle);
    bus_put_u32(&out[13], (uint32_t)(request->cycle >> 32));
}

bus_request bus_request_decode(const uint8_t bytes[BUS_REQUEST_SIZE]) {
    return (bus_request){
        .command = bytes[0],
        .p1 = bus_get_u32(&bytes[1]),
        .p2 = (int32_t)bus_get_u32(&bytes[5]),
        .cycle = bus_get_u32(&bytes[9]) | (cycle_t)bus_get_u32(&bytes[13]) << 32,
    };
}

bool bus_request_is_hello(const bus_request *request) {
    return request->command == BUS_COLD_RESET && request->p2 >= BUS_HELLO;
}

void bus_send_segment(byte_queue *output, uint8_t segment, size_t offset, const uint8_t *bytes,
                      size_t count) {
    uint8_t header[BUS_SEGMENT_HEADER_SIZE] = {BUS_SEGMENT, segment};
    bus_put_u32(&header[2], (uint32_t)offset);
    bus_put_u32(&header[6], (uint32_t)count);
    queue_write(output, header, sizeof header);
    queue_write(output, bytes, count);
}
