; Firmware of the Serial/Parallel Card. Section numbers are those of Atari's specification.
; Assemble with STRICT=1 for the letter of it, or STRICT=0 for software written for the 850.
; extended.s builds the banked ROM from many of the same files.

EXTENDED = 0

        .include "atari.inc"
        .include "hardware.inc"
        .include "translation.inc"
        .include "memory.inc"
        .include "small_memory.inc"

        .code

; The table that the OS looks for (2.6).
        .word   0                       ; checksum: optional, and no OS reads it
        .byte   1                       ; revision
        .byte   $80                     ; first ID
        .byte   0                       ; type
        jmp     driver_entry
        jmp     irq_entry
        .byte   $91                     ; second ID
        .byte   'R'
        .word   handler_open - 1
        .word   handler_close - 1
        .word   handler_get - 1
        .word   handler_put - 1
        .word   handler_status - 1
        .word   handler_special - 1
        jmp     initialise
        .byte   0

        .include "interrupts.s"         ; first, so that none of their branches crosses a page
        .include "serve_port.s"
        .include "default_serial.s"
        .include "default_6532.s"
        .include "initialise.s"

; The ROM is full. The order below keeps branches in reach, and where a file says so, it
; runs on into the next.
        .include "claim.s"
        .include "handler.s"
        .include "receive.s"
        .include "close.s"
        .include "special.s"
        .include "concurrent.s"
.if STRICT
        .include "through_dcb.s"
.endif
        .include "driver.s"
        .include "serial_status.s"
        .include "serial_settings.s"
        .include "printer_driver.s"
        .include "transmit.s"
        .include "monitor.s"
        .include "wait.s"
