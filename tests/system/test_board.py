"""The sample board, from scripts/run, as the README has a new user try it."""
import os
import pathlib
import signal

from harness import (BUILD, FREE_PORTS, ROOT, SystemTest, receive_all, receive_until,
                     script_environment)
from pages import text_of
from web import WebSocket, fetch

PROMPT = b"(G)oodbye? "


class Board(SystemTest):
    def run_script(self, *arguments):
        environment = script_environment(BOARD_FOLDER=str(self.folder / "board"), CALLERS_PAGE="0",
                                         SYSOP_PAGE="0")
        script = self.start(ROOT / "scripts" / "run", *FREE_PORTS, "--set", "printer.idle=1",
                            *arguments, env=environment, start_new_session=True)
        self.addCleanup(script.stop)
        return script

    def test_a_telnet_caller_leaves_a_note_that_is_printed_and_the_next_reads_it(self):
        script = self.run_script()
        script.log.wait_for("The board is up")
        first = self.telnet(script.address("r1"))
        first.answer((r"oodbye\? ", b"l"), ("name: ", b"Ada\r"), ("> ", b"Hix\x7f!\r"),
                     ("> ", b"\r"), (r"saved and printed[\s\S]*oodbye\? ", b"g"))
        first.screen.next("call again!")
        first.wait_for_hang_up()
        self.assertIn("Your name: Ada\r\n", first.screen.text)
        job = pathlib.Path(script.log.wait_for(r"printer: wrote (.*\.prn),")[1])
        self.assertEqual(job.read_bytes(), b"Note 1 from Ada\r  Hi!\r\r")
        pdf = script.log.wait_for("printer: rendered (.*)$")[1]
        self.assertEqual(text_of(pdf).split(), "Note 1 from Ada Hi!".split())

        caller = self.connect(script.address("r1"))
        self.assertIn(b"caller 2. Notes so far: 1.", receive_until(caller, PROMPT))
        caller.sendall(b"r\r\ng")
        self.assertIn(b"Note 1 from Ada\r\n  Hi!\r\n", receive_all(caller))

        os.killpg(script.popen.pid, signal.SIGINT)
        self.assertEqual(script.wait(), 0)
        self.assertNotRegex(script.log.text, "error|warning|spcxl:")
        self.assertRaises(ProcessLookupError, os.killpg, script.popen.pid, 0)

    def test_it_prints_links_to_both_pages_and_they_lead_to_this_board(self):
        script = self.run_script()
        callers, sysop = [("127.0.0.1", int(script.log.next(r"http://127.0.0.1:(\d+)/$")[1]))
                          for _ in range(2)]
        script.log.wait_for("The board is up")
        receive_until(WebSocket(self.connect(callers)), PROMPT)
        self.assertIn(b"Caller 1 is on", fetch(sysop, "/api/screen.txt")[2])

    def test_a_caller_who_drops_leaves_the_finished_lines_and_the_board_goes_on(self):
        script = self.run_script("--set", "card.firmware=strict", "--set", "r1.protocol=raw")
        script.log.wait_for("The board is up")
        caller = self.connect(script.address("r1"))
        receive_until(caller, PROMPT)
        caller.sendall(b"lBob\x9bkept\x9blost")
        receive_until(caller, b"kept\x9b> lost")
        caller.close()
        job = pathlib.Path(script.log.wait_for(r"printer: wrote (.*\.prn),")[1])
        self.assertEqual(job.read_bytes(), b"Note 1 from Bob\r  kept\r\r")
        self.assertIn(b"caller 2.", receive_until(self.connect(script.address("r1")), PROMPT))

    def test_the_next_caller_never_lands_in_the_last_ones_session(self):
        (self.folder / "board").mkdir()
        notes = b"Note 1\x9b" + (b" " * 70 + b"\x9b") * 20
        (self.folder / "board" / "NOTES.TXT").write_bytes(notes)
        script = self.run_script("--set", "r1.type=server", "--set", "r1.protocol=raw")
        script.log.wait_for("The board is up")
        first = self.connect(script.address("r1"))
        receive_until(first, PROMPT)
        first.sendall(b"RRRRRRRRL")
        first.close()
        greeting = receive_until(self.connect(script.address("r1")), PROMPT)
        self.assertRegex(greeting, rb"^\r\nWelcome[\s\S]*caller 2")

    def test_it_turns_the_escape_off_and_hangs_up_on_a_silent_caller(self):
        spcd = self.daemon(r1_protocol="raw", r1_profile="r1.profile")
        self.atari(spcd, "board", "--warp", "--folder", ".")
        spcd.log.wait_for("an XL attached")
        self.assertIn(b"No key for a long time", receive_all(self.connect(spcd.address("r1"))))
        self.assertRegex((self.folder / "r1.profile.active").read_text(), r"S0*2=128")

    def test_it_sets_up_a_modem_that_was_away_at_its_start(self):
        first = self.daemon(r1_type="none")
        self.atari(first, "board", "--warp", "--folder", ".")
        while "19200 baud" not in self.finish(BUILD / "bin" / "spcctl", "status")[1]:
            self.assertIsNone(first.popen.poll())
        first.stop()
        spcd = self.daemon(r1_protocol="raw", bus_listen=first.address("bus")[1])
        spcd.log.wait_for("an XL attached")
        receive_until(self.connect(spcd.address("r1")), PROMPT)

    def test_the_script_fails_as_the_daemon_does(self):
        script = self.run_script("--set", f"r1.listen={self.host()[1]}")
        self.assertEqual(script.wait(), 1)
        self.assertIn("address already in use", script.log.text)
