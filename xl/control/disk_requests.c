#include "xl/control/disk_requests.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "xl/report.h"

enum {
    PIECE_SIZE = 32768
};

static void describe(const media *drives, size_t drive, FILE *out) {
    const atr_file *disk = drives->disks[drive];
    if (disk == NULL) {
        fprintf(out, "D%zu: is empty\n", drive + 1);
        return;
    }
    const atr_geometry *geometry = &disk->drive.geometry;
    fprintf(out, "D%zu: is %s, %u sectors of %u bytes%s\n", drive + 1, disk->path,
            geometry->sector_count, geometry->sector_size,
            geometry->is_protected ? ", protected" : "");
}

void disk_request_list(control_client *client) {
    control_client_succeed(client);
    for (size_t i = 0; i < SIO_DISKS; i++) {
        describe(&client->atari->media, i, client->out);
    }
}

/* Fails the request once it has waited too long. */
static bool disks_are_free(control_client *client) {
    double waited = control_client_waited(client);
    bool is_held = client->atari->media.controller.holds_writes;
    if (!is_held && atari_disks_are_quiet(client->atari, waited)) {
        return true;
    }
    if (waited >= (double)CONTROL_PATIENCE_SECONDS) {
        control_client_fail(client);
        report("nothing was done: %s for %d s",
               is_held ? "a backup has had the disks" : "the Atari has been writing to its disks",
               CONTROL_PATIENCE_SECONDS);
    }
    return false;
}

static void change_when_free(control_client *client) {
    media *drives = &client->atari->media;
    const char *path = strchr(client->argument, ' ');
    if (!disks_are_free(client)) {
        return;
    }
    control_client_fail(client); /* so that a complaint becomes the answer */
    if (path == NULL) {
        media_unmount(drives, client->drive);
    } else if (!media_mount(drives, client->drive, path + 1)) {
        return;
    }
    rewind(client->out);
    control_client_succeed(client);
    if (atari_has_file_open(client->atari)) {
        report("warning: the Atari still has a file open for writing");
    }
    report("D%zu: is %s%s", client->drive + 1, path ? path + 1 : "empty",
           path && drives->disks[client->drive]->drive.geometry.is_protected ? ", protected" : "");
}

void disk_request_change(control_client *client) {
    char *end = NULL;
    client->drive = strtoul(client->argument, &end, 10) - 1;
    if (client->drive >= SIO_DISKS || (*end != '\0' && *end != ' ')) {
        control_client_fail(client);
        fprintf(client->out, "the drives are 1 to %d\n", SIO_DISKS);
    } else if (client->atari->media.controller.device.slot_mask == 0) {
        control_client_fail(client);
        fputs("this Atari was started with no drives; give it a disk or an OS\n", client->out);
    } else {
        control_client_do(client, change_when_free);
    }
}

static const char *name_of(const atr_file *disk) {
    return strrchr(disk->path, '/') + 1;
}

/* Two images of one name, from two folders, are told apart by their drives. */
static void begin_image(control_client *client) {
    atr_file *const *disks = client->atari->media.disks;
    const atr_file *disk = disks[client->drive];
    struct stat status = {0};
    char prefix[sizeof "D1-"] = "";
    for (size_t i = 0; i < client->drive; i++) {
        if (disks[i] != NULL && strcmp(name_of(disks[i]), name_of(disk)) == 0) {
            snprintf(prefix, sizeof prefix, "D%c-", (char)('1' + client->drive));
        }
    }
    fstat(disk->file, &status);
    client->size = (uint64_t)status.st_size;
    fprintf(client->out, "file %" PRIu64 " %s%.*s\n", client->size, prefix,
            (int)strcspn(name_of(disk), "\n"), name_of(disk));
}

static void finish_backup(control_client *client) {
    client->holds_disks = client->is_streaming = false;
    client->task = NULL;
}

/* A read that fails ends the answer short of its "end", and spcctl then keeps none of it. */
static void send_piece(control_client *client) {
    atr_file *const *disks = client->atari->media.disks;
    while (client->drive < SIO_DISKS && disks[client->drive] == NULL) {
        client->drive++;
    }
    if (client->drive == SIO_DISKS) {
        fputs("end\n", client->out);
        finish_backup(client);
        return;
    }
    if (client->offset == 0) {
        begin_image(client);
    }
    uint8_t piece[PIECE_SIZE];
    size_t count = (size_t)cycle_min(sizeof piece, client->size - client->offset);
    errno = EIO;
    if (pread(disks[client->drive]->file, piece, count, (off_t)client->offset) != (ssize_t)count) {
        report("cannot read %s for a backup: %s", disks[client->drive]->path, strerror(errno));
        finish_backup(client);
        return;
    }
    fwrite(piece, 1, count, client->out);
    client->offset += count;
    if (client->offset == client->size) {
        client->offset = 0;
        client->drive++;
    }
}

static void back_up_when_free(control_client *client) {
    if (!disks_are_free(client)) {
        return;
    }
    control_client_succeed(client);
    if (atari_has_file_open(client->atari)) {
        fputs("note the Atari has a file open for writing, whose newest part may be missing\n",
              client->out);
    }
    client->holds_disks = client->is_streaming = true;
    control_client_do(client, send_piece);
}

void disk_request_backup(control_client *client) {
    if (media_has_disks(&client->atari->media)) {
        control_client_do(client, back_up_when_free);
    } else {
        control_client_fail(client);
        fputs("no drive has a disk; the files of a folder can be copied as they are\n",
              client->out);
    }
}
