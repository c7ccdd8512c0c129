#include "core/card/riot6532.h"

/* What the address lines mean. */
enum {
    PORT_DIRECTION = 0x01,
    PORT_B = 0x02,
    NOT_A_PORT = 0x04,
    READ_FLAGS = 0x01,
    EDGE_POSITIVE = 0x01,
    EDGE_IRQ = 0x02,
    TIMER_PRESCALE = 0x03,
    TIMER_IRQ = 0x08,
    WRITE_TIMER = 0x10,
};

static const uint8_t PRESCALE_SHIFTS[] = {0, 3, 6, 10};

/* Port A reads its pins, which an input can pull low; port B reads back its own outputs. */
static uint8_t port_a_pins(const riot6532 *riot) {
    return (uint8_t)((riot->a.output | ~riot->a.direction) & riot->a.input);
}

static uint8_t port_b_value(const riot6532 *riot) {
    return (uint8_t)((riot->b.output & riot->b.direction) | (riot->b.input & ~riot->b.direction));
}

static void detect_edge(riot6532 *riot) {
    bool level = port_a_pins(riot) & 0x80;
    if (level != riot->pa7 && level == riot->edge_positive) {
        riot->flags |= RIOT_FLAG_PA7;
    }
    riot->pa7 = level;
}

static void enable_irq(riot6532 *riot, uint8_t flag, bool on) {
    riot->irq_enables = (uint8_t)(on ? riot->irq_enables | flag : riot->irq_enables & ~flag);
}

/* After the underflow the timer counts every cycle, so that software can tell how late it is. */
static uint8_t timer_value(const riot6532 *riot) {
    cycle_t left = riot->underflow_at - riot->now - 1;
    return (uint8_t)(riot->flags & RIOT_FLAG_TIMER ? left : left >> riot->prescale_shift);
}

/* Reading the timer puts it back on its prescaler, which kept running. */
static void acknowledge_timer(riot6532 *riot) {
    if (!(riot->flags & RIOT_FLAG_TIMER) || riot->now == riot->underflow_at) {
        return;
    }
    cycle_t period = (cycle_t)1 << riot->prescale_shift;
    cycle_t to_next_tick = period - (riot->now - riot->underflow_at) % period;
    riot->underflow_at = riot->now + to_next_tick + timer_value(riot) * period;
    riot->flags &= (uint8_t)~RIOT_FLAG_TIMER;
}

static void start_timer(riot6532 *riot, uint8_t address, uint8_t count) {
    riot->prescale_shift = PRESCALE_SHIFTS[address & TIMER_PRESCALE];
    riot->underflow_at = riot->now + ((cycle_t)count << riot->prescale_shift) + 1;
    riot->flags &= (uint8_t)~RIOT_FLAG_TIMER;
    enable_irq(riot, RIOT_FLAG_TIMER, address & TIMER_IRQ);
}

void riot6532_reset(riot6532 *riot) {
    riot->a.output = riot->a.direction = riot->b.output = riot->b.direction = 0;
    riot->flags = riot->irq_enables = 0;
    riot->edge_positive = false;
    riot->pa7 = port_a_pins(riot) & 0x80;
    start_timer(riot, TIMER_PRESCALE, 0xFF);
}

bool riot6532_is_port(uint8_t address) {
    return !(address & NOT_A_PORT);
}

uint8_t riot6532_peek(const riot6532 *riot, uint8_t address) {
    if (!riot6532_is_port(address)) {
        return address & READ_FLAGS ? riot->flags : timer_value(riot);
    }
    if (address & PORT_DIRECTION) {
        return address & PORT_B ? riot->b.direction : riot->a.direction;
    }
    return address & PORT_B ? port_b_value(riot) : port_a_pins(riot);
}

uint8_t riot6532_read(riot6532 *riot, uint8_t address) {
    uint8_t value = riot6532_peek(riot, address);
    if (riot6532_is_port(address)) {
        return value;
    }
    if (address & READ_FLAGS) {
        riot->flags &= (uint8_t)~RIOT_FLAG_PA7;
    } else {
        acknowledge_timer(riot);
        enable_irq(riot, RIOT_FLAG_TIMER, address & TIMER_IRQ);
    }
    return value;
}

void riot6532_write(riot6532 *riot, uint8_t address, uint8_t value) {
    if (riot6532_is_port(address)) {
        riot6532_port *port = address & PORT_B ? &riot->b : &riot->a;
        *(address & PORT_DIRECTION ? &port->direction : &port->output) = value;
        detect_edge(riot);
    } else if (address & WRITE_TIMER) {
        start_timer(riot, address, value);
    } else {
        riot->edge_positive = address & EDGE_POSITIVE;
        enable_irq(riot, RIOT_FLAG_PA7, address & EDGE_IRQ);
    }
}

void riot6532_set_inputs(riot6532 *riot, uint8_t port_a, uint8_t port_b) {
    riot->a.input = port_a;
    riot->b.input = port_b;
    detect_edge(riot);
}

bool riot6532_irq(const riot6532 *riot) {
    return riot->flags & riot->irq_enables;
}

void riot6532_advance(riot6532 *riot, cycle_t now) {
    riot->now = now;
    if (now >= riot->underflow_at) {
        riot->flags |= RIOT_FLAG_TIMER;
    }
}

cycle_t riot6532_next_event(const riot6532 *riot) {
    return riot->irq_enables & ~riot->flags & RIOT_FLAG_TIMER ? riot->underflow_at : CYCLE_NEVER;
}
