; Timeouts and the BREAK key. The limit is the DCB's, in SIO's units of 64 frames.

; Call once in each turn of a loop that waits. A banked ROM cannot be the target of the BREAK
; vector, so this is also where BREAK ends concurrent mode.
; Exit:  carry clear to go on; or carry set and Y = status. X kept
keep_waiting:
        lda     BRKKEY
        beq     @break
        lda     is_waiting
        bne     @count
        inc     is_waiting
        sta     wait_units
        sta     wait_units + 1
        clc
@next_unit:
        lda     RTCLOK + 2
        sta     wait_since
@done:  rts

@count: lda     RTCLOK + 2
        sec
        sbc     wait_since
        cmp     #64
        bcc     @done
        inc     wait_units
        bne     :+
        inc     wait_units + 1
:       lda     wait_units
        cmp     DTIMLO
        lda     wait_units + 1
        sbc     DTIMLO + 1
        bcc     @next_unit
        ldy     #TIMOUT
        rts

@break: dec     BRKKEY
        jsr     end_concurrent
        ldy     #BRKABT
        sec
        rts
