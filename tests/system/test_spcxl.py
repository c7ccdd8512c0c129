"""spcxl: programs, its devices, and what it says when it cannot go on."""
import os
import pty
import signal
import termios

from bus import attach
from harness import BUILD, SPCXL, SystemTest, program, receive, receive_all
from xex import INITAD, RUNAD, printing, segment


class Programs(SystemTest):
    def run_xex(self, body, *arguments):
        (self.folder / "p.xex").write_bytes(body)
        return self.finish(SPCXL, "--bus", "none", "--warp", *arguments, "p.xex")

    def test_an_ordinary_c_program_runs_unchanged(self):
        disk = self.folder / "disk"
        (disk / "sub").mkdir(parents=True)
        for name in ("in.txt", "A.OLD", "b.old", "LOCKED", "much too long.txt"):
            (disk / name).write_bytes(b"one\x9btwo")
        (disk / "LOCKED").chmod(0o444)
        status, out, log = self.finish(SPCXL, "--bus", "none", "--warp", "--folder", disk,
                                       program("ordinary"), stdin=b"Aone\r\ntwx\x7fo")
        self.assertEqual((status, log), (0, ""))
        self.assertEqual(out, "heap 123456000\nkey code 127, key A\nline one\nline two\n"
                              "<one\n><two>\n0 -1 0\nLOCKED\nMOVED.TXT\nOUT.DAT\n"
                              "D:MISSING 170\nD:LOCKED 167\nD:../OUT 165\nD:SUB/X 165\n"
                              "D:NINELONG9 165\nD2:OUT.DAT 160\n")
        self.assertEqual((disk / "OUT.DAT").read_bytes(), (bytes(range(256)) * 4)[:1000] + b"end")
        self.assertEqual([path.name for path in self.folder.iterdir()], ["disk"])

    def test_initad_runs_between_segments_and_runad_at_the_end(self):
        body = (b"\xff\xff" + segment(0x2000, printing(b"1")) + segment(RUNAD, b"\x00\x20")
                + segment(INITAD, b"\x00\x20") + b"\xff\xff" + segment(0x2000, printing(b"2")))
        self.assertEqual(self.run_xex(body + b"\x1a" * 50), (0, "12", ""))

    def test_the_rest_of_the_file_is_open_on_iocb_1_as_under_dos(self):
        read_two = bytes.fromhex(  # into the operands of the printing
            "A210 A907 9D4203 A900 9D4803 9D4903 2056E4 8D0E22 2056E4 8D1322 60")
        body = (b"\xff\xff" + segment(0x2000, read_two) + segment(0x2200, printing(b"?!"))
                + segment(INITAD, b"\x00\x20") + b"ok" + segment(RUNAD, b"\x00\x22"))
        self.assertEqual(self.run_xex(body), (0, "ok", ""))

    def test_a_hang_with_interrupts_off_is_reported(self):
        status, _, log = self.run_xex(b"\xff\xff" + segment(0x2000, b"\x78\x4c\x01\x20"))
        self.assertEqual(status, 1)
        self.assertRegex(log, r"seems to hang at \$2001.*\n.*has hung at \$2001: interrupts")

    def test_a_program_that_the_os_never_starts_is_reported(self):
        status, _, log = self.run_xex(b"\xff\xff" + segment(0x2000, b"\x60"), "--os",
                                      BUILD / "roms" / "tiny_os.rom")
        self.assertEqual(status, 1)
        self.assertIn("p.xex was never loaded", log)

    def test_e_comes_out_as_text(self):
        body = b"\xff\xff" + segment(0x2000, printing(b"\x7d\xc1\x00\x7f\x1b\x1c\x1c\xfd\x9b"))
        self.assertEqual(self.run_xex(body), (0, "A♥\t↑\n", ""))

    def test_going_to_dos_ends_the_program(self):
        self.assertEqual(self.run_xex(b"\xff\xff" + segment(0x2000, b"\x6c\x0a\x00")), (0, "", ""))

    def test_seconds_are_the_xls_own(self):
        # Waits for RTCLOK to reach 256 frames, 4.27 s, and prints.
        body = b"\xff\xff" + segment(0x2000, b"\xa5\x13\xf0\xfc" + printing(b"!"))
        self.assertEqual(self.run_xex(body, "--seconds", "4.2"), (0, "", ""))
        self.assertEqual(self.run_xex(body, "--seconds", "4.3"), (0, "!", ""))

    def test_a_bad_program_is_named_with_its_cause(self):
        for body, cause in [
            (b"", "p.xex: not an Atari program: the file is empty"),
            (b"#!/bin/sh", "p.xex: not an Atari program: it does not start with $FF $FF"),
            (b"\xff\xff", "the segment at byte 2 is cut off in its header"),
            (b"\xff\xff\x01\x20\x00\x20", "the segment at byte 2 ends before it starts"),
            (b"\xff\xff" + segment(0x2000, b"`") + segment(0x3000, b"abc")[:-1],
             "the segment at byte 7 is cut off"),
            (b"\xff\xff" + segment(0x2000, b"\x02"), "the 6502 jammed on $02 at $2000"),
            (b"\xff\xff" + segment(0x2000, b"\x20\xaa\xd9"), "$D9AA, but the built-in OS has no f"),
        ]:
            status, _, log = self.run_xex(body)
            self.assertEqual(status, 1)
            self.assertIn(cause, log)

    def test_wrong_usage_and_missing_files(self):
        for arguments, expected, cause in [
            ([], 2, "name one program"),
            (["--seconds", "soon", "p.xex"], 2, "--seconds soon"),
            (["--bus", "a:b", "p.xex"], 2, "--bus a:b: the port must be"),
            (["missing.xex"], 1, "missing.xex: No such file"),
            (["--folder", "nowhere", "p.xex"], 1, "the folder nowhere: No such file"),
        ]:
            status, _, log = self.finish(SPCXL, *arguments)
            self.assertEqual(status, expected)
            self.assertIn(cause, log)

    def test_a_terminal_gives_keys_one_by_one_and_is_put_back(self):
        master, slave = pty.openpty()
        self.addCleanup(os.close, master)
        self.addCleanup(os.close, slave)
        before = termios.tcgetattr(slave)
        atari = self.start(SPCXL, "--bus", "none", program("ordinary"), stdin=slave)
        atari.out.wait_for("heap")
        os.write(master, b"z")
        atari.out.wait_for("key z")
        self.assertEqual(atari.stop(signal.SIGINT), 0)
        self.assertEqual(termios.tcgetattr(slave), before)


