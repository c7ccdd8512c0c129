; The banked firmware. It acts as `compatible` does, and adds the wishes of section 9.3.

STRICT   = 0
EXTENDED = 1

        .linecont +
        .include "atari.inc"
        .include "hardware.inc"
        .include "translation.inc"
        .include "memory.inc"
        .include "extended/hardware.inc"
        .include "extended/memory.inc"
        .include "extended/banks.inc"

; All that happens for each byte in concurrent mode. This bank is the one that shows between calls.
        .segment "FAST"
        bank_header FAST_BANK, fast_entry
        .include "extended/fast_calls.s"
        .include "extended/fast_lock.s"
        .include "interrupts.s"
        .include "default_6532.s"

; The rest of R:, and the drivers. The order keeps branches in reach.
        .segment "MAIN"
        bank_header MAIN_BANK, main_entry
        .include "extended/main_calls.s"
        .include "handler.s"
        .include "special.s"
        .include "extended/concurrent.s"
        .include "driver.s"
        .include "serial_status.s"
        .include "serial_settings.s"
        .include "printer_driver.s"
        .include "extended/transmit.s"
        .include "monitor.s"
        .include "wait.s"
        .include "extended/printer_routes.s"

; What the OS calls, and the P: handler.
        .segment "SYSTEM"
        bank_header SYSTEM_BANK, system_entry
        .include "extended/system_calls.s"
        .include "initialise.s"
        .include "extended/install.s"
        .include "extended/slot.s"
        .include "extended/printer_handler.s"
        .include "extended/printer_notes.s"

; Setting the rings up, and waiting on them.
        .segment "RINGS"
        bank_header RINGS_BANK, rings_entry
        .include "extended/ring_calls.s"
        .include "extended/ring_layout.s"
        .include "extended/ring_waits.s"
        .include "extended/ring_aside.s"
        .include "extended/rates.s"
