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
.if EXTENDED
        lda     PPCTRL_SHADOW
        sta     PPCTRL
.else
        jsr     refresh_ppctrl
.endif
        stx     TIM1KDI                 ; as slow as it goes: its flag costs a dispatch when set
        lda     TPSTAT

        ldx     #PDIMSK - PDVMSK        ; both masks, and SHPDVS between them, which stays as it is
:       lda     SHPDVS
        ora     PDVMSK,x
        sta     PDVMSK,x
        dex
        bpl     :-

.if EXTENDED
        rts
.else
        ldx     #'R'
        lda     #>GPDVV
        ldy     #<GPDVV
        jsr     PHENTV                  ; enters it in HATABS, unless it is there or that is full

        ldx     #PORT1
        jsr     @port
        ldx     #PORT2
@port:  default_port
.endif

default_vectors:
        .word   default_timer, default_pa7, default_serial1, default_ack, default_serial2
        .word   default_ring1, default_ring2
        .byte   PP_IDLE
