; What a caller that finds the lock taken leaves for its holder. X is the port.

look_later:
        inc     lock
        lda     #0
        beq     put_aside

; Entry: the caller has added 1 to the lock, and had the byte in X
; Exit:  Y = status
send_later:
        lda     out_count,x
        cmp     #RING_SIZE - ASIDE_SIZE
        bcs     no_room_aside
        txa
put_aside:
        ldy     lock
        cpy     #ASIDE_SIZE + 1
        bcs     no_room_aside
        pha
        lda     aside_head
        and     #ASIDE_SIZE - 1
        tay
        pla
        sta     aside_ports,y
        tsx
        lda     CALLERS_X,x
        sta     aside_bytes,y
        inc     aside_head
        ldy     #SUCCES
        rts
no_room_aside:
        dec     lock
        ldy     #TIMOUT
        rts

; Frees the lock too.
; Entry: `lock` = how many things are put aside, less 1
do_what_was_put_aside:
        ldx     #PORT1
        jsr     @port
        ldx     #PORT2
        jsr     @port
        inc     aside_tail
        dec     lock
        bpl     do_what_was_put_aside
        rts

@port:  lda     is_concurrent,x
        beq     @done
        lda     aside_tail
        and     #ASIDE_SIZE - 1
        tay
        txa
        cmp     aside_ports,y
        bne     @poll
        pha
        lda     aside_bytes,y
        pha
        lda     #PORT_ENQUEUE
        function_for_port
        pla
        tax
        jsr     call_fast
        pla
        tax
@poll:  jmp     poll_with_lock
@done:  rts
