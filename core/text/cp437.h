/* Code page 437, the character set of the IBM PC and so of ANSI boards. */
#ifndef CORE_TEXT_CP437_H
#define CORE_TEXT_CP437_H

#include "core/base/base.h"

/* The shape on a PC's screen, where the control codes have shapes too. */
uint32_t cp437_to_unicode(uint8_t character);

/* For ASCII and the upper half. Returns -1 for any other character. */
int cp437_from_unicode(uint32_t code_point);

#endif
