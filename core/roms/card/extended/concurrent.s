; Starting and ending concurrent mode (5.11 and 5.2), and what the main bank does in it.
; Throughout, X is the port and is kept, and the status comes back in Y.

; XIO 40.
start_concurrent:
        ldy     #NOTOPN
        lda     mode,x
        beq     xio_return
        ldy     #NOT_PERMITTED
        ora     ICAX1Z
        lsr     a                       ; MODE_CONCURRENT
        bcc     xio_return
        jsr     check_monitored
        bcs     xio_return
        lda     #RING_BEGIN
        jsr     call_ring
        jsr     poll_port               ; a byte that is already there does not interrupt
        jmp     succeed

; Entry: A = a function of the rings' bank
call_ring:
        function_for_port
        jmp     call_rings

; Exit:  X and Y kept
prepare_for_rate:
        sty     scratch
        lda     #RING_RATE
        jsr     call_ring
        ldy     scratch
        rts

; DTR and RTS stay as they are: boards close and reopen R: in mid-call.
handler_close:
        beq     @not_open
        lda     iocb
        cmp     owner,x
        bne     @not_open
        lda     #0
        sta     mode,x
        jsr     drain
        tya
        pha
        lda     is_concurrent,x
        beq     :+
        lda     #RING_END
        jsr     call_ring
:       pla
        tay
        bmi     @done

; An 850's CLOSE sends a last block, which a monitored line that is off refuses. AMIS learns in no
; other way that its caller has gone.
        jmp     check_monitored
@not_open:
        ldy     #SUCCES                 ; the CLOSE that follows a failed OPEN
@done:  rts

release_main_lock:
        lock_releaser

handler_get:
        ldy     #NOT_CONCURRENT
        lda     is_concurrent,x
        beq     :+
        lda     #PORT_GET
        jsr     call_port
        sta     character
:       rts

; STATUS, when there is an error to report or the lock is taken. A GET would then be refused, so
; no input shows.
report_buffers:
        php
        sei
        lda     out_count,x
        sta     DVSTAT + 3
        lda     in_count,x
        ldy     in_count + 1,x
        bit     lock
        bmi     :+
        lda     #0
        tay
:       sta     DVSTAT + 1
        sty     DVSTAT + 2
        jsr     report_receiver
        plp
        rts
