"""Altirra's pictures: those that test_scenes compares ours with, and Ice-T's screen."""
import json
import os
import shutil

import scenes
from altirra import AltirraTest
from board import BoardTest
from harness import receive_until
from media import given, needs

ANSI_SCREEN = (b"\x1b[2J\x1b[H\r\n  \x1b[7m  Welcome to the loopback BBS  \x1b[0m\r\n\r\n"
               + b"1234567890" * 8 + b"\r\n  \x1b(0lqqqqqqqqqqk\x1b(B  \x1b[4munderlined\x1b[0m\r\n"
               + b"".join(b"  \x1b[1;3%dmbold, in colour %d\x1b[0m and plain\r\n" % (n, n)
                          for n in range(1, 8))
               + b"\x1b#6Double width\r\n\x1b[?25l\x1b[24;1H\x1b[6n")

STATUS_LINE_END = 16  # that line has a clock

# Without its user's settings, the headless server has a faulty GTIA.
SOUND_CHIPS = "--settings=user"


@needs("SPC_ALTIRRA")
class Scenes(AltirraTest):
    def test_the_recorded_digests_are_altirras(self):
        self.start_with_no_card(SOUND_CHIPS, video="ntsc", machine="800XL", artifact="none",
                                basic="false")
        found = {}
        for name, (image, kilobytes) in scenes.all_scenes().items():
            (self.folder / "a.car").write_bytes(image)
            self.order(f"CONFIG memory {kilobytes}K")
            self.order(f"BOOT {self.folder / 'a.car'}")
            self.frames(30)
            found[name] = scenes.digest(self.colours())
        if "SPC_RECORD" in os.environ:
            scenes.DIGESTS.write_text(json.dumps(found, indent=0) + "\n")
        self.assertEqual(found, json.loads(scenes.DIGESTS.read_text()))


@needs("SPC_ALTIRRA", "SPC_ALTIRRA_OS", "SPC_ICE_T")
class IceT(BoardTest, AltirraTest):
    def send_screen(self, server):
        """Ice-T's report of its cursor says that it has drawn the rest."""
        host = self.answer(server)
        host.sendall(ANSI_SCREEN)
        receive_until(host, b"R")

    def in_altirra(self, server, spcd):
        self.altirra(spcd, basic="false", machine="130XE", memory="128K", video="ntsc",
                     artifact="none")
        self.order(f"BOOT {given('SPC_ICE_T') / 'bin' / 'icet.xex'}")
        self.frames(600)
        self.type("\n\n")
        self.type("ATD1\n")
        self.order("RESUME")
        self.send_screen(server)
        self.frames(60)
        (self.folder / "altirra.png").write_bytes(self.screenshot())
        return self.colours()

    def in_spcxl(self, server, spcd):
        self.spcxl("--os", given("SPC_ALTIRRA_OS"), given("SPC_ICE_T") / "bin" / "icet.xex",
                   bus="%s:%d" % spcd.address("bus"))
        self.ctl("type", "{pause 6}{return}{pause 1}{return}{pause 1}atd1{return}")
        self.send_screen(server)
        self.ctl("type", "{pause 1}")
        return self.shot()[8:232]

    def test_its_80_columns_and_colours_are_the_same_in_both(self):
        server, target = self.host()
        theirs = self.in_altirra(server, self.daemon(phonebook_1=target, r1_protocol="raw"))
        ours = self.in_spcxl(server, self.daemon(phonebook_1=target, r1_protocol="raw"))
        if "SPC_PICTURES" in os.environ:
            for name in ("altirra.png", "shot.png"):
                shutil.copy(self.folder / name, given("SPC_PICTURES"))
        self.assertGreater(len(set(b"".join(theirs))), 8)
        differing = [y for y in range(STATUS_LINE_END, 224) if ours[y] != theirs[y]]
        self.assertEqual(differing, [])
