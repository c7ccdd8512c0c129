; Initialisation (4.0). The OS calls it at every cold and warm start, with the card selected.

initialise:
        lda     #0
        sta     SPSTAT1                 ; programmed resets first, so that nothing interrupts
        sta     SPSTAT2
        sta     PPDOUT
        ldx     #<(PA7NDI - TIMERV) + 1 ; the RAM, and after it the 6532's ports and edge control
:       sta     TIMERV - 1,x
        dex
        bne     :-

        ldx     #VECTOR_BYTES           ; one more than the vectors: the shadow follows them
:       lda     default_vectors,x
        sta     TIMERV,x
        dex
        bpl     :-
        jsr     refresh_ppctrl
        stx     TIM1KDI                 ; as slow as it goes: its flag costs a dispatch when set
        lda     TPSTAT

        lda     SHPDVS
        ora     PDVMSK
        sta     PDVMSK
        lda     SHPDVS
        ora     PDIMSK
        sta     PDIMSK

; Takes the first vacant entry of HATABS, unless R is there or the table is full.
        ldy     #MAXDEV
@scan:  lda     HATABS,y
        bne     :+
        tya
        tax
:       cmp     #'R'
        beq     @ports
        dey
        dey
        dey
        bpl     @scan
        txa
        bmi     @ports
        lda     #'R'
        sta     HATABS,x
        lda     #<GPDVV
        sta     HATABS + 1,x
        lda     #>GPDVV
        sta     HATABS + 2,x

; The 850's defaults: 300 baud, 8 bits, 1 stop bit, light translation, no parity, lines off.
@ports: ldx     #PORT1
        jsr     @port
        ldx     #PORT2
@port:  lda     #CMD_RX_IRQ_OFF
        sta     command,x
        lda     baud_codes
        jsr     set_framing
        lda     SPSTAT,x
        jmp     restart_history

default_vectors:
        .word   default_timer, default_pa7, default_serial1, default_ack, default_serial2
        .word   default_ring1, default_ring2
        .byte   PP_IDLE
