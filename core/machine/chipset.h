/*
 * The registers of ANTIC, GTIA, POKEY and the PIA: the beam's position and its interrupts, what
 * makes the picture, the console keys, the joysticks and port B. ANTIC steals no cycles.
 */
#ifndef CORE_MACHINE_CHIPSET_H
#define CORE_MACHINE_CHIPSET_H

#include "core/machine/pokey.h"
#include "core/video/frame.h"

/* All but the OS's are on when their bit is clear. */
enum {
    PORTB_OS_ROM = 0x01,
    PORTB_NO_BASIC = 0x02,
    PORTB_NO_CPU_BANK = 0x10,
    PORTB_NO_ANTIC_BANK = 0x20,
    PORTB_NO_SELF_TEST = 0x80,
};

enum {
    CONSOLE_START = 0x01,
    CONSOLE_SELECT = 0x02,
    CONSOLE_OPTION = 0x04,

    NMI_BLANK = 0x40,
    NMI_DISPLAY_LIST = 0x80,

    DMA_WIDTH = 0x03,
    DMA_DISPLAY_LIST = 0x20,

    CHACTL_BLANKS = 0x01,
    CHACTL_INVERTS = 0x02,
    CHACTL_REFLECTS = 0x04,

    LINE_CYCLES = 114,
};

/* The lines of joystick 1; a set bit is one that is pulled low. Joystick 2's are the next bits up.
 */
enum {
    JOYSTICK_UP = 0x01,
    JOYSTICK_DOWN = 0x02,
    JOYSTICK_LEFT = 0x04,
    JOYSTICK_RIGHT = 0x08,
    JOYSTICK_FIRE = 0x10,
    JOYSTICK_LINES = 5,
};

typedef struct xl_chipset {
    bool pal;
    cycle_t next_blank;
    uint8_t nmi_enable, nmi_status;
    uint8_t dma_control, character_control;
    uint16_t display_list;
    uint8_t horizontal_scroll, vertical_scroll, object_page, font_page;
    uint8_t gtia[GTIA_REGISTERS];
    uint8_t console_keys;  /* that are down */
    bool console_was_read; /* for whoever clears it */
    bool has_cartridge;    /* at $A000 */
    unsigned joysticks, latched_joysticks;
    pokey pokey;
    struct {
        uint8_t output, direction, control;
    } pia[2];
} xl_chipset;

void chipset_init(xl_chipset *chips, bool pal);
void chipset_reset(xl_chipset *chips);
uint8_t chipset_read(xl_chipset *chips, uint16_t address, cycle_t now);

/* Returns the time at which the CPU goes on, which WSYNC puts off. */
cycle_t chipset_write(xl_chipset *chips, uint16_t address, uint8_t value, cycle_t now);

/* Notes one of ANTIC's NMI_ events, and returns whether the CPU gets it. */
bool chipset_signal(xl_chipset *chips, uint8_t event);

void chipset_move_joysticks(xl_chipset *chips, unsigned lines);
void chipset_press_break(xl_chipset *chips);
uint8_t chipset_port_b(const xl_chipset *chips);
cycle_t chipset_frame_cycles(const xl_chipset *chips);

#endif
