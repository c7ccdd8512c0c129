; The six CIO calls. They act as the ROM's do.

open_entry:
        ldy     #0
        skip_two
close_entry:
        ldy     #2
        skip_two
get_entry:
        ldy     #4
        skip_two
put_entry:
        ldy     #6
        skip_two
status_entry:
        ldy     #8
        skip_two
special_entry:
        ldy     #10
        sta     character
        stx     iocb
        cld
        lda     BRKKEY
        sta     heeds_break
        jsr     @run
        ldx     iocb
        lda     character
        cpy     #0
        rts

; BASIC and terminal programs call without CIO, so the zero page IOCB counts only for a closed one.
; One that is not R:'s means the concurrent port, since an 850's GET and STATUS ignore X.
; Each routine starts with
;        X = the port; Y = NOTOPN; A and Z = OPEN's mode, or 0 if the port is closed
@run:   lda     @routines + 1,y
        pha
        lda     @routines,y
        pha
        lda     ICDNO,x
        ldy     ICHID,x
        bpl     :+
        lda     ICDNOZ
        ldy     ICHIDZ
:       tax
        lda     HATABS,y
        cmp     #'R'
        beq     :+
        ldx     concurrent
:       dex
        ldy     #NOTOPN
        lda     mode,x
        cpx     #PORTS
        bcs     @no_port
        ora     #0
        rts
@no_port:
        pla
        pla
        ldy     #NONDEV
        rts

@routines:
        .word   open - 1, close - 1, get - 1, put - 1, status - 1, special - 1

open:   ldy     #ALREADY_OPEN
        lda     mode,x
        bne     @done
        ldy     #NVALID
        lda     ICAX1Z
        and     #MODE_READ | MODE_WRITE
        beq     @done
        lda     #$F0                    ; DTR and RTS on
        ldy     #'A'
        jsr     command
        bmi     @done
        lda     ICAX1Z
        sta     mode,x
        lda     iocb
        sta     owner,x
@done:  rts

; The `x` frame is refused if a monitored line is off.
close:  beq     succeed
        lda     iocb
        cmp     owner,x
        bne     succeed
        lda     #0
        sta     mode,x
        jsr     is_concurrent
        beq     :+
        ldy     #'x'
        jmp     command
:       jmp     end_stream

succeed:
        ldy     #SUCCES
return: rts

get:    ldy     #NOT_CONCURRENT
        jsr     is_concurrent
        bne     return
        jsr     take_input
        bmi     return
        lda     translation,x
        and     #XL_IN_PARITY
        lsr     a
        lsr     a
        beq     @translate
        cmp     #3
        beq     @translate
        jsr     parity_bit
        beq     @translate
        lda     #ERR_PARITY
        jsr     note_error
@translate:
        ldy     #SUCCES
        translate_input

put:    beq     put_return
        ldy     #SUCCES
        put_translated put_character, put_return
put_return:
        rts

check_heavy:
        test_heavy

; Entry: A = 1 for odd parity, or 2 for even
; Exit:  A and Z = what must be XORed into `character` to give it that parity
parity_bit:
        lsr     a
        lda     #0
        ror     a
        ldy     #8
:       eor     character
        asl     character
        bcc     :+
        inc     character
:       dey
        bne     :--
        and     #$80
        rts

put_character:
        lda     translation,x
        and     #XL_OUT_PARITY
        beq     @send
        cmp     #3
        bne     :+
        lda     #$80
        ora     character
        bne     @store
:       jsr     parity_bit
        eor     character
@store: sta     character
@send:  jsr     is_concurrent
        beq     :+
        jmp     put_in_block
:       jmp     put_in_stream

note_error:
        ora     errors,x
        sta     errors,x
        rts

status: jsr     is_concurrent
        bne     @ask
        jsr     grant_if_idle
        php
        sei
        lda     in_count
        sta     DVSTAT + 1
        lda     in_count + 1
        sta     DVSTAT + 2
        lda     out_head
        sec
        sbc     out_tail
        sta     DVSTAT + 3
        plp
        ldy     #SUCCES
        lda     #0
        beq     @errors
@ask:   ldy     #'S'
        jsr     command
        lda     DVSTAT
@errors:
        ora     errors,x
        sta     DVSTAT
        lda     #0
        sta     errors,x
        rts

special:
        jsr     @run
        lda     mode,x
        beq     :+
        sta     ICAX1Z                  ; CIO checks it before BASIC's next GET or PUT
:       rts

@run:   lda     ICCOMZ
        cmp     #32
        beq     flush_block
        cmp     #38
        beq     @translate
        cmp     #40
        beq     @concurrent
        ldy     #'A'
        cmp     #34
        beq     @to_card
        iny
        cmp     #36
        beq     @to_card
        ldy     #NVALID
        rts
@to_card:
        lda     ICAX1Z
        jmp     command
@concurrent:
        jmp     start_concurrent
@translate:
        lda     ICAX1Z
        sta     translation,x
        lda     ICAX2Z
        sta     substitute,x
        jmp     succeed
