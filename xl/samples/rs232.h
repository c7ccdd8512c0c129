/* R1: through CIO, as with an Atari 850: 8 bits, no translation, in concurrent mode. */
#ifndef XL_SAMPLES_RS232_H
#define XL_SAMPLES_RS232_H

#include <stdbool.h>

#define RS232_OK 1
#define RS232_19200_BAUD 15

#define ASCII_BACKSPACE 0x08
#define ASCII_LF 0x0A
#define ASCII_CR 0x0D
#define ASCII_DELETE 0x7F
#define ATASCII_BACKSPACE 0x7E
#define ATASCII_EOL 0x9B

/* Takes XIO 36's baud code, and returns the CIO status. */
unsigned char rs232_open(unsigned char baud);
void rs232_close(void);

unsigned rs232_waiting(void);
unsigned char rs232_get(void);
void rs232_read(char *buffer, unsigned count); /* which must be above 0 */
bool rs232_put(unsigned char byte);
bool rs232_write(const char *text);

/* Concurrent mode does not report the lines, so this leaves it for a moment. */
bool rs232_carrier(void);

/* Drops DTR for half a second. */
void rs232_hang_up(void);

/* Waits for sixtieths of a second. */
void pause(unsigned char jiffies);

#endif
