/* Which of Epson's commands set a mode that outlasts the job. */
#include <string.h>

#include "core/print/epson/epson.h"

static bool is_among(const char *codes, uint8_t code) {
    return code != 0 && strchr(codes, code) != NULL;
}

void fx80_remember(engine *printer, const uint8_t *bytes, const token *done) {
    static const char SIMPLE[] = "MPEFGH45STW-p!rRI67#=>:%0123AO/\x0f";
    static const char RELATIVE[] = "NlQCDB"; /* in the pitch or the spacing of the moment */
    static const char NAMED[] = "b?&";       /* their parameters say what they set */
    mode_memory *memory = &printer->remembered;
    if (done->kind == TOKEN_CONTROL && (done->code == ASCII_SI || done->code == ASCII_DC2)) {
        mode_memory_add(memory, &done->code, 1, 1, false);
    } else if (done->kind != TOKEN_COMMAND || done->cut_off) {
        return;
    } else if (is_among(NAMED, done->code)) {
        mode_memory_add(memory, bytes, done->length, done->code == '&' ? 5 : 3, done->code == 'b');
    } else if (is_among(SIMPLE, done->code) || is_among(RELATIVE, done->code)) {
        mode_memory_add(memory, bytes, done->length, 2, is_among(RELATIVE, done->code));
    }
}
