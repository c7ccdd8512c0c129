/* Sends 58 bytes at 1200 baud, and ends with R: open and the last of them in its buffer. */
#include <atari.h>
#include <serial.h>

int main(void) {
    static const struct ser_params PARAMS = {SER_BAUD_1200, SER_BITS_8, SER_STOP_1, SER_PAR_NONE,
                                             SER_HS_HW};
    unsigned char byte;
    ser_install(atrrdev_ser);
    ser_open(&PARAMS);
    for (byte = 0; byte < 58; ++byte) {
        ser_put(byte);
    }
    return 0;
}
