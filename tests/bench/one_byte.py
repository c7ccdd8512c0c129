"""One byte a call, as real programs use R:, in spcxl under a real OS and in Altirra."""
import os
import statistics
import subprocess
import time

from harness import in_background, receive
from rig import RUNS, rig
from streaming import OneByteInAltirra

PAGES = 64
FRAME_CYCLES = 29868
JIFFIES = 59.92

# The last figure is what an 850's handler takes, with its interrupt.
LOOPS = [("STATUS and GET by the vectors", "v sg", 338), ("PUT by the vector", "v p", 236),
         ("STATUS and GET through CIO", "c sg", 1738), ("PUT through CIO", "c p", 1082)]


def cycles(loop, firmware):
    with rig() as bench:
        spcd = bench.daemon(r1_type="server", r1_protocol="raw", r1_pace="max",
                            card_firmware=firmware)
        atari = bench.atari(spcd, "one_byte", "--os", os.environ["SPC_XL_OS"], "--warp",
                            stdin=subprocess.PIPE)
        atari.out.next("open")
        peer = bench.connect(spcd.address("r1"))
        if "g" in loop:
            peer.sendall(bytes(256 * PAGES * RUNS + 1000))
        else:
            in_background(receive, peer, 256 * PAGES * RUNS)

        def once():
            atari.type(f"{loop} {PAGES}\n".encode())
            return int(atari.out.next(r"took (\d+)\n")[1]) * FRAME_CYCLES / (256 * PAGES)
        return statistics.median(once() for _ in range(RUNS))


def in_altirra(delay):
    data = bytes(range(256)) * PAGES
    with rig(OneByteInAltirra) as bench:
        bench.start_program(delay, "realtime")
        bench.begin("sgp", data)
        first = receive(bench.caller, 1)
        start = time.perf_counter()
        assert first + receive(bench.caller, len(data) - 1) == data
        seconds = time.perf_counter() - start
        share = bench.jiffies() / JIFFIES / seconds
    return f"{(len(data) - 1) / seconds:,.0f} bytes a second each way, at {share:.0%} of real time"


def measure():
    for name, loop, target in LOOPS:
        figure = "skipped: SPC_XL_OS is not set"
        if "SPC_XL_OS" in os.environ:
            own, small = cycles(loop, "extended"), cycles(loop, "compatible")
            figure = (f"{own:,.0f} cycles, or {FRAME_CYCLES * JIFFIES / own:,.0f} bytes a second; "
                      f"`compatible` takes {small:,.0f}")
        yield name, figure, f"An 850's {target:,}"
    for name, delay in [("An echo by the vectors in Altirra, screen on", 0),
                        ("The same, with 2 ms each way to spcd", 0.002)]:
        yield (name, in_altirra(delay) if "SPC_ALTIRRA" in os.environ
               else "skipped: SPC_ALTIRRA is not set", "1,920")
