; XIO 38's translation, for the ROM and for the handler that the 850's boot delivers.
; Both have STRICT, `character`, and `translation` and `substitute` indexed by X, which is kept.

XL_OUT_PARITY   = $03
XL_IN_PARITY    = $0C
XL_HEAVY        = $10
XL_NONE         = $20
XL_APPEND_LF    = $40

ASCII_LF        = $0A
ASCII_CR        = $0D

; Swallows the two-byte instruction after it as the operand of a BIT. Changes N, V and Z.
.macro  skip_two
        .byte   $2C
.endmacro

; Sends `character` through `put`, as none, one or two bytes. `done` is an RTS.
; An 850 adds its LF to any CR, and the specification only to one that was an EOL.
; Entry: Y = SUCCES
; Exit:  Y = status
.macro  put_translated put, done
        .local  send, end_of_line
        lda     translation,x
        and     #XL_NONE
        bne     send
        lda     character
        cmp     #ATEOL
        beq     end_of_line
        jsr     check_heavy
        bcs     done
        lda     character
        and     #$7F
.if .not STRICT
        cmp     #ASCII_CR
        beq     end_of_line
.endif
        sta     character
send:   jmp     put

end_of_line:
        lda     #ASCII_CR
        sta     character
        jsr     put
        tya
        bmi     done
        lda     translation,x
        and     #XL_APPEND_LF
        beq     done
        lda     #ASCII_LF
        sta     character
        bne     send
.endmacro

; The body of check_heavy.
; Exit:  carry set if heavy translation is on and has no place for `character`; Y kept
.macro  test_heavy
        clc
        lda     translation,x
        and     #XL_HEAVY
        beq     :+
        lda     character
        sbc     #' ' - 1                ; the clear carry takes one more
        cmp     #$7D - ' '
:       rts
.endmacro

; Translates a received `character`, and returns. Y is kept.
.macro  translate_input
        .local  end_of_line, done
        lda     translation,x
        and     #XL_NONE | XL_IN_PARITY
        cmp     #XL_NONE                ; only this leaves bit 7 alone
        beq     done
        asl     character
        lsr     character
        and     #XL_NONE
        bne     done
        lda     character
        cmp     #ASCII_CR
        beq     end_of_line
.if STRICT
        cmp     #' '                    ; 5.10 replaces only the control codes
        bcs     done
.endif
        jsr     check_heavy
        bcc     done
        lda     substitute,x
        skip_two
end_of_line:
        lda     #ATEOL
        sta     character
done:   rts
.endmacro
