; The handler's XIO commands (5.6 to 5.10), and its calls to the drivers. Runs on into driver.s.
; Throughout, X is the port, and the status comes back in Y.

handler_special:
        jsr     claim
        jsr     @run
        lda     mode,x
        beq     :+
        sta     ICAX1Z                  ; CIO checks it before BASIC's next GET or PUT
:       rts

@run:   lda     ICCOMZ
        cmp     #34
        beq     @to_driver
        cmp     #36
        beq     @to_driver
        cmp     #38
        beq     @translate
        cmp     #40
        beq     @concurrent
        cmp     #32
        bne     @invalid
        lda     mode,x                  ; FORCE SHORT BLOCK has no block to force
        jmp     check_writable
@concurrent:
        lda     mode,x
        jmp     start_concurrent
@invalid:
        ldy     #NVALID
        rts

@translate:
        jsr     drain_first
        lda     ICAX1Z
        sta     translation,x
        lda     ICAX2Z
        sta     substitute,x
        jmp     apply_framing

@to_driver:
        lsr     a
        adc     #DCB_CONTROL - 34 / 2   ; and 36 becomes DCB_CONFIGURE
        ldy     ICAX1Z
        sty     DAUX1
        ldy     ICAX2Z
        sty     DAUX2
        ldy     #0
        beq     call_driver

; Sends `character`, in block mode by way of the driver (5.4).
put_character:
        cpx     concurrent
        bne     :+
        jmp     send_character
:       lda     character
        sta     block_byte
        ldy     #DBYTHI - DBUFLO
:       lda     @dcb,y
        sta     DBUFLO,y
        dey
        bpl     :-
        lda     #DCB_WRITE
        ldy     #DCB_WRITES
        bne     call_driver
@dcb:   .word   block_byte, HANDLER_TIMEOUT, 1

handler_status:
        jsr     claim
        lda     #DCB_STATUS
        ldy     #DCB_READS

call_driver:                            ; A = command, Y = direction
        sta     DCOMND
        sty     DSTATS
        lda     unit
        sta     DUNIT
        clc
        adc     #BUS_SERIAL - 1
        sta     DDEVIC
