"""The computers that other people's programs run on, at real speed and with a screen to read."""
import os
import pathlib
import pty
import re
import shutil
import struct
import sys

from altirra import AltirraTest
from harness import PATIENCE, SPCXL, Output, SystemTest, settings
from media import DosDisk, given, needs

FUNCTION_KEYS = {"SELECT": b"\x1bOR", "START": b"\x1bOS"}


class Disks:
    def copy_of(self, path):
        return pathlib.Path(shutil.copyfile(path, self.folder / "d1.atr"))

    def dos_disk(self):
        """Turbo-BASIC XL's disk, which has DOS 2, with nothing on it that starts by itself."""
        disk = DosDisk(self.copy_of(given("SPC_TURBO_BASIC")))
        disk.rename("AUTORUN.BAS", "GAME.BAS")
        disk.rename("AUTORUN.SYS", "TURBO.COM")
        return disk


class InSpcxl(Disks, SystemTest):
    os_variable = None

    def boot(self, disk, *arguments, basic=None, **keys):
        self.spcd = self.daemon(**keys)
        self.keys, slave = pty.openpty()
        self.addCleanup(os.close, self.keys)
        self.xl = self.start(SPCXL, "--bus", "%s:%d" % self.spcd.address("bus"),
                             "--os", given(self.os_variable), "--disk", disk,
                             *(["--basic", basic] if basic else []), *arguments,
                             stdin=slave, stdout=slave)
        os.close(slave)
        self.drawn = Output(self.keys)

    def screen(self):
        drawn = self.drawn.text.rpartition("\x1b[2J")[2]
        rows = dict(re.findall(r"\x1b\[(\d+);1H(.*?)\x1b\[0m", drawn))
        return "\n".join(re.sub(r"\x1b\[[\d;]*m", "", row).rstrip() for row in rows.values())

    def see(self, text):
        with self.drawn.changed:
            is_shown = self.drawn.changed.wait_for(lambda: text in self.screen(), PATIENCE)
        self.assertTrue(is_shown, f"no {text!r} in:\n{self.screen()}\n{self.xl.log.text}")

    def type(self, text):
        os.write(self.keys, text.replace("\n", "\r").encode())

    def press(self, console_key):
        os.write(self.keys, FUNCTION_KEYS[console_key])


class InAltirra(Disks, AltirraTest):
    """It stops after each FRAME, so each step ends by letting it run on."""

    os_variable = "SPC_ALTIRRA"

    def boot(self, disk, basic=None, **keys):
        self.spcd = self.daemon(**keys)
        self.altirra(self.spcd, *settings(keys), pacing="realtime", basic="false", video="ntsc")
        if basic:
            rom = basic.read_bytes()
            cartridge = self.folder / "basic.car"
            cartridge.write_bytes(struct.pack(">4sIII", b"CART", 1, sum(rom), 0) + rom)
            self.order(f"BOOT {cartridge}")
            self.frames(2)
        self.order(f"MOUNT 0 {disk}")
        self.frames(2)
        self.order("COLD_RESET")
        self.order("RESUME")

    def see(self, text):
        super().see(text)
        self.order("RESUME")

    def type(self, text):
        """Altirra holds each key back for a second unless the last has left CH."""
        for key in text:
            super().type(key)
            self.frames(4)
            self.order("POKE 764 255")
        self.order("RESUME")

    def press(self, console_key):
        self.order(f"CONSOL {console_key.lower()}")
        self.frames(15)
        self.order("CONSOL")
        self.order("RESUME")


def on_each_computer(*variables, in_altirra=True):
    """Makes a test class of the scenario for Atari's OS, for AltirraOS, and for Altirra itself."""
    def make_classes(scenario):
        computers = [("UnderAtarisOs", InSpcxl, "SPC_XL_OS"),
                     ("UnderAltirraOs", InSpcxl, "SPC_ALTIRRA_OS")]
        computers += [("InAltirra", InAltirra, "SPC_ALTIRRA")] if in_altirra else []
        for name, base, variable in computers:
            made = type(scenario.__name__ + name, (scenario, base),
                        {"os_variable": variable, "__module__": scenario.__module__})
            setattr(sys.modules[scenario.__module__], made.__name__,
                    needs(variable, *variables)(made))
        return scenario
    return make_classes
