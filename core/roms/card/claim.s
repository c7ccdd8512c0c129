; How the 2 KB ROMs recognise a call to the R: handler (5.0).
; Entry: X = IOCB index, A = the byte for PUT
; Exit:  carry set, Y = status, A = the byte from GET, X kept; or declined, with carry clear

; Each entry point starts by calling this. It knows a call by the name in HATABS, since XIO and
; STATUS come on closed IOCBs too. For R1: and R2: it runs the rest of its caller, in binary mode,
; as a subroutine that returns the status in Y. The rest starts with
;        X = the port; Y = NOTOPN; A and Z = OPEN's mode, or 0 if the port is closed
; BASIC and terminal programs call without CIO, so the zero page IOCB counts only for a closed one.
claim:
        pla
        sta     pointer
        pla
        sta     pointer + 1
        lda     ICDNO,x
        ldy     ICHID,x
        bpl     :+
        lda     ICDNOZ
        ldy     ICHIDZ
:       sta     unit
        lda     HATABS,y
        cmp     #'R'
.if STRICT
        bne     decline
        stx     iocb
.else
        stx     iocb
        beq     @named

; An 850's GET and STATUS ignore X, so programs call them with anything in it. An IOCB that is on
; no parallel device cannot have led here.
        lda     HATABS + 1,y
        cmp     #<GPDVV
        beq     decline
        lda     concurrent
        beq     decline
        tax
        bne     @port
.endif
@named: ldy     unit
        jsr     select_port
        beq     @port
        ldy     #NONDEV
        bne     @done
@port:  lda     #HANDLER_TIMEOUT
        sta     DTIMLO
.if .not STRICT
        lda     BRKKEY
        sta     heeds_break
.endif
        jsr     @run
@done:  ldx     iocb
.if STRICT
        sty     ICSTAZ
        tya
        sta     ICSTA,x                 ; BASIC's PUT has no CIO to copy it back
.endif
        lda     character
        cpy     #0                      ; sets the carry, and N for an error
        rts

@run:   lda     pointer + 1
        pha
        lda     pointer
        pha
        jsr     begin_call
        ldy     #NOTOPN
.if STRICT
        sta     DTIMLO + 1
        lda     iocb                    ; for any other IOCB, the port is closed
        cmp     owner,x
        beq     :+
        lda     #0
        rts
:
.endif
        lda     mode,x
return: rts

; Exit:  A = 0
begin_call:
        cld
        lda     #0
        sta     CRITIC                  ; the memo, 5.2
        sta     is_waiting
        rts

decline:
        lda     SHPDVS                  ; AltirraOS goes on scanning from A
        clc
        rts
