/*
 * Batching for an XL that cannot run the whole card, as Altirra's script cannot. While nothing but
 * data is happening on a 6551, the daemon lends the XL its data registers, and lists the bytes that
 * will come. docs/reference/bus-protocol.md has the frames.
 */
#ifndef CORE_BUS_LOANS_H
#define CORE_BUS_LOANS_H

#include "core/bus/frame.h"
#include "core/card/card.h"

enum {
    BUS_OP_BORROW = 7,
    BUS_OP_GIVE_BACK = 8,
    BUS_OP_RECEIVED = 9,
    BUS_OP_SENT = 10,

    LOAN_HEAD_SIZE = 24,
    LOAN_BYTES_MAX = 1000,
    LOAN_SIZE = LOAN_HEAD_SIZE + LOAN_BYTES_MAX,
};

/* Lends each 6551 that can be lent, and writes a frame for each in any case. */
void loans_offer(spc_card *card, byte_queue *output);

/* GIVE_BACK, RECEIVED or SENT. They do nothing to a 6551 that is not lent. */
void loans_operate(spc_card *card, uint32_t op, size_t port, uint32_t value);

#endif
