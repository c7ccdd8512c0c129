#include "daemon/ports/serial_device.h"

#include <errno.h>
#include <fcntl.h>
#include <libserialport.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <termios.h>
#include <unistd.h>

static const struct {
    uint32_t baud;
    speed_t code;
} PTY_SPEEDS[] = {
    {50, B50},     {75, B75},     {110, B110},     {134, B134},     {150, B150},
    {300, B300},   {600, B600},   {1200, B1200},   {1800, B1800},   {2400, B2400},
    {4800, B4800}, {9600, B9600}, {19200, B19200}, {57600, B57600}, {115200, B115200},
};

static int error_of(enum sp_return result) {
    if (result == SP_ERR_FAIL) {
        return sp_last_error_code();
    }
    return result < 0 ? EINVAL : 0;
}

static int open_pty(serial_device *device, const char *path) {
    struct termios mode;
    device->descriptor = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (device->descriptor < 0 || tcgetattr(device->descriptor, &mode) != 0) {
        return errno;
    }
    cfmakeraw(&mode);
    return tcsetattr(device->descriptor, TCSANOW, &mode) == 0 ? 0 : errno;
}

/*
 * The library leaves flow control as the last program had it, and Linux starts with XON/XOFF on.
 * Its own call to turn it off misses CRTSCTS in version 0.1.1. Version 0.1.2 clears HUPCL, without
 * which a real modem keeps its call when we are killed. And with the library's VMIN of 0, a read
 * that finds nothing looks like an unplugged device.
 */
static int correct_mode(int descriptor) {
    struct termios mode;
    if (tcgetattr(descriptor, &mode) != 0) {
        return errno;
    }
    mode.c_iflag &= ~(tcflag_t)(IXON | IXOFF | IXANY);
    mode.c_cflag = (mode.c_cflag & ~(tcflag_t)CRTSCTS) | HUPCL;
    mode.c_cc[VMIN] = 1;
    return tcsetattr(descriptor, TCSANOW, &mode) == 0 ? 0 : errno;
}

static int open_port(serial_device *device, const char *path) {
    if (sp_get_port_by_name(path, &device->port) != SP_OK) {
        return access(path, F_OK) == 0 ? ENOTTY : errno;
    }
    int error = error_of(sp_open(device->port, SP_MODE_READ_WRITE));
    if (error != 0) {
        return error;
    }
    sp_get_port_handle(device->port, &device->descriptor);
    fcntl(device->descriptor, F_SETFD, FD_CLOEXEC);
    return correct_mode(device->descriptor);
}

/* As minicom and ser2net lock a device: a file that holds a running process's number. */
static bool has_lock_file(const char *name) {
    char path[PATH_MAX];
    char text[16] = "";
    snprintf(path, sizeof path, "/run/lock/LCK..%s", basename(name));
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOFOLLOW);
    if (file < 0) {
        return false;
    }
    pid_t owner = read(file, text, sizeof text - 1) > 0 ? (pid_t)strtol(text, NULL, 10) : 0;
    close(file);
    return owner > 0 && (kill(owner, 0) == 0 || errno == EPERM);
}

