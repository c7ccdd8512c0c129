/* Expected values: RFC 854, 856, 1091 and 1143. */
#include "core/line/telnet.h"
#include "tests/unit/support/testing.h"

#define WILL "\xFF\xFB"
#define WONT "\xFF\xFC"
#define DO "\xFF\xFD"
#define DONT "\xFF\xFE"
#define OFFER WILL "\1" WILL "\3" WILL "\0" DO "\0"

static telnet codec;
static byte_queue in, out;

static void start(line_protocol protocol, bool answering) {
    queue_clear(&in);
    queue_clear(&out);
    telnet_start(&codec, &(telnet_setup){protocol, answering, {"ATARI"}, &in, &out});
}

static void hear(const uint8_t *bytes, size_t count) {
    assert_true(queue_write(&in, bytes, count));
    telnet_decode(&codec);
}

static void say(const uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        assert_true(telnet_can_send(&codec));
        telnet_send(&codec, bytes[i]);
    }
}

TEST(an_agreed_offer_is_not_answered_again) {
    start(PROTOCOL_TELNET, true);
    assert_queue(&out, BYTES(OFFER));
    hear(BYTES(DO "\1" DO "\3" DO "\0" WILL "\0" DO "\1" DONT "\x20" WONT "\x20"));
    assert_queue(&out, BYTES(""));
    hear(BYTES(DONT "\1" DONT "\1"));
    assert_queue(&out, BYTES(WONT "\1"));
}

TEST(a_caller_that_refuses_binary_gets_nul_after_a_bare_cr) {
    start(PROTOCOL_TELNET, true);
    queue_clear(&out);
    hear(BYTES(DONT "\0" WONT "\0"
                    "a\r\0b\r\n\nc"));
    assert_queue(&codec.data, BYTES("a\rb\r\nc"));
    say(BYTES("a\r\nb\rc"));
    assert_queue(&out, BYTES("a\r\nb\r\0c"));
}

TEST(commands_and_subnegotiations_never_reach_the_atari) {
    start(PROTOCOL_TELNET, true);
    hear(BYTES("a\xFF\xF1"
               "b\xFF\xFA\x1F\0\xFF\xFF\0\x18\xFF\xF0"
               "c\xFF\xF9"));
    assert_queue(&codec.data, BYTES("abc"));
}

TEST(a_raw_caller_may_begin_with_ff) {
    start(PROTOCOL_AUTO, true);
    hear(BYTES("\xFF"));
    hear(BYTES("\xFF" DO "\1"));
    assert_queue(&codec.data, BYTES("\xFF\xFF" DO "\1"));
}

TEST(the_ataris_ff_waits_until_the_protocol_is_known) {
    for (int negotiates = 0; negotiates < 2; negotiates++) {
        start(PROTOCOL_AUTO, true);
        queue_clear(&out);
        say(BYTES("a\xFF"));
        assert_false(telnet_can_send(&codec));
        if (negotiates) {
            hear(BYTES(DO "\0"));
        } else {
            telnet_stop_waiting(&codec);
        }
        assert_queue(&out, (const uint8_t *)"a\xFF\xFF", negotiates ? 3 : 2);
    }
}

TEST(a_host_that_is_silent_for_long_still_decides_with_its_first_byte) {
    start(PROTOCOL_AUTO, false);
    telnet_stop_waiting(&codec);
    hear(BYTES(WILL "\1"
                    "hi"));
    assert_queue(&codec.data, BYTES("hi"));
    assert_queue(&out, BYTES(WILL "\0" DO "\0" DO "\1"));
}

TEST(an_endless_subnegotiation_fails_at_256_bytes) {
    start(PROTOCOL_TELNET, false);
    hear(BYTES("\xFF\xFA"));
    for (int i = 0; i < 256; i++) {
        hear(BYTES("x"));
    }
    assert_int_not_equal(codec.state, TELNET_FAILED);
    hear(BYTES("x\xFF\xF0"
               "data"));
    assert_int_equal(codec.state, TELNET_FAILED);
    assert_int_equal(codec.data.count, 0);
}

TEST(a_peer_that_asks_without_reading_is_held_back_and_every_request_is_answered) {
    size_t asked = 0;
    size_t answered = 0;
    start(PROTOCOL_TELNET, false);
    queue_clear(&out);
    for (; queue_room(&in) >= 3; asked++) {
        hear(BYTES(DO "\x63"));
    }
    for (; out.count > 0; answered++) {
        queue_drop(&out, 3);
        telnet_decode(&codec);
    }
    assert_int_equal(answered, asked);
}

static size_t make_stream(uint8_t *stream, size_t capacity, uint32_t *seed) {
    static const uint8_t LIKELY[] = {255, 255, 255, 250, 240, 251, 252, 253, 254, 0, 1, 24, 13, 10};
    size_t size = 1 + seeded_random(seed) % capacity;
    for (size_t i = 0; i < size; i++) {
        uint32_t pick = seeded_random(seed);
        stream[i] = pick % 4 ? LIKELY[pick / 4 % sizeof LIKELY] : pick / 4;
    }
    return size;
}

TEST(however_the_stream_is_cut_into_reads_the_result_is_the_same) {
    static byte_queue data;
    static byte_queue replies;
    for (uint32_t round = 0; round < 4000; round++) {
        uint32_t seed = round;
        uint8_t stream[1000];
        size_t size = make_stream(stream, sizeof stream, &seed);
        start(round % 3, round & 1);
        hear(stream, size);
        data = codec.data;
        replies = out;

        start(round % 3, round & 1);
        for (size_t at = 0, piece; at < size; at += piece) {
            piece = size_min(1 + seeded_random(&seed) % 5, size - at);
            hear(&stream[at], piece);
        }
        assert_queue(&codec.data, data.bytes, data.count);
        assert_queue(&out, replies.bytes, replies.count);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_agreed_offer_is_not_answered_again),
        cmocka_unit_test(a_caller_that_refuses_binary_gets_nul_after_a_bare_cr),
        cmocka_unit_test(commands_and_subnegotiations_never_reach_the_atari),
        cmocka_unit_test(a_raw_caller_may_begin_with_ff),
        cmocka_unit_test(the_ataris_ff_waits_until_the_protocol_is_known),
        cmocka_unit_test(a_host_that_is_silent_for_long_still_decides_with_its_first_byte),
        cmocka_unit_test(an_endless_subnegotiation_fails_at_256_bytes),
        cmocka_unit_test(
            a_peer_that_asks_without_reading_is_held_back_and_every_request_is_answered),
        cmocka_unit_test(however_the_stream_is_cut_into_reads_the_result_is_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
