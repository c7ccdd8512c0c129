; Services of the host, as in os.h.

SERVICE_READY    = $00
SERVICE_EXIT     = $01
SERVICE_EDITOR   = $10
SERVICE_KEYBOARD = $20
SERVICE_DISK     = $30
SERVICE_PROGRAM  = $40
SERVICE_FOLDER   = $50

.macro  host    service
        .byte   $02, service
.endmacro

; The six entry points of a device that the host serves, each HOST_ENTRY_SIZE bytes long.
HOST_ENTRY_SIZE = 7
.macro  host_entries base
        .repeat 6, entry
:       host    base + entry
        bcs     :-                      ; the host has nothing yet; interrupts go on meanwhile
        cpy     #0
        rts
        .endrepeat
.endmacro

; A handler table for such entries.
.macro  host_table entries
        .repeat 6, entry
        .word   entries + entry * HOST_ENTRY_SIZE - 1
        .endrepeat
        jmp     succeed
        .byte   0
.endmacro

; As DOS does, closes what the program left open, so that its last output is not lost.
.macro  exit_to_host cio_entry
        ldx     #$70
:       lda     #CLOSE
        sta     ICCOM,x
        cli
        jsr     cio_entry
        txa
        sec
        sbc     #$10
        tax
        bne     :-
:       host    SERVICE_EXIT
        jmp     :-
.endmacro
