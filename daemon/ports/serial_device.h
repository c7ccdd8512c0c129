/* A host serial device, through libserialport; or a pty, which that library refuses, by termios. */
#ifndef DAEMON_PORTS_SERIAL_DEVICE_H
#define DAEMON_PORTS_SERIAL_DEVICE_H

#include "core/card/line.h"

/* Beside the LINE_ bits. */
enum {
    DEVICE_CTS = 0x80
};

typedef struct serial_device {
    struct sp_port *port; /* NULL for a pty */
    int descriptor;       /* -1 while closed */
    line_settings applied;
} serial_device;

/* Those that return an int return 0 or an errno. */
int serial_device_open(serial_device *device, const char *path);
void serial_device_close(serial_device *device);
int serial_device_apply(serial_device *device, const line_settings *settings);

/* A pty has no lines, and counts as having DCD and DSR. */
int serial_device_signals(const serial_device *device, unsigned *signals);

bool serial_device_has_sent_all(const serial_device *device);

/* Whether the two differ in anything that a device has. */
bool serial_settings_differ(const line_settings *a, const line_settings *b);

#endif
