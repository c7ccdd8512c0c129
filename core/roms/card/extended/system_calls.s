; Takes or declines what the OS offers through the ROM's table. R: comes this way only on a machine
; where the slot's RAM is hidden.
; Entry: as in banks.inc
; Exit:  as there, with carry set; or declined, with carry clear and X = SHPDVS

system_entry:
        cld
        bcs     @handler
        cpy     #CALL_DRIVER
        bcc     @handler
        beq     @driver
        cpy     #CALL_PRINTER
        beq     :+
        jmp     install
:       jmp     print_next

@driver:
        jmp     note_and_call_driver

@handler:
        php
        tya
        pha
        bcc     @named
        lda     ICHID,x                 ; CIO makes no PUT on a closed IOCB
        bpl     @named
        pha
        bmi     :+
@named: name_of_device
        cmp     #0
        beq     @stray
        cmp     #'R'
        beq     @serial
        jsr     is_on_parallel_bus
        bne     @stray
        lda     HATABS,y
        cmp     #'P'
        bne     @decline
        lda     units_before
        beq     @printer
        bne     @decline

; An IOCB that is on no parallel device cannot have led here. Either X is not the caller's, as with
; SpartaDOS's PRINT, or another handler stands before ours.
:
@stray: lda     slot_leave + 1
        beq     :+
        lda     units_before
        bne     :+
        jsr     find_other_handler
        bmi     @printer
        bpl     @decline
:       lda     leading_port
        beq     @decline
        pla
        jmp     @take

@serial:
        pla
        clc
        sbc     units_before            ; and 1 more
        cmp     #2
        bcs     @declined
@take:  pla
        tay
        lda     #0
        sta     CRITIC                  ; the memo, 5.2
        plp
        jsr     call_fast
        sec
        rts

@printer:
        pla
        pla
        tay
        lda     #0
        sta     CRITIC
        plp
        jsr     printer_call
        sec
        rts

@decline:
        pla
@declined:
        pla
        plp
        ldx     SHPDVS                  ; AltirraOS goes on scanning from A
        clc
        rts

; Entry: Y = a place in HATABS
; Exit:  Z set if the generic handler is there
is_on_parallel_bus:
        lda     HATABS + 1,y
        cmp     #<GPDVV
        bne     :+
        lda     HATABS + 2,y
        cmp     #>GPDVV
:       rts

; Exit:  N set if no device but P: is on the generic handler. X kept
find_other_handler:
        ldy     #HATABS_LAST
@entry: lda     HATABS,y
        beq     @next
        cmp     #'P'
        beq     @next
        jsr     is_on_parallel_bus
        beq     @done
@next:  dey
        dey
        dey
        bpl     @entry
@done:  rts
