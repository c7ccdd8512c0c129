; The T: handler of Antic's serial card. The card has no RAM, so the handler keeps no state.

        .include "atari.inc"

; Any even and odd address would do. These two cross the bus in every client.
DATA            = $D180
STATUS_RESET    = $D181

DATA_AVAILABLE  = $80
BUFFER_EMPTY    = $40

character       = $31                   ; SIO's, and free during a call
wanted          = $32
heeds_break     = $33                   ; 0 if BRKKEY was already down when the call began

        .word   0
        .byte   1, $80, 0
        jmp     decline                 ; it takes no SIO call
        jmp     decline
        .byte   $91, 'T'
        .word   open - 1, open - 1, get - 1, put - 1, status - 1, special - 1
        jmp     initialise

; Takes the first vacant entry of HATABS, unless T is there or the table is full.
initialise:
        lda     SHPDVS
        ora     PDVMSK
        sta     PDVMSK
        ldx     #0
@scan:  lda     HATABS,x
        beq     @vacant
        cmp     #'T'
        beq     @done
        inx
        inx
        inx
        cpx     #MAXDEV + 1
        bcc     @scan
@done:  rts
@vacant:
        lda     #'T'
        sta     HATABS,x
        lda     #<GPDVV
        sta     HATABS + 1,x
        lda     #>GPDVV
        sta     HATABS + 2,x
        rts

; Returns to its caller only if the call is for T:.
; BASIC calls without CIO, so the zero page IOCB counts only for a closed one.
claim:  ldy     ICHID,x
        bpl     :+
        ldy     ICHIDZ
:       lda     HATABS,y
        cmp     #'T'
        beq     @ours

; Programs call GET and STATUS with anything in X. An IOCB that is on no parallel device cannot have
; led here, and the call is then ours if T: is open.
        lda     HATABS + 1,y
        cmp     #<GPDVV
        beq     @theirs
        lda     #$70
@iocb:  sta     wanted
        tay
        lda     ICHID,y
        tay
        bmi     :+
        lda     HATABS,y
        cmp     #'T'
        beq     @ours
:       lda     wanted
        cld
        sec
        sbc     #$10
        bpl     @iocb
        bmi     @theirs
@ours:  lda     BRKKEY
        sta     heeds_break
        lda     #0
        sta     CRITIC
        rts
@theirs:
        pla
        pla
decline:
        lda     SHPDVS                  ; AltirraOS goes on scanning from A
        clc
        rts

; OPEN and CLOSE. Both let the last byte leave.
open:   jsr     claim
        lda     #BUFFER_EMPTY
        jsr     wait_for
        jmp     handled

get:    jsr     claim
        lda     #DATA_AVAILABLE
        jsr     wait_for
        bmi     handled
        lda     DATA
        sta     STATUS_RESET
        jmp     handled

put:    sta     character
        jsr     claim
        lda     #BUFFER_EMPTY
        jsr     wait_for
        bmi     handled
        lda     character
        sta     DATA
handled:
        cpy     #0                      ; sets the carry, and N for an error
        rts

; DVSTAT is the status register, and DVSTAT+1 the number of bytes that wait, as on R:.
status: jsr     claim
        sta     DVSTAT + 1
        sta     DVSTAT + 2
        sta     DVSTAT + 3
        lda     STATUS_RESET
        sta     DVSTAT
        bpl     :+
        inc     DVSTAT + 1
:       ldy     #SUCCES
        bne     handled

special:
        jsr     claim
        ldy     #FNCNOT
        bne     handled

; Entry: A = a status bit
; Exit:  Y and N = status
wait_for:
        sta     wanted
@check: lda     STATUS_RESET
        and     wanted
        bne     @done
        lda     BRKKEY
        bne     @check
        lda     heeds_break
        beq     @check
        dec     BRKKEY
        ldy     #BRKABT
        rts
@done:  ldy     #SUCCES
        rts
