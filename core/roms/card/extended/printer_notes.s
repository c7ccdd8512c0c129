; Atari's own printers have unit numbers, and heed STATUS, AUX1, and whether a CR was an EOL. The
; driver knows nothing of that, so the printer gets a note first, and the driver a call that it knows.
; Entry and exit: as in banks.inc, for CALL_DRIVER

traits = scratch_byte

note_and_call_driver:
        lda     DDEVIC
        and     #$F0
        cmp     #BUS_PRINTER
        bne     call_driver
        lda     #NOTE_NOTHING
        sta     PRINTER_NOTE
        lda     PRINTER_NOTE
        bpl     call_driver
        sta     traits

        ldy     DUNIT
        cpy     #2
        beq     @known
        ldy     #1
        lda     DDEVIC
        and     #$0F
        clc
        adc     DUNIT
        cmp     #1
        beq     @known
        eor     traits
        and     #$FF ^ TRAIT_SIDEWAYS ^ $80
        bne     call_driver
@known: lda     printer_routes - 1,y
        bne     call_driver

        lda     DDEVIC
        pha
        lda     DUNIT
        pha
        lda     DAUX1
        pha
        sty     DUNIT
        lda     #BUS_PRINTER
        sta     DDEVIC
        jsr     note_command
        jsr     call_driver
        pla
        sta     DAUX1
        pla
        sta     DUNIT
        pla
        sta     DDEVIC
        rts

call_driver:
        ldy     #CALL_DRIVER
        clc
        jmp     call_main

note_command:
        lda     #NOTE_STATUS
        ldy     DCOMND
        cpy     #'S'
        beq     @note
        cpy     #'W'
        bne     @done
        lda     DBUFLO
        sta     pointer
        lda     DBUFHI
        sta     pointer + 1
        ldy     #0
@count: lda     (pointer),y
        cmp     #ATEOL
        beq     @counted
        iny
        cpy     DBYTLO
        beq     @counted
        cpy     #NOTE_FRAME_MAX
        bne     @count
@counted:
        lda     DAUX1
        cmp     #'S'
        bne     @upright
        lda     traits
        and     #TRAIT_SIDEWAYS
        beq     @upright
        lda     #'N'
        sta     DAUX1
        tya
        ora     #NOTE_SIDEWAYS
        tay
@upright:
        tya
@note:  sta     PRINTER_NOTE
@done:  rts
