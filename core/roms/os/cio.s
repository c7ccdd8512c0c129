; CIO, as the OS User's Manual describes it. The handler sees the first twelve bytes of the IOCB
; in page zero, and they are copied back afterwards.

handler_vector = ICSPRZ
ZIOCB_SIZE = 12

VECTOR_OPEN    = 0
VECTOR_CLOSE   = 2
VECTOR_GET     = 4
VECTOR_PUT     = 6
VECTOR_STATUS  = 8
VECTOR_SPECIAL = 10

close_all_iocbs:
        ldx     #$70
:       lda     #$FF
        sta     ICHID,x
        lda     #<(not_open - 1)
        sta     ICPTL,x
        lda     #>(not_open - 1)
        sta     ICPTH,x
        txa
        sec
        sbc     #$10
        tax
        bpl     :-
        rts

; Entry: X = IOCB index, A = the byte for a PUT of length 0
; Exit:  Y and N = status, A = the last byte moved, X kept
cio:    sta     CIOCHR
        stx     ICIDNO
        txa
        and     #$8F
        beq     :+
        ldy     #BADIOC
        rts
:       .repeat ZIOCB_SIZE, offset
        lda     IOCB + offset,x
        sta     ZIOCB + offset
        .endrepeat
        jsr     run_command
        sty     ICSTAZ
        ldx     ICIDNO
        .repeat ZIOCB_SIZE, offset
        .if offset <> 4 .and offset <> 5        ; the caller's buffer address stays
        lda     ZIOCB + offset
        sta     IOCB + offset,x
        .endif
        .endrepeat
        lda     CIOCHR
        cpy     #0
        rts

run_command:
        ldy     #NVALID
        lda     ICCOMZ
        cmp     #OPEN
        bcc     cio_return
        beq     open_iocb
        cmp     #CLOSE
        beq     close_iocb
        bcc     transfer
        ldy     #VECTOR_STATUS
        cmp     #STATIS
        beq     :+
        ldy     #VECTOR_SPECIAL
:       bit     ICHIDZ
        bpl     call_vector
        sty     ICSTAZ                  ; a closed IOCB is opened for this one call
        jsr     find_device
        bcs     cio_return
        ldy     ICSTAZ
        jsr     call_vector
        jmp     mark_closed

; The IOCB stays taken even if the handler fails, until it is closed.
open_iocb:
        ldy     #PRVOPN
        bit     ICHIDZ
        bpl     cio_return
        jsr     find_device
        bcs     cio_return
        ldy     #VECTOR_PUT
        jsr     load_vector
        lda     handler_vector
        sta     ICPTLZ
        lda     handler_vector + 1
        sta     ICPTHZ
        ldy     #VECTOR_OPEN
call_vector:
        jsr     load_vector
call_handler:
        lda     handler_vector + 1
        pha
        lda     handler_vector
        pha
        ldx     ICIDNO
        lda     CIOCHR
        ldy     #FNCNOT
cio_return:
        rts

close_iocb:
        ldy     #SUCCES
        bit     ICHIDZ
        bmi     mark_closed
        ldy     #VECTOR_CLOSE
        jsr     call_vector
mark_closed:
        lda     #$FF
        sta     ICHIDZ
        lda     #<(not_open - 1)
        sta     ICPTLZ
        lda     #>(not_open - 1)
        sta     ICPTHZ
        rts

not_open:
        ldy     #NOTOPN
        rts

; Bit 3 of the command is PUT, and bit 1 is characters rather than a record.
transfer:
        bit     ICHIDZ
        bmi     not_open
        and     #$0C
        bit     ICAX1Z
        bne     @allowed
        ldy     #WRONLY
        cmp     #OPNIN
        beq     cio_return
        ldy     #RDONLY
        rts
@allowed:
        cmp     #OPNIN
        bne     put

get:    ldy     #VECTOR_GET
        jsr     load_vector
        lda     ICBLLZ
        ora     ICBLHZ
        bne     @block
        jsr     call_handler
        sta     CIOCHR
        rts
