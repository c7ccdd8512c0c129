/* Keeps the screen of a board that has failed, as watchdog-DATE-TIME.png or .txt. */
#ifndef XL_WATCHDOG_EVIDENCE_H
#define XL_WATCHDOG_EVIDENCE_H

#include "xl/screen/camera.h"

enum {
    EVIDENCE_KEPT = 20 /* files; older ones are removed */
};

/* Saves the camera's last shot, and reports where, or why not. */
void evidence_save(const screen_camera *camera, const char *folder);

/* Warns now of what evidence_save would meet. The folder may be NULL, for none. */
void evidence_check_folder(const char *folder);

#endif
