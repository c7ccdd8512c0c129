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

        ldx     #PDIMSK - PDVMSK        ; both masks, and SHPDVS between them, which stays as it is
:       lda     SHPDVS
        ora     PDVMSK,x
        sta     PDVMSK,x
        dex
        bpl     :-

        ldx     #'R'
        lda     #>GPDVV
        ldy     #<GPDVV
        jsr     PHENTV                  ; enters it in HATABS, unless it is there or that is full

; The 850's defaults: 300 baud, 8 bits, 1 stop bit, light translation, no parity, lines off.
        ldx     #PORT1
        jsr     @port
        ldx     #PORT2
@port:  lda     #CMD_RX_IRQ_OFF
        sta     command,x
        lda     #DEFAULT_FRAMING
        jsr     set_framing
        jmp     report_lines            ; which starts their history

default_vectors:
        .word   default_timer, default_pa7, default_serial1, default_ack, default_serial2
        .word   default_ring1, default_ring2
        .byte   PP_IDLE
