; What the 850's poll has a program load at $0500, and call at $0506. It is also a boot disk.
; It fetches the handler to the first page from MEMLO up, relocates it, and starts it.
; Exit:  carry set on failure

        .include "atari.inc"
        .include "r850.inc"

code    = BUFRLO                        ; SIO's, and free between its calls
bitmap  = BFENLO

        .byte   0, 2                    ; the boot header: two sectors
        .word   $0500, done

        ldx     #MAXDEV
:       lda     HATABS,x
        cmp     #'R'
        beq     loaded
        dex
        dex
        dex
        bpl     :-

        ldx     #DAUX2 - DDEVIC
:       lda     dcb,x
        sta     DDEVIC,x
        dex
        bpl     :-
        lda     MEMLO
        cmp     #1
        lda     MEMLO + 1
        adc     #0
        sta     DBUFHI
        sta     start + 2
        jsr     SIOV
        sec
        bmi     done

        ldy     #0
        sty     code
        lda     #<HANDLER_SIZE
        sta     bitmap
        lda     start + 2
        sta     code + 1
        clc
        adc     #>HANDLER_SIZE
        sta     bitmap + 1
@eight: ldx     #0
        lda     (bitmap,x)
        sta     bits
        ldx     #8
@one:   lsr     bits
        bcc     :+
        lda     (code),y
        clc
        adc     start + 2
        sta     (code),y
:       iny
        dex
        bne     @one
        tya
        bne     :+
        inc     code + 1
:       inc     bitmap
        lda     bitmap
        cmp     #<HANDLER_SIZE + HANDLER_SIZE / 8 ; the bitmap stays within a page
        bne     @eight
start:  jsr     $FF00
loaded: clc
done:   rts

bits:   .byte   0
dcb:    .byte   BUS_SERIAL, 1, '&', $40
        .word   0, 8, HANDLER_SIZE + HANDLER_SIZE / 8, 0
