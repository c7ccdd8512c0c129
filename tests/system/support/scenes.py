"""Cartridges of our own, each of which puts a picture up: of a display mode, or of what it found.

programs/probe/probe.s is their code.
"""
import random
import struct
import zlib

from harness import BUILD, ROOT

# A CRC-32 of Altirra's picture of each scene. With SPC_RECORD set, test_altirra_pictures writes it.
DIGESTS = ROOT / "tests" / "system" / "data" / "altirra-scenes.json"

HPOSP0, SIZEP0, COLPM0, PRIOR, VDELAY, GRACTL = 0xD000, 0xD008, 0xD012, 0xD01B, 0xD01C, 0xD01D
PORTB, DMACTL, CHACTL, DLIST, HSCROL, VSCROL = 0xD301, 0xD400, 0xD401, 0xD402, 0xD404, 0xD405
PMBASE, CHBASE, NMIEN = 0xD407, 0xD409, 0xD40E
LIST_AT, RESULTS_AT, NOISE_AT = 0x2300, 0x3000, 0x9000
COLOURS = [0x34, 0x58, 0x7A, 0xBC, 0x28, 0xCA, 0x94, 0x46, 0x12]
HEIGHTS = [0, 0, 8, 10, 8, 16, 8, 16, 8, 4, 4, 2, 1, 2, 1, 1]

# Each type's number in a .car file, and its size in KB, from atari800's DOC/cart.txt.
CARTRIDGES = {"8k": (1, 8), "16k": (2, 16), "oss-034m": (3, 16), "sdx-64k": (11, 64),
              "oss-m091": (15, 16), "atarimax-128k": (41, 128), "atarimax-1m-old": (42, 1024),
              "sdx-128k": (43, 128), "oss-8k": (44, 8), "oss-043m": (45, 16),
              "atarimax-1m": (75, 1024)}


def car(number, rom):
    return struct.pack(">4sIII", b"CART", number, sum(rom), 0) + rom


def line(instruction, address):
    return struct.pack("<BH", instruction | 0x40, address)


def quarter(task, lines, stores=(), signature=0):
    """4 KB that start the probe, if they are at $B000."""
    registers = {**dict(enumerate(COLOURS, COLPM0)), CHACTL: 2, CHBASE: 0x80, HSCROL: 0, VSCROL: 0,
                 DLIST: LIST_AT & 0xFF, DLIST + 1: LIST_AT >> 8, DMACTL: 0x22, **dict(stores)}
    table = b"".join(struct.pack("<HB", *store) for store in registers.items())
    code = ((BUILD / "roms" / "probe.rom").read_bytes() + (bytes([task]) + table).ljust(256, b"\0")
            + b"\x70\x70\x70" + lines + line(1, LIST_AT))
    return (code.ljust(0xF00, b"\0") + bytes([signature]).ljust(0xFA, b"\0")
            + struct.pack("<HBBH", 0xB000, 0, 0x80, 0xB000))


def results(task, stores=(), signature=0):
    """40 lines of 32 bytes, and then the 8 that ANTIC sees at $4000."""
    lines = line(15, RESULTS_AT) + 39 * b"\x0f" + (line(8, 0x4000) if task == 2 else b"")
    return quarter(task, lines, {**dict(stores), DMACTL: 0x21}, signature)


def cartridge_probe(name):
    """No two quarters have one signature, and the first four give others when they are ANDed."""
    number, kilobytes = CARTRIDGES[name]
    signatures = [0x7B, 0x7D, 0x7E, 0x77] + list(range(1, 253))
    return car(number, b"".join(results(1, signature=signatures[i]) for i in range(kilobytes // 4)))


def memory_probe(port_b):
    return car(1, 2 * results(2, {PORTB: port_b}))


def scene(lines, stores=()):
    return car(2, random.Random(1).randbytes(0x3000) + quarter(0, lines, stores))


def run_of(mode, count, flags=0):
    return line(mode | flags, NOISE_AT) + bytes([mode | flags] * (count - 1))


def every_mode(flags=0):
    return b"".join(run_of(mode, max(1, 8 // HEIGHTS[mode]), flags) for mode in range(2, 16))


def objects(prior, dma=0x3E, delays=0):
    places = [60, 70, 120, 128, 66, 100, 130, 190]
    return {**dict(enumerate(places, HPOSP0)), **dict(enumerate([1, 3, 3, 0, 0x6D], SIZEP0)),
            PMBASE: 0xA0, GRACTL: 3, VDELAY: delays, PRIOR: prior, DMACTL: dma}


def display_scenes():
    modes = {f"mode {mode:X}": scene(run_of(mode, min(90, 192 // HEIGHTS[mode])))
             for mode in range(2, 16)}
    scrolling = run_of(2, 4, 0x20) + b"\x02" + run_of(7, 2, 0x20) + b"\x07" + run_of(13, 9, 0x30)
    interrupts = run_of(2, 8, 0x80) + run_of(4, 4, 0x80) + run_of(6, 4, 0x80) + b"\xf0"
    return {
        **modes,
        **{f"GTIA {prior:02X}": scene(run_of(15, 90) + run_of(2, 4), objects(prior | 1))
           for prior in (0x40, 0x80, 0xC0)},
        **{f"CHACTL {value}": scene(every_mode(), {CHACTL: value}) for value in (0, 1, 3, 6)},
        **{f"PRIOR {prior:02X}": scene(every_mode(), objects(prior))
           for prior in (0, 1, 2, 4, 8, 5, 0x11, 0x14, 0x18, 0x21, 0x30)},
        "narrow": scene(every_mode(), {DMACTL: 0x21}),
        "wide": scene(every_mode(), {DMACTL: 0x23}),
        "scrolled across": scene(every_mode(0x10), {HSCROL: 5}),
        "scrolled down": scene(scrolling + b"\x0d", {VSCROL: 1, HSCROL: 2}),
        "double-line players": scene(every_mode(), objects(1, 0x2E, 0x52)),
        "colours and fonts by line": scene(interrupts, {NMIEN: 0x80}),
    }


def all_scenes():
    """Each one's .car file, and the memory to run it with."""
    return {**{name: (image, 64) for name, image in display_scenes().items()},
            **{name: (cartridge_probe(name), 64) for name in CARTRIDGES},
            **{f"{kilobytes} KB, PORTB {port_b:02X}": (memory_probe(port_b), kilobytes)
               for kilobytes in (64, 128, 320, 576, 1088) for port_b in (0xE7, 0xD7)}}


def digest(rows):
    """Altirra's 224 lines are the middle of our 240."""
    return zlib.crc32(b"".join(rows[8:232] if len(rows) == 240 else rows))
