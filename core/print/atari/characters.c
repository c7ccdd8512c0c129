#include <uchar.h>

#include "core/print/atari/atari.h"

uint16_t atari_character(uint8_t code, bool is_international) {
    static const char16_t LOW[] = u"áùÑÉçôòì£ïüäÖúóöÜâûîéèñêåàÅ\0↑↓←→";
    static const char16_t HIGH[] = u"Ä|↰◀▶";
    code &= 0x7F;
    if (code < ' ') {
        return is_international ? LOW[code] : 0;
    }
    if (code == '`') {
        return is_international ? u'¡' : ' ';
    }
    if (code >= '{') {
        return is_international || code == '|' ? HIGH[code - '{'] : ' ';
    }
    return code;
}
