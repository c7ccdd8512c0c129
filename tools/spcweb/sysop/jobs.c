#include "tools/spcweb/sysop/jobs.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "core/print/models.h"
#include "host/memory.h"
#include "tools/spcweb/sysop/render.h"

enum {
    NAME_SIZE = 32,
    OWN_WORDS = 6, /* that are added to spcd's options */
};

typedef struct spool {
    const char *folder;
    const char *words[RENDER_WORDS_MAX + 1];
    size_t word_count;
} spool;

typedef struct job_name {
    char text[NAME_SIZE];
} job_name;

/* The newest first, and one more than is listed, to tell whether there are older ones. */
typedef struct job_names {
    job_name names[JOBS_LISTED + 1];
    size_t count;
} job_names;

/* The answer is options on lines, an empty line, and the folder. */
static spool read_spool(char *answer) {
    spool found = {0};
    for (const char *line; (line = strsep(&answer, "\n")) != NULL && *line != '\0';) {
        if (found.word_count < RENDER_WORDS_MAX - OWN_WORDS) {
            found.words[found.word_count++] = line;
        }
    }
    found.folder = answer != NULL ? answer : "";
    return found;
}

/* Returns the ending, or NULL if the file's name is not a job's. */
static const char *split_name(const char *file, job_name *name) {
    size_t length = strspn(file, "0123456789-");
    if (length == 0 || length >= NAME_SIZE || *file == '-' || file[length] != '.') {
        return NULL;
    }
    snprintf(name->text, NAME_SIZE, "%.*s", (int)length, file);
    return &file[length];
}

static void consider(job_names *newest, const job_name *name) {
    size_t place = 0;
    while (place < newest->count && strcmp(newest->names[place].text, name->text) > 0) {
        place++;
    }
    if (place > JOBS_LISTED || strcmp(newest->names[place].text, name->text) == 0) {
        return;
    }
    newest->count += newest->count <= JOBS_LISTED;
    memmove(&newest->names[place + 1], &newest->names[place],
            (newest->count - place - 1) * sizeof *name);
    newest->names[place] = *name;
}

static void find_newest(DIR *folder, const char *before, job_names *newest) {
    for (const struct dirent *entry; (entry = readdir(folder)) != NULL;) {
        job_name name;
        const char *ending = split_name(entry->d_name, &name);
        if (ending != NULL && (strcmp(ending, ".prn") == 0 || strcmp(ending, ".pdf") == 0) &&
            (before == NULL || strcmp(name.text, before) < 0)) {
            consider(newest, &name);
        }
    }
}

static void put_size(DIR *folder, const job_name *name, const char *kind, FILE *out) {
    char file[NAME_SIZE + sizeof ".prn"];
    struct stat status;
    snprintf(file, sizeof file, "%s.%s", name->text, kind);
    if (fstatat(dirfd(folder), file, &status, AT_SYMLINK_NOFOLLOW) == 0 &&
        S_ISREG(status.st_mode)) {
        fprintf(out, ", \"%s\": %lld", kind, (long long)status.st_size);
    } else {
        fprintf(out, ", \"%s\": null", kind);
    }
}

static void put_jobs(DIR *folder, const char *before, FILE *out) {
    job_names newest = {0};
    if (folder != NULL) {
        find_newest(folder, before, &newest);
    }
    fprintf(out, "{\"more\": %s, \"jobs\": [", newest.count > JOBS_LISTED ? "true" : "false");
    for (size_t i = 0; folder != NULL && i < size_min(newest.count, JOBS_LISTED); i++) {
        fprintf(out, "%s{\"name\": \"%s\"", i > 0 ? ", " : "", newest.names[i].text);
        put_size(folder, &newest.names[i], "prn", out);
        put_size(folder, &newest.names[i], "pdf", out);
        fputc('}', out);
    }
    for (size_t i = 0; i < PRINTER_MODELS; i++) {
        fprintf(out, "%s{\"name\": \"%s\", \"title\": \"%s\"}", i == 0 ? "], \"models\": [" : ", ",
                MODEL_FACTS[i].name, MODEL_FACTS[i].title);
    }
    fputs("]}\n", out);
}

void jobs_list(void *context, http_exchange *exchange, char *answer, size_t size) {
    spool from = read_spool(answer);
    DIR *folder = opendir(from.folder);
    (void)context;
    if (folder == NULL && errno != ENOENT) {
        exchange_answer_text(exchange, STATUS_UNAVAILABLE, "%s cannot be read: %s.", from.folder,
                             strerror(errno));
        return;
    }
    char *text = NULL;
    FILE *out = open_memstream(&text, &size);
    put_jobs(folder, request_argument(&exchange->request, "before"), out);
    fclose(out);
    if (folder != NULL) {
        closedir(folder);
    }
    exchange_answer_bytes(exchange, TYPE_JSON, text, size);
}

static void print_again(render_line *line, http_exchange *exchange, spool *from, const char *job,
                        bool is_thumbnail) {
    const char *model = request_argument(&exchange->request, "model");
    const char **word = &from->words[from->word_count];
    if (model != NULL && model_named(model, strlen(model)) == PRINTER_MODELS) {
        exchange_answer_text(exchange, STATUS_BAD_REQUEST,
                             "The models are " PRINTER_MODEL_NAMES ".");
        return;
    }
    char option[NAME_SIZE];
    if (model != NULL) {
        snprintf(option, sizeof option, "--model=%s", model);
        *word++ = option;
    }
    if (is_thumbnail) {
        *word++ = "--format=png";
        *word++ = "--only-page=1";
        *word++ = "--dpi=72";
    }
    *word++ = "--output=-";
    *word = job;
    exchange->may_be_cached = is_thumbnail;
    render(line, exchange, is_thumbnail ? TYPE_PNG : TYPE_PDF, from->words);
}

static bool is_plain_file(const char *path) {
    struct stat status;
    return lstat(path, &status) == 0 && S_ISREG(status.st_mode);
}

static void send_file(http_exchange *exchange, const char *path, const char *type) {
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK);
    if (file < 0) {
        exchange_answer_text(exchange, STATUS_UNAVAILABLE, "%s cannot be read: %s.", path,
                             strerror(errno));
    } else {
        exchange_answer_file(exchange, type, file);
    }
}

void jobs_serve(void *context, http_exchange *exchange, char *answer, size_t size) {
    spool from = read_spool(answer);
    job_name name = {""};
    const char *ending = split_name(&exchange->request.path[strlen(JOBS_PATH)], &name);
    (void)size;
    ending = ending != NULL && *from.folder != '\0' ? ending : "";
    char *prn = must_format("%s/%s.prn", from.folder, name.text);
    char *pdf = must_format("%s/%s.pdf", from.folder, name.text);
    bool wants_pdf = strcmp(ending, ".pdf") == 0;
    if (wants_pdf && request_argument(&exchange->request, "model") == NULL && is_plain_file(pdf)) {
        send_file(exchange, pdf, TYPE_PDF);
    } else if ((wants_pdf || strcmp(ending, ".png") == 0) && is_plain_file(prn)) {
        print_again(context, exchange, &from, prn, !wants_pdf);
    } else if (strcmp(ending, ".prn") == 0 && is_plain_file(prn)) {
        send_file(exchange, prn, "application/octet-stream");
    } else {
        exchange_answer_text(exchange, STATUS_NOT_FOUND, "There is no such printout.");
    }
    free(prn);
    free(pdf);
}
