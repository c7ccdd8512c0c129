"""The modem's incoming calls, through the card, with their field cases."""
import random
import socket
import struct
import time

from bus import SECOND, Port, attach
from harness import PATIENCE, receive, receive_all, receive_until
from hayes import ModemTest
from telnet_peer import AGREE_TO_ALL, AWKWARD, OFFER, SB

RING1 = 0x01
BUSY = b"The line is busy. Please call again."


class Answering(ModemTest):
    def test_ring_pulses_the_line_and_ata_raises_dcd(self):
        self.modem()
        self.assertEqual(self.command("ATS0=0"), "OK")
        caller = self.call()
        self.assertEqual(self.reply(), "RING")
        self.assertTrue(self.xl.read(0xD180) & RING1)
        self.xl.until(0xD180, RING1, 0)
        self.assertEqual((self.reply(), self.port.carrier()), ("RING", False))
        self.assertEqual((self.command("ATA"), self.port.carrier()), ("CONNECT 19200", True))
        caller.sendall(AWKWARD)
        self.assertEqual(self.port.receive(len(AWKWARD)), AWKWARD)

    def test_auto_answer_and_dtr_hangs_up_with_one_log_line(self):
        self.modem(r1_init="E0S0=1")
        caller = self.call()
        caller.sendall(b"typed ahead")
        self.assertEqual((self.reply(), self.reply()), ("RING", "CONNECT 19200"))
        self.assertEqual(self.port.receive(11), b"typed ahead")
        self.port.send(b"bye")
        self.port.dtr(False)
        self.assertEqual(receive_all(caller), b"bye")
        who = "127.0.0.1:%d" % caller.getsockname()[1]
        self.spcd.log.wait_for(rf"r1: call from {who} ended after [\d.]+ s, 11 bytes in, 3 out: "
                               r"the Atari hung up \(DTR\)$")
        self.assertEqual(self.spcd.log.text.count(who), 1)

    def test_a_caller_while_dtr_is_low_is_not_answered(self):
        self.modem(r1_init="S0=1", r1_ring_timeout=1)
        self.port.dtr(False)
        caller = self.call()
        self.xl.until(0xD180, RING1, RING1)
        self.xl.run(60 * SECOND)
        self.assertFalse(self.port.carrier())
        self.assert_told(caller, b"No answer. Please call again later.")

    def test_off_hook_or_in_a_call_the_next_caller_gets_the_whole_busy_text(self):
        self.modem()
        self.command("ATH1")
        self.assert_told(self.call(), BUSY)
        self.command("ATH0")
        first = self.answered_call()
        second = self.call()
        second.sendall(b"x" * 10000)
        self.assert_told(second, BUSY)
        first.sendall(b"still here")
        self.assertEqual(self.port.receive(10), b"still here")

    def test_with_no_xl_callers_hear_that_the_atari_is_off(self):
        self.modem(r1_off_text="Off")
        caller = self.call()
        self.assertEqual(self.reply(), "RING")
        self.xl.connection.close()
        self.assert_told(caller, b"Off")
        self.assert_told(self.call(), b"Off")

    def test_a_telnet_port_ends_its_texts_plainly(self):
        self.spcd = self.daemon(r1_protocol="telnet", r1_off_text="Off")
        self.assertEqual(receive_all(self.call()), b"Off\r\n")

    def test_five_connects_and_drops_in_a_second_are_at_most_one_call(self):
        self.modem(r1_init="E0S0=1", r1_connect_delay=0)
        heard = b""
        for _ in range(5):
            with self.call():
                self.assertTrue(self.xl.rings())
                for _ in range(50):
                    self.xl.run(SECOND / 250)
                    heard += self.port.receive(1) if self.port.has_byte() else b""
            self.spcd.log.next("the peer hung up")
            self.xl.run(1)
        self.xl.run(60 * SECOND)
        self.assertEqual((heard, self.port.has_byte()), (b"\r\nRING\r\n", False))
        self.assertFalse(self.xl.read(0xD180) & RING1)

    def test_a_silent_caller_meets_the_idle_timeout_despite_prompts(self):
        self.modem(r1_idle=0.5)
        caller = self.answered_call()
        self.port.send(b"?")
        self.assertEqual(self.reply(), "NO CARRIER")
        self.assertEqual(receive_all(caller), b"?")
        self.spcd.log.wait_for("the caller was idle")

    def test_a_caller_who_downloads_or_types_is_not_idle_but_meets_the_time_limit(self):
        for types in (False, True):
            self.modem(r1_idle=1, r1_time_limit=2.5)
            caller = self.answered_call()
            while self.port.carrier():
                if types:
                    caller.sendall(b"k")
                    self.port.receive(1)
                else:
                    self.port.send(b"d")
            self.spcd.log.wait_for("the time limit was reached")


