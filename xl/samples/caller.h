/* Talking with whoever is on the line. Once they have gone, everything here returns at once. */
#ifndef XL_SAMPLES_CALLER_H
#define XL_SAMPLES_CALLER_H

#include <stdbool.h>

void caller_wait_for_next(void); /* sets the modem up first */
bool caller_is_there(void);
bool caller_check_carrier(void);

void caller_write(const char *text);
void caller_write_line(const char *text);

/* A letter in upper case. The Enter that some terminals need after it is passed over. */
char caller_read_choice(void);

/* Reads printable characters up to Enter, with echo and backspace. */
void caller_read_line(char *line, unsigned char capacity);

#endif
