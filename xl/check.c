#include "xl/check.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "host/config/values.h"
#include "host/memory.h"
#include "xl/atari.h"
#include "xl/report.h"
#include "xl/watchdog/evidence.h"

static bool check_disk(const char *const paths[SIO_DISKS], size_t drive) {
    atr_file disk;
    if (!atr_file_look_at(&disk, paths[drive], report)) {
        return false;
    }
    if (*disk.warning != '\0') {
        report("warning: %s: %s", paths[drive], disk.warning);
    }
    bool is_protected = disk.drive.geometry.is_protected;
    if (is_protected) {
        report("warning: %s cannot be written, so D%zu: will be protected", paths[drive],
               drive + 1);
    }
    bool is_sound = true;
    for (size_t i = 0; i < drive && is_sound && !is_protected; i++) {
        if (paths[i] != NULL && atr_file_is_at(&disk, paths[i])) {
            report("%s is in both D%zu: and D%zu:", paths[drive], i + 1, drive + 1);
            is_sound = false;
        }
    }
    atr_file_close(&disk);
    return is_sound;
}

static bool check_socket_folder(const char *path) {
    char *folder = config_folder_of(path);
    bool is_there = access(folder, F_OK) == 0;
    if (!is_there) {
        report("cannot make the control socket %s: %s", path, strerror(errno));
    }
    free(folder);
    return is_there;
}

bool check_options(const xl_options *options) {
    atari *xl = must_allocate(sizeof *xl);
    bool is_sound = atari_read_files(xl, options);
    atari_close(xl);
    free(xl);
    for (size_t i = 0; i < SIO_DISKS; i++) {
        is_sound &= options->media.disks[i] == NULL || check_disk(options->media.disks, i);
    }
    is_sound &= options->control == NULL || check_socket_folder(options->control);
    if (options->watchdog.is_on) {
        evidence_check_folder(options->watchdog.folder);
    }
    if (is_sound) {
        puts("The settings are sound.");
    }
    return is_sound;
}
