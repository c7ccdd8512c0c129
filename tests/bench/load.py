"""What waiting costs, and a call at 19200 baud."""
import os
import statistics
import time

import amis
from board import BoardTest
from bus import Port, attach
from computers import Disks
from harness import in_background, receive
from rig import RUNS, cpu_seconds, rig, wake_ups
from streaming import call, streaming

SECONDS = 3
PAGES = 20


def rate(counter):
    """A counter's median rise in a second."""
    def once():
        before = counter()
        time.sleep(SECONDS)
        return (counter() - before) / SECONDS
    return statistics.median(once() for _ in range(RUNS))


def echoing(mode, **keys):
    """The share of a core that spcd and spcxl take, and the bytes a second that come back."""
    data = b"x" * 256 * PAGES
    with rig() as bench:
        spcd, atari = streaming(bench, **keys)
        peer = call(bench, spcd, atari, mode)

        def once():
            in_background(peer.sendall, data)
            atari.type(f"{mode} {PAGES}\n".encode())
            receive(peer, 1)
            start, before = time.perf_counter(), cpu_seconds(spcd, atari)
            assert receive(peer, len(data) - 1) == data[1:]
            seconds = time.perf_counter() - start
            return (cpu_seconds(spcd, atari) - before) / seconds, (len(data) - 1) / seconds
        return statistics.median_low(once() for _ in range(RUNS))


class RealBoard(amis.AmisAsAService, Disks, BoardTest):
    pass


def real_board():
    """AMIS as the guide has it, whose loop in BASIC never rests. It has the most memory."""
    if any(name not in os.environ for name in amis.NEEDS):
        return f"skipped: {', '.join(amis.NEEDS)} must be set"
    with rig(RealBoard) as bench:
        spcd = bench.daemon()
        bench.set_up_as_in_the_guide()
        atari = bench.spcxl("-c", "board.ini", "--memory", 1088, bus="%s:%d" % spcd.address("bus"))
        bench.ctl("wait", "TIME: ")
        share = rate(lambda: cpu_seconds(spcd, atari))
        return f"{share:.1%} of a core, {(spcd.resident_kb() + atari.resident_kb()) / 1024:.1f} MB"


def measure():
    with rig() as bench:
        spcd = bench.daemon()
        Port(attach(bench, spcd))
        yield ("spcd idle, an XL attached",
               f"{rate(lambda: wake_ups(spcd)):.0f} wake-ups a second, "
               f"{spcd.resident_kb() / 1024:.1f} MB", "None, 3.5 MB")
    with rig() as bench:
        spcd = bench.daemon()
        atari = bench.atari(spcd, "board")
        yield ("spcd and spcxl, the sample board waiting",
               f"{rate(lambda: cpu_seconds(spcd, atari)):.1%} of a core", "2%")
    yield "spcd and spcxl, AMIS waiting", real_board(), "3%, 12 MB"
    for name, mode, keys in [("polled", "e", {}), ("through R:", "E", {}),
                             ("through R:, as UTF-8", "E", {"r1_charset": "utf8"})]:
        share, speed = echoing(mode, **keys)
        yield (f"spcd and spcxl, 19200 baud both ways, {name}",
               f"{share:.1%} of a core, at {speed:,.0f} bytes a second each way", "5%")
