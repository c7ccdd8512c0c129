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
        clc
        jmp     call_main

@handler:
        php
        tya
        pha
        name_of_device
        cmp     #'P'
        beq     @printer
        cmp     #'R'
        beq     @serial

; An IOCB that is on no parallel device cannot have led here, so X is not one.
        cmp     #0
        beq     :+
        jsr     is_on_parallel_bus
        beq     @decline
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
        lda     units_before
        bne     @decline
        jsr     is_on_parallel_bus
        bne     @decline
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
