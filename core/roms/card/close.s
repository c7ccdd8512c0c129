; CLOSE (5.2), and the end of concurrent mode. Throughout, X is the port.

; DTR and RTS stay as they are: boards close and reopen R: in mid-call.
handler_close:
        jsr     claim
        beq     not_open
.if .not STRICT
        lda     iocb
        cmp     owner,x
        bne     not_open
.endif
        lda     #0
        sta     mode,x
        jsr     drain
        cpx     concurrent
        bne     closed

; Ends concurrent mode. Output that has not gone is dropped. BREAK in `strict` comes here too, with
; any X.
; Exit:  X and Y kept
end_concurrent:
        php
        sei
.if STRICT
        txa
        pha
        ldx     concurrent
        beq     @done
.else

; What is unread in the card's own ring goes back to the 6551, which can tell the caller's bytes
; from the modem's. On a card that cannot take it, it stays here.
        cpx     kept_for
        bne     @stop
@unread:
        lda     in_fill
        cmp     #<-BUFFER_SIZE
        beq     @emptied
        lda     UNREAD,x
        bne     @stop
        dec     in_fill
        bne     @unread                 ; always
@emptied:
        lsr     kept_for                ; no port's number
@stop:
.endif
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
.if STRICT
@done:  pla
        tax
        plp
closed: rts
.else
        plp

; An 850's CLOSE sends a last block, which a monitored line that is off refuses. AMIS learns in no
; other way that its caller has gone.
closed: tya
        bmi     close_return
        jmp     check_monitored
.endif

not_open:
        ldy     #SUCCES                 ; the CLOSE that follows a failed OPEN
close_return:
        rts

        .assert >default_serial1 = >default_serial2, error, "the two share a high byte"
