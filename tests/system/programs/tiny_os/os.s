; Stands in for a user's OS. It writes "R" and a count of resets on E:, and then each key's code in
; hexadecimal; BREAK is "B", and a console key is "C" and CONSOL's digit.

        .include "atari.inc"

SCREEN  = $2000
column  = $80
resets  = $81

reset:  ldx     #$FF
        txs
        stx     CH
        stx     BRKKEY
        inx
        stx     column
        txa
:       sta     SCREEN,x
        inx
        bne     :-
        lda     #<display_list
        sta     DLISTL
        lda     #>display_list
        sta     DLISTH
        lda     #$22
        sta     DMACTL
        sta     CHACTL
        lda     #$C0
        sta     IRQEN
        cli
        inc     resets
        lda     #'R'
        jsr     put
        lda     resets
        jsr     digit
@next:  lda     #' '
        jsr     put
        jsr     get
        pha
        lsr     a
        lsr     a
        lsr     a
        lsr     a
        jsr     digit
        pla
        and     #$0F
        jsr     digit
        jmp     @next

digit:  tax
        lda     digits,x
put:    sec
        sbc     #' '
        ldx     column
        sta     SCREEN,x
        inc     column
        rts

get:    ldx     #$FF
@wait:  lda     BRKKEY
        bne     :+
        stx     BRKKEY
        lda     #'B'
        jsr     put
        jmp     get
:       lda     CONSOL
        cmp     #7
        beq     @key
        pha
        lda     #'C'
        jsr     put
        pla
        jsr     digit
:       lda     CONSOL
        cmp     #7
        bne     :-
        beq     get
@key:   lda     CH
        cmp     #$FF
        beq     @wait
        stx     CH
        rts

irq:    pha
        bit     IRQST
        bvs     :+
        lda     KBCODE
        sta     CH
:       lda     #0
        bit     IRQST
        bmi     :+
        sta     BRKKEY
:       sta     IRQEN
        lda     #$C0
        sta     IRQEN
        pla
nmi:    rti

digits: .byte   "0123456789ABCDEF"
display_list:
        .byte   $70, $42, <SCREEN, >SCREEN, $02, $41, <display_list, >display_list

        .segment "TABLES"
        .word   0, 0, 0, put - 1
        .res    $20 - 8
        .word   0, 0, get - 1

        .segment "VECTORS"
        .word   nmi, reset, irq
