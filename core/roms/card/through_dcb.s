; `strict` reaches the drivers through the DCB, as 5.4 to 5.9 have it. Runs on into driver.s.
; Throughout, X is the port, and the status comes back in Y.

; Sends `character`.
put_character:
        cpx     concurrent
        bne     :+
        jmp     send_character
:       lda     character
        sta     block_byte
        ldy     #DBYTHI - DBUFLO
:       lda     @dcb,y
        sta     DBUFLO,y
        dey
        bpl     :-
        lda     #DCB_WRITE
        ldy     #DCB_WRITES
        bne     call_driver
@dcb:   .word   block_byte, HANDLER_TIMEOUT, 1

handler_status:
        jsr     claim
        lda     #DCB_STATUS
        ldy     #DCB_READS

call_driver:                            ; A = command, Y = direction
        sta     DCOMND
        sty     DSTATS
        lda     unit
        sta     DUNIT
        clc
        adc     #BUS_SERIAL - 1
        sta     DDEVIC
