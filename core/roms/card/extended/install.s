; The banked ROM's part of initialisation: its variables, the slot's RAM, and HATABS.

HATABS_LAST = 33

; The slot's first byte may be a VBXE's video control, which reads as its version. Neither value
; turns anything on there.
PROBE       = $F0

install:
        lda     #0
        sta     SPSTAT1                 ; nothing may interrupt while the lock is unset
        sta     SPSTAT2
        ldx     #printer_wait - lock
:       sta     lock,x
        dex
        bpl     :-
        stx     lock
        stx     depth
        jsr     initialise
        lda     #$FF
        sta     printer_iocb
        lda     JUMPERS
        and     #JUMPER_P2_PORT
        tay
        lda     routes,y
        sta     printer_routes + 1
        ldy     #CALL_INITIALISE
        clc
        jsr     call_main
        jsr     fill_slot_ram

        lda     #'R'
        jsr     find_handler
        bmi     @first
        ldx     SHPDVS
        dex
        txa
        and     PDVMSK
        bne     join_first_card         ; a lower slot has R:
@first: lda     slot_leave + 1
        bne     :+
        lda     #>GPDVV
        ldy     #<GPDVV
        bne     @enter
:       jsr     take_printer
        lda     pointer + 1
        ldy     pointer
@enter: ldx     #'R'
        jsr     PHENTV                  ; enters it in HATABS, unless it is there or that is full
        lda     #'R'
        jsr     find_handler
        sty     handler_index
        rts

; Entry: Y = R:'s place in HATABS
join_first_card:
        sty     handler_index
        lda     #2
        sta     units_before
        ldx     slot_leave + 1
        beq     @done
        lda     HATABS + 2,y
        and     #$FE
        cmp     #>SLOT_RAM
        bne     @done
        lda     pointer
        ora     #SLOT_ENTER
        pha
        lda     HATABS + 1,y
        sta     pointer
        lda     HATABS + 2,y
        sta     pointer + 1
        ldy     #SLOT_NEXT_CARD
        lda     (pointer),y
        cmp     slot_image,y
        bne     @taken                  ; by a card before us, or it is some other maker's RAM
        lda     #OPCODE_JMP
        sta     (pointer),y
        iny
        pla
        sta     (pointer),y
        iny
        txa
        sta     (pointer),y
@done:  rts
@taken: pla
        rts

; P: comes by way of the generic handler. What is not ours goes on to the OS's own.
take_printer:
        lda     #'P'
        jsr     find_handler
        bmi     @done
        lda     #<GPDVV
        sta     HATABS + 1,y
        lda     #>GPDVV
        sta     HATABS + 2,y
@done:  rts

; Entry: A = a name
; Exit:  Y = its place in HATABS, or N set
find_handler:
        ldy     #HATABS_LAST
:       cmp     HATABS,y
        beq     :+
        dey
        dey
        dey
        bpl     :-
:       rts

; Exit:  `pointer` = the slot's RAM; slot_leave's high byte stays 0 if something else is there
fill_slot_ram:
        lda     #<SLOT_RAM
        ldx     #>SLOT_RAM
        ldy     SHPDVS
@slot:  sta     pointer
        stx     pointer + 1
        tya
        lsr     a
        bcs     @probe
        tay
        lda     pointer
        adc     #SLOT_RAM_SIZE
        bcc     @slot
        inx
        bne     @slot

@probe: ldy     #0
        tya
:       sta     (pointer),y
        cmp     (pointer),y
        bne     @done
        eor     #PROBE
        bne     :-

; If VPIRQ leads to a slot's RAM already, what follows it there must stay.
        ldy     #SLOT_RAM_SIZE - 1
@copy:  cpy     #SLOT_IRQ + 3
        bne     :+
        ldy     #SLOT_IRQ + 1
:       lda     slot_image,y
        cpy     #SLOT_TABLE_SIZE
        bcs     @store
        tya
        lsr     a
        txa
        bcs     @store
        lda     slot_image,y
        ora     pointer
@store: sta     (pointer),y
        dey
        bpl     @copy
        ldy     #SLOT_BIT
        lda     SHPDVS
        sta     (pointer),y

        lda     pointer
        ora     #SLOT_LEAVE - 1
        sta     slot_leave
        stx     slot_leave + 1
        lda     pointer
        ora     #SLOT_NEXT_CARD
        sta     slot_next_card
        stx     slot_next_card + 1

        lda     VPIRQ + 1
        and     #$FE
        cmp     #>SLOT_RAM
        beq     @done
        ldy     #SLOT_IRQ + 2
        lda     VPIRQ
        sta     (pointer),y
        iny
        lda     VPIRQ + 1
        sta     (pointer),y
        lda     pointer
        ora     #SLOT_IRQ
        sta     VPIRQ
        stx     VPIRQ + 1
@done:  rts
