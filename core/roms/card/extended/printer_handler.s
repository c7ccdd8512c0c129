; The P: handler of section 9.3. It has three XIO commands, and PUT after XIO 40. All else goes on to
; the OS's own handler, which comes back to our driver with whole records.
; Entry and exit: as in banks.inc

XIO_LINES       = 34
XIO_CONCURRENT  = 40
XIO_ROUTE       = 42

scratch_vector  = $30                   ; SIO's
scratch_byte    = $31

routes: .byte   0, PORT1, PORT2, 0

; The same waiting as the main bank's, with a scratch of its own.
.scope  printing
STRICT      = ::STRICT
wait_units  = printer_wait
wait_since  = printer_wait + 1
is_waiting  = printer_wait + 2
heeds_break = printer_wait + 3
call_timeout:
        .byte   HANDLER_TIMEOUT
        .include "../wait.s"
.endscope

printer_call:
        lda     BRKKEY
        sta     printing::heeds_break
        lda     #0
        sta     printing::is_waiting
        bcs     @put
        cpy     #CALL_SPECIAL
        beq     printer_special
        cpy     #CALL_CLOSE
        bne     @pass
        cpx     printer_iocb
        bne     @pass
        jsr     finish_printing
        bcs     @done
        ldy     #CALL_CLOSE
@pass:  lda     @vectors,y
        bpl     call_os_printer
@put:   cpx     printer_iocb
        bne     :+
        txa
        bmi     :+                      ; no IOCB's, and none has concurrent mode
        jmp     print_later
:       lda     #2 * 3
        bne     call_os_printer
@done:  rts

@vectors:                               ; GET, STATUS, OPEN and CLOSE
        .byte   2 * 2, 2 * 4, 2 * 0, 2 * 1

; SIOV ends by selecting no device, so the way back leads through our slot's RAM.
; Entry: A = the vector's place in the table, Y = any byte, X = the IOCB
call_os_printer:
        sta     scratch_vector
        lda     SHPDVS
        pha
        lda     slot_leave + 1
        pha
        lda     slot_leave
        pha
        sty     scratch_byte
        ldy     scratch_vector
        lda     PRINTV + 1,y
        pha
        lda     PRINTV,y
        pha
        lda     scratch_byte
        ldy     #FNCNOT
        rts

printer_special:
        jsr     @run
        lda     #MODE_WRITE
        sta     ICAX1Z                  ; CIO checks it before BASIC's next PUT
        rts

@run:   ldy     #NONDEV
        lda     ICDNOZ
        beq     @done
        cmp     #3
        bcs     @done
        ldy     #FNCNOT                 ; as the OS's handler has it
        lda     ICCOMZ
        cmp     #XIO_LINES
        beq     set_printer_lines
        cmp     #XIO_CONCURRENT
        beq     start_printing
        cmp     #XIO_ROUTE
        bne     @done
        ldy     #NVALID
        ldx     ICAX1Z
        cpx     #3
        bcs     @done
        jsr     finish_printing
        lda     routes,x
        ldx     ICDNOZ
        sta     printer_routes - 1,x
@done:  rts

; AUX1 is three pairs of bits, for INIT, AUTO FEED and SLCT IN: whether to write the line, and
; whether it is on. On is low.
set_printer_lines:
        jsr     drain_printer
        bcs     @done
        ldx     ICAX1Z
        lda     #$40
        sta     scratch_byte
@pair:  txa
        asl     a
        tax
        bcc     @next
        lda     PPCTRL_SHADOW
        ora     scratch_byte
        cpx     #$80
        bcc     :+
        eor     scratch_byte
:       sta     PPCTRL_SHADOW
        sta     PPCTRL
@next:  txa
        asl     a
        tax
        lsr     scratch_byte
        lda     scratch_byte
        cmp     #$10
        bcs     @pair
@done:  rts

; A serial printer needs none of this: the port's own concurrent mode does the same.
start_printing:
        ldy     #NOTOPN
        lda     ICHID,x
        bmi     @done
        ldy     ICDNOZ
        lda     printer_routes - 1,y
        bne     @succeed
        ldy     #TIMOUT
        bit     PPSTAT
        bpl     @done
        jsr     finish_printing
        bcs     @done
        stx     printer_iocb
        lda     ICAX1Z
        beq     @own
        lda     ICBLLZ
        ora     ICBLHZ
        beq     @own
        jsr     is_buffer_a_name
        beq     @own
        ldx     #1
:       lda     ICBALZ,x
        sta     printer_first,x
        lda     ICBLLZ,x
        sta     printer_size,x
        dex
        bpl     :-
        bmi     @lay_out
@own:   ldx     #0
        stx     printer_first
        stx     printer_size
        inx
        stx     printer_size + 1
        lda     #>WINDOW
        sta     printer_first + 1
