; The R: handler (5.0): recognising a call, OPEN and PUT. GET has a file of its own.
; Entry: X = IOCB index, A = the byte for PUT
; Exit:  carry set, Y = status, A = the byte from GET, X kept; or declined, with carry clear

; Each entry point starts by calling this. It knows a call by the name in HATABS, since XIO and
; STATUS come on closed IOCBs too. For R1: and R2: it runs the rest of its caller, as a
; subroutine that returns the status in Y. The rest starts with
;        X = the port; Y = NOTOPN; A and Z = OPEN's mode if this IOCB opened the port, else 0
; BASIC and terminal programs call without CIO, so the zero page IOCB counts only for a closed one.
claim:
        lda     ICDNO,x
        ldy     ICHID,x
        bpl     :+
        lda     ICDNOZ
        ldy     ICHIDZ
:       sta     unit
        pla
        sta     pointer
        pla
        sta     pointer + 1
        lda     HATABS,y
        eor     #'R'
        bne     decline
        sta     CRITIC                  ; the memo, 5.2
        sta     is_waiting
        sta     DTIMLO + 1
        lda     #HANDLER_TIMEOUT
        sta     DTIMLO
        stx     ICIDNO
        jsr     @run
        ldx     ICIDNO
        sty     ICSTAZ
        tya
        sta     ICSTA,x                 ; BASIC's PUT has no CIO to copy it back
        lda     character
        cpy     #0                      ; sets the carry, and N for an error
        rts

@run:   ldy     unit
        jsr     select_port
        beq     :+
        ldy     #NONDEV
        rts
:       lda     pointer + 1
        pha
        lda     pointer
        pha
        ldy     #NOTOPN
        lda     ICIDNO
        cmp     owner,x
        beq     :+
        lda     #0
        rts
:       lda     mode,x
return: rts

decline:
        lda     SHPDVS                  ; AltirraOS goes on scanning from A
        clc
        rts

handler_open:
        jsr     claim
        ldy     #ALREADY_OPEN
        lda     mode,x
        bne     return
        ldy     #NVALID
        lda     ICAX1Z
        and     #MODE_READ | MODE_WRITE
        beq     return
        lda     ICAX1Z
        sta     mode,x
        lda     ICIDNO
        sta     owner,x
        jmp     raise_lines

handler_put:
        sta     character
        jsr     claim
        jsr     check_writable
        beq     return
        put_translated put_character, return

; Entry: A and Z = a mode
; Exit:  Y = status, Z set on an error
check_writable:
        beq     :+
        ldy     #RDONLY
        and     #MODE_WRITE
        beq     :+
        ldy     #SUCCES
:       rts

check_heavy:
        test_heavy

