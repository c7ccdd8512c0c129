; Interrupts (7.0). From $D808 through its RTS, no path may take more than 170 cycles.

; Turbo-BASIC XL leaves decimal mode on when it interrupts, so nothing here may add or subtract.

; Finds the source and jumps through its vector.
; Exit:  Y kept. A serial port's handler gets SPSTAT in A, since reading it cleared the interrupt.
irq_entry:
        lda     TPSTAT
        bne     @riot
        lda     SPSTAT1
        bmi     @serial1
        lda     SPSTAT2
        bpl     @latches
        jmp     (SERP2V)
@serial1:
        jmp     (SERP1V)

@riot:  asl     a
        bpl     @timer
        bcc     @pa7
        jsr     @timer                  ; both: the read cleared PA7's flag, so it cannot wait
@pa7:   jmp     (PA7V)
@timer: jmp     (TIMERV)

; These three are levels, so one that is active but not enabled must not hide the others.
@latches:
        lda     PPSTAT
        and     #PP_NOT_ACK | PP_RING2 | PP_RING1
        cmp     #PP_NOT_ACK
        bcs     :+
        ora     #PP_ACK_IRQ
:       and     PPCTRL_SHADOW
        and     #PP_ACK_IRQ | PP_RING2 | PP_RING1
        beq     refresh_ppctrl          ; turns off whatever was enabled behind the shadow's back
        cmp     #PP_ACK_IRQ
        bcs     @ack
        lsr     a
        bne     @ring2
        jmp     (RING1V)
@ring2: jmp     (RING2V)
@ack:   jmp     (PPACKV)

; The default handlers turn their source off (7.2 to 7.6).
default_ack:
        lda     #<~PP_ACK_IRQ
        skip_two
default_ring2:
        lda     #<~PP_RING2
        skip_two
default_ring1:
        lda     #<~PP_RING1
        and     PPCTRL_SHADOW
        sta     PPCTRL_SHADOW
refresh_ppctrl:
        lda     PPCTRL_SHADOW
        sta     PPCTRL
        rts

; Concurrent mode's handlers: one byte out and one byte in.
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

; Entry: A = SPSTAT
default_serial1:
        ldx     #PORT1
        skip_two
default_serial2:
        ldx     #PORT2
        pha
        and     #ST_TDRE
        beq     @receiver
        lda     SPCMD,x
        and     #<~CMD_TX_IRQ
        ora     #CMD_TX_ON
        sta     SPCMD,x
        lda     #0
        sta     SPDATA,x
@receiver:
        pla
        and     #ST_RDRF
        beq     @done
        lda     SPCMD,x
        ora     #CMD_RX_IRQ_OFF
        sta     SPCMD,x
        lda     SPDATA,x
@done:  rts

default_timer:
        lda     TIMEDI
        rts

default_pa7:
        sta     PA7NDI
        rts
