#include "daemon/printer/job_reading.h"

#include <stdlib.h>
#include <sys/stat.h>

#include "host/memory.h"
#include "host/print_file.h"

enum {
    SHORT_JOB = 4096,
    PAGES_MAX = 1000000,
};

engine_setup job_reading_setup(const printer_config *config) {
    return (engine_setup){.paper_width = PAGE_WIDTH_MAX,
                          .paper_length = 11 * Y_PER_INCH,
                          .line_feed = (engine_line_feed)config->line_feed,
                          .charset = (engine_charset)config->charset,
                          .model = (printer_model)config->model,
                          .max_pages = PAGES_MAX};
}

void job_read(const char *path, uint64_t size, engine_setup setup, job_reading *reading) {
    job_marks *marks = NULL;
    char *fault = print_file_load_marks(path, &marks);
    FILE *file = fault == NULL ? fopen(path, "rbe") : NULL;
    *reading = (job_reading){0};
    if (file != NULL) {
        engine *printer = must_allocate(sizeof *printer);
        uint8_t *buffer =
            must_allocate(size < PRINT_BUFFER_SIZE ? (size_t)size + 1 : PRINT_BUFFER_SIZE);
        setup.marks = marks;
        engine_init(printer, &setup);
        print_file_run(printer, file, size, buffer);
        if (!ferror(file) && printer->failure == ENGINE_SOUND) {
            *reading = (job_reading){!printer->has_marks, printer->in_picture, printer->remembered};
        }
        free(buffer);
        free(printer);
        fclose(file);
    }
    free(fault);
    free(marks);
}

bool job_is_blank(const char *path, const printer_config *config) {
    struct stat status;
    job_reading reading = {0};
    if (stat(path, &status) == 0 && status.st_size <= SHORT_JOB) {
        job_read(path, (uint64_t)status.st_size, job_reading_setup(config), &reading);
    }
    return reading.is_blank;
}
