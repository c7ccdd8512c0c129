"""spcxl -c, and the options that describe the machine."""
import datetime
import re

import scenes
from board import CARTRIDGE_OS, TINY_OS, BoardTest
from harness import ROOT, SPCXL
from media import blank_atr


class BoardFile(BoardTest):
    def check(self, text, *options):
        return self.finish(SPCXL, "-c", self.write("etc/board.ini", text), "--check", *options)

    def test_paths_start_at_home_and_options_override_the_file(self):
        self.write("data/os.rom", TINY_OS.read_bytes())
        disks = [self.write(f"data/{name}.atr", blank_atr()) for name in "abc"]
        self.write("etc/board.ini", "[disks]\nd1 = a.atr\nD8 = b.atr\n"
                                    "[XL]\nos = os.rom\nmemory = 1088 KB\nhome = ../data\n")
        self.spcxl("--disk", disks[2], "-c", "etc/board.ini")
        self.assertRegex(self.ctl("disks"), f"(?s)D1: is {disks[2]}.*D8: is {disks[1]}")

    def test_the_start_keys_wait_for_the_screen_and_are_typed_at_each_cold_start(self):
        self.write("board.ini", f"[xl]\nos = {TINY_OS}\n[start]\nwait = r1\ntype = a\n"
                                "wait = 3F 15\nkey = select\npause = 0.1\nenter = '\"'\n")
        self.spcxl("-c", "board.ini")
        for _ in range(2):
            self.ctl("type", "{wait R1 3F}{pause 0.5}")
            self.assertEqual(self.ctl("screen").split(), ["R1", "3F"])
            self.ctl("type", "b{wait R1 3F 15 C5 5E 0C}")
            self.ctl("reset", "--cold")

    def test_a_script_does_not_cut_into_a_line_of_the_start_keys(self):
        self.write("board.ini", f"[xl]\nos = {TINY_OS}\n[start]\nwait = r1\nenter = {'a' * 22}\n")
        self.spcxl("-c", "board.ini")
        self.ctl("wait", "3F")
        self.ctl("type", "b{wait 3F 0C 15}")

    def test_check_refuses_what_could_not_start(self):
        self.write("etc/a.atr", blank_atr())
        for lines, cause in [(f"[disks]\nd1 = {TINY_OS}", "not an ATR image"),
                             ("[disks]\nd1 = a.atr\nd3 = a.atr", "in both D1: and D3:"),
                             ("[disks]\nd1 = .", "Is a directory"),
                             ("control = nowhere/x.sock", "cannot make the control socket")]:
            status, _, log = self.check(f"[xl]\nos = {TINY_OS}\n{lines}\n")
            self.assertEqual(status, 1, lines)
            self.assertIn(cause, log)
        log = self.check(f"[xl]\nos = {TINY_OS}\n[watchdog]\nfolder = nowhere\n")[2]
        self.assertIn("cannot save pictures", log)

    def test_the_date_can_be_typed(self):
        self.write("board.ini", f"[xl]\nos = {TINY_OS}\n[start]\ntype = {{date}}{{year4}}\n")
        codes = dict(zip("0123456789/", "32 1F 1E 1A 18 1D 1B 33 35 30 26".split()))
        days = [datetime.date.today()]
        self.spcxl("-c", "board.ini")
        self.xl.out.wait_for(r"R1( \w\w){12}")
        days.append(datetime.date.today())
        self.assertIn(self.xl.out.text.split()[1:],
                      [[codes[key] for key in f"{day:%m/%d/%y%Y}"] for day in days])

    def test_a_wait_that_never_ends_is_logged(self):
        self.write("board.ini", f"[xl]\nos = {CARTRIDGE_OS}\ncart = a.car\nwarp = yes\n"
                                "[start]\nwait = Date?\n")
        self.write("a.car", scenes.scene(b""))
        self.spcxl("-c", "board.ini")
        self.xl.log.wait_for(r'\[start\] is held up: "Date\?" is not on the screen')

    def test_each_mistake_is_named_with_its_line(self):
        for text, message in [
                ("[xl]\nmemroy = 64", 'unknown key "memroy" in \\[xl\\]; did you mean "memory"'),
                ("[xl]\nd1 = a.atr", r"belongs under \[disks\]"),
                ("[xl]\nmemory = 256", "64, 128, 320, 576 or 1088"),
                ("[xl]\nring = start", "joy1- or joy2-"),
                ("[xl]\ncart = oss=a.rom", "no such type; there are: 8k"),
                ("[watchdog]\ncalls = 0", "from 1 to 100"),
                ("[start]\nenter = PRINT #1;A", "put the value in 'quotes'"),
                ("[start]\ntype = {dtae}", 'no key "dtae"'),
                ("[start]\nkey = {return}", "braces within braces"),
                ('[start]\nRUN "D:X"', 'put "enter =" before'),
                ("[disks]\nD1:=a.atr", "no colon"),
                ("[start]\nwait =", "1 to 120 characters"),
                ("[start]\ntype = " + "x" * 9000, "at most 8192"),
                ("[xl]\nos = a\nos = b", "already set at .*board.ini:2")]:
            status, _, log = self.check(text)
            self.assertEqual(status, 2)
            self.assertRegex(log, f"board.ini:{text.count(chr(10)) + 1}: .*{message}")

    def test_check_reads_the_files_and_leaves_a_running_board_alone(self):
        text = f"[xl]\nos = {TINY_OS}\n[disks]\nd1 = a.atr\n"
        self.assertRegex(self.check(text)[2], "cannot open .*a.atr")
        self.spcxl("--os", TINY_OS, "--disk", self.write("etc/a.atr", blank_atr()))
        self.assertEqual(self.check(text), (0, "The settings are sound.\n", ""))

    def test_the_shipped_file_and_the_manual_show_every_key(self):
        source = (ROOT / "xl" / "config" / "board_file.c").read_text()
        keys = re.findall(r'{"\w+", "(\w+)",', source)
        self.assertGreater(len(keys), 25)
        for key in keys:
            self.assertRegex((ROOT / "config" / "board.ini").read_text(), f"(?m)^;?{key} =")
            for page in ("docs/reference/board-file.md", "packaging/man/spcxl.1"):
                self.assertRegex((ROOT / page).read_text(), rf"\b{re.sub('d[2-7]', 'd8', key)}\b")


