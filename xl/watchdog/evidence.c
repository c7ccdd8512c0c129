#include "xl/watchdog/evidence.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "host/local_time.h"
#include "host/memory.h"
#include "xl/report.h"
#include "xl/screen/png.h"

#define TWO "[0-9][0-9]"

static int is_ours(const struct dirent *entry) {
    return fnmatch("watchdog-" TWO TWO TWO TWO "-" TWO TWO TWO ".@(png|txt)", entry->d_name,
                   FNM_EXTMATCH) == 0;
}

static void make_room(const char *folder) {
    struct dirent **found = NULL;
    int count = scandir(folder, &found, is_ours, alphasort);
    for (int i = 0; i < count; i++) {
        if (count - i >= EVIDENCE_KEPT) {
            char *path = must_format("%s/%s", folder, found[i]->d_name);
            unlink(path);
            free(path);
        }
        free(found[i]);
    }
    free(found);
}

void evidence_save(const screen_camera *camera, const char *folder) {
    calendar_time now = local_time_now();
    bool has_picture = camera_has_picture(camera);
    char *path =
        must_format("%s/watchdog-%04u%02u%02u-%02u%02u%02u.%s", folder, now.year, now.month,
                    now.day, now.hour, now.minute, now.second, has_picture ? "png" : "txt");
    make_room(folder);
    FILE *file = fopen(path, "wbe");
    if (file != NULL) {
        has_picture ? png_write(&camera->shot, file) : camera_write_text(camera, file);
    }
    if (file != NULL && fclose(file) == 0) {
        report("watchdog: the screen is saved as %s", path);
    } else {
        report("watchdog: cannot save the screen as %s: %s", path, strerror(errno));
    }
    free(path);
}

void evidence_check_folder(const char *folder) {
    if (folder != NULL && access(folder, W_OK | X_OK) != 0) {
        report("warning: the watchdog cannot save pictures in %s: %s", folder, strerror(errno));
    }
}
