"""What is known of each call: caller ID, on_call, spcctl calls and transcripts."""
import datetime
import json
import os
import pathlib
import re

from harness import BUILD, Output, receive, receive_all
from hayes import ModemTest


class Calls(ModemTest):
    def ctl(self, *words):
        status, out, log = self.finish(BUILD / "bin" / "spcctl", *words)
        self.assertEqual(status, 0, log)
        return out

    def calls(self):
        return json.loads(self.ctl("calls", "--json"))["calls"]

    def fifo(self):
        os.mkfifo(self.folder / "events")
        descriptor = os.open(self.folder / "events", os.O_RDWR)
        self.addCleanup(os.close, descriptor)
        return Output(descriptor)

    def test_caller_id_follows_the_first_ring_only(self):
        """Expected values: ITU-T V.253's formatted caller ID."""
        self.modem()
        self.assertEqual(self.command("AT+VCID=1"), "OK")
        self.call("127.0.0.9")
        self.assertEqual(self.reply(), "RING")
        self.assertRegex(self.port.receive_until(b"RING\r\n"),
                         rb"^\r\nDATE = \d{4}\r\nTIME = \d{4}\r\nNMBR = 127.0.0.9\r\n\r\nRING\r\n$")
        self.assertEqual(self.reply(), "RING")

    def test_on_call_gets_the_facts_in_order_and_no_shell_sees_them(self):
        events = self.fifo()
        server, target = self.host()
        self.modem("--set", f"phonebook.$(touch x)={target}",
                   r1_on_call="sh -c 'env | grep ^SPCD_ | sort | tr \\\\n \\| > events'")
        self.command("ATDT$(touch x)")
        events.next(r"SPCD_DIALLED=\$\(touch x\)\|SPCD_DIRECTION=out\|SPCD_EVENT=begin")
        self.hang_up()
        events.next(r"SPCD_EVENT=end")
        caller = self.answered_call("127.0.0.9")
        events.next(r"ADDRESS=127.0.0.9\|.*CALL=2\|.*DIRECTION=in\|SPCD_EVENT=begin.*PORT=r1")
        caller.sendall(b"abc")
        self.port.receive(3)
        self.hang_up()
        events.next(r"BYTES_IN=3\|SPCD_BYTES_OUT=0\|.*EVENT=end.*REASON=the Atari hung up \(DTR\)")
        self.assertFalse((self.folder / "x").exists())

    def test_a_hook_that_never_ends_fails_or_is_missing_holds_no_call_up(self):
        os.mkfifo(self.folder / "never")
        for command, logged in [("cat never", None), ("false", "on_call failed on the beginning"),
                                ("./nothing", "cannot run ./nothing")]:
            self.modem(r1_on_call=command)
            for _ in range(2):
                self.answered_call().sendall(b"hi")
                self.assertEqual(self.port.receive(2), b"hi")
                self.hang_up()
            if logged:
                self.spcd.log.wait_for(logged)
            self.assertEqual(self.spcd.stop(), 0)

    def test_spcctl_lists_missed_ended_and_current_calls(self):
        self.modem()
        self.assertIn("no call", self.ctl("calls"))
        caller = self.call("127.0.0.8")
        self.assertEqual(self.reply(), "RING")
        caller.close()
        self.spcd.log.wait_for("call from 127.0.0.8")
        self.answered_call("127.0.0.9")
        self.assertRegex(self.ctl("calls"), r"from 127.0.0.8:\d+ .* missed: the peer hung up\n"
                                            r".*from 127.0.0.9:\d+ .*\(on now\)\n$")
        missed, current = self.calls()
        self.assertEqual((missed["answered"], current["answered"], current["reason"]),
                         (False, True, None))
        age = datetime.datetime.now().astimezone() - datetime.datetime.fromisoformat(
            current["started"])
        self.assertLess(abs(age.total_seconds()), 600)

    def test_only_the_last_200_are_kept(self):
        self.modem(r1_rate_limit=0, r1_protocol="telnet")
        for _ in range(205):
            with self.call() as caller:
                receive(caller, 12)
        self.answered_call()
        self.assertEqual([call["id"] for call in self.calls()], list(range(7, 207)))

    def transcript(self):
        self.hang_up()
        return pathlib.Path(self.calls()[-1]["transcript"]).read_text()

    def test_a_transcript_has_each_sides_lines_and_no_control_code(self):
        self.modem(r1_transcripts="kept")
        caller = self.answered_call()
        self.port.send(b"Name? ")
        for key in b"Ada\r":
            caller.sendall(bytes([key]))
            self.port.send(self.port.receive(1))
        self.port.send(b"\n\x1b]0;x\x07\\\x9bBye")
        self.assertEqual(self.transcript().splitlines()[2:-1],
                         [r"in  Ada\r", r"out Name? Ada\r\n", r"out \x1B]0;x\x07\\\x9B", "out Bye"])

    def test_a_transcript_stops_at_its_limit_and_the_call_goes_on(self):
        self.modem(r1_transcripts="kept", r1_transcript_kb=1)
        caller = self.answered_call()
        self.port.send(b"a line\r\n" * 300)
        text = self.transcript()
        self.assertEqual(len(receive_all(caller)), 2400)
        self.assertLessEqual(len(text), 1024)
        self.assertTrue(re.search(r"size limit here.\nEnded after \d+ s: the Atari hung up", text))

    def test_a_folder_that_cannot_be_written_is_logged_and_the_call_goes_on(self):
        self.modem(r1_transcripts="no/such")
        self.answered_call()
        self.spcd.log.wait_for("cannot write the transcript .*no/such")
