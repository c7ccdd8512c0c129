"""spcctl xl, and the parts of spcxl that a board needs, with no outside program."""
import datetime
import fcntl
import os
import pty
import signal
import socket
import stat
import struct
import termios
import zoneinfo

import scenes
from board import CARTRIDGE_OS, SPCCTL, TINY_OS, BoardTest
from harness import PATIENCE, SPCXL, Output, program, receive_all
from media import blank_atr

FAR_ZONE = "Pacific/Kiritimati"


class Keys(BoardTest):
    def test_text_and_named_keys_reach_the_keyboard_with_the_codes_of_ataris_table(self):
        self.spcxl("--os", TINY_OS)
        self.ctl("type", 'aA"{esc}\n')
        for name in ("ctrl-a", "UP", "help", "break", "start+option"):
            self.ctl("key", name)
        self.ctl("wait", "R1 3F 7F 5E 1C 0C BF 8E 11 BC2")

    def test_reset_is_warm_unless_it_is_cold(self):
        self.spcxl("--os", TINY_OS)
        self.ctl("reset")
        self.ctl("wait", "R2")
        self.ctl("reset", "--cold")
        self.ctl("wait", "R1")

    def test_joystick_lines_are_where_the_hardware_manual_has_them(self):
        self.spcxl(program("hardware"))
        for name, seen in [("joy1-up", "FE 73"), ("joy2-right", "7F 73"), ("joy1-fire", "FF 72"),
                           ("joy2-fire+joy1-left", "FB 71"), ("select", "FF 53")]:
            self.ctl("type", "b")
            self.xl.out.next("watching")
            self.ctl("key", name)
            self.assertEqual(self.xl.out.next("buttons (.*)\n")[1], seen)

    def test_a_line_can_follow_ring_on_either_protocol(self):
        for protocol in ([], ["--plain"]):
            spcd = self.daemon(control_socket="")
            self.spcxl("--ring", "joy2-fire", *protocol, program("hardware"),
                       bus="%s:%d" % spcd.address("bus"))
            self.ctl("type", "b")
            self.xl.out.next("watching")
            self.connect(spcd.address("r1"))
            self.assertEqual(self.xl.out.next("buttons (.*)\n")[1], "FF 71")
            self.switch_off()

    def test_a_bad_script_types_nothing(self):
        self.spcxl("--os", TINY_OS)
        for text, message in [("a{retrun}", 'no key "retrun"; there are return'),
                              ("a{return", "not closed"), ("a~", 'no key for "~"'),
                              ("a{pause x}", "a pause is"), ("a" * 9000, "at most 8192")]:
            status, _, log = self.finish(SPCCTL, "xl", "type", text)
            self.assertEqual(status, 1)
            self.assertIn(message, log)
        self.ctl("type", "b{wait R1 15}")

    def test_wrong_usage(self):
        for words in ([], ["dance"], ["type"], ["mount", "9", "a"], ["screen", "--cold"]):
            self.assertEqual(self.finish(SPCCTL, "xl", *words)[0], 2, words)


class Console(BoardTest):
    def attach(self, columns=80, rows=24):
        self.keys, slave = pty.openpty()
        self.addCleanup(os.close, self.keys)
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("HHxxxx", rows, columns))
        self.console = self.start(SPCCTL, "xl", "console", stdin=slave, stdout=slave)
        os.close(slave)
        return Output(self.keys)

    def test_it_watches_types_and_detaches_without_stopping_the_atari(self):
        self.spcxl("--os", TINY_OS)
        for leave, typed, shown in [(lambda: os.write(self.keys, b"\x1b[20~"), b"a", "R1 3F"),
                                    (lambda: self.console.stop(signal.SIGINT), b"\x1bOS", "3F C6")]:
            screen = self.attach()
            screen.next(r"F9  Detach[\s\S]*R1")
            os.write(self.keys, typed)
            screen.next(shown)
            leave()
            self.assertEqual(self.console.wait(), 0)
            screen.next(r"\x1b\[\?1049l")
            self.assertTrue(termios.tcgetattr(self.keys)[3] & termios.ECHO)
        self.attach().next("R1 3F C6")
        self.switch_off()
        self.assertEqual(self.console.wait(), 1)

    def test_rows_have_their_own_colours(self):
        scene = scenes.display_scenes()["colours and fonts by line"]
        self.spcxl("--os", CARTRIDGE_OS, "--cart", self.write("a.car", scene))
        screen = self.attach()
        grounds = set()
        while len(grounds) < 5:
            grounds.add(screen.next(r"\x1b\[\d+;1H\x1b\[38;5;\d+;48;5;(\d+)m")[1])

    def test_graphics_are_drawn_as_braille_dots(self):
        """Each byte has its first pixel lit, so every fourth cell has dots 1, 2, 3 and 7."""
        rom = b"\x80" * 0x3000 + scenes.quarter(0, scenes.run_of(15, 90))
        self.spcxl("--os", CARTRIDGE_OS, "--cart", self.write("a.car", scenes.car(2, rom)))
        self.attach(160, 50).next(("\u2847   " * 40).encode().decode("latin-1"))
        self.attach().next("Half size")

    def test_the_built_in_os_has_text_and_a_picture_of_it(self):
        self.spcxl(program("hardware"))
        self.ctl("wait", "ready")
        self.assertEqual(self.ctl("screen"), "ready" + 24 * "\n")
        picture = self.shot()
        self.assertEqual([set(b"".join(line[8:328] for line in picture[top:top + 8]))
                          for top in (16, 24, 32)], [{0}, {0x94, 0x9A}, {0x94}])
        self.assertIn("needs a terminal", self.finish(SPCCTL, "xl", "console")[2])


