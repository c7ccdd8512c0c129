; The OS's side of the parallel bus, after Atari's memo of May 1984. Section numbers are its own.

DEVICE_ID1      = $D803
DEVICE_IO       = $D805
DEVICE_IRQ      = $D808
DEVICE_ID2      = $D80B
DEVICE_HANDLER  = $D80D
DEVICE_INIT     = $D819

last_device     = RELADR + 1            ; the one that took the last call
held_critic     = PPTMPX                ; which the generic handler leaves alone during a block

.macro  select                          ; A = the device's bit, or 0; the shadow goes first (3)
        sta     SHPDVS
        sta     PDVS
.endmacro

; 4.1
initialise_devices:
        lda     #1
@next:  select
        lda     DEVICE_ID1
        cmp     #$80
        bne     :+
        lda     DEVICE_ID2
        cmp     #$91
        bne     :+
        jsr     DEVICE_INIT
:       lda     SHPDVS
        asl     a
        bne     @next
        select
        rts

; Selects the first device in PDVMSK, or the one after the device now selected.
; Exit:  Z set if there is none, and then none is selected; X and Y kept
select_first:
        lda     #1
        bne     :+
select_next:
        lda     SHPDVS
@shift: asl     a
        beq     @found
:       bit     PDVMSK
        beq     @shift
@found: select
        ora     #0
        rts

; The generic parallel device handler (5.1).
generic_open:
        ldy     #VECTOR_OPEN
        bpl     generic
generic_close:
        ldy     #VECTOR_CLOSE
        bpl     generic
generic_get:
        ldy     #VECTOR_GET
        bpl     generic
generic_put:
        ldy     #VECTOR_PUT
        bpl     generic
generic_status:
        ldy     #VECTOR_STATUS
        bpl     generic
generic_special:
        ldy     #VECTOR_SPECIAL

generic:
        sta     PPTMPA
        stx     PPTMPX
        sty     RELADR
        lda     CRITIC
        pha
        lda     #1                      ; the memo calls this a bug, and handlers expect it
        sta     CRITIC
        jsr     select_first
        beq     @nobody
@offer: jsr     @call
        bcs     @handled
        jsr     select_next
        bne     @offer
@nobody:
        ldy     #NONDEV
@handled:
        ldx     SHPDVS
        stx     last_device
        tax
        lda     #0
        select
        pla
        sta     CRITIC
        txa
        ldx     PPTMPX
        cpy     #0
        rts

@call:  ldy     RELADR
        lda     DEVICE_HANDLER + 1,y
        pha
        lda     DEVICE_HANDLER,y
        pha
        lda     PPTMPA
        ldx     PPTMPX
        ldy     #FNCNOT
        rts

; CIO calls these two around a block. The device that takes its first byte stays selected, and is
; called directly for the rest: finding it again would cost 140 cycles a byte.
; Entry: handler_vector = the GET or PUT that CIO is about to call
hold_device:
        ldx     ICHIDZ
        lda     HATABS + 1,x
        cmp     #<GPDVV
        bne     @done
        lda     HATABS + 2,x
        cmp     #>GPDVV
        bne     @done
        lda     #<(first_of_block - 1)
        sta     handler_vector
        lda     #>(first_of_block - 1)
        sta     handler_vector + 1
@done:  rts

first_of_block:
        pha
        lda     ICCOMZ
        ldy     #VECTOR_GET
        and     #OPNOT
        beq     :+
        ldy     #VECTOR_PUT
:       pla
        jsr     generic
        bmi     @done
        pha
        lda     CRITIC
        sta     held_critic
        lda     last_device
        select
        ldx     RELADR
        lda     DEVICE_HANDLER,x
        sta     handler_vector
        lda     DEVICE_HANDLER + 1,x
        sta     handler_vector + 1
        pla
@done:  rts

; Exit:  Y kept
release_device:
        lda     handler_vector + 1
        and     #$F8
        cmp     #>DEVICE_HANDLER
        bne     :+
        lda     #0
        select
        lda     held_critic
        sta     CRITIC
:       rts

; SIOV (6.1). There is no serial bus to fall back on, so what no device takes times out.
pio:    lda     #1
        sta     CRITIC
        lda     DUNIT
        pha
        jsr     select_first
        beq     @nobody
@offer: jsr     DEVICE_IO
        bcs     @handled
        jsr     select_next
        bne     @offer
@nobody:
        ldy     #TIMOUT
@handled:
        pla
        sta     DUNIT
        lda     #0
        select
        sta     CRITIC
        sty     DSTATS
        cpy     #0
        rts

; VPIRQ (7.1). The lowest device goes first; the others interrupt again.
; Entry: A = the devices that interrupt, the program's A on the stack
parallel_irq:
        cld                             ; a program's own IRQ entry may not have
        sta     JVECK
        txa
        pha
        lda     SHPDVS
        pha
        lda     #0
        sec
        sbc     JVECK
        and     JVECK
        select
        jsr     DEVICE_IRQ
        pla
        select
        pla
        tax
        pla
        rti
