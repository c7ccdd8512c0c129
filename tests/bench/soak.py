"""The sample board under --warp, among every kind of bad caller."""
import collections
import random
import socket
import struct
import time

from harness import PATIENCE, receive_all, receive_until
from rig import rig
from telnet_peer import OPENINGS

CALLS = 10000
PROMPT = b"oodbye? "
STEPS = [(PROMPT, b"l"), (b"name: ", b"Mr Katz\r"), (b"> ", b"atz\r"), (b"> ", b"half")]


class Soak:
    def __init__(self, bench):
        self.dice = random.Random(1)
        self.victim, self.target = bench.host()
        self.victim.setblocking(False)
        self.spcd = bench.daemon(r1_protocol="raw", r1_profile="r1.profile", printer_pdf="no")
        self.atari = bench.atari(self.spcd, "board", "--warp", "--folder", ".")
        self.address = self.spcd.address("r1")
        self.spcd.log.wait_for("an XL attached")

    def good(self, caller):
        greeting = receive_until(caller, PROMPT)
        assert greeting.startswith(b"\r\nWelcome"), greeting
        caller.sendall(b"g")
        assert receive_all(caller) == b"G\r\nGoodbye, and call again!\r\n"

    def pastes(self, caller):
        receive_until(caller, PROMPT)
        caller.sendall(bytes(self.dice.choices(b"abcdef +\r", k=60000)))

    def scans(self, caller):
        caller.sendall(self.dice.choice(OPENINGS))

    def drops(self, caller):
        depth, = self.dice.choices(range(len(STEPS) + 1), [3, 3, 3, 1, 1])
        for prompt, keys in STEPS[:depth]:
            receive_until(caller, prompt)
            caller.sendall(keys)
        if self.dice.random() < 0.5:
            caller.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))

    def is_hostile(self, caller):
        """It has the notes listed, and goes. Few leave one first, since the board holds 500."""
        lines = [b"+++", b"AT&C0E1", b"AT&W", b"ATDT" + self.target.encode(), b"ATH1", b"G" * 30]
        if b"so far: 0." in receive_until(caller, PROMPT) or self.dice.random() < 0.15:
            caller.sendall(b"\r".join([b"lMr Katz", *self.dice.sample(lines, 4), b"", b""]))
            receive_until(caller, PROMPT)
        caller.sendall(b"r")
        receive_until(caller, b"Note")

    def call(self, behaviour):
        with socket.create_connection(self.address, PATIENCE) as caller:
            caller.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            behaviour(caller)

    def resident_kb(self):
        return self.spcd.resident_kb(), self.atari.resident_kb()


def measure():
    with rig() as bench:
        soak = Soak(bench)
        kinds = [soak.good, soak.pastes, soak.scans, soak.drops, soak.is_hostile]
        counts = collections.Counter()
        start = time.perf_counter()
        for number in range(CALLS):
            if number == CALLS // 10:
                before = soak.resident_kb()
            behaviour, = soak.dice.choices(kinds, [10, 1, 4, 3, 2])
            soak.call(behaviour)
            counts[behaviour] += 1
        soak.call(soak.good)
        growth = [after - earlier for after, earlier in zip(soak.resident_kb(), before)]
        bench.assertRaises(BlockingIOError, soak.victim.accept)
        bench.assertFalse((bench.folder / "r1.profile").exists())
        yield (f"{CALLS:,} calls to the sample board, half of them bad",
               f"all {counts[soak.good]:,} good ones served, in {time.perf_counter() - start:.0f} "
               f"s; spcd grows {growth[0]} KB and spcxl {growth[1]} KB", "All; flat")
