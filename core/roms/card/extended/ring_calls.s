; The way into the rings' bank, and what the fast bank may do by itself.
; Entry and exit: as in banks.inc. Each function gets the port in X

CALLERS_X = $0103                       ; on the stack, as a function starts

rings_entry:
        cld
        txa
        pha
        jsr     @run
        pla
        tax
        rts
@run:   ldx     #PORT1
        tya
        lsr     a
        tay
        bcc     :+
        ldx     #PORT2
:       lda     @routines_high,y
        pha
        lda     @routines_low,y
        pha
        rts

.define RING_ROUTINES begin_concurrent - 1, end_concurrent - 1, set_rate - 1, refresh_both - 1, \
                      await_byte - 1, await_space - 1, do_what_was_put_aside - 1, \
                      send_later - 1, look_later - 1, default_irq - 1, poll_and_serve - 1
@routines_low:
        .lobytes RING_ROUTINES
@routines_high:
        .hibytes RING_ROUTINES

.scope  defaults
        .include "../default_serial.s"
.endscope

default_irq:
        cpx     #PORT2
        tsx
        lda     CALLERS_X,x
        bcs     defaults::default_serial2
        bcc     defaults::default_serial1

refresh_both:
        jsr     :+
        ldx     #PORT2
:       php
        sei
        jsr     refresh_port
        jsr     refresh_fetch
        plp
        rts

refresh_port:
        bit     lock
        bpl     :+
        lsr     byte_waits,x            ; XIO 34 may have dropped it
        bcc     :+
        lda     #<~ST_IRQ
        sta     heeded,x
        lda     get_index,x
        sta     put_index,x
:       lda     is_concurrent,x
        beq     @closed
        lda     seen,x
        and     #ST_ERRORS
        ora     errors,x
        bne     :+
        lda     #$FF
:       sta     status_is_plain,x
        lda     command,x
        and     #CMD_DTR | CMD_TX_MASK
        cmp     #CMD_DTR | CMD_TX_ON
        bne     @lines_are_down
        lda     translation,x
        and     #XL_NONE
        beq     @put
        lda     #1
        bne     @put
@closed:
        sta     status_is_plain,x
        lda     #$FF
        sta     fast_iocb,x
@lines_are_down:
        lda     #$FF
@put:   sta     put_is_plain,x
        rts
