; Stands in for a user's OS that starts a diagnostic cartridge, and passes on ANTIC's interrupts.

        .include "atari.inc"

reset:  jmp     (CARTAD)

nmi:    bit     NMIST
        bpl     irq
        jmp     (VDSLST)
irq:    rti

        .segment "TABLES"
        .res    $28

        .segment "VECTORS"
        .word   nmi, reset, irq
