; A serial port's lines, rate and parity (6.2 and 6.3).
; Throughout, X is the port and is kept, and the status comes back in Y.

; AUX1 is four pairs of bits: whether to write a line, and its new state.
serial_control:
        jsr     drain_first
        lda     call_aux1
        eor     #%01                    ; XMT at space is the 6551's break turned on
        sta     scratch
        lda     command,x
        ldy     #3
@pair:  asl     scratch
        bcc     @next
        bmi     :+
        and     @turn_off,y
        bcs     @next
:       ora     @turn_on,y
@next:  asl     scratch
        dey
        bpl     @pair
        jsr     set_command

; After a hang-up, the next caller must not inherit input that waited for a reopen.
        lsr     a                       ; CMD_DTR
        bcs     @done
        lda     SPDATA,x
.if .not EXTENDED
        cpx     kept_for
        bne     @done
        lsr     kept_for                ; no port's number
.endif
@done:  rts

@turn_on:                               ; break, unused, RTS, DTR
        .byte   CMD_TX_MASK, 0, CMD_TX_ON, CMD_DTR
@turn_off:
        .byte   <~CMD_TX_IRQ, $FF, <~CMD_TX_MASK, <~CMD_DTR

; SPCTL for each of the 850's baud codes. A 6551 lacks 1 and 3, unless it has an outside clock.
OUTSIDE_CLOCK = EXTENDED * CTL_CRYSTAL
baud_codes:
        .byte   CTL_CRYSTAL | $6, OUTSIDE_CLOCK, CTL_CRYSTAL | $1, OUTSIDE_CLOCK
        .byte   CTL_CRYSTAL | $2, CTL_CRYSTAL | $3, CTL_CRYSTAL | $4, CTL_CRYSTAL | $5
        .byte   CTL_CRYSTAL | $6, CTL_CRYSTAL | $7, CTL_CRYSTAL | $8, CTL_CRYSTAL | $9
        .byte   CTL_CRYSTAL | $A, CTL_CRYSTAL | $C, CTL_CRYSTAL | $E, CTL_CRYSTAL | $F

; The 6551 has one parity for both directions: the output's. Failing that, `strict` takes the one
; that input is to be checked for; an 850 then leaves the eighth bit going out alone.
; Exit:  A = SPCMD's parity bits, with ERR_OPTIONS if the two clash or ST_PARITY to check input
parity_setting:
        lda     translation,x
        and     #XL_IN_PARITY | XL_OUT_PARITY
        tay
        lda     @settings,y
        rts

@settings:                              ; output: none, odd, even, mark
        .byte   0, CMD_ODD, CMD_EVEN, CMD_MARK                                  ; input ignored
        .byte   STRICT * (CMD_ODD | ST_PARITY), CMD_ODD | ST_PARITY             ; input odd
        .byte   CMD_EVEN | ERR_OPTIONS, CMD_MARK | ERR_OPTIONS
        .byte   STRICT * (CMD_EVEN | ST_PARITY), CMD_ODD | ERR_OPTIONS          ; input even
        .byte   CMD_EVEN | ST_PARITY, CMD_MARK | ERR_OPTIONS
        .byte   0, CMD_ODD, CMD_EVEN, CMD_MARK                                  ; input cleared

serial_configure:
        jsr     drain_first
        lda     call_aux1
        and     #$0F
        tay
.if EXTENDED
        jsr     prepare_for_rate
.else
        lda     baud_codes,y
        bne     :+
        ldy     #FNCNOT
        jmp     command_error
:
.endif
        lda     call_aux2
        sta     monitored,x
        lda     call_aux1
        asl     a                       ; the word size moves up a bit; the stop bit stays
        and     #CTL_WORD_MASK
        bcc     :+
        ora     #$80
:       ora     baud_codes,y
set_framing:
        sta     framing,x

; Sets the 6551 from what XIO 36 and XIO 38 asked for.
apply_framing:
        jsr     parity_setting
        sta     scratch
        and     #ERR_OPTIONS
        jsr     note_error
        lda     framing,x
        and     #CTL_WORD_MASK
        bne     :+
        lda     scratch                 ; as on the 850, parity takes the eighth bit's place
        and     #CTL_7_BITS             ; which is also SPCMD's bit for parity
:       ora     framing,x
        sta     SPCTL,x
        lda     command,x
        eor     scratch
        and     #<~CMD_PARITY_MASK
        eor     scratch
        jmp     set_command
