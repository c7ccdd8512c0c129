#include "host/atr_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    HOST_PAGE = 4096,
    SIDE_PATH_SIZE = PATH_MAX + 16,
};

/*
 * The kernel copies a write a page at a time, and a kill can come between two. So a sector that
 * lies across pages is first noted in IMAGE.journal. Numbers have their low byte first.
 */
typedef struct journal {
    char magic[8];
    uint8_t offset[4], count[2];
    uint8_t sectors[2 * ATR_SECTOR_MAX]; /* as it was and as it will be, each in a `room` */
} journal;

/* A sector goes in the first version that has room for it. */
static const struct journal_version {
    char magic[8];
    size_t room;
} VERSIONS[] = {{"spcjrn1", ATR_LONG_SECTOR}, {"spcjrn2", ATR_SECTOR_MAX}};

static size_t journal_size(const struct journal_version *version) {
    return offsetof(journal, sectors) + 2 * version->room;
}

static atr_file *file_of(disk_drive *drive) {
    return OWNER_OF(drive, atr_file, drive);
}

static bool fail(const atr_file *self, const char *doing) {
    self->complain("cannot %s %s: %s", doing, self->path, strerror(errno));
    return false;
}

static const char *beside(const atr_file *self, const char *ending, char path[SIDE_PATH_SIZE]) {
    snprintf(path, SIDE_PATH_SIZE, "%s%s", self->path, ending);
    return path;
}

static bool read_all(int file, uint32_t offset, void *bytes, size_t count) {
    errno = EIO;
    return pread(file, bytes, count, offset) == (ssize_t)count;
}

static bool write_all(int file, uint32_t offset, const void *bytes, size_t count) {
    errno = ENOSPC;
    return pwrite(file, bytes, count, offset) == (ssize_t)count;
}

/* An image may end before its last sectors. */
static bool read_padded(int file, uint32_t offset, uint8_t *bytes, size_t count) {
    memset(bytes, 0, count);
    return pread(file, bytes, count, offset) >= 0;
}

static bool read_sector(disk_drive *drive, uint32_t offset, uint8_t *bytes, size_t count) {
    return read_padded(file_of(drive)->file, offset, bytes, count) || fail(file_of(drive), "read");
}

static int create(const char *path, mode_t mode) {
    unlink(path);
    return open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
}

static bool write_sector(disk_drive *drive, uint32_t offset, const uint8_t *bytes, size_t count) {
    atr_file *self = file_of(drive);
    if (offset % HOST_PAGE + count <= HOST_PAGE) {
        return write_all(self->file, offset, bytes, count) || fail(self, "write");
    }
    char path[SIDE_PATH_SIZE];
    const struct journal_version *version = &VERSIONS[count > VERSIONS[0].room];
    journal note = {
        .offset = {(uint8_t)offset, (uint8_t)(offset >> 8), (uint8_t)(offset >> 16),
                   (uint8_t)(offset >> 24)},
        .count = {(uint8_t)count, (uint8_t)(count >> 8)},
    };
    memcpy(note.magic, version->magic, sizeof note.magic);
    memcpy(&note.sectors[version->room], bytes, count);
    int file = create(beside(self, ".journal", path), S_IRUSR | S_IWUSR);
    bool noted = file >= 0 && read_padded(self->file, offset, note.sectors, count) &&
                 write_all(file, 0, &note, journal_size(version));
    bool written = noted && write_all(self->file, offset, bytes, count);
    if (!written) {
        fail(self, noted ? "write" : "write the journal beside");
    }
    if (noted && !written) {
        write_all(self->file, offset, note.sectors, count);
    }
    if (file >= 0) {
        close(file);
        unlink(path);
    }
    return written;
}

/* Only a sector that is exactly half way is finished: another program may have had the image since.
 */
