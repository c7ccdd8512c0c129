#ifndef DAEMON_SERVICE_SYSTEMD_NOTIFY_H
#define DAEMON_SERVICE_SYSTEMD_NOTIFY_H

/* Tells systemd, if it started us, of a state such as "READY=1". */
void notify_manager(const char *state);

#endif
