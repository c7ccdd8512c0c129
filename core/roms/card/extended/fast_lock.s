; What the two ports share in the fast bank: the lock.

; Where $D808 leads. The lock is free, unless a vertical blank has turned interrupts on.
locked_irq:
        tya
        pha
        inc     lock
        bne     within_another
        jsr     irq_entry
        pla
        tay

; Exit:  X and Y kept
release_lock:
        dec     lock
        bpl     catch_up
        rts

within_another:
        jsr     irq_entry
        pla
        tay
        dec     lock
        rts

; Exit:  X and Y kept
catch_up:
        tya
        pha
        ldy     #RING_CATCH_UP
        jsr     call_rings
        pla
        tay
        rts

; An interrupt that finds the lock in other hands leaves its work to them.
serve_later:
        ldy     #RING_LOOK_LATER
        jmp     call_rings

; The holder cannot go on until this caller has returned, so there is no use in waiting.
refuse_locked:
        dec     lock
        plp
        ldy     #TIMOUT
        rts

; PPACKV in the printer's concurrent mode.
printer_irq:
        ldy     #CALL_PRINTER
        clc
        jmp     call_system

; Outside concurrent mode a 6551 seldom interrupts, so its handler is in another bank.
default_serial1:
        ldy     #RING_INTERRUPT
        skip_two
default_serial2:
        ldy     #RING_INTERRUPT + 1
        tax
        jmp     call_rings
