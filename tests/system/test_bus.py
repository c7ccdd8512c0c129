"""The bus protocol, from a client that knows only its document."""
import random
import socket
import struct

from bus import HELLO, INFO, PEEK, SECOND, WRITE, Port, Xl, attach
from harness import BUILD, SystemTest, in_background, receive_all


class Protocol(SystemTest):
    def test_hello_gives_the_level_and_the_configured_rom_and_info_the_slot(self):
        image = self.folder / "own.rom"
        image.write_bytes(random.Random(2).randbytes(2048))
        for firmware, rom in [("compatible", BUILD / "roms" / "firmware_compatible.rom"),
                              ("strict", BUILD / "roms" / "firmware_strict.rom"), (image, image)]:
            xl = attach(self, self.daemon(card_firmware=firmware, card_slot=5))
            self.assertEqual((xl.level, xl.rom), (2, rom.read_bytes()))
            self.assertEqual(xl.request(7, INFO << 16), 0x160120)
            self.assertEqual(xl.read(0xDFFF), xl.rom[-1])

    def test_cold_reset_sends_the_rom_again_and_both_resets_drop_dtr(self):
        xl = attach(self, self.daemon(r1_type="loopback"))
        for command in (5, 4):
            port = Port(xl)
            xl.rom = None
            self.assertEqual(xl.request(command), 0)
            self.assertEqual(xl.rom is not None, command == 4)
            self.assertFalse(port.carrier())

    def test_a_posted_write_has_no_answer_and_frames_may_come_in_pieces(self):
        xl = attach(self, self.daemon())
        for byte in struct.pack("<BIiQ", 8, WRITE << 16 | 0xD17F, 0x5A, xl.cycle):
            xl.connection.sendall(bytes([byte]))
        self.assertEqual(xl.read(0xD17F), 0x5A)

    def test_the_result_word_has_irq_stable_and_the_delay(self):
        xl = attach(self, self.daemon(r1_type="loopback"))
        port = Port(xl)
        xl.write(port.command, 0x09)
        self.assertEqual(xl.delay, 0)
        xl.write(port.data, 0x41)
        self.assertEqual((xl.delay, xl.irq), (932, False))
        xl.run(932)
        self.assertEqual((xl.operate(PEEK, port.status), xl.irq), (0x98, True))
        self.assertEqual((xl.read(port.status), xl.irq, xl.stable), (0x98, False, False))
        self.assertEqual((xl.read(port.status), xl.stable), (0x18, True))

    def test_the_cycle_count_may_jump_back_or_far_ahead(self):
        xl = attach(self, self.daemon(r1_type="loopback"))
        port = Port(xl)
        for cycle in (5, 2**64 - 10 * SECOND, 0):
            xl.write(port.data, 0x41)
            xl.cycle = cycle
            self.assertEqual(port.receive(1), b"A")
            port.send(b"bc")
            self.assertEqual(port.receive(2), b"bc")

    def test_one_doorbell_rings_between_two_frames_however_much_happens(self):
        spcd = self.daemon(r1_type="server")
        xl = attach(self, spcd)
        xl.run(1)
        for name in ("r1", "r2"):
            caller = self.connect(spcd.address(name))
            caller.sendall(b"news")
            caller.recv(1)  # the telnet offer: the daemon has taken the call
        self.assertTrue(xl.rings())
        xl.run(1)
        self.assertEqual(xl.doorbells, 1)

    def test_an_emulators_error_is_logged_as_text(self):
        spcd = self.daemon()
        xl = attach(self, spcd)
        text = b"bad \x1b[2J\nlayer" + b"x" * 10000
        xl.post(6, 0, len(text))
        xl.connection.sendall(text)
        self.assertEqual(xl.read(0xD803), 0x80)
        spcd.log.wait_for(r"reports: bad \\x1B\[2J\\x0Alayerx{386}$")

    def test_a_client_that_does_not_read_is_held_back_and_gets_every_answer(self):
        xl = attach(self, self.daemon())
        in_background(xl.connection.sendall, struct.pack("<BIiQ", 4, 0, 0, 0) * 20000)
        for _ in range(20000):
            self.assertEqual((xl.frame(), xl.frame()), (None, 0))


class Strangers(SystemTest):
    def setUp(self):
        super().setUp()
        self.spcd = self.daemon()

    def assert_card_works(self):
        self.assertEqual(attach(self, self.spcd).read(0xD803), 0x80)

    def test_a_second_xl_is_refused_and_the_first_goes_on(self):
        first = attach(self, self.spcd)
        second = self.connect(self.spcd.address("bus"))
        second.sendall(HELLO)
        self.assertEqual(receive_all(second), b"")
        self.spcd.log.wait_for("refused .*another XL has the card")
        self.assertEqual(first.read(0xD803), 0x80)

    def test_an_xl_may_follow_another_at_once(self):
        for _ in range(200):
            with socket.create_connection(self.spcd.address("bus")) as connection:
                self.assertEqual(Xl(connection).level, 2)

    def test_garbage_is_named_and_closed(self):
        for garbage, cause in [
            (b"GET / HTTP/1.0\r\n\r\n", "first frame is not the hello"),
            (b"\r\n", "first frame is not the hello"),
            (HELLO[:9], "closed before its hello"),
            (HELLO + b"\x63" * 17, "unknown command 99"),
            (HELLO + struct.pack("<BIiQ", 7, 77 << 16, 0, 0), "unknown operation 77"),
            (HELLO + struct.pack("<BIiQ", 6, 0, -5, 0), "error text of -5 bytes"),
            (HELLO + b"\x07\0", "in the middle of a frame"),
        ]:
            connection = self.connect(self.spcd.address("bus"))
            connection.sendall(garbage)
            connection.shutdown(socket.SHUT_WR)
            receive_all(connection)
            self.spcd.log.next(cause)
        self.assert_card_works()

    def test_silent_connections_cannot_hold_the_card(self):
        for _ in range(20):
            self.connect(self.spcd.address("bus"))
        self.assert_card_works()

    def test_the_daemon_outlives_random_operations(self):
        chance = random.Random(6502)
        xl = attach(self, self.spcd)
        for name in ("r1", "r2"):
            self.connect(self.spcd.address(name)).sendall(chance.randbytes(3000))
        for _ in range(30000):
            xl.cycle = chance.choice([xl.cycle // 2 + chance.randrange(9999),
                                      chance.getrandbits(64)])
            xl.post(8, chance.randint(1, 5) << 16 | chance.randint(0xD170, 0xD1B5),
                    chance.getrandbits(31))
        self.assertEqual(xl.read(0xD803), 0x80)
