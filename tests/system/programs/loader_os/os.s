; Stands in for a user's OS that starts a program, through DOSVEC. Like Atari's, its editor does not
; show a typed key through its PUT. `put` is at $C000, and the editor's GET at $C001.

        .include "atari.inc"

put:    rts

editor: jsr     get
        sty     DSTAT
        rts

; Any key is "k".
get:    lda     CH
        cmp     #$FF
        beq     get
        lda     #$FF
        sta     CH
        lda     #'k'
        rts

reset:  ldx     #$FF
        txs
        stx     CH
        lda     #<key
        sta     VKEYBD
        lda     #>key
        sta     VKEYBD+1
        lda     #$22
        sta     DMACTL
        lda     #$40
        sta     IRQEN
        cli
        jmp     (DOSVEC)

irq:    pha
        lda     #0
        sta     IRQEN
        lda     #$40
        sta     IRQEN
        jmp     (VKEYBD)

key:    lda     KBCODE
        sta     CH
        pla
        rti

nmi:    jmp     (VVBLKI)

        .segment "TABLES"
        .word   0, 0, editor - 1, put - 1
        .res    $20 - 8
        .word   0, 0, get - 1

        .segment "VECTORS"
        .word   nmi, reset, irq
