/* Finds the programs and data that were built or installed with the running program. */
#ifndef HOST_OWN_FILES_H
#define HOST_OWN_FILES_H

/* Both are for the caller to free. Failing all else, a program is left to the PATH. */
char *own_program(const char *name);
char *own_data(const char *name); /* as "samples/wire.xex" */

#endif
