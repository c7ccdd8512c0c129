/*
 * An Atari XL with a 130XE's memory: the 6502, memory banked by PORTB, and the parallel bus.
 *
 * Use: machine_init, machine_plug each card, machine_reset, then machine_run in slices.
 */
#ifndef CORE_MACHINE_MACHINE_H
#define CORE_MACHINE_MACHINE_H

#include "core/cpu/cpu6502.h"
#include "core/machine/chipset.h"
#include "core/machine/pbi_device.h"
#include "core/roms/os/os.h"

enum {
    MACHINE_RAM_SIZE = 0x10000,
    MACHINE_BANK_SIZE = 0x4000,
    MACHINE_BANKS = 4,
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

typedef struct xl_machine {
    cpu6502 cpu;
    xl_chipset chips;
    const uint8_t *os;
    const uint8_t *basic; /* may be set before the reset */
    uint8_t port_b;       /* as the memory is mapped */
    unsigned beam_line;   /* the next scan line with work */
    pbi_device *devices[MACHINE_SLOTS];
    size_t device_count;
    pbi_device *selected;
    uint8_t service, service_byte;
    unsigned program_reads; /* READ_ bits, for whoever clears them */
    bool watches_ch;
    uint16_t ready_at; /* where the OS last asked for OS_SERVICE_READY */
    uint8_t ram[MACHINE_RAM_SIZE + MACHINE_BANKS * MACHINE_BANK_SIZE];
    uint8_t os_code[OS_ROM_SIZE]; /* host_calls.c's copy, for the pages that it watches */
    bool is_watched[OS_ROM_SIZE / CPU_PAGE_SIZE];
} xl_machine;

void machine_init(xl_machine *machine, const uint8_t *os, bool pal);
bool machine_plug(xl_machine *machine, pbi_device *device); /* false: its slot is taken */
void machine_reset(xl_machine *machine);                    /* the RESET key */
machine_stop machine_run(xl_machine *machine, cycle_t until);

/* Has any other OS report OS_SERVICE_READY where it would go to DOS, as the built-in one does. */
void machine_stand_in_for_dos(xl_machine *machine);

/* Puts OS_SERVICE_PROGRAM on IOCB 1, open for reading, as DOS has the file that it is loading. */
void machine_open_program_file(xl_machine *machine);
void machine_close_program_file(xl_machine *machine);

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
