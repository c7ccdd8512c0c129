; What stands in for DOS while a program runs. host_calls.c has the places of its three parts.

        .include "atari.inc"
        .include "../os/host.inc"

; These two are for the user's OS; the built-in one has its own.
start:  host    SERVICE_READY
:       jmp     :-

        exit_to_host CIOV

; The handler of the program's file.
        .res    $40 - (* - start), $FF
        host_table entries
entries:
        host_entries SERVICE_PROGRAM
succeed:
        rts
