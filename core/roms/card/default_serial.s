; The 6551s' default interrupt handlers, which turn their source off (7.2).

; Entry: A = SPSTAT
default_serial1:
        ldx     #PORT1
        skip_two
default_serial2:
        ldx     #PORT2
        pha
        and     #ST_TDRE
        beq     @receiver
        lda     SPCMD,x
        and     #<~CMD_TX_IRQ
        ora     #CMD_TX_ON
        sta     SPCMD,x
        lda     #0
        sta     SPDATA,x
@receiver:
        pla
        and     #ST_RDRF
        beq     @done
        lda     SPCMD,x
        ora     #CMD_RX_IRQ_OFF
        sta     SPCMD,x
        lda     SPDATA,x
@done:  rts
