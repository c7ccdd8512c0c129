/*
 * The built-in OS, assembled from os.s by the build, and what C needs to know of any XL OS.
 *
 * The built-in OS hands some work to its host with the opcode OS_HOST_OPCODE, which stops a 6502,
 * followed by a service number. host.inc has the same numbers.
 */
#ifndef CORE_ROMS_OS_OS_H
#define CORE_ROMS_OS_OS_H

#include "core/base/base.h"

enum {
    OS_ROM = 0xC000,
    OS_ROM_SIZE = 0x4000,
    OS_HOST_OPCODE = 0x02,
};

extern const uint8_t os_builtin[OS_ROM_SIZE];

/*
 * A device's service is its base plus an os_handler_entry. It takes and returns what a CIO handler
 * does, and returns the carry set to be called again.
 */
enum {
    OS_SERVICE_READY = 0x00,     /* started up, or back from a call; going on idles */
    OS_SERVICE_EXIT = 0x01,      /* the program went to DOS */
    OS_SERVICE_SHOWS = 0x02,     /* another OS puts `service_byte` on E: */
    OS_SERVICE_WANTS_KEY = 0x03, /* another OS starts to read K: */
    OS_SERVICE_NOTHING = 0x04,
    OS_SERVICE_EDITOR = 0x10,
    OS_SERVICE_KEYBOARD = 0x20,
    OS_SERVICE_DISK = 0x30,
    OS_SERVICE_PROGRAM = 0x40, /* the rest of the file that is being loaded */
    OS_SERVICE_FOLDER = 0x50,  /* H:, which returns the carry set if the call was its own */
    OS_SERVICE_DEVICE_MASK = 0xF0,
};

typedef enum os_handler_entry {
    HANDLER_OPEN,
    HANDLER_CLOSE,
    HANDLER_GET,
    HANDLER_PUT,
    HANDLER_STATUS,
    HANDLER_SPECIAL,
} os_handler_entry;

/* Addresses, named as in Atari's listings. */
enum {
    OS_DOSVEC = 0x000A,
    OS_BRKKEY = 0x0011,
    OS_ZIOCB = 0x0020,
    OS_CRITIC = 0x0042,
    OS_ATRACT = 0x004D,
    OS_DRKMSK = 0x004E,
    OS_VKEYBD = 0x0208,
    OS_PDVMSK = 0x0247,
    OS_SHPDVS = 0x0248,
    OS_PDIMSK = 0x0249,
    OS_SHFLOK = 0x02BE,
    OS_RUNAD = 0x02E0,
    OS_INITAD = 0x02E2,
    OS_DVSTAT = 0x02EA,
    OS_KEYDEL = 0x02F1,
    OS_CH1 = 0x02F2,
    OS_CH = 0x02FC,
    OS_DCB = 0x0300,
    OS_HATABS = 0x031A,
    OS_IOCB = 0x0340,
    OS_EDITRV = 0xE400,
    OS_KEYBDV = 0xE420,
    OS_CIOV = 0xE456,
    OS_SIOV = 0xE459,
    OS_BLKBDV = 0xE471, /* where BYE goes */
    OS_GPDVV = 0xE48F,
};

/* Offsets in an IOCB. */
enum {
    ICHID = 0,
    ICDNO = 1,
    ICCOM = 2,
    ICSTA = 3,
    ICBAL = 4,
    ICPTL = 6,
    ICBLL = 8,
    ICAX1 = 10,
    ICAX2 = 11,
    ICAX3 = 12,
    IOCB_SIZE = 16,
    IOCB_COUNT = 8,
};

/* Offsets in the DCB. */
enum {
    DDEVIC = 0,
    DUNIT = 1,
    DCOMND = 2,
    DSTATS = 3,
    DBUFLO = 4,
    DTIMLO = 6,
    DBYTLO = 8,
    DAUX1 = 10,
    DAUX2 = 11,
};

/* DSTATS, going in. */
enum {
    DCB_READS = 0x40,
    DCB_WRITES = 0x80,
};

enum {
    CIO_OPEN = 3,
    CIO_GET_RECORD = 5,
    CIO_GET = 7,
    CIO_PUT_RECORD = 9,
    CIO_PUT = 11,
    CIO_CLOSE = 12,
    CIO_STATUS = 13,

    XIO_FORCE = 32,
    XIO_CONTROL = 34,
    XIO_CONFIGURE = 36,
    XIO_TRANSLATE = 38,
    XIO_CONCURRENT = 40,

    CIO_MODE_READ = 4,
    CIO_MODE_WRITE = 8,
};

enum {
    CIO_SUCCESS = 1,
    CIO_NO_DEVICE = 130,
    CIO_WRITE_ONLY = 131,
    CIO_INVALID_COMMAND = 132,
    CIO_NOT_OPEN = 133,
    CIO_READ_ONLY = 135,
    CIO_END_OF_FILE = 136,
    CIO_NOT_IMPLEMENTED = 146,
};

#endif
