; One port in concurrent mode: STATUS, GET, PUT and the interrupt. PORT is a constant here.
;
; GET and PUT look at the 6551 through POLL, and do what its interrupt would. So a program that
; keeps calling is spared the interrupts, each of which costs the OS 130 cycles.
; Nothing here may add or subtract: Turbo-BASIC XL interrupts in decimal mode.

NUMBER      = (PORT - PORT1) / 4
SHOW_INPUT  = SHOW_PAGE + 2 * NUMBER
SHOW_OUTPUT = SHOW_INPUT + 1
fetch       = fetches + FETCH_SIZE * NUMBER

; This touches no register, so a program that polls it costs the bus nothing. The high byte goes
; first: an interrupt in between can then only make the count too low.
; Entry: Y = 0
status: lda     status_is_plain + PORT
        and     lock
        bpl     @slow
        sty     DVSTAT
        lda     in_count + PORT + 1
        sta     DVSTAT + 2
        lda     in_count + PORT
        sta     DVSTAT + 1
        lda     out_count + PORT
        sta     DVSTAT + 3
        iny
        rts
@slow:  jmp     slow_status

get_refused:
        jmp     refuse_locked

low_count_is_0:
        lda     in_count + PORT + 1
        bne     take
        jsr     release_lock
        plp
        lda     is_concurrent + PORT
        bne     :+
        jmp     slow_get
:       ldy     #RING_AWAIT_BYTE + NUMBER
        jsr     call_rings
        bcc     get
        rts

get:    php
        sei
        inc     lock
        bne     get_refused
        lda     in_count + PORT
        beq     low_count_is_0
take:   sta     SHOW_INPUT
        inc     get_index + PORT
        beq     :+
fetch_next:
        ldy     get_index + PORT
        jmp     fetch

:       next_stretch fetch, get_index + PORT
        lda     byte_waits + PORT
        beq     fetch_next
        lda     fetch + 2
        sta     store + PORT + 2
        bne     fetch_next

; The code in RAM comes back to the one of these that XIO 38 has chosen, with the byte in A.
fetched_heavy:
        and     #$7F
        cmp     #ASCII_CR
        beq     end_of_line
        cmp     #' '
        bcc     :+
        cmp     #$7D
        bcc     fetched
:       lda     substitute + PORT
        jmp     fetched
fetched_parity:
        and     #$7F
        bpl     fetched
fetched_light:
        and     #$7F
        cmp     #ASCII_CR
        bne     fetched
end_of_line:
        lda     #ATEOL
fetched:
        tax
        lda     byte_waits + PORT
        beq     look_for_byte

; Input that outruns the program keeps the ring full and a byte in the 6551. That byte takes the
; place of the one just read, and the interrupt for the next is cleared before it costs anything.
        lda     SPDATA + PORT
        jsr     store + PORT
        lda     POLL + PORT
        eor     quiet + PORT
        cmp     #ST_IRQ | ST_RDRF
        bne     something_else
taken:  dec     lock
        bpl     get_catches_up
:       plp
        ldy     #SUCCES
        rts

get_catches_up:
        jsr     catch_up
        jmp     :-

something_else:
        bit     @rdrf
        bne     :+
        lsr     byte_waits + PORT
        sty     put_index + PORT
        ldy     #<~ST_IRQ
        sty     heeded + PORT
:       and     heeded + PORT
        bpl     serve_and_return
@rdrf:  .byte   ST_RDRF

look_for_byte:
        lda     POLL + PORT
        eor     quiet + PORT
        and     #<~ST_IRQ
        cmp     #ST_RDRF
        bne     @shrink
        jsr     store_byte              ; one out and one in: the count stays
        jmp     taken
@shrink:
        ldy     in_count + PORT
        bne     :+
        dec     in_count + PORT + 1
:       dec     in_count + PORT
serve_and_return:
        tay
        beq     taken
        jsr     serve_change
        jmp     taken

; Entry: Y = the byte
put:    lda     put_is_plain + PORT
        bmi     put_slowly
        beq     translate_output
        tya
        tax

; Entry: X = the byte
send:   php
        sei
        inc     lock
        bne     send_later
        lda     out_count + PORT
        bne     queue
        lda     POLL + PORT
        eor     quiet + PORT
        and     heeded + PORT
        bne     serve_first
:       stx     SPDATA + PORT
sent:   dec     lock
        bmi     :+
        jsr     catch_up
:       plp
        ldy     #SUCCES
        rts

