/* Shows on E: what a host sends, in ATASCII or in ASCII with ANSI's sequences taken out. */
#ifndef XL_SAMPLES_SCREEN_H
#define XL_SAMPLES_SCREEN_H

void screen_show_atascii(unsigned char byte);
void screen_show_ascii(unsigned char byte);

#endif
