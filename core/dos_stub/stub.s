; What stands in for DOS when a program runs under the user's OS. host_calls.c has its two entries.

        .include "atari.inc"
        .include "../os/host.inc"

        host    SERVICE_READY
:       jmp     :-

        exit_to_host CIOV
