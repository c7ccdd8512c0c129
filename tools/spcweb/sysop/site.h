/* The sysop's side: its page, and the requests that the page makes of spcd and spcxl. */
#ifndef TOOLS_SPCWEB_SYSOP_SITE_H
#define TOOLS_SPCWEB_SYSOP_SITE_H

#include "tools/spcweb/sysop/admission.h"
#include "tools/spcweb/sysop/ask.h"
#include "tools/spcweb/sysop/render.h"

typedef struct sysop_site {
    web_site site;
    admission admission;
    control_line spcd;
    control_line screen, keyboard; /* spcxl's. Keys can wait long, and must not stop the picture */
    render_line printer;
} sysop_site;

void sysop_site_init(sysop_site *self, uv_loop_t *loop, const web_settings *settings);

/* Call once it is bound. Returns false, having logged why it must not be served. */
bool sysop_site_is_safe(const sysop_site *self);

#endif
