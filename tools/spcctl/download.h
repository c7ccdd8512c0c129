/* Saves the files of an answer: all of them, or else none. */
#ifndef TOOLS_SPCCTL_DOWNLOAD_H
#define TOOLS_SPCCTL_DOWNLOAD_H

#include "tools/spcctl/request.h"

/* Both return the exit status. The folder is made if it is not there. */
int download_file(const server *from, const char *request, const char *path);
int download_to_folder(const server *from, const char *request, const char *folder);

#endif
