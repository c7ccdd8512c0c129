/* Records a frame as the beam passes, so that it has what display list interrupts did to it. */
#ifndef CORE_MACHINE_RECORDER_H
#define CORE_MACHINE_RECORDER_H

#include "core/machine/display_list.h"

typedef struct frame_recorder {
    beam_watcher watcher;
    mode_line at;
    bool list_is_over;
    video_frame frame;
} frame_recorder;

/* For the next whole frame that the machine runs. */
void recorder_start(frame_recorder *self, xl_machine *machine);
bool recorder_is_busy(const frame_recorder *self, const xl_machine *machine);

#endif
