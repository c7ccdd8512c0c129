"""The fast path: its frames, and that it gives the 6502 the same bytes as the plain protocol."""
import os
import random

from bus import AHEAD, LOOK, POSTED, SECOND, SEND, TOOK, FastXl
from harness import SystemTest, in_background, receive, receive_until
from streaming import streaming
from telnet_peer import AGREE_TO_ALL, OFFER, escaped
from terminals import read_exactly, write_all

PAGES = 32
TEXT = ["a", "Z", " ", "\r\n", "\u2665", "\u2518"]  # each is one character to the Atari


def in_pieces(dice, data):
    cuts = [0, *sorted(dice.sample(range(len(data)), 40)), len(data)]
    return [data[start:end] for start, end in zip(cuts, cuts[1:])]


class BothPaths(SystemTest):
    """An Atari echoes seeded bytes, which come in seeded pieces."""

    def each_way(self, echo, make_wire=bytes, **keys):
        self.stay_on_one_cpu(0)
        for seed, pace in enumerate(["line", "max"]):
            for options in ([], ["--plain"]):
                with self.subTest(pace=pace, options=options):
                    dice = random.Random(seed)
                    wire = make_wire(dice.randbytes(256 * PAGES))
                    spcd, atari = streaming(self, "--warp", *options, r1_pace=pace, **keys)
                    atari.type(b"E 0\n")
                    atari.out.next("took")
                    self.assertEqual(echo(spcd, atari, in_pieces(dice, wire)), wire)
                    atari.stop()

    def by_network(self, spcd, atari, pieces, telnet=False):
        peer = self.connect(spcd.address("r1"))
        if telnet:
            self.assertEqual(receive(peer, len(OFFER)), OFFER)
            peer.sendall(AGREE_TO_ALL)
        in_background(lambda: [peer.sendall(piece) for piece in pieces])
        atari.type(b"E %d\n" % PAGES)
        return receive(peer, sum(map(len, pieces)))

    def by_pty(self, spcd, atari, pieces):
        terminal = os.open(self.folder / "r1", os.O_RDWR | os.O_NOCTTY)
        self.addCleanup(os.close, terminal)
        in_background(lambda: [write_all(terminal, piece) for piece in pieces])
        atari.type(b"E %d\n" % PAGES)
        echoed = read_exactly(terminal, sum(map(len, pieces)))
        atari.stop()
        spcd.stop()
        return echoed

    def test_raw(self):
        self.each_way(self.by_network)

    def test_telnet(self):
        self.each_way(lambda *arguments: self.by_network(*arguments, telnet=True), escaped,
                      r1_protocol="telnet")

    def test_utf8(self):
        self.each_way(self.by_network,
                      lambda data: "".join(TEXT[byte % len(TEXT)] for byte in data).encode(),
                      r1_charset="utf8")

    def test_pty(self):
        self.each_way(self.by_pty, r1_type="pty", r1_link=self.folder / "r1")


class Arrivals(SystemTest):
    def place_call(self, first_operation, port=0, **keys):
        section = f"r{port + 1}"
        spcd = self.daemon(**{f"{section}_{key}": value for key, value in
                              {"type": "server", "protocol": "raw", **keys}.items()})
        self.xl = FastXl(self.connect(spcd.address("bus")))
        self.xl.raise_dtr(port)
        caller = self.connect(spcd.address(section))
        self.xl.frame()
        self.xl.ask(first_operation)
        self.xl.doorbells = 0
        return caller

    def test_input_comes_in_place_of_the_doorbell_and_a_hang_up_still_rings(self):
        for port in (0, 1):
            caller = self.place_call(AHEAD, port)
            for byte in b"ab":
                caller.sendall(bytes([byte]))
                self.xl.frame()
                self.assertEqual((self.xl.waiting[port], self.xl.doorbells), (bytes([byte]), 0))
                self.xl.post(POSTED, TOOK << 16 | port, byte)
                self.xl.post(POSTED, SEND << 16 | port, byte + 1)
                self.assertEqual(receive(caller, 1)[0], byte + 1)
            caller.close()
            self.xl.frame()
            self.assertEqual(self.xl.doorbells, 1)

    def test_an_xl_that_did_not_ask_gets_the_doorbell(self):
        self.place_call(LOOK).sendall(b"a")
        self.xl.frame()
        self.assertEqual((self.xl.waiting[0], self.xl.doorbells), (b"", 1))
        self.xl.ask(LOOK)
        self.assertEqual(self.xl.waiting[0], b"a")

    def test_another_callers_key_does_not_list_again_what_the_xl_may_have_taken(self):
        spcd = self.daemon(r1_protocol="raw", r1_key_text="KEY", r1_init="S0=1Q1", r1_pace="max")
        xl = FastXl(self.connect(spcd.address("bus")))
        xl.raise_dtr()
        xl.ask(AHEAD)
        first, second = (self.connect(spcd.address("r1")) for _ in range(2))
        for caller in (first, second):
            receive_until(caller, b"\r\n")
        first.sendall(b"k")
        while not xl.has_carrier[0]:
            self.assertLess(xl.cycle, 2**32 + 3600 * SECOND)
            xl.cycle += SECOND // 10
            xl.ask(LOOK)
        first.sendall(b"a")
        while xl.waiting[0] != b"a":
            xl.frame()
            xl.ask(LOOK)
        xl.waiting[0] = b"taken"
        second.sendall(b"k")
        xl.frame()
        self.assertEqual(xl.waiting[0], b"taken")

    def test_an_esc_at_the_end_is_not_listed_until_it_is_next(self):
        self.place_call(AHEAD, charset="utf8").sendall(b"a\x1b[Ab\x1b")
        self.xl.frame()
        self.assertEqual(self.xl.waiting[0], b"a\x1cb")  # $1C is ATASCII's cursor up
        for byte in b"a\x1cb":
            self.xl.ask(TOOK, byte)
        self.assertEqual(self.xl.waiting[0], b"\x1b")
