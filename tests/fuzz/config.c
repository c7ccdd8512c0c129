/* A configuration file. What is accepted must print as a file that is accepted too. */
#include "daemon/config/load.h"

#include <sys/mman.h>
#include <unistd.h>

#include "tests/fuzz/fuzzing.h"

FUZZ {
    char path[32];
    FILE *file = fdopen(memfd_create("spcd.ini", 0), "w+");
    snprintf(path, sizeof path, "/proc/self/fd/%d", fileno(file));
    fwrite(data, 1, size, file);
    fflush(file);
    spcd_config *settings = config_load(path, NULL, 0);
    if (settings != NULL) {
        rewind(file);
        config_print(settings, file);
        REQUIRE(fflush(file) == 0 && ftruncate(fileno(file), ftell(file)) == 0);
        config_free(settings);
        settings = config_load(path, NULL, 0);
        REQUIRE(settings != NULL);
        config_free(settings);
    }
    fclose(file);
    return 0;
}
