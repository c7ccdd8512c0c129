"""Disk images of our own making, and other people's files, which variables name."""
import os
import pathlib
import struct
import unittest


def blank_atr(sector_size=128, sectors=720):
    size = 3 * 128 + (sectors - 3) * sector_size
    return struct.pack("<HHHB9x", 0x296, size >> 4 & 0xFFFF, sector_size, size >> 20) + bytes(size)


def given(variable):
    return pathlib.Path(os.environ.get(variable, ""))


def needs(*variables):
    missing = [name for name in variables if name not in os.environ]
    return unittest.skipIf(missing, f"{' and '.join(missing)} must be set")


def mydos_file(image, name):
    """A file in the root of a double density MyDOS disk, by its eleven letters."""
    def sector(number):
        return image[16 + 384 + (number - 4) * 256:][:256]

    entries = b"".join(sector(number)[:128] for number in range(361, 369))
    flags, _, link = next(struct.unpack("<BHH", entries[at:at + 5]) for at in range(0, 1024, 16)
                          if entries[at + 5:at + 16] == name and not entries[at] & 0x80)
    data = b""
    while link:
        data += sector(link)[:sector(link)[255]]
        link = int.from_bytes(sector(link)[253:255], "big") & (0xFFFF if flags & 4 else 0x3FF)
    return data


BASIC_CALL = """10 DIM A$(40):XIO 36,#1,15,0,"R:":OPEN #1,13,0,"R:"
20 STATUS #1,S:IF PEEK(747)<248 THEN 20
30 XIO 40,#1,0,0,"R:":PRINT #1;"HELLO"
40 STATUS #1,S:IF PEEK(747)<3 THEN 40
50 GET #1,K:INPUT #1,A$:LPRINT "GOT ";K;A$
60 PRINT #1;"BYE":PRINT "GOT ";K;A$
RUN
"""
