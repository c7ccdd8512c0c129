; Vertical blank, the five software timers, and the search for an IRQ's source.

nmi:    bit     NMIST
        bpl     :+
        jmp     (VDSLST)
:       cld
        pha
        txa
        pha
        tya
        pha
        sta     NMIRES
        jmp     (VVBLKI)

vbi_stage_one:
        inc     RTCLOK + 2
        bne     :+
        inc     RTCLOK + 1
        bne     :+
        inc     RTCLOK
:       ldx     #0
        jsr     count_down
        bne     :+
        jsr     @timer1

; Stage two waits out critical sections and IRQ handlers.
:       lda     CRITIC
        bne     vbi_exit
        tsx
        lda     $0104,x
        and     #$04
        bne     vbi_exit
        cli
        ldx     #2
        jsr     count_down
        bne     :+
        jsr     @timer2
:       ldx     #8
@flags: jsr     count_down
        bne     :+
        sta     CDTMF3 - 4,x
:       dex
        dex
        cpx     #4
        bcs     @flags
        jmp     (VVBLKD)
@timer1:
        jmp     (CDTMA1)
@timer2:
        jmp     (CDTMA2)

vbi_exit:
        pla
        tay
        pla
        tax
pull_a_and_return:
        pla
return_from_interrupt:
        rti

; Entry: X = twice the timer's index
; Exit:  A = 0 and Z set if it ran out just now
count_down:
        lda     CDTMV1,x
        bne     @count
        lda     CDTMV1 + 1,x
        beq     @stopped
        dec     CDTMV1 + 1,x
@count: dec     CDTMV1,x
        lda     CDTMV1,x
        ora     CDTMV1 + 1,x
        rts
@stopped:
        lda     #1
        rts

; SETVBV. Vertical blank starts early in a line, so both stores fit in after WSYNC and a pause.
; Entry: A = 1 to 5 for a timer, 6 or 7 for a vector; X and Y = the high and low byte
set_vbi_vector:
        asl     a
        sta     INTEMP
        php
        sei
        txa
        ldx     #6
        sta     WSYNC
:       dex
        bne     :-
        ldx     INTEMP
        sta     CDTMV1 - 1,x
        tya
        sta     CDTMV1 - 2,x
        plp
        rts

irq:    cld
        jmp     (VIMIRQ)

find_irq_source:
        pha
        lda     PDVI
        and     PDIMSK
        beq     :+
        jmp     (VPIRQ)
:       bit     IRQST
        bmi     :+
        lda     #$7F
        sta     IRQEN
        lda     POKMSK
        sta     IRQEN
        jmp     (BRKKY)
:       txa
        pha
        tsx
        lda     $0103,x
        and     #$10
        cmp     #$10
        pla
        tax
        bcc     pull_a_and_return
        jmp     (VBREAK)

break_key:
        lda     #0
        sta     BRKKEY
        pla
        rti
