; What a serial port reports (6.4).
; Throughout, X is the port and is kept.

.if .not STRICT
handler_status:
        take_call
.endif

; In concurrent mode this touches no register, so a program that polls it costs the bus nothing.
; Exit:  Y = SUCCES
serial_status:
.if EXTENDED
        lda     is_concurrent,x
        beq     report_lines
        jmp     report_buffers
.else
        cpx     concurrent
        bne     report_lines
        php
        sei
        sec
        ldy     #WORD
:       lda     in_fill - WORD,y
        sbc     in_empty - WORD,y
        sta     DVSTAT + 1 - WORD,y
        iny
        bne     :-
        jsr     count_output
        sta     DVSTAT + 3
        jsr     report_receiver
        plp
        rts
.endif

report_receiver:
        jsr     parity_setting
        ora     #ST_ERRORS & ~ST_PARITY ; parity counts only if XIO 38 asked for the check
        and     #ST_ERRORS
        and     seen,x
        tay
        lda     seen,x
        and     #<~ST_ERRORS
        sta     seen,x
        lda     @dvstat_bits,y
        jmp     report_errors

@dvstat_bits:                           ; for each value of SPSTAT's overrun, framing and parity
        .byte   $00, $20, $80, $A0, $40, $60, $C0, $E0

; SPSTAT has 0 for a line that is on. CTS and RXD cannot be read, and count as on.
.if STRICT
LINE_SENSE = %10101001
.else
LINE_SENSE = %11111101
.endif

; DVSTAT+1 has two bits each for DSR, CTS and DCD. The upper is the line now. The lower is
; "changed" in the specification, and on the 850 "was on, and if on now then all along".
report_lines:
        jsr     read_lines
        sta     character
        jsr     spread_lines
        asl     a
        sta     scratch
.if STRICT
        lda     character
        eor     reported,x
        sta     pointer
.endif
        lda     character
        eor     seen,x                  ; on now, but off at some time since
.if STRICT
        ora     pointer
.else
        ora     reported,x
.endif
        jsr     spread_lines
        ora     scratch
        eor     #LINE_SENSE
        jsr     ring_line
        bcc     :+
        ora     #%10
:       sta     DVSTAT + 1
        jsr     report_receiver
        lda     character
        and     #ST_DSR_OFF | ST_DCD_OFF
        sta     seen,x
        sta     reported,x
        rts

; Leaves SPSTAT's DSR in bit 6 of A, and moves its DCD to bit 2.
spread_lines:
        and     #ST_DSR_OFF | ST_DCD_OFF
        lsr     a
        lsr     a
        lsr     a
        adc     #%00111000              ; carries DSR back up
        and     #%01000100
        rts

; Exit:  carry = the port's RING, A kept
ring_line:
        tay
        lda     PPSTAT
        cpx     #PORT2
        bcc     :+
        lsr     a
:       lsr     a
        tya
        rts
