/* Finds the printer that a job was meant for. */
#ifndef CORE_PRINT_LIKELY_MODEL_H
#define CORE_PRINT_LIKELY_MODEL_H

#include "core/print/engine.h"

/*
 * Tries the job's first bytes on each model, with `trial` as scratch. Returns one that plainly
 * understands them better than the setup's, or else that one.
 */
printer_model likely_model(engine *trial, const engine_setup *setup, const uint8_t *bytes,
                           size_t count);

#endif
