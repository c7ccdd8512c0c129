#include "tools/spcweb/sysop/password.h"

#include <crypt.h>
#include <errno.h>
#include <libwebsockets.h>

#include "host/memory.h"
#include "host/whole_file.h"

#define FIRST_LINE "spcweb password 1\n"

const char *password_read(const char *path, char hash[PASSWORD_HASH_SIZE]) {
    size_t size = 0;
    *hash = '\0';
    char *text = path != NULL ? (char *)whole_file_read(path, PASSWORD_HASH_SIZE, &size) : NULL;
    if (text == NULL) {
        return path == NULL || errno == ENOENT ? NULL : strerror(errno);
    }
    text[size_min(size, PASSWORD_HASH_SIZE)] = '\0';
    if (strncmp(text, FIRST_LINE "$", strlen(FIRST_LINE "$")) == 0) {
        const char *line = &text[strlen(FIRST_LINE)];
        snprintf(hash, PASSWORD_HASH_SIZE, "%.*s", (int)strcspn(line, "\n"), line);
    }
    free(text);
    return *hash != '\0' ? NULL : "it is not a file that spcweb --set-password wrote";
}

/* Returns what the caller frees, or NULL. */
static char *hash_of(const char *password, const char *setting) {
    struct crypt_data *work = must_allocate(sizeof *work);
    const char *made = crypt_rn(password, setting, work, sizeof *work);
    char *hash = made != NULL ? must_format("%s", made) : NULL;
    explicit_bzero(work, sizeof *work);
    free(work);
    return hash;
}

/* The method is the system's best, which on Debian is yescrypt. */
bool password_write(const char *path, const char *password) {
    const char *setting = crypt_gensalt(NULL, 0, NULL, 0);
    char *hash = setting != NULL ? hash_of(password, setting) : NULL;
    if (hash == NULL) {
        return false;
    }
    char *text = must_format(FIRST_LINE "%s\n", hash);
    bool is_written = whole_file_replace(path, text);
    free(text);
    free(hash);
    return is_written;
}

bool password_matches(const char *hash, const char *password) {
    char *tried = hash_of(password, hash);
    bool matches = tried != NULL && strlen(tried) == strlen(hash) &&
                   lws_timingsafe_bcmp(tried, hash, (uint32_t)strlen(hash)) == 0;
    free(tried);
    return matches;
}
