; The start of the 6532's RAM, which all three ROMs lay out alike.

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

; Gives port X the 850's defaults, and returns: 300 baud, 8 bits, 1 stop bit, light translation, no
; parity, lines off.
.macro  default_port
        lda     #CMD_RX_IRQ_OFF
        sta     command,x
        lda     #DEFAULT_FRAMING
        jsr     set_framing
        jmp     report_lines            ; which starts their history
.endmacro
