/*
 * As much of ANTIC, GTIA, POKEY and the PIA as a machine without a screen needs: the beam's
 * position, vertical blank, the BREAK key, random numbers and port B. ANTIC steals no cycles.
 */
#ifndef CORE_MACHINE_CHIPSET_H
#define CORE_MACHINE_CHIPSET_H

#include "core/base/base.h"

enum {
    PORTB_OS_ROM = 0x01,
};

typedef struct xl_chipset {
    bool pal;
    cycle_t next_blank;
    uint8_t nmi_enable, nmi_status;
    uint8_t irq_enable, irq_pending;
    struct {
        uint8_t output, direction, control;
    } pia[2];
    uint32_t random;
} xl_chipset;

void chipset_init(xl_chipset *chips, bool pal);
void chipset_reset(xl_chipset *chips);
uint8_t chipset_read(xl_chipset *chips, uint16_t address, cycle_t now);

/* Returns the time at which the CPU goes on, which WSYNC puts off. */
cycle_t chipset_write(xl_chipset *chips, uint16_t address, uint8_t value, cycle_t now);

/* Call at `next_blank`. Returns whether the CPU gets an NMI. */
bool chipset_vertical_blank(xl_chipset *chips);

void chipset_press_break(xl_chipset *chips);
bool chipset_irq(const xl_chipset *chips);
uint8_t chipset_port_b(const xl_chipset *chips);
cycle_t chipset_frame_cycles(const xl_chipset *chips);

#endif
