; What goes with a baud rate on the banked card. X is the port, and is kept.

; Sets the outside clock, and how much output may wait: about a quarter of a second's, and never
; less than on an 850. With more, a board's pause before +++ would be over before the line's began.
; Entry: `scratch` = the baud code
set_rate:
        ldy     scratch
        lda     #0
        cpy     #4
        bcs     @clock
        tya
        lsr     a
        bcc     @other                  ; codes 0 and 2
        eor     #CLOCK_HALVED
        tay
        lda     JUMPERS
        and     #JUMPER_SLOW
        beq     :+
        iny                             ; CLOCK_SLOW
        iny
:       tya
        sta     CLOCK,x
        cmp     #CLOCK_SLOW
        bcs     @slow
        bcc     @fast
@other: lda     #0
@clock: sta     CLOCK,x
        cpy     #14                     ; 9600
        bcs     @fast
        lda     #128
        cpy     #13
        bcs     @limit
        lsr     a
        cpy     #12
        bcs     @limit
@slow:  lda     #SLOW_OUTPUT
        skip_two
@fast:  lda     #RING_SIZE
@limit: sta     out_limit,x
        rts
