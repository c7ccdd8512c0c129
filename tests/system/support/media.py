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


class DosDisk:
    """The root of a DOS 2 or MyDOS image, of 128 or 256 bytes a sector."""

    def __init__(self, path):
        self.path = path
        self.image = bytearray(path.read_bytes())
        self.size = int.from_bytes(self.image[4:6], "little")

    def place(self, sector):
        return 16 + 384 + (sector - 4) * self.size

    def entries(self):
        return [self.place(361 + number // 8) + number % 8 * 16 for number in range(64)]

    def entry(self, name):
        return next(at for at in self.entries()
                    if self.image[at + 5:at + 16] == padded(name) and not self.image[at] & 0x80)

    def read(self, name):
        flags, _, link = struct.unpack_from("<BHH", self.image, self.entry(name))
        data = b""
        while link:
            sector = self.image[self.place(link):][:self.size]
            data += sector[:sector[-1]]
            link = int.from_bytes(sector[-3:-1], "big") & (0xFFFF if flags & 4 else 0x3FF)
        return data

    def rename(self, name, new_name):
        self.image[self.entry(name) + 5:self.entry(name) + 16] = padded(new_name)
        self.path.write_bytes(self.image)

    def allocate(self):
        vtoc = self.place(360)
        sector = next(n for n in range(4, 720) if self.image[vtoc + 10 + n // 8] & 0x80 >> n % 8)
        self.image[vtoc + 10 + sector // 8] ^= 0x80 >> sector % 8
        struct.pack_into("<H", self.image, vtoc + 3,
                         struct.unpack_from("<H", self.image, vtoc + 3)[0] - 1)
        return sector

    def write(self, name, data):
        number, entry = next(pair for pair in enumerate(self.entries()) if not self.image[pair[1]])
        pieces = [data[at:at + self.size - 3] for at in range(0, len(data) or 1, self.size - 3)]
        sectors = [self.allocate() for _ in pieces]
        for piece, sector, link in zip(pieces, sectors, sectors[1:] + [0]):
            self.image[self.place(sector):self.place(sector + 1)] = (
                piece.ljust(self.size - 3, b"\0")
                + struct.pack(">HB", number << 10 | link, len(piece)))
        struct.pack_into("<BHH11s", self.image, entry, 0x42, len(pieces), sectors[0], padded(name))
        self.path.write_bytes(self.image)


def padded(name):
    stem, _, extension = name.partition(".")
    return f"{stem:8}{extension:3}".encode()


def atascii(text):
    return text.encode("latin-1").replace(b"\n", b"\x9b")


BASIC_CALL = """10 DIM A$(40):XIO 36,#1,15,0,"R:":OPEN #1,13,0,"R:"
20 STATUS #1,S:IF PEEK(747)<248 THEN 20
30 XIO 40,#1,0,0,"R:":PRINT #1;"HELLO"
40 STATUS #1,S:IF PEEK(747)<3 THEN 40
50 GET #1,K:INPUT #1,A$:LPRINT "GOT ";K;A$
60 PRINT #1;"BYE":PRINT "GOT ";K;A$
RUN
"""
