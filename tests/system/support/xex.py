"""Atari programs, put together from bytes."""
import struct

RUNAD, INITAD = 0x02E0, 0x02E2


def segment(address, data):
    return struct.pack("<HH", address, address + len(data) - 1) + data


def printing(text):
    """6502 code that puts each byte on E: through CIO, and returns."""
    setup = b"\xa2\x00\x8e\x48\x03\x8e\x49\x03\xa9\x0b\x8d\x42\x03"
    return setup + b"".join(b"\xa9%c\x20\x56\xe4" % byte for byte in text) + b"\x60"
