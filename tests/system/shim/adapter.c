/*
 * Stands in, beneath libserialport, for a USB adapter at /dev/ttySHIM0. Preload it, and name a
 * folder in SHIM_FOLDER. There, `device` links to a pty that carries the bytes and `lines` holds
 * the adapter's input lines as TIOCM_ bits; without `device`, the adapter is unplugged. `lock` is
 * its lock file, and with `slow` its lines take a millisecond to read. What the
 * adapter is told goes to standard error.
 */
#include <dlfcn.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(name) *)dlsym(RTLD_NEXT, #name))

static const char DEVICE[] = "/dev/ttySHIM0";
static const char SYSFS[] = "/sys/class/tty/ttySHIM0";
static ino_t adapter_inode;
static int outputs;
static struct termios mode; /* a pty would forget word size and parity */

static const char *in_folder(const char *name) {
    static char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", getenv("SHIM_FOLDER"), name);
    return path;
}

static bool is_adapter(int fd) {
    struct stat status;
    return fstat(fd, &status) == 0 && S_ISCHR(status.st_mode) && status.st_ino == adapter_inode;
}

static int open_adapter(const char *path, int flags, mode_t permissions) {
    bool ours = strcmp(path, DEVICE) == 0;
    bool is_lock = strcmp(path, "/run/lock/LCK..ttySHIM0") == 0;
    int fd = openat(AT_FDCWD,
                    ours      ? in_folder("device")
                    : is_lock ? in_folder("lock")
                              : path,
                    flags, permissions);
    struct stat status;
    if (ours && fd >= 0 && fstat(fd, &status) == 0) {
        adapter_inode = status.st_ino;
        outputs = TIOCM_DTR | TIOCM_RTS; /* as Linux does at each open */
        REAL(tcgetattr)(fd, &mode);
        mode.c_cflag |= CRTSCTS; /* as the last program may have left it */
    }
    return fd;
}

static int describe_adapter(const char *path, struct stat *status) {
    return fstatat(AT_FDCWD, strcmp(path, SYSFS) == 0 ? in_folder("device") : path, status,
                   AT_SYMLINK_NOFOLLOW);
}

/* The names that the library's builds, and ours, use. */
int shim_open64(const char *path, int flags, mode_t permissions) __asm__("open64");
int shim_plain_open(const char *path, int flags, mode_t permissions) __asm__("open");
char *shim_realpath(const char *path, char *resolved, size_t size) __asm__("__realpath_chk");
int shim_open(const char *path, int flags) __asm__("__open_2");
int shim_old_lstat(int version, const char *path, struct stat *status) __asm__("__lxstat");
int shim_lstat(const char *path, struct stat *status) __asm__("lstat");

int shim_open(const char *path, int flags) {
    return open_adapter(path, flags, 0);
}

int shim_open64(const char *path, int flags, mode_t permissions) {
    return open_adapter(path, flags, permissions);
}

int shim_plain_open(const char *path, int flags, mode_t permissions) {
    return open_adapter(path, flags, permissions);
}

char *shim_realpath(const char *path, char *resolved, size_t size) {
    if (strcmp(path, DEVICE) != 0) {
        return realpath(path, resolved);
    }
    snprintf(resolved, size, "%s", DEVICE);
    return resolved;
}

int shim_old_lstat(int version, const char *path, struct stat *status) {
    return describe_adapter(path, status);
}

int shim_lstat(const char *path, struct stat *status) {
    return describe_adapter(path, status);
}

ssize_t readlink(const char *path, char *buf, size_t len) {
    return readlinkat(AT_FDCWD, strcmp(path, SYSFS) == 0 ? in_folder("device") : path, buf, len);
}

int tcgetattr(int fd, struct termios *termios_p) {
    int result = REAL(tcgetattr)(fd, termios_p);
    if (result == 0 && is_adapter(fd)) {
        *termios_p = mode;
    }
    return result;
}

int tcsetattr(int fd, int optional_actions, const struct termios *termios_p) {
    struct termios for_pty = *termios_p;
    if (is_adapter(fd)) {
        mode = *termios_p;
        for_pty.c_cflag = (for_pty.c_cflag & ~(CSIZE | PARENB)) | CS8;
        fprintf(stderr, "shim: cflag %u iflag %u\n", mode.c_cflag, mode.c_iflag);
    }
    return REAL(tcsetattr)(fd, optional_actions, &for_pty);
}

/* A USB adapter takes a while, and this one says how long it was left alone before. */
static void take_time(void) {
    static struct timespec last;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    fprintf(stderr, "shim: asked after %.0f microseconds\n",
            (double)(now.tv_sec - last.tv_sec) * 1e6 + (double)(now.tv_nsec - last.tv_nsec) / 1e3);
    usleep(1000);
    clock_gettime(CLOCK_MONOTONIC, &last);
}

static int read_lines(int *bits) {
    if (access(in_folder("slow"), F_OK) == 0) {
        take_time();
    }
    FILE *file = fopen(in_folder("lines"), "r");
    char text[16] = "";
    if (file != NULL) {
        fread(text, 1, sizeof text - 1, file);
        fclose(file);
    }
    *bits = outputs | (int)strtol(text, NULL, 10);
    return 0;
}

int ioctl(int fd, unsigned long request, ...) {
    va_list arguments;
    va_start(arguments, request);
    int *bits = va_arg(arguments, int *);
    va_end(arguments);
    if (is_adapter(fd) && request == TIOCMGET) {
        return read_lines(bits);
    }
    if (is_adapter(fd) && (request == TIOCMBIS || request == TIOCMBIC)) {
        int before = outputs;
        outputs = request == TIOCMBIS ? outputs | *bits : outputs & ~*bits;
        if (outputs != before) {
            fprintf(stderr, "shim: %s %s\n", *bits == TIOCM_DTR ? "DTR" : "RTS",
                    request == TIOCMBIS ? "on" : "off");
        }
        return 0;
    }
    if (is_adapter(fd) && (request == TIOCSBRK || request == TIOCCBRK)) {
        fprintf(stderr, "shim: break %s\n", request == TIOCSBRK ? "on" : "off");
        return 0;
    }
    return REAL(ioctl)(fd, request, bits);
}
