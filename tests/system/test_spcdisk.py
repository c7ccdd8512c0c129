"""spcdisk by itself. test_real_dos has the real DOSes read what it writes."""
import os
import random
import struct

from board import SPCDISK, TINY_OS, BoardTest
from media import DosDisk, blank_atr

NOISE = random.Random(1).randbytes(200000)
KINDS = [("dos2", "single"), ("dos2", "enhanced"), ("dos2", "double"), ("mydos", "16m"),
         ("spartados", "single"), ("spartados", "32m")]


def place(sector):
    return 16 + (sector - 1) * 128


class DiskTest(BoardTest):
    def new(self, dos="dos2", size="single", name="a.atr"):
        (self.folder / name).unlink(missing_ok=True)
        self.spcdisk("new", name, "--dos", dos, "--size", size)
        return self.folder / name

    def patch(self, at, data):
        with open(self.folder / "a.atr", "r+b") as image:
            image.seek(at)
            image.write(data)

    def refused(self, message, *words, status=1):
        before = (self.folder / "a.atr").read_bytes()
        found, _, log = self.finish(SPCDISK, *words)
        self.assertEqual(found, status, log)
        self.assertRegex(log, message)
        self.assertEqual((self.folder / "a.atr").read_bytes(), before)

    def tree(self, name):
        top = self.folder / name
        return {str(f.relative_to(top)): f.read_bytes() for f in top.rglob("*") if f.is_file()}


class Files(DiskTest):
    def test_new_disks_have_the_free_sectors_that_the_manuals_give(self):
        for dos, size, free in [("dos2", "single", 707), ("dos2", "enhanced", 1010),
                                ("dos2", "double", 707), ("mydos", "single", 708),
                                ("mydos", "enhanced", 1027), ("spartados", "single", 714)]:
            self.new(dos, size)
            self.assertRegex(self.spcdisk("ls", "a.atr"), f" {free} free")

    def test_files_of_every_size_come_back_and_their_room_is_freed(self):
        sizes = [0, 1, 124, 125, 126, 128, 253, 256, 512, 62 * 128, 62 * 128 + 1, 40000]
        files = {f"F{size}.BIN": NOISE[size:2 * size] for size in sizes}
        for kind in KINDS:
            self.new(*kind)
            self.spcdisk("put", "a.atr", *[self.write(f"in/{n}", d) for n, d in files.items()])
            self.spcdisk("get", "a.atr", "/", "--to", "out", "--force")
            self.assertEqual(self.tree("out"), files)
            full = self.spcdisk("ls", "a.atr")
            self.spcdisk("rm", "a.atr", "*.*")
            self.spcdisk("put", "a.atr", *[f"in/{name}" for name in files])
            self.assertEqual(self.spcdisk("ls", "a.atr"), full)

    def test_it_agrees_with_the_tests_own_dos_2(self):
        image = self.new()
        DosDisk(image).write("THEIRS", NOISE[:3000])
        self.spcdisk("put", "a.atr", self.write("ours.txt", NOISE[:5000]))
        self.assertEqual(DosDisk(image).read("OURS.TXT"), NOISE[:5000])
        self.spcdisk("get", "a.atr", "D1:theirs", "--to", "copy")
        self.assertEqual((self.folder / "copy").read_bytes(), NOISE[:3000])

    def test_folders_go_in_and_out_whole(self):
        files = {"TOP": b"1", "A/ONE.TXT": b"2", "A/B/TWO": NOISE[:999],
                 **{f"MANY/F{n}": b"%d" % n for n in range(64)}}
        for name, data in files.items():
            self.write(f"in/{name}", data)
        for dos in ("mydos", "spartados"):
            self.new(dos, "double")
            self.spcdisk("put", "a.atr", "in/.")
            self.spcdisk("get", "a.atr", "/", "--to", dos)
            self.assertEqual(self.tree(dos), files)
            self.assertEqual(self.spcdisk("get", "a.atr", "a>one.txt", "--to", "-"), "2")
            self.refused("not empty; --recursive", "rm", "a.atr", "A")
            self.spcdisk("rm", "a.atr", "A", "--recursive")
            self.assertNotIn("A/", self.spcdisk("ls", "a.atr"))

    def test_text_has_its_line_ends_converted_only_when_asked(self):
        image = self.new()
        self.write("T", b"\xef\xbb\xbfa\r\nb\nc\rd")
        self.spcdisk("put", "a.atr", "T", "--text")
        self.assertEqual(DosDisk(image).read("T"), b"a\x9bb\x9bc\x9bd")
        self.assertEqual(self.spcdisk("get", "a.atr", "T", "--text", "--to", "-"), "a\nb\nc\nd")
        self.refused("UTF-16", "put", "a.atr", self.write("U", "a".encode("utf-16")), "--text")

    def test_spartados_keeps_a_files_date(self):
        self.new("spartados")
        os.utime(self.write("OLD", b"x"), (0, 500_000_000))
        self.spcdisk("put", "a.atr", "OLD")
        self.spcdisk("get", "a.atr", "OLD", "--to", "back")
        self.assertEqual((self.folder / "back").stat().st_mtime, 500_000_000)

    def test_an_xfd_has_no_header(self):
        self.assertEqual(self.new("dos2", "double", "a.xfd").read_bytes(),
                         self.new("dos2", "double").read_bytes()[16:])

    def test_an_image_keeps_its_permissions_and_its_other_names(self):
        image = self.new()
        image.chmod(0o660)
        self.spcdisk("put", "a.atr", self.write("ONE", b"1"))
        os.link(image, self.folder / "b.atr")
        self.spcdisk("put", "a.atr", self.write("TWO", b"2"))
        self.assertEqual(image.stat().st_mode & 0o777, 0o660)
        self.assertIn("TWO", self.spcdisk("ls", "b.atr"))


