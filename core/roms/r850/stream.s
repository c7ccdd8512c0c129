; Concurrent mode: POKEY's serial port is the line. docs/reference/sio.md has the flow control.

WANTS_LINES     = $A5                   ; the stream command's AUX2
GRANT           = 32
IDLE_FRAMES     = 32
QUIET_FRAMES    = 3

SERIAL_IRQS     = $30
PIA_IDLE        = $3C
PIA_LINE        = $08                   ; clear for MOTOR on, or COMMAND asserted
PIA_IRQ         = $03                   ; on the rising edge: atari800 has no other

; Exit:  Z set if port X is in concurrent mode; X and Y kept
is_concurrent:
        inx
        cpx     concurrent
        php
        dex
        plp
        rts

; XIO 40. The caller's buffer is taken if it is larger than ours.
start_concurrent:
        lda     mode,x
        beq     @done
        ldy     #NOT_PERMITTED
        ora     ICAX1Z
        lsr     a                       ; MODE_CONCURRENT
        bcc     @done
        lda     concurrent
        beq     :+
        ldy     #OTHER_PORT_BUSY
        jsr     is_concurrent
        bne     @done
        jsr     end_stream
:       jsr     flush_block
        ldy     #3
@copy:  lda     ICAX1Z
        beq     @ours
        lda     ICBLHZ
        beq     @ours
        lda     ICBALZ,y
        cpy     #2
        bcc     @store
        lda     ICBLLZ - 2,y
        bcs     @store
@ours:  lda     @built_in,y
@store: sta     in_first,y
        dey
        bpl     @copy
        bmi     start_stream
@done:  rts
@built_in:
        .word   input_buffer, 256

start_stream:
        lda     #0
        ldy     #state_end - stream_state
:       sta     stream_state - 1,y
        dey
        bne     :-
        clc
        lda     in_first
        sta     put_input + 1
        sta     get_input + 1
        adc     in_size
        sta     in_end
        lda     in_first + 1
        sta     put_input + 2
        sta     get_input + 2
        adc     in_size + 1
        sta     in_end + 1

        lda     mode,x
        sta     DAUX1
        lda     #WANTS_LINES
        ldy     #'X'
        jsr     transact_with
        bmi     @done
        sei
        ldy     #8
:       lda     pokey_values,y
        sta     AUDF1,y
        dey
        bpl     :-
        inx
        stx     concurrent
        ldx     #7
:       ldy     vector_places,x
        lda     VPRCED,y
        sta     saved_vectors,x
        lda     vectors,x
        sta     VPRCED,y
        dex
        bpl     :-
        lda     SSKCTL
        and     #$07
        ora     #$70                    ; channel 2 clocks out, and channel 4 in
        sta     SSKCTL
        sta     SKCTL
        sta     SKRES
        lda     POKMSK
        ora     #SERIAL_IRQS
        sta     POKMSK
        sta     IRQEN
        lda     pokey_values + 1
        sta     has_lines
        bit     has_lines
        bvc     :+
        lda     PORTA                   ; forgets old edges
        lda     PORTB
        lda     #PIA_IDLE | PIA_IRQ
        sta     PACTL
        sta     PBCTL
        jsr     grant                   ; the first says that we listen
:       ldx     concurrent
        dex
        cli
        ldy     #SUCCES
@done:  rts

vectors:
        .word   on_hold, on_release, on_received, on_sent
vector_places:                          ; VPRCED, VINTER, VSERIN and VSEROR
        .byte   0, 1, 2, 3, 8, 9, 10, 11

; Lets the output go, stops the input with COMMAND, and tells spcd how much the program has had.
; Exit:  Y = status, X kept
end_stream:
:       lda     sending
        bne     :-
        jsr     wait_for_quiet_line
        txa
        pha
        sei
        lda     POKMSK
        and     #<~SERIAL_IRQS
        sta     POKMSK
        sta     IRQEN
        lda     #PIA_IDLE
        sta     PACTL
        sta     PBCTL
        ldx     #7
:       ldy     vector_places,x
        lda     saved_vectors,x
        sta     VPRCED,y
        dex
        bpl     :-
        cli
        ldx     concurrent
        dex
        lda     #0
        sta     concurrent
        lda     taken
        sta     DAUX1
        lda     taken + 1
        ldy     #'x'
        jsr     transact_with
        pla
        tax
        rts

