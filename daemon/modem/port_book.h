/*
 * All that one modem can dial by name: the configuration's phonebook, the numbers that the Atari
 * has stored, and the port's directory. A name is looked for in that order.
 */
#ifndef DAEMON_MODEM_PORT_BOOK_H
#define DAEMON_MODEM_PORT_BOOK_H

#include "core/modem/modem_book.h"
#include "daemon/ports/port.h"

typedef struct port_book {
    modem_book book;
    const port_context *context;
    phonebook stored;
    char *path;
    char message[2 * DIAL_TEXT_SIZE];
} port_book;

/* Returns false, having logged why. Close it either way. */
bool port_book_open(port_book *self, const port_context *context);
void port_book_close(port_book *self);

/* What a dial string leads to, as far as the key `dial` allows. Returns NULL, or why it cannot. */
const char *port_book_resolve(const port_book *self, const char *number, dial_target *target);

#endif
