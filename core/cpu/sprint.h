/* Private to the 6502: its loop for the stretches in which nothing can watch the bus. */
#ifndef CORE_CPU_SPRINT_H
#define CORE_CPU_SPRINT_H

#include "core/cpu/cpu6502.h"

/*
 * Runs instructions that touch only memory, if no interrupt pin is active; perhaps none. It stops
 * short of the deadline. The caller runs the next instruction, which brings `irq_masked` up to
 * date.
 */
void cpu6502_sprint(cpu6502 *cpu);

#endif
