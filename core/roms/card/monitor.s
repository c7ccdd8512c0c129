; The check of the lines that XIO 36 asks to monitor. X is the port, and is kept.

; What comes before output outside concurrent mode.
begin_block:
        jsr     raise_lines

; Exit:  Y = status, carry set if one is off
check_monitored:
        jsr     read_lines
        asl     a
        asl     a                       ; DSR into the carry, DCD into bit 7
        and     #$80
        bpl     :+
        lda     #MONITOR_DCD
:       bcc     :+
        ora     #MONITOR_DSR
:       jsr     ring_line
        bcs     :+
        ora     #MONITOR_RING
:       and     monitored,x
        beq     succeed
        ldy     #DNACK
        lda     #ERR_NOT_READY
        jmp     note_error
