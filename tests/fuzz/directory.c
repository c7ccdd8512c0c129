/* SyncTERM's directory. No board of it may reach ssh as an option. */
#include "daemon/config/directory.h"

#include <sys/mman.h>
#include <unistd.h>

#include "tests/fuzz/fuzzing.h"

FUZZ {
    static phonebook book;
    char path[32];
    int file = memfd_create("syncterm.lst", 0);
    snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    REQUIRE(write(file, data, size) == (ssize_t)size);
    directory_read(&book, path);
    for (size_t i = 0; i < book.count; i++) {
        const dial_target *target = &book.entries[i]->target;
        REQUIRE(*target->address.host != '-' && *target->user != '-' && target->address.port != 0);
    }
    phonebook_free(&book);
    close(file);
    return 0;
}
