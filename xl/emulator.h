/* Runs the Atari against the wall clock, listening to its cards, its keyboard and spcctl. */
#ifndef XL_EMULATOR_H
#define XL_EMULATOR_H

#include "xl/config/options.h"

/* Returns false, having said why, unless the program, the time or a signal ended it. */
bool emulator_run(const xl_options *options);

#endif
