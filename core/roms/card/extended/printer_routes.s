; The printer driver's side of section 9.3: a printer on a serial port, and the extra status lines.

; Entry: Y = unit
; Exit:  N set if it has a printer, and `printer_port` = its route. A and Y kept
find_printer:
        pha
        lda     #0
        cpy     #1
        bcc     :+
        cpy     #3
        bcs     :+
        lda     printer_routes - 1,y
:       sta     printer_port
        pla
        bit     printer_port            ; a port's number is negative
        bmi     :+
        bit     PPSTAT
:       rts

; Exit:  DVSTAT+3 = the lines that are not as a ready printer has them; A = DVSTAT's busy bit
report_printer_lines:
        lda     #0
        sta     DVSTAT + 3
        bit     printer_port
        bmi     @done
        lda     PPSTAT
        and     #PP_SELECTED | PP_NOT_FAULT | PP_NOT_ACK | PP_PAPER_END
        eor     #PP_SELECTED | PP_NOT_FAULT | PP_NOT_ACK
        sta     DVSTAT + 3
        lda     PPSTAT
        lsr     a
        lsr     a
        lsr     a
        ora     PPCTRL_SHADOW
        and     #PP_BUSY >> 3           ; and PP_ACK_IRQ: concurrent output waits
@done:  rts

; On a serial port all eight bits go, and an EOL is CR, with an LF if XIO 38 has asked for that.
; Entry: X = PRINTER, which is kept
; Exit:  Y = status, carry set on an error
print_by_route:
        bit     printer_port
        bmi     :+
        jmp     print_character
:       ldx     printer_port
        lda     character
        pha
        cmp     #ATEOL
        bne     @last
        lda     #ASCII_CR
        sta     character
        lda     translation,x
        and     #XL_APPEND_LF
        beq     @last
        jsr     put_character
        bcs     @done
        lda     #ASCII_LF
        sta     character
@last:  jsr     put_character
@done:  pla
        sta     character
        ldx     #PRINTER
        rts
