; Sending from the main bank, and waiting for it. Throughout, X is the port and is kept.

; The handler's PUT of `character`.
put_character:
        lda     is_concurrent,x
        bne     send_concurrently
        jsr     begin_block
        bcs     transmit_return

; Sends a block's next `character`; X may also be PRINTER.
; Exit:  Y = status, carry set on an error
write_character:
        lsr     is_waiting
        jsr     send_character
        bcc     transmit_return
        lda     #ERR_DATA
        jmp     note_error

send_character:
        cpx     #PRINTER
        bne     :+
        jmp     print_by_route
:       lda     is_concurrent,x
        bne     send_concurrently
        jsr     drain
        bcs     transmit_return
        lda     character
        sta     SPDATA,x
        rts

send_concurrently:
        bit     lock
        bpl     :+
        jsr     raise_lines
:       lda     #PORT_SEND

; Calls the fast bank with `character`.
; Entry: A = a port's function
; Exit:  A = its byte, Y = status, carry set on an error
call_port:
        stx     called_port
        function_for_port
        ldx     character
        jsr     call_fast
        txa
        ldx     called_port
        cpy     #SUCCES + 1
transmit_return:
        rts

; Waits until the last byte put has left the data register.
; Exit:  Y = status, carry set on an error
drain:  lda     out_count,x             ; first, since the poll may fill the register from the ring
        pha
        jsr     poll_port
        tay
        pla
        bne     @wait
        tya
        and     #ST_TDRE
        bne     succeed
@wait:  jsr     keep_waiting
        bcc     drain
        rts

drain_first = drain

; The first reading may be of a change that the 6551 has held since.
; Exit:  A = SPSTAT with the lines as they are now
read_lines:
        jsr     poll_port

; Exit:  A = SPSTAT
poll_port:
        lda     is_concurrent,x
        beq     :+
        lda     #RING_POLL
        jsr     call_ring
        tya
        rts
:       lda     SPSTAT,x
        tay
        ora     seen,x
        sta     seen,x
        tya
        rts

; Turns DTR and RTS on, without which a 6551 is dead, and ends a break.
raise_lines:
        lda     command,x
        ora     #CMD_DTR | CMD_TX_ON
        and     #<~CMD_TX_IRQ

; Entry: A = SPCMD
; Exit:  A = SPCMD, Y = SUCCES, carry clear
set_command:
        ldy     is_concurrent,x
        bne     :+
        jsr     write_command
        jmp     succeed
:       take_lock
        jsr     write_command
        pha
        jsr     release_main_lock
        pla
        plp
succeed:
        ldy     #SUCCES
        clc
        rts

write_command:
        store_command
        rts
