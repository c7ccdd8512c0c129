; Command frames, and output outside concurrent mode. X is the port, and is kept.
; Exit:  Y and N = status

flush_block:
        ldy     #SUCCES
        lda     block_count
        beq     @done
        txa
        pha
        ldx     block_port
        lda     block_count
        ldy     #'W'
        jsr     transact
        lda     #0
        sta     block_count
        pla
        tax
@done:  tya
        rts

; A block goes when it is full or has a line's end.
put_in_block:
        ldy     #OTHER_PORT_BUSY
        lda     concurrent
        bne     @done
        cpx     block_port
        beq     :+
        jsr     flush_block
        stx     block_port
:       ldy     block_count
        lda     character
        sta     output_buffer,y
        inc     block_count
        cpy     #OUTPUT_SIZE - 1
        beq     flush_block
        and     #$7F
        cmp     #ASCII_CR
        beq     flush_block
        cmp     #ASCII_LF
        beq     flush_block
        ldy     #SUCCES
@done:  tya
        rts

; Any frame ends a stream, so this steps out of one and back.
; Entry: Y = command, A = AUX1
command:
        pha
        tya
        pha
        lda     concurrent
        sta     @resumes + 1
        beq     :+
        jsr     end_stream
:       jsr     flush_block
        pla
        tay
        pla
        jsr     transact
@resumes:
        lda     #0
        beq     @done
        tya
        pha
        txa
        pha
        ldx     @resumes + 1
        dex
        jsr     start_stream
        pla
        tax
        pla
        tay
@done:  tya
        rts

; Entry: Y = command, A = AUX1
transact:
        sta     DAUX1
        lda     ICAX2Z
transact_with:                          ; A = AUX2, and DAUX1 is set
        sta     DAUX2
        sty     DCOMND
        txa
        pha
        inx
        stx     DUNIT
        ldx     #@no_data - @frames
:       dex
        dex
        dex
        dex
        dex
        bmi     :+
        tya
        cmp     @frames,x
        bne     :-
        beq     @found
:       ldx     #@no_data - @frames
@found: lda     @frames + 1,x
        sta     DSTATS
        lda     @frames + 2,x
        sta     DBYTLO
        lda     @frames + 3,x
        sta     DBUFLO
        lda     @frames + 4,x
        sta     DBUFHI
        lda     #BUS_SERIAL
        sta     DDEVIC
        lda     #30
        sta     DTIMLO
        lda     #0
        sta     DBYTHI
        jsr     SIOV
        pla
        tax
        cpy     #DERROR                 ; the card is asked after the ACK, so this is its NAK
        bne     :+
        ldy     #DNACK
:       tya
        rts

@frames:                                ; command, direction, size, buffer
        .byte   'S', $40, 2, <DVSTAT, >DVSTAT
        .byte   'W', $80, BLOCK_SIZE, <output_buffer, >output_buffer
        .byte   'X', $40, 9, <pokey_values, >pokey_values
@no_data:
        .byte   0, 0, 0, 0, 0
