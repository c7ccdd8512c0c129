"""Callers who paste, scan or knock."""
import socket

from bus import BAUD_1200, SECOND, Port
from harness import in_background, receive, receive_until
from hayes import ModemTest
from telnet_peer import OPENINGS

CONCURRENT, NEEDS_CARRIER = 0xD1AA, 0xD1A8
RECEIVE_INTERRUPTS_ON = 0x09


class Callers(ModemTest):
    def left_behind(self, kind, data):
        self.modem(r1_type=kind)
        caller = self.answered_call() if kind == "modem" else self.call()
        self.port.wait_carrier()
        self.port = Port(self.xl, 1, BAUD_1200)
        in_background(caller.sendall, data).join()
        caller.close()

    def test_the_line_is_free_within_15_s_of_a_paste_that_the_board_echoes(self):
        for kind in ("modem", "server"):
            self.left_behind(kind, b"x" * 60000)
            start = self.xl.cycle
            while self.port.carrier():
                self.assertLess(self.xl.cycle - start, 15 * SECOND)
                self.port.send(self.port.receive(1) if self.port.has_byte() else b".")

    def test_an_upload_arrives_whole_long_after_its_sender_has_left(self):
        upload = bytes(range(256)) * 20
        for kind in ("modem", "server"):
            self.left_behind(kind, upload)
            self.assertEqual(self.port.receive(len(upload)), upload)

    def test_on_a_server_the_next_caller_waits_for_a_program_that_monitors_dcd_to_look(self):
        self.modem(r1_type="server")
        self.xl.read(CONCURRENT)
        self.xl.read(NEEDS_CARRIER)
        self.xl.write(self.port.command, RECEIVE_INTERRUPTS_ON)
        with self.call():
            self.port.wait_carrier()
        self.port.wait_carrier(False)
        self.call()
        while self.xl.rings(timeout=1.5):  # the usual pause between calls is a second
            self.assertFalse(self.port.carrier())
        self.port.dtr(True)  # and receive interrupts off
        self.port.wait_carrier()

    def test_only_a_persons_key_rings(self):
        self.modem(r1_key_text="Press RETURN")
        for opening in OPENINGS:
            scanner = self.call()
            scanner.sendall(opening)
            receive_until(scanner, b"Press RETURN")
        person = self.call()
        person.sendall(b"\r")
        self.assertEqual((self.reply(), self.command("ATA")), ("RING", "CONNECT 19200"))
        self.port.send(b"you")
        receive_until(person, b"you")

    def test_a_thousand_knocks_write_twenty_lines(self):
        for kind in ("modem", "server"):
            spcd = self.daemon(r1_type=kind, r1_protocol="telnet")
            address = spcd.address("r1")
            for _ in range(1000):
                with socket.create_connection(address) as caller:
                    receive(caller, 1)
            spcd.stop()
            self.assertLessEqual(spcd.log.text.count("r1: call from"), 20)
            self.assertLess(spcd.log.text.count("\n"), 50)
