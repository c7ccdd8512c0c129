; The low-level drivers' entry (6.1), and what the serial and printer drivers share.

; X names the device: a port, or this, which makes errors,x the printer's.
PRINTER = <(printer_errors - errors)

; Entry: the DCB
; Exit:  carry set, Y and DSTATS = status, X = the device; or declined, with carry clear
driver_entry:
.if .not STRICT
        lda     DCOMND                  ; an 850's poll and boot come before its other commands
        cmp     #DCB_CONTROL
        bcc     @decline
.endif
        ldy     DUNIT
        lda     DDEVIC
        and     #$F0
        cmp     #BUS_SERIAL
        bne     @printer
        jsr     select_port
        beq     @run
@decline:
        jmp     decline

@printer:
        ldx     #PRINTER
        cmp     #BUS_PRINTER
        bne     @decline
.if EXTENDED
        jsr     find_printer
.else
        bit     PPSTAT                  ; SLCT is off without a printer; SIO may have one
.endif
        bpl     @decline
        cpy     #2
.if STRICT
        bne     @decline
.else
        beq     @run
        dey                             ; P: and P1:, but not the others on $4x, like the OS's poll
        bne     @decline
        cmp     DDEVIC
        bne     @decline
.endif

@run:
.if .not STRICT
        stx     heeds_break
.endif
        jsr     run_command
        sty     DSTATS
        cpy     #0
        rts

; Entry: Y = unit
; Exit:  Z set and X = the port, if there is one
select_port:
.if EXTENDED
        tya
        sec
        sbc     units_before
        tay
.endif
        ldx     #PORT1
        dey
        beq     :+
        ldx     #PORT2
        dey
:       rts

; Exit:  Y = status, X kept
run_command:
        jsr     begin_call
        sta     scratch
        ldy     #1
:       lda     DBUFLO,y
        sta     pointer,y
        lda     DBYTLO,y
        sta     remaining,y
        dey
        bpl     :-
        lda     DCOMND
        cmp     #DCB_WRITE
        beq     write
        cmp     #DCB_STATUS
        bne     change_settings
        bit     DSTATS
        bvc     refuse
.if .not STRICT
        jsr     @status
        ldy     remaining               ; an 850 sends it to the DCB's buffer
:       dey
        cpy     #4
        bcs     :+
        lda     DVSTAT,y
        sta     (pointer),y
        bcc     :-
:       jmp     succeed
.endif
@status:
        cpx     #PRINTER
        bne     serial_status
        jmp     printer_status

; Entry: A = the command
change_settings:
        ldy     #NVALID                 ; STREAM gets this too (6.6)
        cpx     #PRINTER
        beq     command_error
        cmp     #DCB_CONTROL
        bne     :+
        jmp     serial_control
:       cmp     #DCB_CONFIGURE
        bne     command_error
        jmp     serial_configure

; Each notes an error for the next STATUS.
; Exit:  carry set; Y = status, which only `refuse` sets
refuse:
        ldy     #DNACK
command_error:
        lda     #ERR_COMMAND
note_error:
        ora     errors,x
        sta     errors,x
        sec
driver_return:
        rts

; Writes the DCB's buffer, up to and with its first EOL (6.5, 6.8).
; Entry: `pointer` and `remaining` = the buffer, `scratch` = 0
write:  bit     DSTATS
        bpl     refuse
        lda     DAUX1
        cpx     #PRINTER
        bne     @serial
        sta     printer_aux1
        cmp     #'N'
        bne     refuse
        beq     @next
@serial:
.if .not STRICT

; An 850 is sent a whole frame, of which DAUX1 bytes count, whatever they are.
        ldy     remaining
        cpy     #FRAME_SIZE
        bne     :+
        tay
        beq     :+
        sta     remaining
        sta     scratch
:
.endif
        jsr     begin_block
        bcs     driver_return

@next:  ldy     #SUCCES
        lda     remaining
        bne     :+
        lda     remaining + 1
        beq     driver_return
        dec     remaining + 1
:       dec     remaining
        dey
        lda     (pointer),y
        sta     character
        jsr     write_character
        bcs     driver_return
        lda     character
        eor     #ATEOL
.if .not STRICT
        ora     scratch
.endif
        beq     driver_return
        inc     pointer
        bne     @next
        inc     pointer + 1
        bcc     @next
