; A small XL-compatible OS: start-up, interrupts, CIO, the parallel bus and P:. It has no screen,
; serial bus or floating point. The host serves E:, K: and D:.

        .include "atari.inc"
        .include "host.inc"

        .code
        .include "start.s"
        .include "interrupts.s"
        .include "cio.s"
        .include "parallel_bus.s"
        .include "printer.s"

editor_entries:
        host_entries SERVICE_EDITOR
keyboard_entries:
        host_entries SERVICE_KEYBOARD
disk_entries:
        host_entries SERVICE_DISK
disk_table:
        host_table disk_entries

succeed:
        ldy     #SUCCES
not_implemented:                        ; CIO puts FNCNOT in Y before it calls
        rts
timed_out:
        ldy     #TIMOUT
        rts

; What programs call, at the addresses that Atari fixed.
        .segment "ENTRIES"

.macro  entry   address, target
        .assert * = address, error, "an entry point has moved"
        jmp     target
.endmacro

.macro  table   address, open, close, get, put, status
        .assert * = address, error, "a handler table has moved"
        .word   open - 1, close - 1, get - 1, put - 1, status - 1, not_implemented - 1
        jmp     succeed
        .byte   0
.endmacro

        host_table editor_entries
        table   SCRENV, succeed, succeed, not_implemented, succeed, succeed
        host_table keyboard_entries
        table   PRINTV, printer_open, printer_close, not_implemented, printer_put, printer_status
        table   CASETV, timed_out, succeed, timed_out, timed_out, timed_out
        entry   DISKIV, succeed
        entry   DSKINV, timed_out
        entry   CIOV, cio
        entry   SIOV, pio
        entry   SETVBV, set_vbi_vector
        entry   SYSVBV, vbi_stage_one
        entry   XITVBV, vbi_exit
        entry   SIOINV, succeed
        entry   SENDEV, succeed
        entry   INTINV, succeed
        entry   CIOINV, close_all_iocbs
        entry   BLKBDV, dos
        entry   WARMSV, dos
        entry   COLDSV, dos
        entry   RBLOKV, timed_out
        entry   CSOPIV, timed_out
        entry   $E480, dos
        entry   $E483, dos
        entry   $E486, enter_handler
        entry   $E489, succeed
        entry   $E48C, succeed
        .assert * = GPDVV, error, "the generic handler has moved"
        .word   generic_open - 1, generic_close - 1, generic_get - 1, generic_put - 1
        .word   generic_status - 1, generic_special - 1
        jmp     succeed
        .byte   0

        .segment "IDENTITY"
        .byte   0, 2, 0, 0, 0, 0, 0, 2, 0, 0    ; an 800XL, revision 2, to programs that look
        .word   nmi, reset, irq
