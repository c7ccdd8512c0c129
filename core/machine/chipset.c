#include "core/machine/chipset.h"

enum {
    NTSC_LINES = 262,
    PAL_LINES = 312,
    BLANK_STARTS = BLANK_SCAN_LINE * LINE_CYCLES + 7,
    WSYNC_ENDS = 105,
};

enum {
    GTIA = 0xD000,
    TRIG0 = 0xD010,
    TRIG1 = 0xD011,
    TRIG2 = 0xD012,
    TRIG3 = 0xD013,
    PAL = 0xD014,
    CONSOL = 0xD01F,
    POKEY = 0xD200,
    PIA = 0xD300,
    DMACTL = 0xD400,
    CHACTL = 0xD401,
    DLISTL = 0xD402,
    DLISTH = 0xD403,
    HSCROL = 0xD404,
    VSCROL = 0xD405,
    PMBASE = 0xD407,
    CHBASE = 0xD409,
    WSYNC = 0xD40A,
    VCOUNT = 0xD40B,
    NMIEN = 0xD40E,
    NMIRES_NMIST = 0xD40F,
};

enum {
    PIA_CONTROL_ADDRESS = 0x02,
    PIA_DATA_SELECTED = 0x04,
    GRACTL_LATCHES = 0x04,
};

/* Each chip repeats through its page. */
static unsigned unmirror(uint16_t address) {
    unsigned page = address & 0xFF00U;
    return page | (address & (page == GTIA ? 0x1FU : 0x0FU));
}

static uint8_t pia_pins(const xl_chipset *chips, unsigned port) {
    unsigned directions = (chips->joysticks & 0x0F) | (chips->joysticks >> JOYSTICK_LINES & 0x0F)
                                                          << 4;
    return (uint8_t)((chips->pia[port].output | ~(unsigned)chips->pia[port].direction) &
                     ~(port == 0 ? directions : 0));
}

static uint8_t *pia_register(xl_chipset *chips, uint16_t address) {
    unsigned port = address & 1;
    if (address & PIA_CONTROL_ADDRESS) {
        return &chips->pia[port].control;
    }
    return chips->pia[port].control & PIA_DATA_SELECTED ? &chips->pia[port].output
                                                        : &chips->pia[port].direction;
}

void chipset_init(xl_chipset *chips, bool pal) {
    *chips = (xl_chipset){.pal = pal, .next_blank = BLANK_STARTS};
}

void chipset_reset(xl_chipset *chips) {
    *chips = (xl_chipset){.pal = chips->pal,
                          .next_blank = chips->next_blank,
                          .console_keys = chips->console_keys,
                          .joysticks = chips->joysticks,
                          .pokey.on_sent = chips->pokey.on_sent};
}

uint8_t chipset_read(xl_chipset *chips, uint16_t address, cycle_t now) {
    if ((address & 0xFF00) == PIA) {
        const uint8_t *reg = pia_register(chips, address);
        return reg == &chips->pia[address & 1].output ? pia_pins(chips, address & 1) : *reg;
    }
    if ((address & 0xFF00) == POKEY) {
        pokey_advance(&chips->pokey, now);
        return pokey_read(&chips->pokey, address);
    }
    switch (unmirror(address)) {
    case TRIG0:
    case TRIG1:
        return !((chips->joysticks | chips->latched_joysticks) >> (address & 1) * JOYSTICK_LINES &
                 JOYSTICK_FIRE);
    case TRIG2:
        return 1;
    case TRIG3:
        return chips->has_cartridge;
    case PAL:
        return chips->pal ? 0x01 : 0x0F;
    case CONSOL:
        chips->console_was_read = true;
        return 0x07 & ~chips->console_keys;
    case VCOUNT:
        return (uint8_t)(now % chipset_frame_cycles(chips) / LINE_CYCLES / 2);
    case NMIRES_NMIST:
        return chips->nmi_status | 0x1F;
    default:
        return (address & 0xFF00) == GTIA ? 0x00 : 0xFF;
    }
}

cycle_t chipset_write(xl_chipset *chips, uint16_t address, uint8_t value, cycle_t now) {
    if ((address & 0xFF00) == PIA) {
        *pia_register(chips, address) = address & PIA_CONTROL_ADDRESS ? value & 0x3F : value;
        return now;
    }
    if ((address & 0xFF00) == POKEY) {
        pokey_advance(&chips->pokey, now);
        pokey_write(&chips->pokey, address, value);
    }
    if ((address & 0xFF00) == GTIA) {
        chips->gtia[address % GTIA_REGISTERS] = value;
        chipset_move_joysticks(chips, chips->joysticks);
    }
    switch (unmirror(address)) {
    case WSYNC:
        return now + LINE_CYCLES - (now + LINE_CYCLES - WSYNC_ENDS) % LINE_CYCLES;
    case DMACTL:
        chips->dma_control = value;
        break;
    case CHACTL:
        chips->character_control = value;
        break;
    case DLISTL:
        chips->display_list = (uint16_t)((chips->display_list & 0xFF00) | value);
        break;
    case DLISTH:
        chips->display_list = (uint16_t)((chips->display_list & 0x00FF) | value << 8);
        break;
    case HSCROL:
        chips->horizontal_scroll = value & 0x0F;
        break;
    case VSCROL:
        chips->vertical_scroll = value & 0x0F;
        break;
    case PMBASE:
        chips->object_page = value;
        break;
    case CHBASE:
        chips->font_page = value;
        break;
    case NMIEN:
        chips->nmi_enable = value;
        break;
    case NMIRES_NMIST:
        chips->nmi_status = 0;
        break;
    default:
        break;
    }
    return now;
}

bool chipset_signal(xl_chipset *chips, uint8_t event) {
    chips->nmi_status = event;
    return chips->nmi_enable & event;
}

void chipset_move_joysticks(xl_chipset *chips, unsigned lines) {
    bool latches = chips->gtia[GRACTL] & GRACTL_LATCHES;
    chips->joysticks = lines;
    chips->latched_joysticks = latches ? chips->latched_joysticks | lines : 0;
}

void chipset_press_break(xl_chipset *chips) {
    pokey_press_break(&chips->pokey);
}

uint8_t chipset_port_b(const xl_chipset *chips) {
    return pia_pins(chips, 1);
}

cycle_t chipset_frame_cycles(const xl_chipset *chips) {
    return (cycle_t)LINE_CYCLES * (chips->pal ? PAL_LINES : NTSC_LINES);
}
