/*
 * A small terminal. D:TERM.CFG has ASCII or ATASCII on its first line. With a number on its
 * second, the terminal dials that, and ends with the call; without, you talk to the modem.
 */
#include <atari.h>
#include <conio.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "xl/samples/rs232.h"
#include "xl/samples/screen.h"

#define CARRIER_CHECK_JIFFIES 15

static bool atascii;
static char number[302];

static void read_settings(void) {
    FILE *file = fopen("D:TERM.CFG", "r");
    if (file == NULL) {
        return;
    }
    atascii = fgets(number, sizeof number, file) != NULL && strncmp(number, "ATASCII", 7) == 0;
    if (fgets(number, sizeof number, file) == NULL) {
        number[0] = '\0';
    }
    number[strcspn(number, "\n")] = '\0';
    fclose(file);
}

static unsigned char show_next(void) {
    unsigned char byte = rs232_get();
    if (atascii) {
        screen_show_atascii(byte);
    } else {
        screen_show_ascii(byte);
    }
    return byte;
}

static void send_key(unsigned char key) {
    if (!atascii && key == ATASCII_EOL) {
        key = ASCII_CR;
    } else if (!atascii && key == ATASCII_BACKSPACE) {
        key = ASCII_BACKSPACE;
    } else if (!atascii && key == CH_TAB) {
        key = 0x09;
    }
    rs232_put(key);
}

/* With echo off, the first line that the modem sends is the result. */
static bool dial(void) {
    unsigned char first = 0;
    unsigned char byte = 0;
    rs232_write("ATE0Q0V1&C1");
    send_key(ATASCII_EOL);
    pause(20);
    while (rs232_waiting()) {
        rs232_get();
    }
    printf("Dialling %s", number);
    rs232_write("ATDT");
    rs232_write(number);
    send_key(ATASCII_EOL);
    while (first == 0 || (byte != ASCII_LF && byte != ATASCII_EOL)) {
        if (rs232_waiting()) {
            byte = show_next();
            first = first == 0 && byte >= 'A' && byte <= 'Z' ? byte : first;
        }
    }
    return first == 'C';
}

static void converse(bool until_carrier_drops) {
    unsigned char checked = clock();
    for (;;) {
        if (kbhit()) {
            send_key(cgetc());
        }
        if (rs232_waiting()) {
            show_next();
            checked = clock();
        } else if (until_carrier_drops &&
                   (unsigned char)(clock() - checked) >= CARRIER_CHECK_JIFFIES) {
            if (!rs232_carrier() && !rs232_waiting()) {
                return;
            }
            checked = clock();
        }
    }
}

int main(void) {
    unsigned char status = rs232_open(RS232_19200_BAUD);
    if (status != RS232_OK) {
        printf("Cannot open R1: (error %u).\n", status);
        return EXIT_FAILURE;
    }
    read_settings();
    if (number[0] == '\0') {
        puts("Type ATDT and a host to dial it.");
        converse(false);
    } else if (dial()) {
        converse(true);
    }
    rs232_close();
    return EXIT_SUCCESS;
}
