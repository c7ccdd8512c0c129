"""Typing to programs that each take keys in their own way, under an OS that spcxl does not know."""
import os
import pty
import re

from harness import BUILD, SPCXL, SystemTest
from xex import segment

XL = [SPCXL, "--bus", "none", "--os", BUILD / "roms" / "loader_os.rom"]
SHOW = "18 6921 2000C0"  # the key's code, plus $21

OWN_INTERRUPT = (
    "A920 8D0802 A920 8D0902"  # VKEYBD = $2020
    "A900 8591 A591 F0FC C691 A590" + SHOW + "4C0E20 EA"  # wait for a count in $91
    "AD09D2 8590 E691 68 40")
POLLS_POKEY = (
    "78 AD0FD2 2904 D0F9 AD09D2" + SHOW +  # wait for SKSTAT to show a key
    "AD0FD2 2904 F0F9 D0E7")  # and then none
ONLY_LOOKS_AT_CH = "A9FF 8590 ADFC02 C590 F0F9 8590" + SHOW + "4C0420"
WAYS = [OWN_INTERRUPT, POLLS_POKEY, ONLY_LOOKS_AT_CH]

# The codes are those of Atari's keyboard table.
TEXT, CODES = b"helo" * 5, [0x39, 0x2A, 0x00, 0x08] * 5
SHOWN = "".join(chr(code + 0x21) for code in CODES)


class Keys(SystemTest):
    def program(self, code):
        """It shows ">" first."""
        (self.folder / "p.xex").write_bytes(
            b"\xff\xff" + segment(0x2000 - 5, bytes.fromhex("A93E 2000C0" + code)))
        return "p.xex"

    def test_twenty_piped_keys_arrive_within_three_of_the_ataris_seconds(self):
        for way in WAYS:
            (self.folder / "keys").write_bytes(TEXT)
            with open(self.folder / "keys") as keys:
                xl = self.start(*XL, "--warp", "--seconds", 3, self.program(way), stdin=keys)
            self.assertEqual((xl.wait(), xl.out.text), (0, ">" + SHOWN))

    def test_a_paste_from_a_terminal_arrives_whole(self):
        master, slave = pty.openpty()
        self.addCleanup(os.close, master)
        self.addCleanup(os.close, slave)
        for way in WAYS:
            xl = self.start(*XL, self.program(way), stdin=slave)
            xl.out.wait_for(">")
            os.write(master, TEXT)
            xl.out.wait_for(">" + re.escape(SHOWN))
            xl.stop()

    def test_no_loop_meets_every_vertical_blank_at_the_same_place(self):
        """The loop takes 12 cycles, and a frame and the interrupt each a multiple of that."""
        code = ("A920 8D2202 A920 8D2302 A940 8D0ED4 EAEAEA A590 4C0F20" + "00" * 9 +
                "48 BA BD0301 6921 2000C0 2490 68 40")  # shows where it came
        out = self.finish(*XL, "--warp", "--seconds", 1, self.program(code))[1]
        self.assertGreaterEqual(len(set(out[1:])), 4, out)

    def test_what_is_typed_to_the_editor_is_shown(self):
        self.assertEqual(self.finish(*XL, "--warp", self.program("2001C0 4C0020"), stdin=b"kkk"),
                         (0, ">kkk", ""))
