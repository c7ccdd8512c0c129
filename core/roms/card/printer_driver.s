; What only the printer does (6.7 and 6.8).

PRINTER_TIMEOUT = $30
NOT_40_COLUMNS  = $80

        .assert PP_BUSY >> 3 = $04, error, "DVSTAT has busy in bit 2"

; Entry: X = PRINTER
printer_status:
        lda     printer_aux1
        sta     DVSTAT + 1
        lda     #PRINTER_TIMEOUT
        sta     DVSTAT + 2
.if EXTENDED
        jsr     report_printer_lines
.else
        lda     #0
        sta     DVSTAT + 3
        lda     PPSTAT
        and     #PP_BUSY
        lsr     a
        lsr     a
        lsr     a
.endif
        ora     #NOT_40_COLUMNS

; Exit:  DVSTAT = A and the errors noted, which are forgotten; Y = SUCCES
report_errors:
        ora     errors,x
        sta     DVSTAT
        ldy     #0
        tya
        sta     errors,x
        iny
        rts

; Strobes `character`, an EOL as CR. It waits for the printer before and after, so that success
; means that the printer has taken the byte.
; Exit:  Y = status, carry set on an error
print_character:
        jsr     @wait
        bcs     @done
        lda     character
        cmp     #ATEOL
        bne     :+
        lda     #ASCII_CR
:       sta     PPDOUT
        lda     PPCTRL_SHADOW
        and     #<~PP_NOT_STROBE
        sta     PPCTRL
.if EXTENDED
        ora     #PP_NOT_STROBE
        sta     PPCTRL
.else
        jsr     refresh_ppctrl
.endif
@wait:  jsr     succeed
        lda     PPSTAT
        and     #PP_BUSY
.if EXTENDED
        bne     :+
        lda     PPCTRL_SHADOW           ; concurrent output goes first
        and     #PP_ACK_IRQ
:
.endif
        beq     @done
        jsr     keep_waiting
        bcc     @wait
@done:  rts
