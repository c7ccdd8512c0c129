; The card's registers (8.0), and the codes that cc65's atari.inc lacks.

PPSTAT  = $D180
PPSDDR  = $D181
PPDDDR  = $D183
PA7NDI  = $D184                         ; write: falling edge, interrupt off
TPSTAT  = $D185
TIMEDI  = $D194                         ; read: the timer, interrupt off
TIM1KDI = $D197
SPDATA1 = $D1A0
SPSTAT1 = $D1A1
SPSTAT2 = $D1A5
PPDOUT  = $D1AB
PPCTRL  = $D1AC

; X names a serial port throughout. An indexed store first reads its address before the carry
; into the high byte. With X at 0 or 4, STA SPDATA,X would so read the data register and lose
; a received byte; with these values the stray read falls harmlessly on GTIA.
PORT1   = $F8
PORT2   = $FC

SPDATA  = SPDATA1 - PORT1
SPSTAT  = SPDATA + 1
SPCMD   = SPDATA + 2
SPCTL   = SPDATA + 3

; The strobes of docs/reference/hardware.md, which are read. A card that lacks them gives $FF, and ours 0.
NEEDS_CARRIER   = $D1A8 - PORT1
UNREAD          = NEEDS_CARRIER + 1
CONCURRENT      = NEEDS_CARRIER + 2

; SPSTAT
ST_PARITY       = $01
ST_ERRORS       = $07
ST_RDRF         = $08
ST_TDRE         = $10
ST_DCD_OFF      = $20
ST_DSR_OFF      = $40
ST_IRQ          = $80

; SPCMD
CMD_DTR         = $01
CMD_RX_IRQ_OFF  = $02
CMD_TX_IRQ      = $04                   ; with CMD_TX_ON: break
CMD_TX_ON       = $08
CMD_TX_MASK     = $0C
CMD_ODD         = $20
CMD_EVEN        = $60
CMD_MARK        = $A0
CMD_PARITY_MASK = $E0

; SPCTL
CTL_CRYSTAL     = $10
CTL_7_BITS      = $20
CTL_WORD_MASK   = $60
DEFAULT_FRAMING = CTL_CRYSTAL | $6

; PPSTAT, and PPCTRL, whose interrupt enables for the rings are in the same places
PP_RING1        = $01
PP_RING2        = $02
PP_ACK_IRQ      = $04
PP_NOT_ACK      = $10
PP_BUSY         = $20
PP_NOT_STROBE   = $80
PP_IDLE         = $F0

; OPEN's AUX1
MODE_CONCURRENT = $01
MODE_READ       = $04
MODE_WRITE      = $08

; XIO 36's AUX2. CTS, in bit 1, is always on.
MONITOR_DCD     = $01
MONITOR_DSR     = $04
MONITOR_RING    = $08

; DVSTAT
ERR_COMMAND     = $01
ERR_DATA        = $02
ERR_NOT_READY   = $04
ERR_OPTIONS     = $08

; Status codes of the 850
ALREADY_OPEN    = $96
NOT_PERMITTED   = $97                   ; concurrent mode was not asked for
OTHER_PORT_BUSY = $99
NOT_CONCURRENT  = $9A

; The device control block
BUS_PRINTER     = $40
BUS_SERIAL      = $50
DCB_CONTROL     = $41
DCB_CONFIGURE   = $42
DCB_STATUS      = $53
DCB_WRITE       = $57
DCB_READS       = $40
DCB_WRITES      = $80
FRAME_SIZE      = 64                    ; of every write to an 850

HANDLER_TIMEOUT = 30                    ; in the DCB's units of 64 frames