class Bus(SystemTest):
    def assert_fails(self, atari, cause):
        self.assertEqual(atari.wait(), 1)
        self.assertIn(cause, atari.log.text)

    def test_no_daemon(self):
        target = self.closed_port()[1]
        self.assert_fails(self.start(SPCXL, "--bus", target, program("board")),
                          f"cannot connect to spcd at {target}: Connection refused")

    def test_something_that_is_not_the_bus(self):
        server, target = self.host()
        atari = self.start(SPCXL, "--bus", target, program("board"))
        self.answer(server).sendall(b"220 hello\r\n")
        self.assert_fails(atari, "does not speak the bus protocol")

    def test_a_card_that_is_taken(self):
        spcd = self.daemon()
        attach(self, spcd)
        self.assert_fails(self.atari(spcd, "board"), "another XL may have the card")

    def test_what_a_program_leaves_unsent_goes_out_before_it_exits(self):
        spcd = self.daemon(r1_type="server", r1_protocol="raw")
        peer = self.connect(spcd.address("r1"))
        self.assertEqual(self.atari(spcd, "no_close", "--warp").wait(), 0)
        self.assertEqual(receive_all(peer), bytes(range(58)))

    def test_a_stop_and_a_continue_do_not_lose_the_card(self):
        server, target = self.host()
        atari = self.start(SPCXL, "--bus", target, program("board"))
        daemon = self.answer(server)
        receive(daemon, 17)
        for _ in range(20):
            atari.popen.send_signal(signal.SIGSTOP)
            os.waitid(os.P_PID, atari.popen.pid, os.WSTOPPED)
            atari.popen.send_signal(signal.SIGCONT)
            os.sched_yield()
        daemon.sendall(b"\x01\0\0\0\0")
        self.assertEqual(receive(daemon, 17)[0], 7)

    def test_two_cards_in_one_slot(self):
        other = "%s:%d" % self.daemon().address("bus")
        self.assert_fails(self.atari(self.daemon(), "board", "--bus", other), "in its slot")
