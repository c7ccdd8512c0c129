; The ROM of the parallel bus device that holds the disks. core/machine/pbi_disks.c does the work.

        .include "atari.inc"
        .include "../os/host.inc"

CONTROLLER = $D100                      ; a write carries out the DCB; a read is its status, or 0
HAS_FOLDER = $D101
BUSY       = $FF
ENTRY_SIZE = 6

        .word   0
        .byte   1, $80, 0
        jmp     transfer
        jmp     decline
        .byte   $91, 'H'
        .repeat 6, entry
        .word   folder + entry * ENTRY_SIZE - 1
        .endrepeat
        jmp     initialise

initialise:
        lda     SHPDVS
        ora     PDVMSK
        sta     PDVMSK
        lda     HAS_FOLDER
        beq     :+
        ldx     #'H'
        lda     #>GPDVV
        ldy     #<GPDVV
        jsr     PHENTV
:       rts

transfer:
        sta     CONTROLLER
        ldy     CONTROLLER
        beq     decline
        cpy     #BUSY
        beq     transfer
        sty     DSTATS
served: cpy     #0                      ; sets the carry, and N for an error
        rts

folder: .repeat 6, entry
        host    SERVICE_FOLDER + entry
        bcs     served
        bcc     decline
        .endrepeat

decline:
        lda     SHPDVS                  ; AltirraOS goes on scanning from A
        clc
        rts
