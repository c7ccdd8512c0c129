"""What cmake --install puts down works by itself, and systemd approves of the units."""
import os
import re
import shutil
import unittest

from harness import BUILD, FREE_PORTS, receive_until
from pages import PrintTest, text_of, tool
from web import FREE_SIDES, fetch, side_of


class Installed(PrintTest):
    def setUp(self):
        super().setUp()
        self.prefix = self.folder / "prefix"
        tool("cmake", "--install", BUILD, "--prefix", self.prefix)

    def test_it_carries_a_call_and_a_print_job(self):
        spcd = self.start(self.prefix / "bin" / "spcd", *FREE_PORTS, "--set", "r1.protocol=raw")
        self.start(self.prefix / "bin" / "spcxl", "--bus", "%s:%d" % spcd.address("bus"),
                   "--folder", ".", self.prefix / "share" / "spcd" / "samples" / "board.xex")
        spcd.log.wait_for("an XL attached")
        caller = self.connect(spcd.address("r1"))
        receive_until(caller, b"oodbye? ")
        caller.sendall(b"lAda\rHi\r\r")
        receive_until(caller, b"printed")
        self.assertEqual(self.finish(self.prefix / "bin" / "spcctl", "eject")[0], 0)
        self.assertIn("Note 1 from Ada", text_of(spcd.log.wait_for("rendered (.*)$")[1]))

    def test_spcweb_finds_its_pages(self):
        web = self.start(self.prefix / "bin" / "spcweb", "-c", "prefix/etc/spcd/spcweb.ini",
                         *FREE_SIDES)
        for side in ("callers", "sysop"):
            self.assertIn(f"{side}.js".encode(), fetch(side_of(web, side))[2])

    def test_the_configuration_is_the_services_and_is_never_overwritten(self):
        ini = self.prefix / "etc" / "spcd" / "spcd.ini"
        settings = self.finish(self.prefix / "bin" / "spcd", "-c", ini, "--check")[1]
        self.assertNotIn(str(self.prefix), settings)
        ini.write_text("; mine")
        tool("cmake", "--install", BUILD, "--prefix", self.prefix)
        self.assertEqual(ini.read_text(), "; mine")

    @unittest.skipUnless(shutil.which("systemd-analyze"), "systemd-analyze is not installed")
    @unittest.skipUnless(os.geteuid() == 0 or os.path.isdir("/run/systemd"),
                         "systemd-analyze cannot make /run/systemd")
    def test_the_units_verify_and_are_sandboxed(self):
        for unit in (self.prefix / "lib" / "systemd" / "system").iterdir():
            unit.write_text(re.sub(r"(?m)^(Exec\w+=)", rf"\1{self.prefix}/bin/", unit.read_text()))
            if "@" in unit.name:
                unit = unit.rename(unit.with_name("spcd@two.service"))
            self.assertEqual(self.finish("systemd-analyze", "verify", "--man=no", unit),
                             (0, "", ""))
            status, report, _ = self.finish("systemd-analyze", "security", "--offline=true",
                                            "--threshold=20", unit)
            self.assertEqual(status, 0, report)