@block: jsr     hold_device
@next:  jsr     call_handler
        sta     CIOCHR
        cpy     #0
        bmi     count_moved
        ldx     #0
        sta     (ICBALZ,x)
        jsr     step_buffer
        bcs     count_moved
        bne     @next
        lda     ICCOMZ
        and     #$02
        bne     count_moved
@skip:  jsr     call_handler            ; the rest of a record that is too long
        cpy     #0
        bmi     count_moved
        cmp     #ATEOL
        bne     @skip
        ldy     #TRNRCD

count_moved:
        jsr     release_device
        ldx     ICIDNO
        sec
        lda     ICBLL,x
        sbc     ICBLLZ
        sta     ICBLLZ
        lda     ICBLH,x
        sbc     ICBLHZ
        sta     ICBLHZ
        rts

put:    ldy     #VECTOR_PUT
        jsr     load_vector
        lda     ICBLLZ
        ora     ICBLHZ
        bne     @block
        jmp     call_handler
@block: jsr     hold_device
@next:  ldy     #0
        lda     (ICBALZ),y
        sta     CIOCHR
        jsr     call_handler
        cpy     #0
        bmi     count_moved
        jsr     step_buffer
        bcs     count_moved
        bne     @next
        lda     ICCOMZ
        and     #$02
        bne     count_moved
        lda     #ATEOL                  ; a record that lacks its EOL gets one
        sta     CIOCHR
        jsr     call_handler
        jmp     count_moved

; Exit:  carry set if CIOCHR ended a record; else Z set if the buffer is used up. Y kept
step_buffer:
        inc     ICBALZ
        bne     :+
        inc     ICBAHZ
:       lda     ICBLLZ
        bne     :+
        dec     ICBLHZ
:       dec     ICBLLZ
        lda     ICCOMZ
        and     #$02
        bne     :+
        lda     CIOCHR
        cmp     #ATEOL
        beq     @done
:       clc
        lda     ICBLLZ
        ora     ICBLHZ
@done:  rts

; Entry: Y = a VECTOR_ offset
load_vector:
        ldx     ICHIDZ
        lda     HATABS + 1,x
        sta     handler_vector
        lda     HATABS + 2,x
        sta     handler_vector + 1
        lda     (handler_vector),y
        tax
        iny
        lda     (handler_vector),y
        stx     handler_vector
        sta     handler_vector + 1
        rts

; Finds the device named in the buffer; a later entry of HATABS hides an earlier one.
; Exit:  carry clear, with ICHIDZ and ICDNOZ set; or carry set and Y = status
find_device:
        ldy     #0
        lda     (ICBALZ),y
        beq     @unknown
        jsr     find_handler
        bpl     @found
@unknown:
        ldy     #NONDEV
        sec
        rts
@found: stx     ICHIDZ
        iny
        lda     (ICBALZ),y
        sec
        sbc     #'1'
        cmp     #9
        bcc     :+
        lda     #0
:       clc
        adc     #1
        sta     ICDNOZ
        rts

; Entry: A = a device name
; Exit:  X = its index in HATABS, or N set; A and Y kept
find_handler:
        ldx     #MAXDEV
:       cmp     HATABS,x
        beq     :+
        dex
        dex
        dex
        bpl     :-
:       rts

; PHENTV, which enters a handler in HATABS.
; Entry: X = name, A and Y = the table's high and low byte
; Exit:  carry clear if entered; else N set if the table is full, or X = the name's index + 1
enter_handler:
        sta     TEMP
        txa
        jsr     find_handler
        bpl     @exists
        ldx     #0
@seek:  pha
        lda     HATABS,x
        cmp     #1
        pla
        bcc     @vacant
        inx
        inx
        inx
        cpx     #MAXDEV + 1
        bcc     @seek
        ldy     #$FF
        rts
@vacant:
        sta     HATABS,x
        tya
        sta     HATABS + 1,x
        lda     TEMP
        sta     HATABS + 2,x
        rts
@exists:
        lda     TEMP
        inx
        sec
        rts
