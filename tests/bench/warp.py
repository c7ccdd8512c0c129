"""Two programs that keep the 6502 busy, from the emulator's start to the answer on its screen."""
import binascii
import os
import pty
import statistics
import time

from harness import SPCXL, Output, program
from rig import rig

TURNS = 9
PRIMES_BELOW_8192 = "1028"
ATARI800_OPTIONS = ["-xl", "-ntsc", "-nobasic", "-turbo", "-config", "a.cfg", "-run"]


def librarys_answer():
    text = "".join(str(number) for turn in range(150)
                   for number in sorted((i * 7919 + turn) % 10007 for i in range(300)))
    return f"{binascii.crc_hqx(text.encode(), 0):05}"


def seconds(command, name, answer):
    master, slave = pty.openpty()
    with rig() as bench:
        start = time.perf_counter()
        bench.start(*command, program(name), stdin=slave, stdout=slave, env={"TERM": "vt100"})
        os.close(slave)
        Output(master).wait_for(answer)
        return time.perf_counter() - start


def compare(*task):
    atari800 = os.environ.get("SPC_ATARI800")
    own, ratios = [], []
    for _ in range(TURNS):
        own.append(seconds([SPCXL, "--bus", "none", "--warp"], *task))
        if atari800:
            ratios.append(seconds([atari800, *ATARI800_OPTIONS], *task) / own[-1])
    ratio = (f"{statistics.median(ratios):.1f} times atari800's turbo" if atari800
             else "atari800 skipped: SPC_ATARI800 is not set")
    return f"{statistics.median(own):.2f} seconds; {ratio}"


def measure():
    yield "`spcxl --warp` on a sieve", compare("sieve", PRIMES_BELOW_8192), "3 times"
    yield "The same on the C library's code", compare("library", librarys_answer()), "3 times"
