; What the banked card adds; docs/reference/hardware.md has it.

BANK            = $D1B0
CLOCK           = $D1B1 - PORT1         ; write: the 6551's outside clock
POLL            = $D1B2 - PORT1         ; read: SPSTAT, and the 6551s' interrupts wait a little
PRINTER_NOTE    = $D1B3                 ; write: a note to the printer; read: its answer
SHOW_PAGE       = $D1B8                 ; write to this + n: page n of the RAM shows in the window
WINDOW          = $DF00
SLOT_RAM        = $D600
SLOT_RAM_SIZE   = 64

FAST_BANK       = 0
MAIN_BANK       = 1
SYSTEM_BANK     = 2
RINGS_BANK      = 3

PRINTER_PAGE    = 4                     ; after two for each port

; CLOCK
CLOCK_HALVED    = $01                   ; 57600 for 115200, or 45.45 for 56.875
CLOCK_SLOW      = $02

; PRINTER_NOTE. A note below $80 announces a frame, and counts its bytes before any EOL.
NOTE_FRAME_MAX  = $3F
NOTE_SIDEWAYS   = $40
NOTE_STATUS     = $80
NOTE_NOTHING    = $FF
TRAIT_UNIT      = $0F                   ; an answer that is not negative has none of these
TRAIT_SIDEWAYS  = $10

; The jumpers, which the daemon sets in every bank.
JUMPERS         = $D804
JUMPER_P2_PORT  = $03                   ; P2: is the printer port, R1: or R2:
JUMPER_SLOW     = $04                   ; baud codes 1 and 3 are the 850's

ST_LINES        = ST_DSR_OFF | ST_DCD_OFF

; PPSTAT
PP_PAPER_END    = $08
PP_NOT_FAULT    = $40
PP_SELECTED     = $80

; The 6502's
INTERRUPTS_OFF  = $04
OPCODE_JMP      = $4C
OPCODE_RTS      = $60
OPCODE_STA_Y    = $99
OPCODE_LDA_Y    = $B9
