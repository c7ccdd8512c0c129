; Finds the port and the function for a call in concurrent mode, and leaves the rest to the main bank.
; Entry and exit: as in banks.inc

        bcs     put_call
        cpx     fast_iocb + PORT1
        beq     first_port
        cpx     fast_iocb + PORT2
        bne     neither_port
        dey
        bmi     :+
        bne     other_call
        jmp     status2
:       jmp     get2
neither_port:
        jmp     seek
put_call:
        cpx     fast_iocb + PORT1
        bne     :+
        jmp     put1
:       cpx     fast_iocb + PORT2
        bne     :+
        jmp     put2
:       jmp     seek_put
other_call:
        iny
slow_call:
        clc
        jmp     call_main
first_port:
        dey
        bmi     get1
        bne     other_call              ; and STATUS runs on into the first port's code

; Moves an index, and the address in `code`, on to the input ring's next stretch.
.macro  next_stretch code, index
        .local  wrap, done
        lda     code + 2
        cmp     last_page + PORT
        beq     wrap
        inc     code + 2
        bne     done
wrap:   lda     first_page + PORT
        sta     code + 2
        lda     first_index + PORT
        sta     index
done:
.endmacro

; Each port has its own copy of the code, since an index would cost a fifth of the time.
.scope  port1
PORT = PORT1
        .include "fast_port.s"
.endscope
.scope  port2
PORT = PORT2
        .include "fast_port.s"
.endscope

get1    = port1::get
put1    = port1::put
status2 = port2::status
get2    = port2::get
put2    = port2::put

; What is left once X has led to neither port.
.macro  seek_port routine, slow
        .local  second
        jsr     port_for_any_x
        beq     slow
        cmp     #PORT2
        beq     second
        jmp     port1::routine
second: jmp     port2::routine
.endmacro

seek:   dey
        bmi     seek_get
        beq     :+
        jmp     other_call
:       seek_port status, slow_status
seek_get:
        seek_port get, slow_get
seek_put:
        seek_port put, slow_put

slow_status:
        ldy     #CALL_STATUS
        skip_two
slow_get:
        ldy     #CALL_GET
        jmp     slow_call
slow_put:
        sec
        jmp     call_main

; An 850's GET and STATUS ignore X, so programs call them with anything in it.
; Exit:  A and Z = the leading port, or 0 if X may stand for another. X and Y kept
port_for_any_x:
        txa
        and     #$8F
        bne     @any
        lda     ICHID,x
        bpl     @open
        cpx     ICIDNO
        bne     @any
        lda     ICHIDZ                  ; CIO may be asking for a closed IOCB's STATUS
@open:  cmp     handler_index
        beq     @done
@any:   lda     leading_port
@done:  rts

; Where the other banks call.
fast_entry:
        bcs     @call
        cpy     #PORT_GET
        bcc     @call
        lda     @routines_high - PORT_GET,y
        pha
        lda     @routines_low - PORT_GET,y
        pha
        rts
@call:  jmp     direct_entry

.define FAST_ROUTINES port1::get - 1, port2::get - 1, port1::send - 1, port2::send - 1, \
                      port1::serve_x - 1, port2::serve_x - 1, \
                      port1::enqueue - 1, port2::enqueue - 1, locked_irq - 1
@routines_low:
        .lobytes FAST_ROUTINES
@routines_high:
        .hibytes FAST_ROUTINES
