/* What the libFuzzer targets share. */
#ifndef TESTS_FUZZ_FUZZING_H
#define TESTS_FUZZ_FUZZING_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/line/plug.h"
#include "core/roms/card/firmware.h"
#include "core/sio/bus.h"

#define FUZZ int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
#define REQUIRE(condition) ((condition) ? (void)0 : abort())

FUZZ;

static inline bool swallow(printer_paper *paper, uint8_t byte) {
    return true;
}

static inline void eject(printer_paper *paper) {
}

static inline spc_card *looped_card(void) {
    static spc_card card;
    static line_plug plugs[CARD_PORTS];
    static printer_paper paper = {swallow, eject};
    line_plug_init(&plugs[0], true);
    line_plug_init(&plugs[1], true);
    card_init(&card, &(card_wiring){firmware_compatible,
                                    CLOCK_NTSC_HZ,
                                    {&plugs[0].line, &plugs[1].line},
                                    {true, false},
                                    &paper});
    return &card;
}

static inline bool read_inside(disk_drive *drive, uint32_t offset, uint8_t *bytes, size_t count) {
    REQUIRE(offset >= ATR_HEADER_SIZE &&
            offset + count <= atr_offset_of(&drive->geometry, drive->geometry.sector_count + 1));
    return true;
}

static inline bool write_inside(disk_drive *drive, uint32_t offset, const uint8_t *bytes,
                                size_t count) {
    return read_inside(drive, offset, NULL, count);
}

static inline bool format_any(disk_drive *drive, const atr_geometry *geometry) {
    return true;
}

static inline void claim(sio_bus *bus) {
    sio_bus_power_on(bus, 0);
}

static inline sio_bus *bus_with_a_disk(void) {
    static const disk_medium_ops MEDIUM = {read_inside, write_inside, format_any};
    static sio_bus bus;
    static disk_drive drive;
    memset(&bus, 0, sizeof bus);
    drive = (disk_drive){&MEDIUM, {256, 720}};
    sio_bus_init(&bus, looped_card(), 1, CLOCK_NTSC_HZ);
    bus.claim = claim;
    bus.drives[1] = &drive;
    return &bus;
}

#endif
