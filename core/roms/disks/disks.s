; The ROM of the parallel bus device that holds the disks. core/machine/pbi_disks.c does the work.

        .include "atari.inc"

CONTROLLER = $D100                      ; a write carries out the DCB; a read is its status, or 0

        .word   0
        .byte   1, $80, 0
        jmp     transfer
        jmp     decline
        .byte   $91, 0
        .repeat 6
        .word   decline - 1
        .endrepeat
        jmp     initialise

initialise:
        lda     SHPDVS
        ora     PDVMSK
        sta     PDVMSK
        rts

transfer:
        sta     CONTROLLER
        ldy     CONTROLLER
        beq     decline
        sty     DSTATS
        sec
        rts

decline:
        lda     SHPDVS                  ; AltirraOS goes on scanning from A
        clc
        rts