/* The lock is tried first, since the library changes the device as it opens it. */
static int open_unless_locked(serial_device *device, const char *name) {
    static const char PTYS[] = "/dev/pts/";
    if (has_lock_file(name)) {
        return EBUSY;
    }
    int probe = open(name, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (probe < 0) {
        return errno;
    }
    int error = flock(probe, LOCK_EX | LOCK_NB) == 0 && flock(probe, LOCK_UN) == 0 ? 0 : EBUSY;
    if (error == 0) {
        error = (strncmp(name, PTYS, sizeof PTYS - 1) == 0 ? open_pty : open_port)(device, name);
    }
    close(probe);
    return error == 0 && flock(device->descriptor, LOCK_EX | LOCK_NB) != 0 ? EBUSY : error;
}

/* The library knows a device only by its name in /dev, not by a link such as /dev/serial/by-id's.
 */
int serial_device_open(serial_device *device, const char *path) {
    char *resolved = realpath(path, NULL);
    *device = (serial_device){.descriptor = -1};
    int error = open_unless_locked(device, resolved ? resolved : path);
    if (error != 0) {
        serial_device_close(device);
    }
    free(resolved);
    return error;
}

void serial_device_close(serial_device *device) {
    if (device->port != NULL && device->descriptor >= 0) {
        sp_set_dtr(device->port, SP_DTR_OFF);
        sp_set_rts(device->port, SP_RTS_OFF);
    }
    if (device->descriptor >= 0) {
        tcflush(device->descriptor, TCOFLUSH); /* or closing would wait for it */
        (void)(device->port ? sp_close(device->port) : close(device->descriptor));
    }
    if (device->port != NULL) {
        sp_free_port(device->port);
    }
    *device = (serial_device){.descriptor = -1};
}

static bool framing_differs(const line_settings *a, const line_settings *b) {
    return a->baud != b->baud || a->data_bits != b->data_bits || a->parity != b->parity ||
           a->stop_half_bits != b->stop_half_bits;
}

bool serial_settings_differ(const line_settings *a, const line_settings *b) {
    return framing_differs(a, b) || a->dtr != b->dtr || a->rts != b->rts ||
           a->sending_break != b->sending_break;
}

/* Linux keeps a pty's rate for the other end to see, but no word size or parity. */
static int apply_to_pty(const serial_device *device, const line_settings *settings) {
    struct termios mode;
    if (tcgetattr(device->descriptor, &mode) != 0) {
        return errno;
    }
    for (size_t i = 0; i < COUNT_OF(PTY_SPEEDS); i++) {
        if (PTY_SPEEDS[i].baud == settings->baud) {
            cfsetspeed(&mode, PTY_SPEEDS[i].code);
        }
    }
    return tcsetattr(device->descriptor, TCSANOW, &mode) == 0 ? 0 : errno;
}

static int apply_framing(struct sp_port *port, const line_settings *settings) {
    static const enum sp_parity PARITIES[] = {
        [LINE_PARITY_NONE] = SP_PARITY_NONE,   [LINE_PARITY_ODD] = SP_PARITY_ODD,
        [LINE_PARITY_EVEN] = SP_PARITY_EVEN,   [LINE_PARITY_MARK] = SP_PARITY_MARK,
        [LINE_PARITY_SPACE] = SP_PARITY_SPACE,
    };
    struct sp_port_config *config = NULL;
    if (sp_new_config(&config) != SP_OK) {
        return ENOMEM;
    }
    sp_set_config_baudrate(config, (int)settings->baud);
    sp_set_config_bits(config, settings->data_bits);
    sp_set_config_parity(config, PARITIES[settings->parity]);
    sp_set_config_stopbits(config, settings->stop_half_bits > 2 ? 2 : 1);
    int error = error_of(sp_set_config(port, config));
    sp_free_config(config);
    return error;
}

/* A device that cannot do one thing, such as five-bit words, still gets the rest. */
int serial_device_apply(serial_device *device, const line_settings *settings) {
    struct sp_port *port = device->port;
    line_settings old = device->applied;
    bool first = old.baud == 0;
    device->applied = *settings;
    if (port == NULL) {
        return apply_to_pty(device, settings);
    }
    int errors[4] = {framing_differs(&old, settings) ? apply_framing(port, settings) : 0};
    if (first || old.dtr != settings->dtr) {
        errors[1] = error_of(sp_set_dtr(port, settings->dtr ? SP_DTR_ON : SP_DTR_OFF));
    }
    if (first || old.rts != settings->rts) {
        errors[2] = error_of(sp_set_rts(port, settings->rts ? SP_RTS_ON : SP_RTS_OFF));
    }
    if (old.sending_break != settings->sending_break) {
        errors[3] = error_of((settings->sending_break ? sp_start_break : sp_end_break)(port));
    }
    for (size_t i = 0; i < COUNT_OF(errors); i++) {
        if (errors[i] != 0) {
            return errors[i];
        }
    }
    return 0;
}

int serial_device_signals(const serial_device *device, unsigned *signals) {
    enum sp_signal lines = SP_SIG_DCD | SP_SIG_DSR;
    int error = device->port ? error_of(sp_get_signals(device->port, &lines)) : 0;
    *signals = (lines & SP_SIG_DCD ? LINE_DCD : 0U) | (lines & SP_SIG_DSR ? LINE_DSR : 0U) |
               (lines & SP_SIG_RI ? LINE_RING : 0U) | (lines & SP_SIG_CTS ? DEVICE_CTS : 0U);
    return error;
}

bool serial_device_has_sent_all(const serial_device *device) {
    return device->port == NULL || sp_output_waiting(device->port) <= 0;
}
