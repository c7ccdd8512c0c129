; The handler's XIO commands (5.6 to 5.10).
; Throughout, X is the port, and the status comes back in Y.

handler_special:
        take_call
        jsr     run_xio
        lda     mode,x
        beq     xio_return
        sta     ICAX1Z                  ; CIO checks it before BASIC's next GET or PUT
xio_return:
        rts

run_xio:
        lda     ICCOMZ
        cmp     #40
        beq     start_concurrent
        cmp     #38
        beq     @translate
        ldy     ICAX1Z
        sty     call_aux1
        ldy     ICAX2Z
        sty     call_aux2
        ldy     #SUCCES
        cmp     #32                     ; FORCE SHORT BLOCK has no block to force
.if STRICT
        beq     @force
.else
        beq     xio_return
.endif
        ldy     #NVALID
        cmp     #34
        beq     :+
        cmp     #36
        bne     xio_return
:       lsr     a
        adc     #DCB_CONTROL - 34 / 2   ; and 36 becomes DCB_CONFIGURE
.if STRICT
        ldy     #0
        jmp     call_driver

@force: ldy     #NOTOPN
        lda     mode,x
        jmp     check_writable
.else
        jmp     change_settings
.endif

@translate:
        jsr     drain_first
        lda     ICAX1Z
        sta     translation,x
        lda     ICAX2Z
        sta     substitute,x
        jmp     apply_framing
