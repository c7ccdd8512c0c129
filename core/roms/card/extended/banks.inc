; How calls pass between the slot's RAM and the banks.
;
; Entry: carry set and Y = the byte, for PUT; or carry clear and Y = a function below. X = the
;        caller's, which should be an IOCB's index
; Exit:  Y = status, X = the byte from GET

CALL_GET        = 0
CALL_STATUS     = 1
CALL_OPEN       = 2
CALL_CLOSE      = 3
CALL_SPECIAL    = 4
CALL_DRIVER     = 5                     ; this and the rest are ours alone
CALL_INITIALISE = 6
CALL_PRINTER    = 7                     ; its interrupt

; The fast bank's own, with any byte in X. Those of a port are for the first; add 1 for the second.
PORT_GET        = 8
PORT_SEND       = 10
PORT_SERVE      = 12                    ; these two are for the holder of the lock
PORT_ENQUEUE    = 14
FAST_IRQ        = 16

; The rings' bank has only these, which are a port's too. They keep X, and return the carry.
RING_BEGIN      = 0
RING_END        = 2
RING_RATE       = 4
RING_REFRESH    = 6
RING_AWAIT_BYTE = 8
RING_AWAIT_ROOM = 10
RING_CATCH_UP   = 12
RING_SEND_LATER = 14
RING_LOOK_LATER = 16
RING_INTERRUPT  = 18                    ; outside concurrent mode
RING_POLL       = 20

; A label that is at the same address in every bank.
.macro  shared  name, number
.if number = FAST_BANK
name:
.else
        .assert * = name, error, "the banks differ"
.endif
.endmacro

; An interrupt, a vertical blank or a restart can come in any bank, so each starts alike. Whoever
; changes the bank puts the old one back, and since the register can be read, it has no shadow.
.macro  bank_header number, entry
        .word   0                       ; the table that the OS looks for (2.6)
        .byte   2                       ; revision
        .byte   $80
        .byte   0                       ; JUMPERS
        jmp     os_driver
.if number = FAST_BANK
        jmp     locked_irq
.else
        jmp     direct_entry + 3
.endif
        .byte   $91
        .byte   'R'
        .word   os_open - 1, os_close - 1, os_get - 1, os_put - 1, os_status - 1, os_special - 1
        jmp     os_initialise
        .byte   0

; The OS's calls. Exit: as the memo has it, with X kept
        shared  os_put, number
        tay
        sec
        bcs     :+
        shared  os_initialise, number
        lda     #FAST_BANK
        sta     BANK
        ldy     #CALL_INITIALISE
        skip_two
        shared  os_driver, number
        ldy     #CALL_DRIVER
        skip_two
        shared  os_open, number
        ldy     #CALL_OPEN
        skip_two
        shared  os_close, number
        ldy     #CALL_CLOSE
        skip_two
        shared  os_special, number
        ldy     #CALL_SPECIAL
        skip_two
        shared  os_status, number
        ldy     #CALL_STATUS
        skip_two
        shared  os_get, number
        ldy     #CALL_GET
        clc
:       pha                             ; room for the result
        txa
        pha
        jsr     call_system
        txa
        tsx
        sta     $0102,x
        pla
        tax
        pla
        bcc     :+
        cpy     #0
:       rts

; These keep X, Y and the carry, both ways.
        shared  call_system, number
        lda     BANK
        pha
        lda     #SYSTEM_BANK
        bne     :+
        shared  call_rings, number
        lda     BANK
        pha
        lda     #RINGS_BANK
        bne     :+
        shared  call_main, number
        lda     BANK
        pha
        lda     #MAIN_BANK
        bne     :+
        shared  call_fast, number
        lda     BANK
        pha
        lda     #FAST_BANK
:       sta     BANK
        jsr     :+
        pla
        sta     BANK
        rts
:       jmp     entry

; Where the slot's RAM calls. In the fast bank, that bank's code follows.
        shared  direct_entry, number
.if number <> FAST_BANK
        jmp     call_fast
        tya                             ; the interrupt
        pha
        ldy     #FAST_IRQ
        clc
        jsr     call_fast
        pla
        tay
        rts
.endif
.endmacro

; For the other banks. Both keep X, Y and the carry.
.macro  take_lock
        php
        sei
        inc     lock
.endmacro

.macro  lock_releaser
        dec     lock
        bmi     :+
        php
        tya
        pha
        ldy     #RING_CATCH_UP
        jsr     call_rings
        pla
        tay
        plp
:       rts
.endmacro

; Finds the device that a call is for. BASIC and terminal programs call without CIO, so the zero
; page IOCB counts only for a closed one.
; Exit:  A = its name, or 0; Y = its place in HATABS; the unit is on the stack. X kept
.macro  name_of_device
        .local  found, none, done
        txa
        and     #$8F
        bne     none
        lda     ICDNO,x
        ldy     ICHID,x
        bpl     found
        lda     ICDNOZ
        ldy     ICHIDZ
        bpl     found
none:   pha
        lda     #0
        tay
        beq     done
found:  pha
        lda     HATABS,y
done:
.endmacro

; The transmit interrupt is added while output waits in port X's ring.
; Entry: A = the rest of SPCMD
.macro  store_command
        sta     command,x
        ldy     out_count,x
        beq     :+
        and     #<~CMD_TX_MASK
        ora     #CMD_TX_IRQ
:       sta     SPCMD,x
.endmacro

; Entry: A = a port's function, X = the port
; Exit:  Y = the function for that port, carry clear
.macro  function_for_port
        cpx     #PORT2
        adc     #0
        tay
.endmacro
