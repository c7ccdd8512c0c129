"""A sieve of Eratosthenes, from the emulator's start to the answer on its screen."""
import os
import pty
import statistics
import time

from harness import SPCXL, Output, program
from rig import rig

PRIMES_BELOW_8192 = "1028"
TURNS = 9


def seconds(*command):
    master, slave = pty.openpty()
    with rig() as bench:
        start = time.perf_counter()
        bench.start(*command, program("sieve"), stdin=slave, stdout=slave, env={"TERM": "vt100"})
        os.close(slave)
        Output(master).wait_for(PRIMES_BELOW_8192)
        return time.perf_counter() - start


def measure():
    atari800 = os.environ.get("SPC_ATARI800")
    own, ratios = [], []
    for _ in range(TURNS):
        own.append(seconds(SPCXL, "--bus", "none", "--warp"))
        if atari800:
            ratios.append(seconds(atari800, "-xl", "-ntsc", "-nobasic", "-turbo", "-config",
                                  "a.cfg", "-run") / own[-1])
    ratio = (f"{statistics.median(ratios):.1f} times atari800's turbo" if atari800
             else "atari800 skipped: SPC_ATARI800 is not set")
    yield "`spcxl --warp` on a sieve", f"{statistics.median(own):.2f} seconds; {ratio}", "3 times"
