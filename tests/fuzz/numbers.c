/* The file of stored numbers. It must never hold an SSH board. */
#include <sys/mman.h>
#include <unistd.h>

#include "daemon/modem/numbers_file.h"
#include "tests/fuzz/fuzzing.h"

FUZZ {
    static phonebook book;
    char path[32];
    int file = memfd_create("r1.profile.numbers", 0);
    snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    dprintf(file, "spcd modem numbers 1\n");
    REQUIRE(write(file, data, size) == (ssize_t)size);
    numbers_file_read(path, &book);
    for (size_t i = 0; i < book.count; i++) {
        dial_target target;
        REQUIRE(dial_target_parse(&target, book.entries[i]->text) != NULL || !target.is_ssh);
    }
    phonebook_free(&book);
    close(file);
    return 0;
}
