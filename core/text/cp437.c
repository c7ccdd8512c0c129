#include "core/text/cp437.h"

#include <uchar.h>

#include "core/text/atascii.h"

enum {
    UPPER_HALF = 0x80
};

static const char16_t CONTROLS[] = u" ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";
static const char16_t UPPER[] = u"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ"
                                u"áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐"
                                u"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
                                u"αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00A0";

uint32_t cp437_to_unicode(uint8_t character) {
    if (character >= UPPER_HALF) {
        return UPPER[character - UPPER_HALF];
    }
    return character < ' ' ? CONTROLS[character] : character == ASCII_DELETE ? u'⌂' : character;
}

int cp437_from_unicode(uint32_t code_point) {
    for (int i = 0; i < UPPER_HALF && code_point >= UPPER_HALF; i++) {
        if (UPPER[i] == code_point) {
            return UPPER_HALF + i;
        }
    }
    return code_point < UPPER_HALF ? (int)code_point : -1;
}
