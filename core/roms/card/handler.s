; The R: handler's OPEN and PUT (5.1 and 5.4).
; After take_call: X = the port; Y = NOTOPN; A and Z = OPEN's mode, or 0 if the port is closed
; Exit:  Y = status

handler_open:
        take_call
        ldy     #ALREADY_OPEN
        lda     mode,x
        bne     return
        ldy     #NVALID
        lda     ICAX1Z
        and     #MODE_READ | MODE_WRITE
        beq     return
        lda     ICAX1Z
        sta     mode,x
        lda     iocb
        sta     owner,x
        jmp     raise_lines

handler_put:
.if .not EXTENDED
        sta     character
.endif
        take_call
.if STRICT
        jsr     check_writable
        beq     return
.else
        beq     return
        ldy     #SUCCES
.endif
        put_translated put_character, return

.if STRICT
; Entry: A and Z = a mode
; Exit:  Y = status, Z set on an error
check_writable:
        beq     :+
        ldy     #RDONLY
        and     #MODE_WRITE
        beq     :+
        ldy     #SUCCES
:       rts
.endif

check_heavy:
        test_heavy
