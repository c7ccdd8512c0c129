#include "xl/media/host_disk.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/text/atascii.h"
#include "xl/report.h"

enum {
    MODE_APPEND = 9,
    MODE_DIRECTORY = 6,
    MODE_UPDATE = 12,

    XIO_RENAME = 32,
    XIO_DELETE = 33,
    XIO_LOCK = 35,
    XIO_UNLOCK = 36,
    XIO_POINT = 37,
    XIO_NOTE = 38,

    DOS_BAD_DRIVE = 160,
    DOS_DISK_FULL = 162,
    DOS_SYSTEM_ERROR = 163,
    DOS_BAD_NAME = 165,
    DOS_LOCKED = 167,
    DOS_BAD_COMMAND = 168,
    DOS_NOT_FOUND = 170,
    DOS_BAD_POINT = 171,

    SPEC_MAX = 64,
    TEXT_UNIT = 6, /* as in other emulators */
};

static uint8_t status_of(bool done) {
    if (done) {
        return CIO_SUCCESS;
    }
    switch (errno) {
    case ENOSPC:
    case EDQUOT:
    case EFBIG:
        return DOS_DISK_FULL;
    case EACCES:
    case EPERM:
    case EROFS:
    case EEXIST:
        return DOS_LOCKED;
    default:
        return errno == ENOENT ? DOS_NOT_FOUND : DOS_SYSTEM_ERROR;
    }
}

/* What a command's buffer names, as in "D1:OLD.TXT,NEW.TXT". */
typedef struct file_spec {
    dos_name name, second;
    bool has_second;
} file_spec;

static bool read_spec(const xl_machine *machine, file_spec *spec) {
    char text[SPEC_MAX + 1] = "";
    uint16_t buffer = machine_peek_word(machine, OS_ZIOCB + ICBAL);
    for (unsigned i = 0; i < SPEC_MAX; i++) {
        text[i] = (char)machine_peek(machine, (uint16_t)(buffer + i));
    }
    const char *colon = memchr(text, ':', sizeof "D1:" - 1);
    const char *rest = colon ? dos_name_parse(&spec->name, colon + 1) : NULL;
    if (rest == NULL || (*rest != '\0' && strchr("/\\>:.", *rest))) {
        return false;
    }
    spec->has_second = (*rest == ',' || *rest == ' ') && dos_name_parse(&spec->second, rest + 1);
    return true;
}

static bool is_text_unit(const xl_machine *machine) {
    return machine->os != os_builtin && machine->ram[OS_ZIOCB + ICDNO] == TEXT_UNIT;
}

/* Fills `found` with the files that the command names. */
static uint8_t look_up(host_disk *disk, const xl_machine *machine, file_spec *spec) {
    if (disk->folder < 0) {
        if (!disk->told_of_no_folder) {
            report("the program uses D:, which needs --folder DIR");
        }
        disk->told_of_no_folder = true;
        return CIO_NO_DEVICE;
    }
    if (machine->ram[OS_ZIOCB + ICDNO] != 1 && !is_text_unit(machine)) {
        return DOS_BAD_DRIVE;
    }
    if (!read_spec(machine, spec)) {
        return DOS_BAD_NAME;
    }
    folder_list(disk->folder, &spec->name, &disk->found);
    return disk->found.count > 0 ? CIO_SUCCESS : DOS_NOT_FOUND;
}

static FILE *open_host_file(const host_disk *disk, const char *name, uint8_t mode) {
    int flags = mode == CIO_MODE_READ ? O_RDONLY : O_RDWR;
    flags |= mode == CIO_MODE_WRITE || mode == MODE_APPEND ? O_CREAT : 0;
    flags |= mode == CIO_MODE_WRITE ? O_TRUNC : 0;
    flags |= mode == MODE_APPEND ? O_APPEND : 0;
    flags |= disk->found.count == 0 ? O_EXCL : 0; /* the name may be a link or a device's */
    int fd = openat(disk->folder, name, flags | O_CLOEXEC, 0666);
    if (fd < 0) {
        return NULL;
    }
    return fdopen(fd, mode == CIO_MODE_READ ? "rb" : mode == MODE_APPEND ? "ab" : "r+b");
}

static uint8_t open_file(host_disk *disk, const xl_machine *machine, FILE **file) {
    uint8_t mode = machine->ram[OS_ZIOCB + ICAX1];
    file_spec spec;
    uint8_t status = look_up(disk, machine, &spec);
    if (status != CIO_SUCCESS && status != DOS_NOT_FOUND) {
        return status;
    }
    if (mode == MODE_DIRECTORY || mode == MODE_DIRECTORY + 1) {
        *file = folder_listing_text(&disk->found);
        return status_of(*file != NULL);
    }
    bool creates = mode == CIO_MODE_WRITE || mode == MODE_APPEND;
    if (!creates && mode != CIO_MODE_READ && mode != MODE_UPDATE) {
        return DOS_BAD_COMMAND;
    }
    folder_file *target = &disk->found.files[0];
    if (status == DOS_NOT_FOUND) {
        if (!creates || dos_name_is_wild(&spec.name)) {
            return creates ? DOS_BAD_NAME : DOS_NOT_FOUND;
        }
        dos_name_format(&spec.name, target->host_name);
    } else if (target->locked && mode != CIO_MODE_READ) {
        return DOS_LOCKED;
    }
    *file = open_host_file(disk, target->host_name, mode);
    return status_of(*file != NULL);
}

static uint8_t close_file(FILE **file) {
    bool closed = *file == NULL || fclose(*file) == 0;
    *file = NULL;
    return status_of(closed);
}

