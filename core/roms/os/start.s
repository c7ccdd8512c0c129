; Start-up, and the way out.

SCREEN_MEMORY = $BC40                   ; where a 48K machine has its text screen
DISPLAY_LIST  = $BC20

reset:  sei
        cld
        ldx     #$FF
        txs
        lda     #0
        sta     NMIEN
        sta     IRQEN
        sta     PDVS

; Port B drives the banking: OS in, BASIC and self-test out. Its value goes before its direction.
        ldy     #$3C
        sty     PACTL
        sty     PBCTL
        stx     PORTB
        sta     PBCTL
        stx     PORTB
        sty     PBCTL

        tax
:       sta     $00,x
        sta     $0200,x
        sta     $0300,x
        inx
        bne     :-

@set:   lda     settings,x
        sta     BUFRLO
        lda     settings + 1,x
        sta     BUFRHI
        lda     settings + 2,x
        ldy     #0
        sta     (BUFRLO),y
        inx
        inx
        inx
        cpx     #SETTINGS_SIZE
        bne     @set

        ldx     #VECTORS_SIZE - 1
:       lda     ram_vectors,x
        sta     VDSLST,x
        dex
        bpl     :-
        ldx     #HANDLERS_SIZE - 1
:       lda     handlers,x
        sta     HATABS,x
        dex
        bpl     :-

        lda     PAL
        and     #$0E
        bne     :+
        inc     PALNTS
:       jsr     close_all_iocbs
        ldx     #IOCB_EDITOR_SIZE - 1
:       lda     editor_iocb,x
        sta     IOCB,x
        dex
        bpl     :-
        ldx     #0
        jsr     cio

        lda     POKMSK
        sta     IRQEN
        lda     #$40
        sta     NMIEN
        jsr     initialise_devices
        cli

; The host calls programs from here, and they return here.
ready:  host    SERVICE_READY
:       jmp     :-

dos:    exit_to_host cio

.macro  setting address, value
        .word   address
        .byte   value
.endmacro
.macro  word_setting address, value
        setting address, <(value)
        setting address + 1, >(value)
.endmacro

settings:
        setting POKMSK, $C0
        setting BRKKEY, $80
        setting LMARGN, 2
        setting RMARGN, 39
        setting RAMTOP, $C0
        setting RAMSIZ, $C0
        setting SHFLOK, $40
        setting CH, $FF
        setting CHBAS, $E0
        setting SDMCTL, $22
        setting BOTSCR, 24
        setting PTIMOT, 30
        setting DUNIT, 1                ; cc65 takes it as the drive that the program came from
        setting STICK0, 15
        setting STICK1, 15
        setting STRIG0, 1
        setting STRIG1, 1
        word_setting DOSVEC, dos
        word_setting DOSINI, succeed
        word_setting MEMLO, $0700
        word_setting MEMTOP, DISPLAY_LIST - 1
        word_setting SDLSTL, DISPLAY_LIST
        word_setting SAVMSC, SCREEN_MEMORY
        word_setting OLDADR, SCREEN_MEMORY
        word_setting BRKKY, break_key
        word_setting VPIRQ, parallel_irq
SETTINGS_SIZE = * - settings

ram_vectors:                            ; VDSLST to CDTMA2
        .word   return_from_interrupt
        .repeat 10
        .word   pull_a_and_return
        .endrepeat
        .word   find_irq_source
        .word   0, 0, 0, 0, 0
        .word   vbi_stage_one, vbi_exit, succeed, succeed
VECTORS_SIZE = * - ram_vectors

handlers:
        .byte   'P', <PRINTV, >PRINTV
        .byte   'C', <CASETV, >CASETV
        .byte   'E', <EDITRV, >EDITRV
        .byte   'S', <SCRENV, >SCRENV
        .byte   'K', <KEYBDV, >KEYBDV
        .byte   'D', <disk_table, >disk_table
HANDLERS_SIZE = * - handlers

editor_iocb:
        .byte   $FF, 0, OPEN, 0
        .word   editor_name, 0, 0
        .byte   OPNIN | OPNOT
IOCB_EDITOR_SIZE = * - editor_iocb
editor_name:
        .byte   "E:", ATEOL
