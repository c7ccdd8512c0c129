; The interrupt dispatcher (7.0), and the default handlers of the latch's three sources.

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
