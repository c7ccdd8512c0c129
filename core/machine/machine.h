/*
 * An Atari XL: the 6502, memory banked by PORTB, the cartridge port and the parallel bus.
 *
 * Use: machine_init, set what else it has, machine_plug each card, machine_power_on, and then
 * machine_run in slices.
 */
#ifndef CORE_MACHINE_MACHINE_H
#define CORE_MACHINE_MACHINE_H

#include "core/cartridge/cartridge.h"
#include "core/cartridge/rtime8.h"
#include "core/cpu/cpu6502.h"
#include "core/machine/chipset.h"
#include "core/machine/pbi_device.h"
#include "core/roms/os/os.h"

enum {
    MACHINE_RAM_SIZE = 0x10000,
    MACHINE_BANK_SIZE = 0x4000,
    MACHINE_BASIC_SIZE = 0x2000,
    MACHINE_SLOTS = 8,
};

typedef enum machine_stop {
    MACHINE_TIME_UP,
    MACHINE_HOST_CALL, /* the OS asks for `service`; the next run goes on after it */
    MACHINE_JAMMED,    /* the program crashed at cpu.pc */
} machine_stop;

/* What code outside the OS's and the cards' ROMs has read. */
enum {
    READ_REGISTER = 0x01,
    READ_KBCODE = 0x02,
    READ_KBCODE_IN_IRQ = 0x04, /* with interrupts off, that is */
    READ_SKSTAT = 0x08,
    READ_CH = 0x10, /* only under machine_watch_ch */
};

/* A memory expansion: banks of 16 KB, one of which PORTB shows at $4000. */
typedef struct memory_size {
    unsigned kilobytes;    /* with the machine's own 64 */
    uint8_t bank_bits;     /* of PORTB */
    uint8_t no_antic_bank; /* the bit of PORTB that keeps ANTIC out of the bank */
} memory_size;

const memory_size *machine_memory_size(unsigned kilobytes); /* NULL if there is no such size */

typedef struct xl_machine xl_machine;

/* Is called on each scan line of a frame, as the playfield begins. */
typedef struct beam_watcher {
    void (*on_line)(struct beam_watcher *watcher, const xl_machine *machine, unsigned line);
} beam_watcher;

struct xl_machine {
    cpu6502 cpu;
    xl_chipset chips;
    const uint8_t *os;

    /* What else it has. Each may be NULL. */
    const uint8_t *basic;
    cartridge *cartridge;
    rtime8 *clock;
    const memory_size *expansion;
    uint8_t *banks; /* the expansion's memory */

    beam_watcher *watcher;
    cycle_t watch_at;
    unsigned watched_line;
    uint8_t port_b;       /* as the memory is mapped */
    uint8_t rom_switches; /* PORTB, with the bits that now choose a bank as they last were */
    unsigned beam_line;   /* the next scan line with work */
    pbi_device *devices[MACHINE_SLOTS];
    size_t device_count;
    pbi_device *selected;
    uint8_t service, service_byte;
    unsigned program_reads; /* READ_ bits, for whoever clears them */
    bool watches_ch, stands_in_for_dos;
    uint16_t ready_at; /* where the OS last asked for OS_SERVICE_READY */
    uint8_t ram[MACHINE_RAM_SIZE];
    uint8_t slot_ram[SLOT_RAM_SIZE]; /* there only with a banked card */
    uint8_t os_code[OS_ROM_SIZE];    /* host_calls.c's copy, for the pages that it watches */
    bool is_watched[OS_ROM_SIZE / CPU_PAGE_SIZE];
};

void machine_init(xl_machine *machine, const uint8_t *os, bool pal);
bool machine_plug(xl_machine *machine, pbi_device *device); /* false: its slot is taken */
void machine_reset(xl_machine *machine);                    /* the RESET key */
machine_stop machine_run(xl_machine *machine, cycle_t until);

/* A cold start. The expansion's banks keep what they hold, and with it any RAM disk. */
void machine_power_on(xl_machine *machine);

/* Lets time pass for everything but the 6502. */
void machine_stall(xl_machine *machine, cycle_t until);

/* Has `watcher` called through the next whole frame, after which it is NULL again. */
void machine_watch_frame(xl_machine *machine, beam_watcher *watcher);

/* Has any other OS report OS_SERVICE_READY where it would go to DOS, as the built-in one does. */
void machine_stand_in_for_dos(xl_machine *machine);

/* Puts OS_SERVICE_PROGRAM on IOCB 1, open for reading, as DOS has the file that it is loading. */
void machine_open_program_file(xl_machine *machine);
void machine_close_program_file(xl_machine *machine);

/* The device that an IOCB is open on, as its letter; or 0. */
uint8_t machine_device_of(const xl_machine *machine, size_t iocb);

/* The letter of the device whose handler the OS is calling. */
uint8_t machine_called_device(const xl_machine *machine);

/* Notes READ_CH, at several times the cost of a cycle. */
void machine_watch_ch(xl_machine *machine, bool watches);

/* Has any OS but the built-in one report OS_SERVICE_SHOWS and OS_SERVICE_WANTS_KEY. */
void machine_watch_console(xl_machine *machine);

/* Whether the OS has reported OS_SERVICE_READY and has run nothing but interrupts since. */
bool machine_is_idle(const xl_machine *machine);

/*
 * Lets time pass for an idle machine without running it, so its frames go uncounted. Returns false
 * as soon as a device interrupts.
 */
bool machine_doze(xl_machine *machine, cycle_t until);

/* Makes an idle machine's next run call a subroutine. Its return is OS_SERVICE_READY. */
void machine_call(xl_machine *machine, uint16_t address);

/* Memory as the CPU sees it. Registers are passed over: they peek as $FF. */
uint8_t machine_peek(const xl_machine *machine, uint16_t address);
uint8_t machine_video_peek(const xl_machine *machine, uint16_t address); /* as ANTIC does */
uint16_t machine_peek_word(const xl_machine *machine, uint16_t address);
void machine_poke(xl_machine *machine, uint16_t address, uint8_t value);
void machine_poke_word(xl_machine *machine, uint16_t address, uint16_t value);

/* A store as the CPU makes it, registers included. */
void machine_store(xl_machine *machine, uint16_t address, uint8_t value);

#endif
