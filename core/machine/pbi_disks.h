/*
 * D1: to D8:, APETime and H: as one parallel bus device. The drives move a sector at once, and
 * leave interrupts on. H: is the host's to serve, as OS_SERVICE_FOLDER.
 */
#ifndef CORE_MACHINE_PBI_DISKS_H
#define CORE_MACHINE_PBI_DISKS_H

#include "core/machine/machine.h"
#include "core/sio/apetime.h"
#include "core/sio/drive.h"

typedef struct pbi_disks {
    pbi_device device;
    xl_machine *machine;
    disk_drive *drives[SIO_DISKS]; /* NULL where there is none */
    wall_clock clock;              /* NULL for no APETime */
    bool has_folder;
    bool holds_writes;  /* while set, a program that writes waits */
    cycle_t written_at; /* the last write to any drive */
    uint8_t status;
} pbi_disks;

/* Takes the highest free slot; false if there is none. Set the rest before or after. */
bool pbi_disks_plug(pbi_disks *self, xl_machine *machine);

#endif