serve_first:
        pha
        jsr     serve_change
        pla
        and     #ST_TDRE                ; in which it differed from `quiet`
        beq     :--
        jsr     enqueue
        jmp     sent

queue:  cmp     out_limit + PORT
        bcs     await_room
        jsr     enqueue
        lda     POLL + PORT
        eor     quiet + PORT
        and     heeded + PORT
        beq     sent
        jsr     serve_change
        jmp     sent

put_slowly:
        jmp     slow_put

send_later:
        ldy     #RING_SEND_LATER + NUMBER
        jsr     call_rings
        plp
        rts

; An 850 adds its LF to any CR.
translate_output:
        tya
        tax
        cpx     #ATEOL
        beq     @end_of_line
        lda     translation + PORT
        and     #XL_HEAVY
        beq     @light
        cpx     #' '
        bcc     @dropped
        cpx     #$7D
        bcs     @dropped
@light: txa
        and     #$7F
        tax
        cpx     #ASCII_CR
        bne     send
@end_of_line:
        ldx     #ASCII_CR
        jsr     send
        tya
        bmi     @done
        lda     translation + PORT
        and     #XL_APPEND_LF
        beq     @done
        ldx     #ASCII_LF
        jmp     send
@dropped:
        ldy     #SUCCES
@done:
put_return:
        rts

await_room:
        jsr     release_lock
        plp
        ldy     #RING_AWAIT_ROOM + NUMBER
        jsr     call_rings
        bcs     put_return
        jmp     send

; The rest is for the holder of the lock, and keeps X.

; Adds X to the output ring, whose first byte turns the transmit interrupt on.
enqueue:
        sta     SHOW_OUTPUT
        ldy     out_head + PORT
        txa
        sta     WINDOW,y
        inc     out_head + PORT
        inc     out_count + PORT
        cpy     out_tail + PORT
        bne     @done
        lda     quiet + PORT
        and     #ST_LINES
        sta     quiet + PORT
        lda     command + PORT
        and     #<~CMD_TX_MASK
        ora     #CMD_TX_IRQ
        sta     SPCMD + PORT
@done:  rts

; Entry: A = SPSTAT
interrupt:
        ldy     lock
        beq     serve
        ora     seen + PORT
        sta     seen + PORT
        jmp     serve_later

; Reading the status clears the 6551's interrupt, so whoever reads it must serve it.
serve_x:
        txa
serve:  eor     quiet + PORT
        and     heeded + PORT
        beq     served

; Entry: A = how SPSTAT differs from `quiet`
serve_change:
        cmp     #ST_RDRF
        bne     serve_all
receive:
        lda     in_count + PORT
        cmp     in_size + PORT
        bne     :+
        lda     in_count + PORT + 1
        cmp     in_size + PORT + 1
        beq     is_full
:       inc     in_count + PORT
        bne     :+
        inc     in_count + PORT + 1
:       sta     SHOW_INPUT
store_byte:
        inc     put_index + PORT
        beq     next_put_stretch
:       ldy     put_index + PORT
        lda     SPDATA + PORT
        jmp     store + PORT

next_put_stretch:
        next_stretch store + PORT, put_index + PORT
        jmp     :-

is_full:
        lda     #1                      ; it stays in the 6551 until GET makes room
        sta     byte_waits + PORT
        lda     #<~(ST_IRQ | ST_RDRF)
        sta     heeded + PORT
served: rts

send_next:
        ldy     out_count + PORT
        beq     served                  ; the register is full, and nothing waits for it
        sta     SHOW_OUTPUT
        ldy     out_tail + PORT
        lda     WINDOW,y
        sta     SPDATA + PORT
        inc     out_tail + PORT
        dec     out_count + PORT
        beq     :+
        rts
:       lda     command + PORT
        sta     SPCMD + PORT
        lda     quiet + PORT
        ora     #ST_TDRE
        sta     quiet + PORT
        rts

serve_all:
        cmp     #ST_TDRE
        beq     send_next
        cmp     #ST_TDRE | ST_RDRF
        bne     @news
        jsr     send_next
        jmp     receive

@news:  pha
        and     #ST_LINES | ST_ERRORS
        eor     quiet + PORT
        tay
        and     #ST_LINES | ST_TDRE
        sta     quiet + PORT
        tya
        ora     seen + PORT
        sta     seen + PORT
        and     #ST_ERRORS
        beq     :+
        sta     status_is_plain + PORT
:       pla
        and     #ST_TDRE | ST_RDRF
        beq     served
        jmp     serve_change