class Bots(ModemTest):
    def assert_refused(self, source, why):
        self.assertEqual(receive_all(self.call(source)), b"")
        self.spcd.log.next(rf"turned {source}:\d+ away: it is {why}")

    def test_allow_and_deny_lists(self):
        self.modem(r1_allow="127.0.8.0/21, fd00::/8", r1_deny="127.0.9.9")
        self.assert_refused("127.0.16.1", "not on the allow list")
        self.assert_refused("127.0.9.9", "on the deny list")
        self.answered_call("127.0.15.254")

    def test_a_server_port_has_the_lists_too(self):
        self.modem(r1_type="server", r1_deny="127.0.0.0/8")
        self.assert_refused("127.0.0.1", "on the deny list")

    def test_the_rate_limit_is_for_each_address(self):
        self.modem(r1_rate_limit=3)
        for _ in range(3):
            self.answered_call("127.0.0.2")
            self.hang_up()
        self.assert_refused("127.0.0.2", "over the rate limit")
        self.answered_call("127.0.0.3")

    def test_only_a_key_makes_it_ring_and_the_silent_do_not_hold_the_line(self):
        self.modem(r1_protocol="telnet", r1_key_text="Press RETURN")
        bots = []
        for _ in range(9):
            bots.append(self.call())
            receive_until(bots[-1], b"Press RETURN\r\n")
            bots[-1].sendall(AGREE_TO_ALL)
        self.assertEqual(receive_all(bots[0]), b"")
        self.xl.run(60 * SECOND)
        self.assertFalse(self.port.has_byte())
        bots[4].sendall(b"\r\n")
        self.assertEqual((self.reply(), self.command("ATA")), ("RING", "CONNECT 19200"))
        bots[4].sendall(b"next")
        self.assertEqual(self.port.receive(4), b"next")
        bots[5].sendall(b"\r")
        self.assertEqual(receive_all(bots[5]), BUSY + b"\r\n")

    def test_a_thousand_calls_among_bad_callers_leave_descriptors_and_memory_flat(self):
        chance = random.Random(1000)
        # ASan would hold freed memory back, which looks like growth.
        environment = {"ASAN_OPTIONS": "quarantine_size_mb=0:thread_local_quarantine_size_kb=0"}
        self.spcd = self.daemon(r1_init="E0Q1S0=1", r1_idle=1, options={"env": environment})
        self.xl = attach(self, self.spcd)
        self.port = Port(self.xl)
        self.port.send(b"AT\r")
        idle = self.spcd.descriptors()

        def ordinary(caller):
            caller.sendall(AGREE_TO_ALL + b"hello")
            self.port.wait_carrier()
            self.assertEqual(self.port.receive(5), b"hello")
            self.port.send(b"world")
            self.hang_up()
            self.assertEqual(receive_all(caller), b"world")

        def drops(caller):
            caller.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
            if chance.random() < 0.5:
                self.port.wait_carrier()

        def floods(caller):
            caller.setblocking(False)
            caller.send(chance.choice([b"x", AGREE_TO_ALL + SB]) + chance.randbytes(100000))
            self.xl.run(1)

        def stays_silent(caller):
            self.port.wait_carrier()
            self.port.wait_carrier(False)

        def run(behaviour):
            with socket.create_connection(self.spcd.address("r1"), 60) as caller:
                self.assertEqual(receive(caller, len(OFFER)), OFFER)
                behaviour(caller)
            deadline = time.monotonic() + PATIENCE
            while True:  # until the daemon has closed its end too
                self.assertLess(time.monotonic(), deadline)
                is_over = self.spcd.descriptors() <= idle
                self.xl.run(5 * SECOND)
                self.hang_up()
                while self.port.has_byte():
                    self.port.receive(1)
                if is_over:
                    break

        self.spcd.address = {"r1": self.spcd.address("r1")}.get
        for number in range(1000):
            if number == 100:
                before = self.spcd.descriptors(), self.spcd.resident_kb()
            if chance.random() < 0.5:
                run(chance.choices([drops, floods, stays_silent], [20, 20, 1])[0])
            run(ordinary)
        after = self.spcd.descriptors(), self.spcd.resident_kb()
        print(f"descriptors and resident KB: {before} after 100 calls, {after} after 1000")
        self.assertLessEqual(after[0], before[0] + 1)
        self.assertLessEqual(after[1], before[1] + 512)


class CharacterSet(ModemTest):
    def test_a_utf8_terminal_can_call_an_atascii_board(self):
        for kind in ("modem", "server"):
            self.modem(r1_type=kind, r1_charset="utf8")
            caller = self.answered_call() if kind == "modem" else self.call()
            caller.sendall("a\x7f\x1b[A♥\r\nb".encode())
            self.assertEqual(self.port.receive(6), b"a\x7e\x1c\x00\x9bb")
            self.port.send(b"\x7d\xc1\x11\x7e\x9b")
            self.port.dtr(False)
            self.assertEqual(receive_all(caller).decode(),
                             "\x1b[H\x1b[2J\x1b[7mA\x1b[27m┌\b \b\r\n")
