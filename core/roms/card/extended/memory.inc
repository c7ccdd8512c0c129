; The banked ROM's variables. Apart from the drivers, it uses no zero page, so a vertical blank can
; call it at any time.

RING_SIZE   = 255                       ; at 256, a program that looks at DVSTAT+1 alone would see none
SLOW_OUTPUT = 32
ASIDE_SIZE  = 8

; Each port's own, indexed by X.
rings:          .res 6 * 8 + 5
is_concurrent   = rings + 0 - PORT1
fast_iocb       = rings + 1 - PORT1     ; the X by which the fast bank knows the port at once
quiet           = rings + 2 - PORT1     ; the SPSTAT that calls for no work
status_is_plain = rings + 3 - PORT1     ; negative in concurrent mode with no error to report
byte_waits      = rings + 8 - PORT1     ; 1 if the input ring is full and the 6551 has the next byte
put_is_plain    = rings + 9 - PORT1     ; 1; 0 to translate; negative if the main bank must act first
out_limit       = rings + 10 - PORT1
has_own_ring    = rings + 11 - PORT1
in_count        = rings + 16 - PORT1    ; a word
in_size         = rings + 18 - PORT1    ; a word
out_head        = rings + 24 - PORT1
out_tail        = rings + 25 - PORT1
out_count       = rings + 26 - PORT1
first_index     = rings + 27 - PORT1

; The input ring can be anywhere. It is cut into stretches of 256 bytes that end at its end, so an
; index counts up to 0, and only then does an address change. The first stretch may be shorter.
; Each index is that of the last byte moved.
first_page      = rings + 32 - PORT1
last_page       = rings + 33 - PORT1
get_index       = rings + 34 - PORT1
put_index       = rings + 35 - PORT1    ; with byte_waits, get_index stands for it
store           = rings + 40 - PORT1    ; code: STA stretch,Y / RTS
heeded          = rings + 48 - PORT1    ; the bits of SPSTAT that can call for work
FETCH_SIZE      = 6
fetches:        .res 2 * FETCH_SIZE     ; code: LDA stretch,Y / JMP back

leading_port:   .res 1                  ; the one that takes calls with any X, or 0
handler_index:  .res 1                  ; R:'s place in HATABS

printer_routes: .res 2                  ; for P1: and P2:, a serial port or 0
printer_iocb:   .res 1                  ; that is in concurrent mode, or negative
printer_first:  .res 2
printer_end:    .res 2
printer_size:   .res 2
printer_count:  .res 2
printer_put:    .res 2
printer_get:    .res 2

        .segment "MORE_BSS"

; UNLOCKED, or 0 while a ring or the window is in use. Whoever takes it has interrupts off, so only
; an NMI finds it taken. What such a caller cannot do is put aside, and adds 1 to it.
UNLOCKED = $FF
lock:           .res 1
aside_head:     .res 1
aside_tail:     .res 1
aside_bytes:    .res ASIDE_SIZE
aside_ports:    .res ASIDE_SIZE         ; 0: only look at the 6551s

units_before:   .res 1                  ; 2 on a second card
slot_next_card: .res 2                  ; in our slot's RAM; the high bytes are 0 without that
slot_leave:     .res 2                  ; less 1, for an RTS

; The main bank's scratch. A call from a vertical blank moves it to outer_frame meanwhile.
depth:          .res 1                  ; calls that are under way in that bank, less 1
frame:
scratch:        .res 1
character:      .res 1
remaining:      .res 2
wait_units:     .res 1
wait_since:     .res 1
is_waiting:     .res 1
heeds_break:    .res 1
iocb:           .res 1
function:       .res 1
called_port:    .res 1
printer_port:   .res 1                  ; the route of the printer that was called
call_aux1:      .res 1
call_aux2:      .res 1
call_timeout:   .res 1
FRAME_BYTES = * - frame
outer_frame:    .res FRAME_BYTES

printer_wait:   .res 4

pointer         = $32                   ; SIO's
printer_pointer = ABUFPT                ; with interrupts off

; main_entry has found the port.
.macro  take_call
.endmacro
