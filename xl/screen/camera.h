/*
 * The screen, for all who look at it. Its text can be read at any time. A shot, which has the
 * colours and the graphics, takes a frame or two, and none is taken unasked.
 */
#ifndef XL_SCREEN_CAMERA_H
#define XL_SCREEN_CAMERA_H

#include <stdio.h>

#include "core/machine/recorder.h"
#include "xl/screen/teletype.h"

typedef struct screen_camera {
    xl_machine *machine;
    teletype teletype;
    uint64_t shots_taken, shots_wanted;
    unsigned frames_to_settle;
    bool is_recording;
    frame_recorder recorder;
    video_frame shot; /* the last one taken */
} screen_camera;

void camera_open(screen_camera *self, xl_machine *machine);
void camera_work(screen_camera *self); /* once a frame */

bool camera_has_picture(const screen_camera *self); /* the built-in OS has only text */

/* Returns what `shots_taken` will be when a shot that begins after this call is done. */
uint64_t camera_ask(screen_camera *self);

void camera_read_text(const screen_camera *self, text_screen *screen);
void camera_write_text(const screen_camera *self, FILE *out); /* as UTF-8 */

/* Letter case, inverse video, blanks and the ends of rows do not count. */
bool camera_sees(const screen_camera *self, const uint8_t *atascii, size_t length);

#endif
