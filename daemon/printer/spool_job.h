/* One job's files, from NAME.prn.part to NAME.prn. */
#ifndef DAEMON_PRINTER_SPOOL_JOB_H
#define DAEMON_PRINTER_SPOOL_JOB_H

#include <sys/queue.h>
#include <uv.h>

typedef struct spool_job {
    uv_work_t finishing;
    struct spool *owner;
    STAILQ_ENTRY(spool_job) link;
    int file, marks_file;
    char *path, *part_path;
    uint64_t size, shown_size; /* the second is what its PDF has so far */
    int error;
} spool_job;

/* As mkdir -p. What goes wrong shows when the folder is used. */
void spool_make_folder(const char *folder);

/* Returns NULL with errno. */
spool_job *spool_job_create(const char *folder, uint64_t *last_stamp_ms);

/* For a worker, whose data is the job: fsync can take seconds on an SD card. */
void spool_job_finish(uv_work_t *work);

void spool_job_free(spool_job *job);

#endif
