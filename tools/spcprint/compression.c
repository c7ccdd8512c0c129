/*
 * cairo has no setting for how hard it compresses a PDF, and at zlib's default a page of dithered
 * dots takes most of the run. The dynamic linker gives cairo this function in place of zlib's own.
 */
#include <zlib.h>

enum {
    QUICK_LEVEL = 3,
    DEFAULT_MEMORY_LEVEL = 8,
};

int deflateInit_(z_streamp strm, int level, const char *version, int stream_size) {
    return deflateInit2_(strm, level == Z_DEFAULT_COMPRESSION ? QUICK_LEVEL : level, Z_DEFLATED,
                         MAX_WBITS, DEFAULT_MEMORY_LEVEL, Z_DEFAULT_STRATEGY, version, stream_size);
}
