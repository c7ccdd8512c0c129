; The 2 KB ROMs' interrupt in concurrent mode. From $D808 through its RTS, no path may take more
; than 170 cycles.

; One byte out and one byte in.
; Entry: A = SPSTAT
concurrent_irq1:
        sta     irq_status
        ora     seen + PORT1
        sta     seen + PORT1
        ldx     #PORT1
        bne     serve_port
concurrent_irq2:
        sta     irq_status
        ora     seen + PORT2
        sta     seen + PORT2
        ldx     #PORT2

; Entry: X = the port, irq_status = its SPSTAT, interrupts off
; Exit:  X and Y kept
serve_port:
        sty     irq_saved_y
        lda     irq_status
        and     #ST_TDRE
        beq     @receive
        lda     out_tail
        cmp     out_head
        beq     @nothing_to_send
        and     #BUFFER_SIZE - 1
        tay
        lda     output_buffer,y
        sta     SPDATA,x
        inc     out_tail

@receive:
        lda     irq_status
        and     #ST_RDRF
        beq     @done
        lda     in_fill + 1
        beq     @done                   ; full: the byte stays in the 6551 until GET makes room
        inc     in_fill
        bne     :+
        inc     in_fill + 1
:       ldy     in_put
        lda     in_put + 1
        sty     irq_pointer
        sta     irq_pointer + 1
        cmp     in_last + 1
        bne     @step
        cpy     in_last
        bne     @step
        lda     in_first + 1
        sta     in_put + 1
        ldy     in_first
@store: sty     in_put
        lda     SPDATA,x
        ldy     #0
        sta     (irq_pointer),y
@done:  ldy     irq_saved_y
        rts

@step:  iny
        bne     @store
        inc     in_put + 1
        bne     @store                  ; always: this page lies below the last

@nothing_to_send:
        lda     command,x
        sta     SPCMD,x
        jmp     @receive

        .assert >* = >irq_entry, error, "a branch across a page would cost the interrupt a cycle"