static int get_text(FILE *file) {
    int byte = getc(file);
    int next = byte == '\r' ? getc(file) : '\n';
    if (next != '\n') {
        ungetc(next, file);
    }
    return byte == '\r' || byte == '\n' ? ATASCII_EOL : byte;
}

static uint8_t transfer(host_disk *disk, size_t iocb, bool writing, uint8_t *byte) {
    FILE *file = disk->files[iocb];
    if (file == NULL) {
        return CIO_NOT_OPEN;
    }
    if (writing != disk->writing[iocb] && fseek(file, 0, SEEK_CUR) != 0) {
        return status_of(false);
    }
    disk->writing[iocb] = writing;
    bool converts = disk->converts[iocb];
    int result = writing    ? putc(converts && *byte == ATASCII_EOL ? '\n' : *byte, file)
                 : converts ? get_text(file)
                            : getc(file);
    if (result == EOF) {
        return feof(file) ? CIO_END_OF_FILE : status_of(false);
    }
    *byte = writing ? *byte : (uint8_t)result;
    return CIO_SUCCESS;
}

/* The position is a byte count, in ICAX3 to ICAX5. */
static uint8_t note_or_point(FILE *file, uint8_t *position, bool note) {
    if (file == NULL) {
        return CIO_NOT_OPEN;
    }
    if (!note) {
        long offset = position[0] | position[1] << 8 | position[2] << 16;
        return fseek(file, offset, SEEK_SET) == 0 ? CIO_SUCCESS : DOS_BAD_POINT;
    }
    long offset = ftell(file);
    for (unsigned i = 0; i < 3; i++) {
        position[i] = (uint8_t)(offset >> (8 * i));
    }
    return CIO_SUCCESS;
}

static uint8_t rename_file(const host_disk *disk, const folder_file *file, const file_spec *spec) {
    if (!spec->has_second) {
        return DOS_BAD_NAME;
    }
    dos_name name = spec->second;
    for (size_t i = 0; i < DOS_NAME_LENGTH; i++) {
        if (name.letters[i] == '?') {
            name.letters[i] = file->name.letters[i];
        }
    }
    char host_name[DOS_HOST_NAME_SIZE];
    dos_name_format(&name, host_name);
    return status_of(
        renameat2(disk->folder, file->host_name, disk->folder, host_name, RENAME_NOREPLACE) == 0);
}

static uint8_t change_file(const host_disk *disk, const folder_file *file, uint8_t command,
                           const file_spec *spec) {
    if (command == XIO_LOCK || command == XIO_UNLOCK) {
        struct stat status;
        const mode_t writable = S_IWUSR | S_IWGRP | S_IWOTH;
        return status_of(
            fstatat(disk->folder, file->host_name, &status, 0) == 0 &&
            fchmodat(disk->folder, file->host_name,
                     command == XIO_LOCK ? status.st_mode & ~writable : status.st_mode | S_IWUSR,
                     0) == 0);
    }
    if (file->locked) {
        return DOS_LOCKED;
    }
    if (command == XIO_DELETE) {
        return status_of(unlinkat(disk->folder, file->host_name, 0) == 0);
    }
    return command == XIO_RENAME ? rename_file(disk, file, spec) : CIO_SUCCESS;
}

/* STATUS, and the XIO commands that name files. */
static uint8_t act_on_names(host_disk *disk, const xl_machine *machine, uint8_t command) {
    if (command != CIO_STATUS && command != XIO_RENAME && command != XIO_DELETE &&
        command != XIO_LOCK && command != XIO_UNLOCK) {
        return DOS_BAD_COMMAND;
    }
    file_spec spec;
    uint8_t status = look_up(disk, machine, &spec);
    for (size_t i = 0; i < disk->found.count && status == CIO_SUCCESS; i++) {
        status = change_file(disk, &disk->found.files[i], command, &spec);
    }
    return status;
}

uint8_t host_disk_serve(host_disk *disk, xl_machine *machine, os_handler_entry entry) {
    size_t iocb = machine->cpu.x / IOCB_SIZE % IOCB_COUNT;
    FILE **file = &disk->files[iocb];
    uint8_t command = machine->ram[OS_ZIOCB + ICCOM];
    switch (entry) {
    case HANDLER_OPEN:
        close_file(file);
        disk->converts[iocb] = is_text_unit(machine);
        return open_file(disk, machine, file);
    case HANDLER_CLOSE:
        return close_file(file);
    case HANDLER_GET:
    case HANDLER_PUT:
        return transfer(disk, iocb, entry == HANDLER_PUT, &machine->cpu.a);
    case HANDLER_STATUS:
        return *file != NULL ? CIO_SUCCESS : act_on_names(disk, machine, CIO_STATUS);
    default:
        if (command == XIO_NOTE || command == XIO_POINT) {
            uint8_t *position = &machine->ram[OS_IOCB + iocb * IOCB_SIZE + ICAX3];
            return note_or_point(*file, position, command == XIO_NOTE);
        }
        return act_on_names(disk, machine, command);
    }
}

bool host_disk_open(host_disk *disk, const char *path) {
    memset(disk->files, 0, sizeof disk->files);
    disk->folder = path ? open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC) : -1;
    if (path != NULL && disk->folder < 0) {
        report("the folder %s: %s", path, strerror(errno));
        return false;
    }
    return true;
}

bool host_disk_close_files(host_disk *disk) {
    bool saved = true;
    for (size_t i = 0; i < IOCB_COUNT; i++) {
        if (close_file(&disk->files[i]) != CIO_SUCCESS) {
            report("cannot save the file that is open on IOCB %zu: %s", i, strerror(errno));
            saved = false;
        }
    }
    return saved;
}

bool host_disk_close(host_disk *disk) {
    bool saved = host_disk_close_files(disk);
    if (disk->folder >= 0) {
        close(disk->folder);
    }
    return saved;
}