class Refusals(DiskTest):
    def test_a_put_that_cannot_be_finished_changes_nothing(self):
        self.new()
        self.spcdisk("put", "a.atr", self.write("BIG", NOISE[:50000]))
        small = self.write("SMALL", b"x")
        for message, names in [
                ("disk is full", [small, self.write("BIG", NOISE)]),
                ("only 64 files", [self.write(f"many/F{n}", b"") for n in range(64)]),
                ("no Atari name", [small, self.write("much too long.txt", b"")]),
                ("a letter first", [self.write("1ST", b"")]),
                ("no folders", [small, "--to", "A/"]),
                ("same name", [small, self.write("other/small", b"")]),
                ("No such file", [small, "absent"])]:
            self.refused(message, "put", "a.atr", *names)

    def test_nothing_is_replaced_unasked(self):
        self.new()
        self.spcdisk("put", "a.atr", self.write("ONE", b"1"))
        self.write("ONE", b"mine")
        self.refused("File exists", "new", "a.atr")
        self.refused("there already; --force", "get", "a.atr", "ONE")
        self.assertEqual((self.folder / "ONE").read_bytes(), b"mine")
        self.patch(place(361), b"\x62")
        self.refused("locked", "put", "a.atr", "ONE")
        self.refused("locked", "rm", "a.atr", "ONE")
        self.refused('has no "TWO"', "rm", "a.atr", "ONE", "TWO", "--force")

    def test_a_mounted_image_is_left_alone(self):
        self.new()
        self.spcxl("--os", TINY_OS, "--disk", "a.atr")
        for words in (["ls"], ["get", "/"], ["put", self.write("ONE", b"")], ["rm", "*"]):
            self.refused("mounted", words[0], "a.atr", *words[1:])
        self.ctl("unmount", 1)
        self.spcdisk("put", "a.atr", "ONE")

    def test_wrong_usage(self):
        self.write("a.atr", blank_atr())
        self.refused("it is blank", "ls", "a.atr")
        for words in ([], ["cp", "a.atr"], ["get", "a.atr"], ["ls"], ["ls", "a.atr", "--text"],
                      ["new", "b.atr", "--size", "9x9"], ["new", "b.atr", "--dos", "cpm"],
                      ["new", "b.xfd", "--dos", "mydos", "--size", "16m"]):
            self.refused("spcdisk --help", *words, status=2)
        self.refused("only SpartaDOS", "new", "b.atr", "--dos", "mydos", "--size", "32m")
        self.assertFalse((self.folder / "b.atr").exists())


