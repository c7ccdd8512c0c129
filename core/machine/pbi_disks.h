/* D1: to D4: as a parallel bus device. They move a sector at once, and leave interrupts on. */
#ifndef CORE_MACHINE_PBI_DISKS_H
#define CORE_MACHINE_PBI_DISKS_H

#include "core/machine/machine.h"
#include "core/sio/drive.h"

typedef struct pbi_disks {
    pbi_device device;
    xl_machine *machine;
    disk_drive *drives[SIO_DISKS]; /* NULL where there is none */
    uint8_t status;
} pbi_disks;

/* Takes the highest free slot; false if there is none. Set `drives` before or after. */
bool pbi_disks_plug(pbi_disks *self, xl_machine *machine);

#endif
