"""A sieve of Eratosthenes, from the emulator's start to the answer on its screen."""
import os
import pty
import statistics
import time

from harness import SPCXL, Output, program
from rig import RUNS, rig

PRIMES_BELOW_8192 = "1028"


def seconds(*command):
    master, slave = pty.openpty()
    with rig() as bench:
        start = time.perf_counter()
        bench.start(*command, program("sieve"), stdin=slave, stdout=slave, env={"TERM": "vt100"})
        os.close(slave)
        Output(master).wait_for(PRIMES_BELOW_8192)
        return time.perf_counter() - start


def measure():
    own = statistics.median(seconds(SPCXL, "--bus", "none", "--warp") for _ in range(RUNS))
    ratio = "atari800 skipped: SPC_ATARI800 is not set"
    if atari800 := os.environ.get("SPC_ATARI800"):
        peer = statistics.median(seconds(atari800, "-xl", "-ntsc", "-nobasic", "-turbo", "-config",
                                         "a.cfg", "-run") for _ in range(RUNS))
        ratio = f"{peer / own:.1f} times atari800's turbo"
    yield "`spcxl --warp` on a sieve", f"{own:.2f} seconds; {ratio}", "3 times"
