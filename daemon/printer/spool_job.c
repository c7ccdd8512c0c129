#include "daemon/printer/spool_job.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "host/memory.h"
#include "host/print_file.h"

void spool_job_free(spool_job *job) {
    free(job->path);
    free(job->part_path);
    free(job);
}

void spool_make_folder(const char *folder) {
    char *path = must_format("%s/", folder);
    for (char *slash = strchr(path + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0777);
        *slash = '/';
    }
    free(path);
}

/* Universal time, so that names sort across a change of the clocks; and never the same twice. */
static char *next_path(const char *folder, uint64_t *last_stamp_ms) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    uint64_t stamp = (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
    *last_stamp_ms = stamp > *last_stamp_ms ? stamp : *last_stamp_ms + 1;

    time_t seconds = (time_t)(*last_stamp_ms / 1000);
    struct tm parts;
    char name[32];
    strftime(name, sizeof name, "%Y%m%d-%H%M%S", gmtime_r(&seconds, &parts));
    return must_format("%s/%s-%03u.prn", folder, name, (unsigned)(*last_stamp_ms % 1000));
}

/* Holding the .part name reserves the final one, even against another spcd. */
spool_job *spool_job_create(const char *folder, uint64_t *last_stamp_ms) {
    spool_make_folder(folder);
    int error = EEXIST;
    while (error == EEXIST) {
        spool_job *job = must_allocate(sizeof *job);
        job->marks_file = -1;
        job->path = next_path(folder, last_stamp_ms);
        job->part_path = must_format("%s.part", job->path);
        job->file = open(job->part_path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (job->file < 0) {
            error = errno;
        } else if (access(job->path, F_OK) != 0) {
            flock(job->file, LOCK_EX); /* against another spcd's recovery */
            return job;
        } else {
            close(job->file);
            unlink(job->part_path);
        }
        spool_job_free(job);
    }
    errno = error;
    return NULL;
}

void spool_job_finish(uv_work_t *work) {
    spool_job *job = work->data;
    if (job->marks_file >= 0) {
        fsync(job->marks_file);
        close(job->marks_file);
    }
    if (job->shown_size > 0 && job->shown_size < job->size) {
        print_file_remove_sibling(job->path, ".pdf");
    }
    if (job->size == 0) {
        print_file_remove_sibling(job->path, ".marks");
        unlink(job->part_path);
    } else if (fsync(job->file) != 0 || rename(job->part_path, job->path) != 0) {
        job->error = errno;
    }
    close(job->file);
}
