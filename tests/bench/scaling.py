"""Ten times the bytes, and ten times the calls."""
import statistics
import time

from bus import Port, attach
from rig import RUNS, call, rig, streaming
from throughput import median_move


def row(name, spcd, seconds_for, count):
    short, before = seconds_for(count), spcd.resident_kb()
    long = seconds_for(10 * count)
    return (name, f"{long / short:.1f} times the time; spcd grows {spcd.resident_kb() - before} KB",
            "About 10; flat")


def take_calls(bench, spcd, port, count):
    address = spcd.address("r1")
    start = time.perf_counter()
    for _ in range(count):
        with bench.connect(address) as caller:
            port.wait_carrier()
            caller.sendall(b"x")
            assert port.receive(1) == b"x"
            port.dtr(False)
            assert caller.recv(1) == b""
        port.dtr(True)
    return time.perf_counter() - start


def measure():
    with rig() as bench:
        spcd, atari = streaming(bench, "--warp", r1_pace="max")
        peer = call(bench, spcd, atari, "r")
        yield row("10 MB from TCP under `--warp`, against 1 MB", spcd,
                  lambda pages: median_move(atari, peer, "r", pages)[0], 4096)
    with rig() as bench:
        spcd = bench.daemon(r1_type="server", r1_protocol="raw")
        port = Port(attach(bench, spcd))
        yield row("2,000 calls, against 200", spcd, lambda count: statistics.median(
            take_calls(bench, spcd, port, count) for _ in range(RUNS)), 200)