static bool recover(atr_file *self) {
    char path[SIDE_PATH_SIZE];
    journal note;
    uint8_t now[ATR_SECTOR_MAX];
    int file = open(beside(self, ".journal", path), O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return true;
    }
    size_t room = 0;
    for (const struct journal_version *v = VERSIONS; v < VERSIONS + COUNT_OF(VERSIONS); v++) {
        bool whole = room == 0 && read_all(file, 0, &note, journal_size(v)) &&
                     memcmp(note.magic, v->magic, sizeof note.magic) == 0;
        room = whole ? v->room : room;
    }
    close(file);
    if (room != 0) {
        const uint8_t *after = &note.sectors[room];
        uint32_t offset = note.offset[0] | (uint32_t)note.offset[1] << 8 |
                          (uint32_t)note.offset[2] << 16 | (uint32_t)note.offset[3] << 24;
        size_t count = note.count[0] | (size_t)note.count[1] << 8;
        size_t first = HOST_PAGE - offset % HOST_PAGE;
        bool torn = first < count && count <= room && read_padded(self->file, offset, now, count) &&
                    memcmp(now, after, first) == 0 &&
                    memcmp(&now[first], &note.sectors[first], count - first) == 0;
        if (torn && !write_all(self->file, offset, after, count)) {
            return fail(self, "finish the last write to");
        }
    }
    unlink(path);
    return true;
}

static bool format(disk_drive *drive, const atr_geometry *geometry) {
    atr_file *self = file_of(drive);
    char path[SIDE_PATH_SIZE];
    uint8_t header[ATR_HEADER_SIZE];
    struct stat old;
    atr_make_header(geometry, header);
    int file = create(beside(self, ".part", path), S_IRUSR | S_IWUSR);
    bool made =
        file >= 0 && fstat(self->file, &old) == 0 && fchmod(file, old.st_mode & ACCESSPERMS) == 0 &&
        flock(file, LOCK_EX) == 0 &&
        (geometry->is_xfd || write_all(file, 0, header, sizeof header)) &&
        (errno = posix_fallocate(file, 0, atr_offset_of(geometry, geometry->sector_count + 1))) ==
            0 &&
        fsync(file) == 0 && rename(path, self->path) == 0;
    if (!made) {
        fail(self, "format");
        unlink(path);
    }
    if (file >= 0) {
        close(made ? self->file : file);
    }
    self->file = made ? file : self->file;
    return made;
}

static bool load(atr_file *self, const char *path, bool only_looks) {
    uint8_t start[ATR_PROBE_SIZE] = {0};
    char error[sizeof self->warning] = "";
    struct stat status;
    snprintf(self->path, sizeof self->path, "%s", path);
    if (stat(path, &status) != 0 || realpath(path, self->path) == NULL) {
        return fail(self, "open");
    }
    bool writable = (status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) && access(path, W_OK) == 0;
    self->file = open(path, (writable ? O_RDWR : O_RDONLY) | O_CLOEXEC | O_NONBLOCK);
    if (self->file < 0 || pread(self->file, start, sizeof start, 0) < 0) {
        return fail(self, "read");
    }
    uint64_t size = (uint64_t)status.st_size;
    if (!only_looks && flock(self->file, (writable ? LOCK_EX : LOCK_SH) | LOCK_NB) != 0 &&
        errno == EWOULDBLOCK) {
        self->is_mounted = true;
        snprintf(error, sizeof error, "it is in a drive already");
    } else if ((xfd_is_meant(path, start, size) ? xfd_parse : atr_parse)(
                   &self->drive.geometry, start, size, error, sizeof error)) {
        memcpy(self->warning, error, sizeof error);
        self->drive.geometry.is_protected |= !writable;
        return !writable || only_looks || recover(self);
    }
    self->complain("%s: %s", path, error);
    return false;
}

static bool start(atr_file *self, const char *path, atr_complaint complain, bool only_looks) {
    static const disk_medium_ops MEDIUM = {read_sector, write_sector, format};
    *self = (atr_file){.drive.medium = &MEDIUM, .file = -1, .complain = complain};
    bool loaded = load(self, path, only_looks);
    if (!loaded && self->file >= 0) {
        close(self->file);
    }
    return loaded;
}

bool atr_file_open(atr_file *self, const char *path, atr_complaint complain) {
    return start(self, path, complain, false);
}

bool atr_file_look_at(atr_file *self, const char *path, atr_complaint complain) {
    return start(self, path, complain, true);
}

void atr_file_close(atr_file *self) {
    fdatasync(self->file);
    close(self->file);
}

bool atr_file_is_at(const atr_file *self, const char *path) {
    struct stat ours;
    struct stat named;
    return fstat(self->file, &ours) == 0 && stat(path, &named) == 0 &&
           ours.st_dev == named.st_dev && ours.st_ino == named.st_ino;
}
