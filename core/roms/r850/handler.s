; The R: handler for a card that is reached over the serial bus. It is assembled for two
; pages, by PAGE = 0 and 1; the bytes that differ are those to relocate.

STRICT          = 0

        .include "atari.inc"
        .include "r850.inc"
        .include "../card/translation.inc"

BASE            = $1000 + PAGE * $100
PORTS           = 2
BLOCK_SIZE      = 64                    ; of a write frame, of which we use half
OUTPUT_SIZE     = 32

MODE_CONCURRENT = $01
MODE_READ       = $04
MODE_WRITE      = $08

ERR_OVERFLOW    = $10
ERR_PARITY      = $20

ALREADY_OPEN    = $96
NOT_PERMITTED   = $97
OTHER_PORT_BUSY = $99
NOT_CONCURRENT  = $9A

        .org    BASE
        jmp     first_install
        .include "install.s"
        .include "calls.s"
        .include "block.s"
        .include "stream.s"

; The variables lie over what runs only once.
next    .set    *
.macro  variable name, size
name    = next
next    .set    next + size
.endmacro
        variable input_buffer, 256
        variable output_buffer, OUTPUT_SIZE; a ring in concurrent mode, and else the next block
        variable state, 0
        variable mode, PORTS            ; OPEN's AUX1; 0 when closed
        variable owner, PORTS
        variable translation, PORTS
        variable substitute, PORTS
        variable errors, PORTS
        variable character, 1
        variable iocb, 1
        variable heeds_break, 1         ; 0 if BRKKEY was already down when the call began
        variable block_port, 1
        variable block_count, 1
        variable concurrent, 1          ; the port that is in it plus 1, or 0
        variable in_first, 2
        variable in_size, 2
        variable in_end, 2
        variable stream_state, 0        ; from here on, 0 when a stream starts
        variable in_count, 2
        variable taken, 2               ; bytes of this stream that the program has had
        variable ungranted, 1
        variable last_taken_at, 1
        variable out_head, 1
        variable out_tail, 1
        variable sending, 1
        variable held, 1                ; spcd has asked for a pause
        variable heard, 1
        variable has_lines, 1           ; bit 6: spcd sees MOTOR, and works PROCEED and INTERRUPT
        variable state_end, 0
        variable pokey_values, 9
        variable saved_vectors, 8
        variable handler_end, 0

        .assert handler_end - BASE <= $751, error, "Ice-T loads that far above MyDOS"

; Until a disk has booted, DOSINI is nothing to chain to.
first_install:
        lda     BOOTQ
        lsr     a
        bcc     @alone
        lda     DOSINI
        sta     chain + 1
        lda     DOSINI + 1
        sta     chain + 2
@alone: lda     #<after_reset
        sta     DOSINI
        lda     #>after_reset
        sta     DOSINI + 1
        lda     BOOTQ
        ora     #1
        sta     BOOTQ
        jmp     install
