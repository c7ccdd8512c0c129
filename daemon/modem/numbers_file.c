#include "daemon/modem/numbers_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "host/config/text_file.h"
#include "host/log.h"
#include "host/whole_file.h"

#define HEADING "spcd modem numbers 1"

enum {
    FILE_MAX = 1024 * 1024
};

/* A target that is no host may be the name of another entry, which is looked up when dialled. */
const char *stored_number_fault(const char *name, const char *target) {
    char number[PHONE_NUMBER_MAX + 1];
    dial_target parsed;
    if (!phonebook_normalise_name(name, number)) {
        return "a name is " PHONEBOOK_NAME_RULE;
    }
    const char *fault = dial_target_parse(&parsed, target);
    if (parsed.is_ssh) {
        return "SSH boards go in spcd's configuration, and cannot be stored from here";
    }
    bool may_be_a_name = phone_number_normalise(target, number) && strpbrk(number, ":=") == NULL;
    if (strlen(target) >= DIAL_TEXT_SIZE) {
        return "that is too long for a host";
    }
    return may_be_a_name ? NULL : fault;
}

static bool parse(const char *path, char *text, phonebook *book) {
    if (strcmp(strsep(&text, "\n"), HEADING) != 0) {
        log_error("%s:1: expected \"" HEADING "\"; it is from a later spcd, or holds no numbers",
                  path);
        return false;
    }
    for (unsigned line = 2; text != NULL; line++) {
        char *target = strsep(&text, "\n");
        const char *name = text_file_trim(strsep(&target, "="));
        if (*name == '\0' && target == NULL) {
            continue;
        }
        const char *fault = target == NULL                      ? "expected NAME=TARGET"
                            : book->count == STORED_NUMBERS_MAX ? "there are too many numbers"
                            : phonebook_find(book, name) != NULL
                                ? "that name is there twice"
                                : stored_number_fault(name, text_file_trim(target));
        if (fault != NULL) {
            log_error("%s:%u: %s; mend the file, or remove it", path, line, fault);
            return false;
        }
        phonebook_add(book, name, text_file_trim(target), path);
    }
    return true;
}

bool numbers_file_read(const char *path, phonebook *book) {
    if (*path == '\0' || (access(path, F_OK) != 0 && errno == ENOENT)) {
        return true;
    }
    char *text = text_file_read(path, FILE_MAX);
    bool read = text != NULL && parse(path, text, book);
    free(text);
    return read;
}

bool numbers_file_write(const char *path, const phonebook *book, const phonebook_entry *without) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    bool written = out != NULL;
    if (written) {
        fputs(HEADING "\n", out);
        for (size_t i = 0; book != NULL && i < book->count; i++) {
            if (book->entries[i] != without) {
                fprintf(out, "%s=%s\n", book->entries[i]->name, book->entries[i]->text);
            }
        }
        written = fclose(out) == 0 && (*path == '\0' || whole_file_replace(path, text));
    }
    if (!written) {
        log_error("cannot save the modem's numbers in %s: %s", path, strerror(errno));
    }
    free(text);
    return written;
}
