"""Bytes a second between the 6502 and TCP, with pace = max."""
import os
import statistics
import time

from harness import in_background, receive
from rig import RUNS, rig
from streaming import call, streaming

PAGE = bytes(range(256))
JIFFIES = 59.92


def move(atari, peer, mode, pages):
    """The wall's seconds, and the Atari's."""
    atari.type(f"{mode} {pages}\n".encode())
    atari.out.next("go")
    start = time.perf_counter()
    if mode in "rR":
        in_background(peer.sendall, PAGE * pages)
    else:
        assert receive(peer, 256 * pages) == (PAGE if mode == "s" else bytes(256)) * pages
    jiffies = int(atari.out.next(r"took (\d+)\n")[1])
    return time.perf_counter() - start, jiffies / JIFFIES


def median_move(atari, peer, mode, pages):
    return statistics.median_low(move(atari, peer, mode, pages) for _ in range(RUNS))


def row(name, mode, pages, target, *options):
    with rig() as bench:
        spcd, atari = streaming(bench, *options, r1_pace="max")
        wall, own = median_move(atari, call(bench, spcd, atari, mode), mode, pages)
    return (name, f"{256 * pages / wall:,.0f} bytes a second, at {own / wall:.0%} of real time",
            target)


def measure():
    yield row("A polling loop, to TCP", "s", 1000, "100,000")
    yield row("A polling loop, from TCP", "r", 1000, "100,000")
    for direction, mode in [("to", "S"), ("from", "R")]:
        yield row(f"The R: handler, {direction} TCP", mode, 32, "4,000")
        if rom := os.environ.get("SPC_XL_OS"):
            yield row("The same under the OS in `SPC_XL_OS`", mode, 32, "", "--os", rom)
