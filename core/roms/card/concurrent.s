; Starting concurrent mode (5.11). Throughout, X is the port.

; XIO 40.
; Exit:  Y = status, X kept
start_concurrent:
        ldy     #NOTOPN
        lda     mode,x
        beq     xio_return
        ldy     concurrent
        beq     :+
        ldy     #OTHER_PORT_BUSY
        cpx     concurrent
        bne     xio_return
:       ldy     #NOT_PERMITTED
        ora     ICAX1Z
        lsr     a                       ; MODE_CONCURRENT
        bcc     xio_return
        jsr     check_monitored
        bcs     xio_return
.if STRICT
        lda     ICAX1Z                  ; unless it is 0, this takes the place of OPEN's
        beq     :+
        sta     mode,x
:
.endif

; Takes the caller's buffer if it gave one. Otherwise takes the card's own, along with what is
; still unread there: a key that comes just before a board's CLOSE is not lost.
        php
        sei
        lda     ICAX1Z
        beq     @built_in
        lda     ICBLLZ
        ora     ICBLHZ
        beq     @built_in
        sty     kept_for                ; SUCCES is no port's number, and the carry is clear
        bcc     @lay_out
@built_in:
        cpx     kept_for
        beq     @start
        stx     kept_for
        sec
@lay_out:
        ldy     #ICBLHZ - ICBALZ
@copy:  lda     ICBALZ,y
        bcc     :+
        lda     built_in_ring,y
:       sta     in_first,y
        dey
        bpl     @copy
        jsr     rewind_input
        sta     in_put
        sty     in_put + 1
        ldy     #WORD
        sec
:       lda     #0
        sbc     in_empty - WORD,y
        sta     in_empty - WORD,y
        sta     in_fill - WORD,y
        iny
        bne     :-
        ldy     #WORD                   ; the borrow makes this the last address, not the one after
:       lda     in_first - WORD,y
        sbc     in_empty - WORD,y
        sta     in_last - WORD,y
        iny
        bne     :-

@start: stx     concurrent
.if .not STRICT
        lda     CONCURRENT,x
        lda     monitored,x
        lsr     a                       ; MONITOR_DCD
        bcc     :+
        lda     NEEDS_CARRIER,x
:
.endif
        lda     #<concurrent_irq1
        cpx     #PORT2
        bcc     :+
        lda     #<concurrent_irq2
:       sta     port_vector,x
        lda     #>irq_entry
        sta     port_vector + 1,x
        lda     command,x
        and     #<~CMD_RX_IRQ_OFF
        jsr     raise_lines_with
        jsr     poll_port               ; a byte that is already there does not interrupt
        plp
        rts

built_in_ring:
        .word   input_buffer, 0, BUFFER_SIZE