class Cartridges(BoardTest):
    def run_with(self, *images):
        options = [part for number, image in enumerate(images)
                   for part in ("--cart", self.write(f"{number}.rom", image))]
        status, _, log = self.finish(SPCXL, "--os", CARTRIDGE_OS, "--check", *options)
        return status, log

    def test_a_raw_image_is_told_by_where_it_starts_or_else_the_choices_are_listed(self):
        starts, junk = scenes.quarter(0, b""), b"\xff" * 4096
        for image in (junk + starts, starts + junk, starts + 3 * junk, 16 * junk):
            self.assertEqual(self.run_with(image), (0, ""))
        for image, choices in [(3 * junk + starts, "16k, oss-m091, oss-043m, oss-034m"),
                               (2 * junk, "8k, oss-8k"), (32 * starts, "sdx-128k, atarimax-128k")]:
            status, log = self.run_with(image)
            self.assertEqual(status, 1)
            self.assertIn(f"write TYPE=FILE, with one of: {choices}\n", log)

    def test_a_bad_image_is_refused_with_the_cause(self):
        plain = scenes.cartridge_probe("8k")
        for images, message in [([b""], "not 0 bytes"), ([plain[:-1]], "this has 8191"),
                                ([scenes.car(12, bytes(32768))], "type 12, and only these"),
                                ([bytes(2 << 20)], "at most 1 MB"),
                                ([plain, plain], "only SpartaDOS X takes a second")]:
            status, log = self.run_with(*images)
            self.assertEqual(status, 1)
            self.assertIn(message, log)
        self.assertEqual(self.run_with(plain[:-1] + b"x")[0], 0)
        self.assertIn("checksum", self.run_with(plain[:-1] + b"x")[1])
