; Starts from $B000 of a cartridge, moves to RAM, probes the machine, and shows what it found.
; tests/system/support/scenes.py adds the three pages that follow the code.

        .include "atari.inc"

HOME      = $2000
TASK      = $2200                       ; 0: nothing, 1: the cartridge's banks, 2: the memory's
STORES    = $2201                       ; an address and a byte each, until a high byte of 0
RESULTS   = $3000                       ; a page for each thing that is looked at
WINDOW    = $4000
SELF_TEST = $5000
SIGNATURE = $0F00                       ; in each 4 KB of a cartridge
target    = $80

        sei
        cld
        ldx     #0
        stx     NMIEN
        stx     DMACTL
:       .repeat 5, page
        lda     $B000 + page * $100,x
        sta     HOME + page * $100,x
        .endrepeat
        lda     #0
        .repeat 6, page
        sta     RESULTS + page * $100,x
        .endrepeat
        sta     HPOSP0,x
        inx
        bne     :-
        jmp     :+
:       lda     #$3C                    ; port B's value goes before its direction
        sta     PBCTL
        dex
        txs
        stx     PORTB
        ldy     #$38
        sty     PBCTL
        stx     PORTB
        sta     PBCTL
        inx
        lda     TASK
        beq     show
        lsr     a
        bcc     memory

; What each address of $D500 shows. RAM takes the 0, and so reads as that.
banks:  cpx     #$B8                    ; the clock's
        bne     :+
        ldx     #$C0
:       stx     @switch + 1
@switch:
        sta     $D500
        .repeat 4, window
        lda     #0
        sta     $8000 + window * $1000 + SIGNATURE
        lda     $8000 + window * $1000 + SIGNATURE
        sta     RESULTS + window * $100,x
        .endrepeat
        lda     TRIG3
        sta     RESULTS + $400,x
        inx
        bne     banks
        beq     show

; Which value of PORTB was the last to reach the same bank, and whether the self-test hides RAM.
memory: stx     PORTB
        txa
        ldy     #7
:       sta     WINDOW,y
        dey
        bpl     :-
        inx
        bne     memory
:       stx     PORTB
        lda     WINDOW
        sta     RESULTS,x
        lda     SELF_TEST
        inc     SELF_TEST
        cmp     SELF_TEST
        bne     :+
        dec     RESULTS + $100,x
:       inx
        bne     :--

show:   lda     #<interrupt
        sta     VDSLST
        lda     #>interrupt
        sta     VDSLST + 1
        ldy     #0
        ldx     #0
:       lda     STORES + 1,x
        beq     rest
        sta     target + 1
        lda     STORES,x
        sta     target
        lda     STORES + 2,x
        sta     (target),y
        inx
        inx
        inx
        bne     :-
rest:   bit     VCOUNT                  ; or spcxl would take it for a hang
        jmp     rest

; Changes two colours and the font from the next scan line on, by where the beam is.
interrupt:
        lda     VCOUNT
        tay
        and     #4
        ora     #$80
        tax
        sta     WSYNC
        sty     COLPF2
        sty     COLBK
        stx     CHBASE
        rti
