; GET's wait for a byte, and PUT's for room. An 850 has no timeout. X is the port.
; Exit:  carry clear to try again; or carry set and Y = status

await_byte:
        jsr     poll_and_serve
        ldy     BRKKEY
:       lda     in_count,x
        ora     in_count + 1,x
        bne     try_again
        jsr     linger
        bcc     :-
        rts

await_space:
        jsr     poll_and_serve
        ldy     BRKKEY
:       lda     out_count,x
        cmp     out_limit,x
        bcs     :+
        lda     is_concurrent,x
        bne     try_again
:       jsr     linger
        bcc     :--
        rts

; One turn of a wait. A program that never looks at BRKKEY may have left it down long ago.
; Entry: Y = BRKKEY as the wait began
; Exit:  carry clear to go on, with Y kept; or carry set and Y = status
linger: lda     is_concurrent,x
        beq     @closed                 ; by a vertical blank
        php
        pla
        and     #INTERRUPTS_OFF
        beq     :+
        tya                             ; no interrupt will do the work
        pha
        jsr     poll_and_serve
        pla
        tay
:       tya
        beq     try_again
        lda     BRKKEY
        bne     try_again
        dec     BRKKEY
        ldy     #BRKABT
        skip_two
@closed:
        ldy     #NOTOPN
        sec
        rts

try_again:
        clc
        rts

; Exit:  Y = SPSTAT, X kept
poll_and_serve:
        take_lock
        jsr     poll_with_lock
        jsr     release_rings_lock
        plp
        rts

poll_with_lock:
        txa
        pha
        lda     #PORT_SERVE
        function_for_port
        lda     SPSTAT,x                ; not POLL: a wait needs the interrupts
        pha
        tax
        jsr     call_fast
        pla
        tay
        pla
        tax
        rts
