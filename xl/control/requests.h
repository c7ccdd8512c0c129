/* What each request does. docs/reference/console.md has the protocol. */
#ifndef XL_CONTROL_REQUESTS_H
#define XL_CONTROL_REQUESTS_H

#include "xl/control/client.h"

/* Takes the client's whole request, and answers it or sets its task. */
void control_request_begin(control_client *client);

#endif
