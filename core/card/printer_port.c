#include "core/card/printer_port.h"

/*
 * The ACK interrupt is a level with no latch, and the XL needs longer than a pulse to reach the
 * dispatcher. So while that interrupt is on, /ACK stays low until the next strobe.
 */
static bool ack_is_held(const printer_port *port) {
    return port->phase == PRINTER_ACKNOWLEDGING && (port->control & PPCTRL_ACK_IRQ);
}

static bool busy(const printer_port *port) {
    return port->phase == PRINTER_REFUSED || port->phase == PRINTER_PRINTING;
}

void printer_port_init(printer_port *port, printer_paper *paper) {
    *port = (printer_port){.paper = paper};
    printer_port_reset(port);
}

void printer_port_reset(printer_port *port) {
    port->data = 0;
    port->control = PPCTRL_IDLE;
    port->phase = PRINTER_READY;
}

void printer_port_write_data(printer_port *port, uint8_t value) {
    port->data = value;
}

void printer_port_write_control(printer_port *port, uint8_t value) {
    int fallen = port->control & ~value;
    port->control = value;
    if (port->paper == NULL) {
        return;
    }
    if (fallen & PPCTRL_NOT_INIT) {
        port->phase = PRINTER_READY;
        port->paper->eject(port->paper);
    } else if ((fallen & PPCTRL_NOT_STROBE) && !busy(port)) {
        port->strobed = printer_port_data_lines(port);
        port->phase = PRINTER_REFUSED;
    }
    printer_port_advance(port, port->now);
}

uint8_t printer_port_status(const printer_port *port) {
    static const uint8_t LINES[] = {
        [PRINTER_READY] = PPSTAT_SELECT | PPSTAT_NOT_ERROR | PPSTAT_NOT_ACK,
        [PRINTER_REFUSED] = PPSTAT_SELECT | PPSTAT_BUSY | PPSTAT_NOT_ACK | PPSTAT_PAPER_END,
        [PRINTER_PRINTING] = PPSTAT_SELECT | PPSTAT_NOT_ERROR | PPSTAT_BUSY | PPSTAT_NOT_ACK,
        [PRINTER_ACKNOWLEDGING] = PPSTAT_SELECT | PPSTAT_NOT_ERROR,
    };
    return port->paper == NULL ? PPSTAT_BUSY | PPSTAT_NOT_ACK : LINES[port->phase];
}

uint8_t printer_port_data_lines(const printer_port *port) {
    return port->control & PPCTRL_DATA_OFF ? 0xFF : port->data;
}

bool printer_port_irq(const printer_port *port) {
    return ack_is_held(port);
}

void printer_port_advance(printer_port *port, cycle_t now) {
    port->now = now;
    if (port->phase == PRINTER_REFUSED && port->paper->print(port->paper, port->strobed)) {
        port->phase = PRINTER_PRINTING;
        port->phase_ends_at = now + PRINTER_BUSY_CYCLES;
    }
    if (port->phase == PRINTER_PRINTING && now >= port->phase_ends_at) {
        port->phase = PRINTER_ACKNOWLEDGING;
        port->phase_ends_at += PRINTER_ACK_CYCLES;
    }
    if (port->phase == PRINTER_ACKNOWLEDGING && !ack_is_held(port) && now >= port->phase_ends_at) {
        port->phase = PRINTER_READY;
    }
}

cycle_t printer_port_next_event(const printer_port *port) {
    bool timed = port->phase == PRINTER_PRINTING ||
                 (port->phase == PRINTER_ACKNOWLEDGING && !ack_is_held(port));
    return timed ? port->phase_ends_at : CYCLE_NEVER;
}
