; The P: handler. As in Atari's OS, it sends records of 40 bytes through SIOV.

PRINTER_RECORD = 40

printer_open:
        lda     #0
        sta     PBPNT
printer_status:
        lda     ICDNOZ
        ldy     #status_dcb - printer_dcbs
        jsr     printer_call
        bmi     :+
        lda     DVSTAT + 2
        sta     PTIMOT
:       rts

printer_close:
        ldy     PBPNT
        beq     printer_succeed
        lda     #ATEOL
        bne     pad_record

; BASIC calls this without CIO, so the unit comes from the IOCB itself.
printer_put:
        ldy     PBPNT
        sta     PRNBUF,y
        iny
        sty     PBPNT
        cpy     #PRINTER_RECORD
        bcs     send_record
        cmp     #ATEOL
        bne     printer_succeed
        lda     #' '
pad_record:
        sta     PRNBUF,y
        iny
        cpy     #PRINTER_RECORD
        bcc     pad_record
send_record:
        lda     #0
        sta     PBPNT
        lda     ICDNO,x
        ldy     #write_dcb - printer_dcbs

printer_call:                           ; A = unit, Y = which DCB
        pha
        ldx     #0
:       lda     printer_dcbs,y
        sta     DCB,x
        iny
        inx
        cpx     #12
        bcc     :-
        pla
        sta     DUNIT
        lda     PTIMOT
        sta     DTIMLO
        jmp     SIOV

printer_succeed:
        ldy     #SUCCES
        rts

printer_dcbs:
status_dcb:
        .byte   $40, 0, 'S', $40
        .word   DVSTAT, 0, 4
        .byte   'N', 0
write_dcb:
        .byte   $40, 0, 'W', $80
        .word   PRNBUF, 0, PRINTER_RECORD
        .byte   'N', 0
