; The rest of the 2 KB ROMs' 128 bytes, and the scratch that the memo lends them.

BUFFER_SIZE = 32

; Concurrent mode.
concurrent:     .res 1                  ; the port that is in it, or 0
kept_for:       .res 1                  ; the port whose unread input is in input_buffer, or 0
in_first:       .res 2                  ; these three are laid out like ICBAL, ICPTL and ICBLL
in_put:         .res 2
in_empty:       .res 2                  ; in_fill of an empty ring: the size, negated
in_last:        .res 2
in_get:         .res 2
in_fill:        .res 2                  ; bytes held less the size: the high byte is 0 when full
out_head:       .res 1                  ; both count on for ever, modulo 256
out_tail:       .res 1
input_buffer:   .res BUFFER_SIZE
output_buffer:  .res BUFFER_SIZE

; SIO's zero page, free during any call but an interrupt.
scratch         = $30
character       = $31                   ; the byte on its way in or out
pointer         = $32
remaining       = $34
wait_units      = $38
wait_since      = $3A
unit            = $3B
is_waiting      = $3C                   ; 0 or 1; cleared to give the next wait its full time
call_aux1       = DAUX1
call_aux2       = DAUX2
call_timeout    = DTIMLO
.if STRICT
iocb            = ICIDNO                ; as 5.0 advises
.else
iocb            = remaining + 1         ; not ICIDNO, which CIO may need: an E: wedge calls us too
heeds_break     = unit                  ; 0 if BRKKEY was already down when the call began
.endif

; The four bytes that belong to parallel interrupts.
irq_pointer     = ABUFPT
irq_status      = ABUFPT + 2
irq_saved_y     = ABUFPT + 3

; How each of the handler's entry points starts.
.macro  take_call
        jsr     claim
.endmacro
