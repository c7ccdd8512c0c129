/* The printers that there are. */
#ifndef CORE_PRINT_MODELS_H
#define CORE_PRINT_MODELS_H

#include "core/base/base.h"

#define PRINTER_MODEL_NAMES "fx-80, fx-85, jx-80, 820, 825, 1020, 1025, 1027, 1029, xmm801"

typedef enum printer_model {
    MODEL_FX80,
    MODEL_FX85,
    MODEL_JX80,
    MODEL_820,
    MODEL_825,
    MODEL_1020,
    MODEL_1025,
    MODEL_1027,
    MODEL_1029,
    MODEL_XMM801,
    PRINTER_MODELS,
} printer_model;

typedef struct model_facts {
    const char *name, *title;
    int line_width;
    int roll_width;      /* 0 if it takes sheets */
    uint8_t unit;        /* its own on the serial bus; 0 for a printer behind an interface */
    bool takes_sideways; /* frames whose AUX1 is S */
} model_facts;

extern const model_facts MODEL_FACTS[PRINTER_MODELS];

/* PRINTER_MODELS if there is none. */
printer_model model_named(const char *name, size_t length);

#endif
