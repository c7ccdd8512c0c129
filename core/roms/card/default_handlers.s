; The default interrupt handlers of the 6551s and the 6532, which turn their source off (7.2 to 7.6).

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

; A fast timer's flag would be up again at each dispatch, whose time a change of bank adds to.
default_timer:
.if EXTENDED
        lda     #$FF
        sta     TIM1KDI
.else
        lda     TIMEDI
.endif
        rts

default_pa7:
        sta     PA7NDI
        rts