class Damage(DiskTest):
    def two_files(self, dos):
        self.new(dos)
        self.spcdisk("put", "a.atr", self.write("BAD", NOISE[:300]), self.write("GOOD", b"good"))

    def test_a_damaged_file_is_named_the_others_are_rescued_and_nothing_is_written(self):
        for dos, at, data, message in [
                ("dos2", place(5) + 125, b"\x00\x04", "loop"),
                ("dos2", place(5) + 125, b"\x03\xff", "does not have"),
                ("dos2", place(5) + 125, b"\x08", "error 164"),
                ("dos2", place(5) + 127, b"\x7e", "more bytes"),
                ("spartados", place(7), b"\x07\x00", "loop"),
                ("spartados", place(7) + 4, b"\xff\xff", "does not have"),
                ("spartados", place(6) + 23 + 5, b"\x7f", "before its length")]:
            self.two_files(dos)
            self.patch(at, data)
            for words in (["ls"], ["put", "GOOD"], ["rm", "GOOD"], ["get", "/", "-f", "-o", "out"]):
                self.refused(f"BAD is damaged: .*{message}", words[0], "a.atr", *words[1:])
            self.assertEqual(self.tree("out"), {"GOOD": b"good"})

    def test_a_file_on_free_sectors_can_be_read_but_stops_writing(self):
        self.two_files("dos2")
        self.patch(place(360) + 10, b"\x08")
        self.refused("marked as free", "put", "a.atr", "GOOD")
        self.spcdisk("get", "a.atr", "BAD", "--to", "out/")
        self.assertEqual(self.tree("out"), {"BAD": NOISE[:300]})

    def test_a_folder_that_holds_itself(self):
        self.new("mydos")
        self.patch(place(361), struct.pack("<BHH11s", 0x10, 8, 361, b"SELF       "))
        self.refused("SELF is damaged: .*loop", "get", "a.atr", "/")

    def test_a_file_that_a_kill_left_unclosed_is_passed_over(self):
        self.two_files("dos2")
        self.patch(place(361), b"\x43")
        self.spcdisk("put", "a.atr", "BAD")
        self.assertEqual(self.spcdisk("ls", "a.atr").count("BAD"), 1)

    def test_no_name_leads_out_of_the_target(self):
        for name, safe in [(b"..         ", "%2E%2E"), (b"../../X    ", "%2E%2E%2F%2E%2E%2FX"),
                           (b"/X         ", "%2FX"), (b"           ", "%20"),
                           (b"\x1b[2J\0      ", "%1B%5B2J%00"), (b"-RF        ", "%2DRF")]:
            self.new("mydos")
            self.spcdisk("put", "a.atr", self.write("F", b"x"), "--to", "D/")
            self.patch(place(361) + 5, name)
            self.spcdisk("get", "a.atr", "/", "--to", "out")
            self.assertEqual((self.folder / "out" / safe / "F").read_bytes(), b"x")
        self.assertEqual(sorted(f.name for f in self.folder.iterdir()), ["F", "a.atr", "out"])

    def test_a_link_in_the_target_is_not_followed(self):
        self.new("mydos")
        self.spcdisk("put", "a.atr", self.write("F", b"x"), "--to", "D/")
        self.spcdisk("put", "a.atr", "F")
        victim = self.write("elsewhere/F", b"mine")
        (self.folder / "out").mkdir()
        (self.folder / "out" / "D").symlink_to(victim.parent)
        (self.folder / "out" / "F").symlink_to(victim)
        self.refused("cannot use D as a folder", "get", "a.atr", "/", "--to", "out", "--force")
        self.assertEqual(victim.read_bytes(), b"mine")