; The last byte is still in POKEY's shifter, for up to 12 frames at 50 baud.
wait_for_quiet_line:
:       lda     IRQST
        and     #$08
        bne     :-
        lda     #PIA_IDLE & ~PIA_LINE
        sta     PBCTL
@again: ldy     #QUIET_FRAMES
        sty     heard
@frame: lda     RTCLOK + 2
:       cmp     RTCLOK + 2
        beq     :-
        bit     has_lines               ; on a cable with no command line, the bytes do not stop
        bvc     :+
        lda     heard
        beq     @again
:       dey
        bne     @frame
        rts

; Exit:  Y and N = status, and the byte in `character`
take_input:
        lda     in_count
        ora     in_count + 1
        bne     get_input
        jsr     grant_if_idle
        jsr     check_break
        bcc     take_input
        rts

; A program that never looks at BRKKEY may have left it down long ago.
; Exit:  carry clear and Y kept to go on; or carry set, and Y and N = status
check_break:
        clc
        lda     BRKKEY
        bne     :+
        lda     heeds_break
        beq     :+
        dec     BRKKEY
        ldy     #BRKABT
        sec
:       rts

get_input:
        lda     $FFFF
        sta     character
        ldx     #0
        jsr     step
        ldx     concurrent
        dex
        php
        sei
        lda     in_count
        bne     :+
        dec     in_count + 1
:       dec     in_count
        jsr     count_taken
        plp
        lda     RTCLOK + 2
        sta     last_taken_at
        inc     ungranted
        lda     ungranted
        cmp     #GRANT
        bcc     :+
        jsr     grant
:       ldy     #SUCCES
        rts

on_received:
        txa
        pha
        ldx     #0
        stx     heard
        lda     in_count
        cmp     in_size
        lda     in_count + 1
        sbc     in_size + 1
        bcs     overflow
        lda     SERIN
put_input:
        sta     $FFFF
        inc     in_count
        bne     :+
        inc     in_count + 1
:       ldx     #put_input - get_input
        jsr     step
received:
        pla
        tax
        pla
        rti

overflow:
        jsr     count_taken
        ldx     concurrent
        dex
        lda     #ERR_OVERFLOW
        jsr     note_error
        bne     received

; Moves the address of the instruction at get_input + X on, round the buffer.
step:   inc     get_input + 1,x
        bne     :+
        inc     get_input + 2,x
:       lda     get_input + 1,x
        cmp     in_end
        bne     :+
        lda     get_input + 2,x
        cmp     in_end + 1
        bne     :+
        lda     in_first
        sta     get_input + 1,x
        lda     in_first + 1
        sta     get_input + 2,x
:       rts

count_taken:
        inc     taken
        bne     :+
        inc     taken + 1
:       rts

; A grant that was lost must not stop the input for good.
grant_if_idle:
        lda     in_count
        ora     in_count + 1
        bne     granted
        lda     RTCLOK + 2
        sec
        sbc     last_taken_at
        cmp     #IDLE_FRAMES
        bcc     granted
grant:  lda     RTCLOK + 2
        sta     last_taken_at
        lda     #0
        sta     ungranted
        bit     has_lines
        bvc     granted
        lda     PACTL
        eor     #PIA_LINE
        sta     PACTL
granted:
        rts

; A pause ends by itself after 128 frames, in case its end was lost.
put_in_stream:
        ldy     RTCLOK + 2
@wait:  jsr     check_break
        bcs     granted
        tya
        sec
        sbc     RTCLOK + 2
        beq     :+
        bmi     :+
        lsr     held
:       lda     held
        bne     @wait
        lda     out_head
        sec
        sbc     out_tail
        cmp     #OUTPUT_SIZE
        bcs     @wait
        php
        sei
        lda     character
        ldy     sending
        bne     @queue
        inc     sending
        sta     SEROUT
        bne     @done
@queue: pha
        lda     out_head
        and     #OUTPUT_SIZE - 1
        tay
        pla
        sta     output_buffer,y
        inc     out_head
@done:  plp
        ldy     #SUCCES
        rts

; The OS has pushed A for each of these.
on_hold:
        lda     #1
        skip_two
on_release:
        lda     #0
        sta     held
        pla
        rti

on_sent:
        lda     out_tail
        cmp     out_head
        bne     :+
        lda     #0
        sta     sending
        pla
        rti
:       and     #OUTPUT_SIZE - 1
        stx     @x + 1
        tax
        lda     output_buffer,x
        sta     SEROUT
        inc     out_tail
@x:     ldx     #0
        pla
        rti
