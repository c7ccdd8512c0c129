; What is copied to the slot's 64 bytes at $D600 to $D7FF (the memo, 8.1). They show all the time, so
; R:'s table can lead here, past the OS's search of the bus.

slot_image:
        .word   slot_open - slot_image - 1, slot_close - slot_image - 1, slot_get - slot_image - 1
        .word   slot_put - slot_image - 1, slot_status - slot_image - 1, slot_special - slot_image - 1
SLOT_TABLE_SIZE = * - slot_image

slot_put:
        tay
        sec
        bcs     slot_enter
slot_open:
        ldy     #CALL_OPEN
        skip_two
slot_close:
        ldy     #CALL_CLOSE
        skip_two
slot_special:
        ldy     #CALL_SPECIAL
        skip_two
slot_get:
        ldy     #CALL_GET
        skip_two
slot_status:
        ldy     #CALL_STATUS
        clc

; A vertical blank may have come in any device's ROM, so that one is selected again afterwards.
slot_enter:
        lda     SHPDVS
        pha
SLOT_BIT = * + 1 - slot_image
        lda     #0
        sta     SHPDVS
        sta     PDVS
        jsr     direct_entry
SLOT_LEAVE = * - slot_image
        pla
        sta     SHPDVS
        sta     PDVS
        txa
        cpy     #0
        rts

; VPIRQ. AltirraOS finds the device by arithmetic, and Turbo-BASIC XL interrupts in decimal mode.
SLOT_IRQ = * - slot_image
        cld
        jmp     $0000

; A second card makes this a jump to its own slot_enter.
SLOT_NEXT_CARD = * - slot_image
        ldy     #NONDEV
        rts

SLOT_ENTER = slot_enter - slot_image
        .assert * - slot_image = SLOT_RAM_SIZE, error, "the image fills the slot's RAM"
