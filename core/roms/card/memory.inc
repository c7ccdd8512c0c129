; The card's 128 bytes, which hold all lasting state, and the scratch that the memo lends us.

BUFFER_SIZE = 32

; A loop over a word counts Y up from here to 0, since a compare would spoil the carry. As with
; PORT1, the stray read falls on GTIA.
WORD = $FE

        .bss

; These eight addresses are published in docs/reference/firmware.md. The two serial vectors lie four
; bytes apart, like everything that a port has.
TIMERV:         .res 2
PA7V:           .res 2
SERP1V:         .res 2
PPACKV:         .res 2
SERP2V:         .res 2
RING1V:         .res 2
RING2V:         .res 2
PPCTRL_SHADOW:  .res 1

VECTOR_BYTES    = PPCTRL_SHADOW - TIMERV
port_vector     = SERP1V - PORT1

printer_errors: .res 1

; Each port's own, indexed by X.
ports:          .res 3 * 8
owner           = ports + 0 - PORT1     ; the IOCB that opened it
mode            = ports + 1 - PORT1     ; OPEN's AUX1; 0 when closed
translation     = ports + 2 - PORT1     ; XIO 38's AUX1
substitute      = ports + 3 - PORT1     ; XIO 38's AUX2
framing         = ports + 8 - PORT1     ; SPCTL as XIO 36 asked for it, before parity
monitored       = ports + 9 - PORT1     ; XIO 36's AUX2
command         = ports + 10 - PORT1    ; SPCMD, with the transmit interrupt off
errors          = ports + 11 - PORT1    ; DVSTAT's low four bits
seen            = ports + 16 - PORT1    ; every SPSTAT since the last STATUS, ORed
reported        = ports + 17 - PORT1    ; SPSTAT when the lines were last reported
block_byte      = ports + 18            ; strict: the DCB's buffer for one PUT, of either port
printer_aux1    = ports + 19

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
