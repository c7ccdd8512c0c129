; GET (5.3): the reader's side of concurrent mode's input ring. Throughout, X is the port.

; Exit:  in_get, and A and Y, = in_first
rewind_input:
        lda     in_first
        ldy     in_first + 1
        sta     in_get
        sty     in_get + 1
get_return:
        rts

handler_get:
        jsr     claim
.if STRICT
        beq     get_return
        ldy     #WRONLY
        and     #MODE_READ
        beq     get_return
.endif
        ldy     #NOT_CONCURRENT
        cpx     concurrent
        bne     get_return

@check: lda     in_fill                 ; the interrupt only adds, so it cannot fool this
        cmp     in_empty
        bne     @take
        lda     in_fill + 1
        cmp     in_empty + 1
        bne     @take
.if .not STRICT
        lsr     is_waiting              ; an 850 has no timeout
.endif
        jsr     keep_waiting
        bcc     @check
        rts

@take:  lda     in_get
        ldy     in_get + 1
        sta     pointer
        sty     pointer + 1
        inc     in_get
        bne     :+
        inc     in_get + 1
:       cmp     in_last
        bne     :+
        cpy     in_last + 1
        bne     :+
        jsr     rewind_input
:       ldy     #0
        lda     (pointer),y
        sta     character
        php
        sei
.if .not STRICT

; Input that outruns the program keeps the ring full and a byte in the 6551. That byte takes the
; place of the one just read, and the interrupt for the byte after it is cleared before it costs
; anything. Reading the status would clear the transmitter's too, so no output may be waiting.
        lda     out_head
        eor     out_tail
        ora     in_fill + 1
        bne     @shrink
        lda     SPSTAT,x
        sta     irq_status
        and     #ST_RDRF
        beq     @shrink
        lda     SPDATA,x
        sta     (pointer),y
        lda     in_get
        sta     in_put
        lda     in_get + 1
        sta     in_put + 1
        lda     SPSTAT,x
        ora     irq_status
        ora     seen,x
        sta     seen,x
        bne     @taken
.endif

@shrink:
        lda     in_fill
        dec     in_fill
        tay
        bne     @taken
        dec     in_fill + 1
        jsr     poll_port               ; if the ring was full, a byte may wait in the 6551
@taken: plp
        ldy     #SUCCES
        translate_input
