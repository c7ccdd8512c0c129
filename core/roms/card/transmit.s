; Sending through a 6551, and waiting for it. Throughout, X is the port and is kept.

.if .not STRICT
; The handler's PUT of `character`.
put_character:
        cpx     concurrent
        beq     send_character
        jsr     begin_block
        bcs     transmit_return
.endif

; Sends a block's next `character`.
; Exit:  Y = status, carry set on an error
write_character:
        lsr     is_waiting
        jsr     send_character
        bcc     transmit_return
        lda     #ERR_DATA
        jmp     note_error

; Sends `character`; X may also be PRINTER. In concurrent mode it goes by way of the ring, unless
; the 6551 can take it now: that spares two interrupts, without which 19200 baud is out of reach.
; Exit:  Y = status, carry set on an error
send_character:
        cpx     #PRINTER
        beq     print_character
@check: jsr     count_output
        bne     @ring
        jsr     poll_port
        and     #ST_TDRE
        bne     @register
        cpx     concurrent
        bne     @wait
@ring:  cmp     #BUFFER_SIZE
        bcc     @queue
.if .not STRICT
        lsr     is_waiting              ; in concurrent mode an 850 has no timeout
.endif
@wait:  jsr     keep_waiting
        bcc     @check
        rts
@queue: lda     out_head
        and     #BUFFER_SIZE - 1
        tay
        lda     character
        sta     output_buffer,y
        inc     out_head
.if STRICT
        lsr     is_waiting              ; an LF may follow, and has a wait of its own
        clc
.endif
        bcc     raise_lines
@register:
        lda     character
        sta     SPDATA,x
        lda     command,x
        and     #CMD_DTR | CMD_TX_MASK
        cmp     #CMD_DTR | CMD_TX_ON
        beq     succeed

; Turns DTR and RTS on, without which a 6551 is dead, and ends a break.
raise_lines:
        lda     command,x
raise_lines_with:                       ; A = the rest of the command
        ora     #CMD_DTR | CMD_TX_ON
        and     #<~CMD_TX_IRQ

; Entry: A = SPCMD. The transmit interrupt is added while output waits in the ring.
; Exit:  A = SPCMD, Y = SUCCES, carry clear
set_command:
        sta     command,x
        jsr     count_output
        tay
        lda     command,x
        dey
        bmi     :+
        and     #<~CMD_TX_MASK
        ora     #CMD_TX_IRQ
:       sta     SPCMD,x
succeed:
        ldy     #SUCCES
        clc
transmit_return:
        rts

; Exit:  A and Z = bytes in the port's output ring
count_output:
        cpx     concurrent
        bne     :+
        lda     out_head
        sbc     out_tail
        rts
:       lda     #0
        rts

; Waits until the last byte put has left the data register.
; Exit:  Y = status
drain:  jsr     count_output
        bne     @wait
        jsr     poll_port
        and     #ST_TDRE
        bne     succeed
@wait:  jsr     keep_waiting
        bcc     drain
        rts

; Drains before a change of settings, so that a goodbye goes out before DTR falls. A timeout does
; not stop the change, or a stalled call could not be hung up. BREAK does: this then returns to
; the caller's caller, with Y = status. On an 850 BREAK stops nothing.
.if STRICT
drain_first:
        jsr     drain
        cpy     #BRKABT
        bne     :+
        pla
        pla
:       rts
.else
drain_first = drain
.endif

; The first reading may be of a change that the 6551 has held since.
; Exit:  A = SPSTAT with the lines as they are now, Y kept
read_lines:
        jsr     poll_port

; Reads the status. That clears the 6551's interrupt, so in concurrent mode this does the
; interrupt's work too.
; Exit:  A = SPSTAT, Y kept
poll_port:
        php
        sei
        lda     SPSTAT,x
        sta     irq_status
        ora     seen,x
        sta     seen,x
        lda     irq_status
        and     #ST_IRQ | ST_RDRF
        beq     :+
        cpx     concurrent
        bne     :+
        jsr     serve_port
:       lda     irq_status
        plp
        rts