@lay_out:
        clc
        lda     printer_first
        sta     printer_put
        sta     printer_get
        adc     printer_size
        sta     printer_end
        lda     printer_first + 1
        sta     printer_put + 1
        sta     printer_get + 1
        adc     printer_size + 1
        sta     printer_end + 1
        lda     #<printer_irq
        sta     PPACKV
        lda     #>printer_irq
        sta     PPACKV + 1
        jmp     take_unfinished_line
@succeed:
        ldy     #SUCCES
@done:  rts

; BASIC's XIO leaves the IOCB's buffer at "P:" or "P2:", which is inside the program.
; Exit:  Z set if so
is_buffer_a_name:
        ldy     #0
        lda     (ICBALZ),y
        cmp     #'P'
        bne     @done
        iny
        lda     #':'
        cmp     (ICBALZ),y
        beq     @done
        iny
        cmp     (ICBALZ),y
@done:  rts

; What waits in the OS's record goes first.
; Exit:  Y = status
take_unfinished_line:
        ldx     #0
@next:  ldy     #SUCCES
        cpx     PBPNT
        bcs     @done
        txa
        pha
        ldy     PRNBUF,x
        jsr     print_later
        pla
        tax
        inx
        tya
        bpl     @next
@done:  lda     #0
        sta     PBPNT
        rts

; Ends concurrent mode. After a timeout or BREAK, what has not gone is dropped.
; Exit:  Y = status, carry set on an error, X kept
finish_printing:
        ldy     #SUCCES
        clc
        bit     printer_iocb
        bmi     @done
        jsr     drain_printer
        php
        sei
        jsr     stop_printer_irq
        lda     #0
        sta     printer_count
        sta     printer_count + 1
        lda     #<default_ack
        sta     PPACKV
        lda     #>default_ack
        sta     PPACKV + 1
        lda     #$FF
        sta     printer_iocb
        plp
@done:  rts

; The interrupt is on until the printer has taken the last byte.
; Exit:  Y = status, carry set on an error, X kept
drain_printer:
        bit     printer_iocb
        bmi     @done
        lda     PPCTRL_SHADOW
        and     #PP_ACK_IRQ
        beq     @done
        jsr     printing::keep_waiting
        bcc     drain_printer
        rts
@done:  ldy     #SUCCES
        clc
        rts

; PUT in concurrent mode.
; Entry: Y = the byte
print_later:
        tya
        tax
        cpx     #ATEOL
        bne     @check
        ldx     #ASCII_CR
@check: lda     printer_count           ; the interrupt only takes away, so it cannot fool this
        cmp     printer_size
        bne     @room
        lda     printer_count + 1
        cmp     printer_size + 1
        bne     @room
        jsr     printing::keep_waiting
        bcc     @check
        rts

@room:  take_lock
        beq     :+
        dec     lock
        plp
        ldy     #TIMOUT
        rts
:       ldy     #printer_put - printer_put
        jsr     step_printer_ring
        txa
        sta     (printer_pointer),y
        inc     printer_count
        bne     :+
        inc     printer_count + 1
:       lda     PPCTRL_SHADOW
        and     #PP_ACK_IRQ
        bne     @queued
        lda     PPCTRL_SHADOW
        ora     #PP_ACK_IRQ
        sta     PPCTRL_SHADOW
        sta     PPCTRL
        lda     PPSTAT
        and     #PP_BUSY | PP_NOT_ACK
        cmp     #PP_NOT_ACK
        bne     @queued                 ; the last byte's ACK will fetch this one
        jsr     print_next
@queued:
        jsr     release_system_lock
        plp
        ldy     #SUCCES
        rts

; The ACK interrupt, which holds the lock.
print_next:
        lda     printer_count
        bne     :+
        lda     printer_count + 1
        beq     stop_printer_irq
        dec     printer_count + 1
:       dec     printer_count
        ldy     #printer_get - printer_put
        jsr     step_printer_ring
        lda     (printer_pointer),y
        sta     PPDOUT
        lda     PPCTRL_SHADOW
        and     #<~PP_NOT_STROBE
        sta     PPCTRL
        lda     PPCTRL_SHADOW
        sta     PPCTRL
        rts

stop_printer_irq:
        lda     PPCTRL_SHADOW
        and     #<~PP_ACK_IRQ
        sta     PPCTRL_SHADOW
        sta     PPCTRL
        rts

; Entry: Y = which of the ring's two pointers, from printer_put
; Exit:  printer_pointer = where it was, Y = 0, X kept
step_printer_ring:
        sta     SHOW_PAGE + PRINTER_PAGE
        txa
        pha
        tya
        tax
        lda     printer_put,x
        sta     printer_pointer
        lda     printer_put + 1,x
        sta     printer_pointer + 1
        inc     printer_put,x
        bne     :+
        inc     printer_put + 1,x
:       lda     printer_put,x
        cmp     printer_end
        bne     @done
        lda     printer_put + 1,x
        cmp     printer_end + 1
        bne     @done
        lda     printer_first
        sta     printer_put,x
        lda     printer_first + 1
        sta     printer_put + 1,x
@done:  pla
        tax
        ldy     #0
        rts

release_system_lock:
        lock_releaser
