"""Ten times the bytes, and ten times the calls."""
import statistics
import time

from bus import Port, attach
from rig import rig
from streaming import call, streaming
from throughput import move

TURNS = 5


def row(name, spcd, seconds_for, count):
    """Ten short runs stand beside each long one, so both meet the machine in the same mood."""
    seconds_for(count)
    before = spcd.resident_kb()
    ratio = statistics.median(
        seconds_for(10 * count) / statistics.mean(seconds_for(count) for _ in range(10))
        for _ in range(TURNS))
    return (name, f"{ratio:.1f} times the time; spcd grows {spcd.resident_kb() - before} KB",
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
                  lambda pages: move(atari, peer, "r", pages)[0], 4096)
    with rig() as bench:
        spcd = bench.daemon(r1_type="server", r1_protocol="raw")
        port = Port(attach(bench, spcd))
        yield row("2,000 calls, against 200", spcd,
                  lambda count: take_calls(bench, spcd, port, count), 200)