class Socket(BoardTest):
    def raw(self, request=b""):
        client = socket.socket(socket.AF_UNIX)
        self.addCleanup(client.close)
        client.settimeout(PATIENCE)
        client.connect(str(self.folder / "spcxl.sock"))
        client.sendall(request)
        return client

    def test_it_is_for_the_group_alone_and_for_one_spcxl(self):
        self.spcxl("--os", TINY_OS)
        self.assertEqual(stat.S_IMODE((self.folder / "spcxl.sock").stat().st_mode), 0o660)
        status, _, log = self.finish(SPCXL, "--os", TINY_OS, "--control", "spcxl.sock")
        self.assertEqual(status, 1)
        self.assertIn("another spcxl", log)
        self.xl.stop(signal.SIGKILL)
        self.spcxl("--os", TINY_OS)
        self.switch_off()
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_clients_that_stall_or_talk_nonsense_do_not_stop_the_atari(self):
        self.spcxl("--os", TINY_OS, "--disk", self.write("a.atr", blank_atr(256, 20000)))
        for request in (b"\n", b"status\n", b"mount 0 x\n", b"\xff\0\n", b"x" * 8192):
            self.assertEqual(receive_all(self.raw(request))[:6], b"error\n")
        stalled = [self.raw(text) for text in (b"", b"scr", b"console 0 0\n", b"backup\n")]
        self.ctl("type", "a{wait R1 3F}")
        stalled += [self.raw() for _ in range(4)]
        self.assertIn("eight", self.finish(SPCCTL, "xl", "screen")[2])


class Disks(BoardTest):
    def test_d8_takes_512_byte_sectors_and_disks_can_be_changed(self):
        header = struct.pack("<HHH10x", 0x296, 100 * 512 // 16, 512)
        images = [self.write(name, header + bytes(100 * 512)) for name in ("a.atr", "b.atr")]
        self.spcxl("--disk", "D8=a.atr", program("hardware"))
        self.ctl("type", "d{wait D8 1}")
        for bad, message in [("absent", "No such file"), (self.write("junk", b"x"), "not an ATR")]:
            self.assertIn(message, self.finish(SPCCTL, "xl", "mount", 8, bad)[2])
        self.assertIn("in a drive already", self.finish(SPCCTL, "xl", "mount", 7, "a.atr")[2])
        self.assertIn(f"D8: is {images[0]}, 100 sectors of 512", self.ctl("disks"))
        self.ctl("mount", "D8:", "b.atr")
        self.ctl("type", "d{wait D8 1 D8 1}")
        self.ctl("unmount", 8)
        self.ctl("type", "d{wait D8 1 D8 1 D8 138}")
        for image in images:
            self.assertEqual(image.read_bytes()[16:529], b"d" * 512 + b"\0")

    def start_writing(self):
        disks = [self.write(f"{place}/a.atr", blank_atr(128, 30000)) for place in "ab"]
        self.spcxl("--warp", "--disk", disks[0], "--disk", disks[1], program("hardware"))
        self.ctl("type", "w{wait writing}")
        return disks

    def assert_one_round(self, disks):
        """The program writes sectors 1 to 60, by turns on each disk, with the round's number."""
        found = {disks[sector % 2].read_bytes()[16 + (sector - 1) * 128] for sector in range(1, 61)}
        self.assertEqual(len(found), 1, found)

    def test_a_backup_has_all_disks_as_of_one_quiet_moment(self):
        self.start_writing()
        for _ in range(5):
            names = self.ctl("backup", "copy").split()
            self.assertEqual(names, ["copy/a.atr", "copy/D2-a.atr"])
            self.assert_one_round([self.folder / name for name in names])

    def test_a_backup_never_replaces_a_mounted_disk(self):
        self.start_writing()
        status, _, log = self.finish(SPCCTL, "xl", "backup", "a")
        self.assertEqual(status, 1)
        self.assertIn("in a drive, so nothing was saved", log)
        self.assertEqual([f.name for f in (self.folder / "a").glob("*.part")], [])

    def test_a_service_that_is_stopped_lets_its_writing_finish(self):
        for _ in range(3):
            disks = self.start_writing()
            self.switch_off()
            self.assert_one_round(disks)


class Clocks(BoardTest):
    def test_both_give_the_hosts_local_time(self):
        self.spcxl("--disk", self.write("a.atr", blank_atr()), program("hardware"),
                   env={**os.environ, "TZ": FAR_ZONE})
        hours = [datetime.datetime.now(zoneinfo.ZoneInfo(FAR_ZONE))]
        self.ctl("type", "c")
        found = [self.xl.out.next(f"{clock} (.*)\n")[1] for clock in "RA"]
        hours.append(datetime.datetime.now(zoneinfo.ZoneInfo(FAR_ZONE)))
        self.assertLessEqual(set(found), {f"{hour:%y-%m-%d %H}" for hour in hours})
