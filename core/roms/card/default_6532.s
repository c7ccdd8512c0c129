; The 6532's default interrupt handlers, which turn their source off (7.5 and 7.6).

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
