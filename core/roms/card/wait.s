; Timeouts and the BREAK key. The limit is the DCB's, in SIO's units of 64 frames: 16 bits in the
; specification, and 8 on the serial bus.

; Call once in each turn of a loop that waits. A banked ROM cannot be the target of the BREAK
; vector, so this is also where BREAK is seen. A program that never looks at BRKKEY may have left
; it down long ago.
; Exit:  carry clear to go on; or carry set and Y = status. X kept
keep_waiting:
        lda     BRKKEY
.if STRICT
        beq     @break
.else
        bne     :+
        lda     heeds_break
        bne     @break
:
.endif
        lda     is_waiting
        bne     @count
        inc     is_waiting
.if STRICT
        sta     wait_units + 1
.else
        lda     call_timeout
.endif
        sta     wait_units
@next_unit:
        clc
        lda     RTCLOK + 2
        sta     wait_since
@done:  rts

@count: lda     RTCLOK + 2
        sec
        sbc     wait_since
        cmp     #64
        bcc     @done
.if STRICT
        inc     wait_units
        bne     :+
        inc     wait_units + 1
:       lda     wait_units
        cmp     DTIMLO
        lda     wait_units + 1
        sbc     DTIMLO + 1
        bcc     @next_unit
.else
        dec     wait_units
        bne     @next_unit
.endif
        ldy     #TIMOUT
        rts

@break: dec     BRKKEY
.if STRICT
        jsr     end_concurrent
.endif
        ldy     #BRKABT
        sec
        rts
