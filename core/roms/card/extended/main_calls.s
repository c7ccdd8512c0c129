; The main bank's way in: it gives a call its scratch, finds the port, and runs the function.
; Entry and exit: as in banks.inc. A driver also returns the carry

CALL_PUT = CALL_DRIVER                  ; here the carry becomes a function too

main_entry:
        cld
        inc     depth
        bne     @nested
        jsr     run_call
        dec     depth
        rts

@nested:
        lda     depth
        and     #<~1
        bne     @too_deep
        txa
        pha
        ldx     #FRAME_BYTES - 1
:       lda     frame,x
        sta     outer_frame,x
        dex
        bpl     :-
        pla
        tax
        jsr     run_call
        txa
        pha
        ldx     #FRAME_BYTES - 1
:       lda     outer_frame,x
        sta     frame,x
        dex
        bpl     :-
        pla
        tax
        dec     depth
        rts
@too_deep:
        dec     depth
refuse_call:
        ldy     #TIMOUT
        sec
        rts

run_call:
        stx     iocb
        sty     character
        lda     #CALL_PUT
        bcs     @handler
        tya
        cmp     #CALL_OPEN
        bcc     @handler
        bit     lock                    ; OPEN and the rest cannot be put aside
        bpl     refuse_call
        cmp     #CALL_DRIVER
        bcc     @handler
        bne     @initialise
        jsr     driver_entry
        jmp     refresh_ports
@initialise:
        jsr     start_ports
        jmp     refresh_ports

@handler:
        sta     function
        name_of_device
        cmp     #'R'
        beq     @named
        pla
        ldx     leading_port
        bne     @port
        beq     @next_card
@named: sty     handler_index
        pla
        tay
        jsr     select_port
        bne     @next_card
@port:  lda     #HANDLER_TIMEOUT
        sta     call_timeout
        lda     BRKKEY
        sta     heeds_break
        lda     #0
        sta     is_waiting
        jsr     run_function
        ldx     character
        jmp     refresh_ports

; A second card has put a jump to itself in our slot's RAM.
@next_card:
        ldx     iocb
        lda     slot_next_card + 1
        beq     @no_device
        ldy     character
        lda     function
        cmp     #CALL_PUT
        jsr     @jump
        tax
        rts
@jump:  jmp     (slot_next_card)
@no_device:
        ldy     #NONDEV
        rts

; Tells the fast bank what it may do by itself.
; Exit:  X, Y and the carry kept
refresh_ports:
        php
        tya
        pha
        ldy     #RING_REFRESH
        jsr     call_rings
        pla
        tay
        plp
        rts

; What is left of initialisation once the RAM is clear: the 850's defaults, with the lines off.
start_ports:
        ldx     #PORT1
        jsr     :+
        ldx     #PORT2
:       ldy     #0
        jsr     prepare_for_rate
        default_port

; What driver.s needs of its ROM.
decline:
        clc
        rts

; Exit:  A = 0
begin_call:
        lda     DAUX1
        sta     call_aux1
        lda     DAUX2
        sta     call_aux2
        lda     DTIMLO
        sta     call_timeout
        lda     #0
        sta     CRITIC                  ; the memo, 5.2
        sta     is_waiting
        rts

.define MAIN_ROUTINES handler_get - 1, handler_status - 1, handler_open - 1, handler_close - 1, \
                      handler_special - 1, handler_put - 1
routines_low:
        .lobytes MAIN_ROUTINES
routines_high:
        .hibytes MAIN_ROUTINES

run_function:
        ldy     function
        lda     routines_high,y
        pha
        lda     routines_low,y
        pha
        ldy     #NOTOPN
        lda     mode,x
return: rts
