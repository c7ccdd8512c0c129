; Starting and ending concurrent mode (5.11): CLOSE, and XIO 40. Throughout, X is the port.

; DTR and RTS stay as they are: boards close and reopen R: in mid-call.
handler_close:
        jsr     claim
        bne     :+
        ldy     #SUCCES                 ; the CLOSE that follows a failed OPEN
        rts
:       lda     #0
        sta     mode,x
        jsr     drain
        cpx     concurrent
        bne     concurrent_return

; Ends concurrent mode on whichever port is in it. Output that has not gone is dropped.
; Exit:  X and Y kept
end_concurrent:
        txa
        pha
        php
        sei
        ldx     concurrent
        beq     @done
        lda     #0
        sta     concurrent
        sta     out_head
        sta     out_tail
        lda     command,x
        ora     #CMD_RX_IRQ_OFF
        sta     command,x
        sta     SPCMD,x
        jsr     poll_port               ; a pending interrupt must not reach the default handler
        lda     default_vectors + (SERP1V - TIMERV) - PORT1,x
        sta     port_vector,x
        lda     #>default_serial1
        sta     port_vector + 1,x
@done:  plp
        pla
        tax
concurrent_return:
        rts

        .assert >default_serial1 = >default_serial2, error, "the two share a high byte"

; XIO 40.
; Entry: A and Z = the port's mode, Y = NOTOPN
; Exit:  Y = status, X kept
start_concurrent:
        beq     concurrent_return
        ldy     concurrent
        beq     :+
        ldy     #OTHER_PORT_BUSY
        cpx     concurrent
        bne     concurrent_return
:       ldy     #NOT_PERMITTED
        ora     ICAX1Z
        lsr     a                       ; MODE_CONCURRENT
        bcc     concurrent_return
        jsr     check_monitored
        bcs     concurrent_return

; Takes the caller's buffer if it gave one. Otherwise takes the card's own, along with what is
; still unread there: a key that comes just before a board's CLOSE is not lost.
        php
        sei
        lda     ICAX1Z
        beq     @built_in
        lda     ICBLLZ
        ora     ICBLHZ
        beq     @built_in
        lda     #0
        sta     kept_for                ; the carry is clear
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
