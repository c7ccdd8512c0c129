/* A board's ANSI. What comes out is never a string sequence, and the cursor stays within the row.
 */
#include "core/text/ansi_screen.h"
#include "tests/fuzz/fuzzing.h"

FUZZ {
    ansi_screen screen = {0};
    for (size_t i = 0; i < size; i++) {
        char out[ANSI_OUTPUT_SIZE];
        ansi_screen_show(&screen, data[i], out);
        REQUIRE(screen.column <= ANSI_COLUMNS);
        for (const char *escape = out; (escape = strchr(escape, '\033')) != NULL; escape++) {
            REQUIRE(escape[1] != '\0' && strchr("[78DEM", escape[1]) != NULL);
        }
    }
    return 0;
}
