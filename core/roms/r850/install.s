; Joining the OS, at the start and after each RESET.

; A loading program also jumps here, in the middle of its own file, which DOS's start would close.
; Only after RESET is MEMLO back below us.
after_reset:
        lda     MEMLO + 1
        cmp     #>handler_end
        bcs     install
chain:  jsr     installed
install:
        lda     #<handler_end
        cmp     MEMLO
        lda     #>handler_end
        sbc     MEMLO + 1
        bcc     :+
        lda     #<handler_end
        sta     MEMLO
        lda     #>handler_end
        sta     MEMLO + 1
:       lda     #0
        ldx     #state_end - state
:       sta     state - 1,x
        dex
        bne     :-

@scan:  lda     HATABS,x
        beq     @enter
        cmp     #'R'
        beq     @enter
        inx
        inx
        inx
        cpx     #MAXDEV + 1
        bcc     @scan
        rts
@enter: lda     #'R'
        sta     HATABS,x
        lda     #<table
        sta     HATABS + 1,x
        lda     #>table
        sta     HATABS + 2,x
installed:
        rts

table:  .word   open_entry - 1, close_entry - 1, get_entry - 1, put_entry - 1
        .word   status_entry - 1, special_entry - 1
        jmp     installed
