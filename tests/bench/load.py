"""What waiting costs, and a call at 19200 baud."""
import statistics
import time

from bus import Port, attach
from harness import in_background, receive_all
from rig import RUNS, call, cpu_seconds, rig, streaming, wake_ups

SECONDS = 3


def rate(counter):
    """A counter's median rise in a second."""
    def once():
        before = counter()
        time.sleep(SECONDS)
        return (counter() - before) / SECONDS
    return statistics.median(once() for _ in range(RUNS))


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
    with rig() as bench:
        spcd, atari = streaming(bench)
        peer = call(bench, spcd, atari, "E")
        atari.type(b"E 200\n")
        in_background(peer.sendall, bytes(256 * 200))
        in_background(receive_all, peer)
        yield ("The same, 19200 baud both ways",
               f"{rate(lambda: cpu_seconds(spcd, atari)):.1%} of a core", "5%")
