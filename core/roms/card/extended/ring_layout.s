; Sets a port's rings up for concurrent mode, and takes them down. X is the port, and is kept.

begin_concurrent:
        take_lock
        jsr     give_input_back
        jsr     lay_out_input
        jsr     write_fetch
        lda     is_concurrent,x
        bne     :+
        lda     seen,x
        and     #ST_LINES
        ora     #ST_TDRE
        sta     quiet,x
:       stx     leading_port
        txa
        sta     is_concurrent,x
        lda     owner,x
        sta     fast_iocb,x
        lda     CONCURRENT,x
        lda     monitored,x
        lsr     a                       ; MONITOR_DCD
        bcc     :+
        lda     NEEDS_CARRIER,x
:       lda     command,x
        and     #<~(CMD_RX_IRQ_OFF | CMD_TX_IRQ)
        ora     #CMD_DTR | CMD_TX_ON
        store_command
        ldy     #0
        jmp     set_vector

; Output that has not gone is dropped.
end_concurrent:
        take_lock
        jsr     give_input_back
        sta     is_concurrent,x
        sta     out_count,x
        sta     out_head,x
        sta     out_tail,x
        jsr     refresh_port
        lda     is_concurrent + PORT1
        ora     is_concurrent + PORT2
        sta     leading_port
        lda     command,x
        ora     #CMD_RX_IRQ_OFF
        store_command
        lda     SPSTAT,x                ; a pending interrupt must not reach the default handler
        ora     seen,x
        sta     seen,x
        ldy     #2

; Entry: after take_lock; Y = 0 for concurrent mode's handler, or 2 for the default
set_vector:
        cpx     #PORT2
        bcc     :+
        iny
:       lda     @handlers_low,y
        sta     port_vector,x
        lda     @handlers_high,y
        sta     port_vector + 1,x
        jsr     release_rings_lock
        plp
        rts

.define SERIAL_HANDLERS port1::interrupt, port2::interrupt, default_serial1, default_serial2
@handlers_low:
        .lobytes SERIAL_HANDLERS
@handlers_high:
        .hibytes SERIAL_HANDLERS

release_rings_lock:
        lock_releaser

; What is unread in the card's own ring goes back to the 6551, which can tell the caller's bytes
; from the modem's: a key that comes just before a board's CLOSE is not lost.
; Exit:  A = 0
give_input_back:
        lda     has_own_ring,x
        beq     @empty
        ldy     in_count,x
        beq     @empty
:       lda     UNREAD,x
        dey
        bne     :-
@empty: lda     #<~ST_IRQ
        sta     heeded,x
        lda     #0
        sta     in_count,x
        sta     in_count + 1,x
        sta     byte_waits,x
        rts

; Takes the caller's buffer if it gave one, and else the card's own.
lay_out_input:
        lda     ICAX1Z
        beq     @own
        lda     ICBLLZ
        ora     ICBLHZ
        beq     @own
        lda     ICBALZ
        sta     scratch
        lda     ICBAHZ
        sta     first_page,x
        lda     ICBLLZ
        ldy     ICBLHZ
        clc
        bcc     @size
@own:   lda     #<(WINDOW + 256 - RING_SIZE)
        sta     scratch
        lda     #>WINDOW
        sta     first_page,x
        lda     #RING_SIZE
        ldy     #0
        sec
@size:  sta     in_size,x
        tya
        sta     in_size + 1,x
        lda     #0
        rol     a
        sta     has_own_ring,x
        lda     #0
        sec
        sbc     in_size,x
        sta     first_index,x
        lda     scratch                 ; the last stretch starts 256 before the end
        clc
        adc     in_size,x
        sta     store + 1,x
        tya
        adc     first_page,x
        tay
        dey
        tya
        sta     last_page,x
        sta     store + 2,x
        lda     scratch                 ; and the first, `first_index` before the start
        cmp     first_index,x
        bcs     :+
        dec     first_page,x
:       lda     #$FF
        sta     get_index,x
        sta     put_index,x
        lda     #OPCODE_STA_Y
        sta     store,x
        lda     #OPCODE_RTS
        sta     store + 3,x
        rts

; GET's code in RAM starts where the interrupt's does.
write_fetch:
        jsr     find_fetch
        lda     #OPCODE_LDA_Y
        sta     fetches,y
        lda     store + 1,x
        sta     fetches + 1,y
        lda     store + 2,x
        sta     fetches + 2,y
        lda     #OPCODE_JMP
        sta     fetches + 3,y

; Has it come back to the port's translation.
write_way_back:
        jsr     find_way_back
        lda     ways_back + 1,y
        pha
        lda     ways_back,y
        jsr     find_fetch
        sta     fetches + 4,y
        pla
        sta     fetches + 5,y
        rts

; Only an XIO 38 makes a difference here, and that has found the lock free.
refresh_fetch:
        lda     is_concurrent,x
        beq     @done
        jsr     find_way_back
        lda     ways_back,y
        jsr     find_fetch
        cmp     fetches + 4,y
        beq     @done
        inc     lock
        jsr     write_way_back
        jmp     release_rings_lock
@done:  rts

; Exit:  Y = the port's place in `fetches`, A kept
find_fetch:
        ldy     #0
        cpx     #PORT2
        bcc     :+
        ldy     #FETCH_SIZE
:       rts

; Exit:  Y = a place in ways_back
find_way_back:
        lda     translation,x
        and     #XL_NONE | XL_IN_PARITY
        ldy     #0
        cmp     #XL_NONE
        beq     @found
        ldy     #4
        bcs     @found
        ldy     #8
        lda     translation,x
        and     #XL_HEAVY
        beq     @found
        ldy     #12
@found: cpx     #PORT2
        bcc     :+
        iny
        iny
:       rts

ways_back:
        .word   port1::fetched, port2::fetched, port1::fetched_parity, port2::fetched_parity
        .word   port1::fetched_light, port2::fetched_light
        .word   port1::fetched_heavy, port2::fetched_heavy
