"""One byte from a caller to the serial side and back. This process plays both ends for each."""
import os
import pty
import shutil
import statistics
import time
import tty

from bus import LOOK, SEND, TOOK, FastXl
from harness import PATIENCE, receive_until
from rig import rig

ROUNDS, TRIPS = 9, 500
IP232_DTR_ON = b"\xff\x01"


def through_spcd(bench):
    spcd = bench.daemon(r1_type="server", r1_protocol="raw", r1_pace="max")
    xl = FastXl(bench.connect(spcd.address("bus")))
    xl.raise_dtr()

    def answer():
        while not (data := xl.rung_bytes()):
            pass
        xl.post_all((TOOK, data[0]), (SEND, data[0]))

    xl.ask(LOOK)
    return bench.connect(spcd.address("r1")), answer


def free_address(bench):
    holder, target = bench.closed_port()
    holder.close()
    return target


def connect_soon(bench, target):
    deadline = time.monotonic() + PATIENCE
    while True:
        try:
            return bench.connect(tuple(target.split(":")))
        except ConnectionRefusedError:
            assert time.monotonic() < deadline, f"nothing listens on {target}"
            time.sleep(0.05)


def through_ser2net(bench):
    master, slave = pty.openpty()
    tty.setraw(slave)
    target = free_address(bench)
    (bench.folder / "ser2net.yaml").write_text(
        f"connection: &cable\n  accepter: tcp(nodelay),{target.replace(':', ',')}\n"
        f"  connector: serialdev(nouucplock),{os.ttyname(slave)},115200n81,local\n"
        "  options:\n    chardelay: false\n")
    bench.start(shutil.which("ser2net", path=f"{os.defpath}:/usr/sbin"), "-n", "-u",
                "-c", "ser2net.yaml", "-P", "ser2net.pid")
    return connect_soon(bench, target), lambda: os.write(master, os.read(master, 1))


def through_tcpser(bench):
    """By ip232, its link for emulators: it cannot use a pty, which has no control lines."""
    cable, target = free_address(bench), free_address(bench)
    bench.start(os.environ["SPC_TCPSER"], "-v", cable, "-p", target)
    computer = connect_soon(bench, cable)
    computer.sendall(IP232_DTR_ON + b"ATE0S0=1\r")
    receive_until(computer, b"OK\r\n")
    caller = connect_soon(bench, target)
    receive_until(computer, b"CONNECT")
    caller.sendall(b"!")
    receive_until(computer, b"!")
    return caller, lambda: computer.sendall(computer.recv(1))


def trip(caller, answer):
    start = time.perf_counter()
    caller.sendall(b"x")
    answer()
    assert caller.recv(1) == b"x"
    return (time.perf_counter() - start) * 1e6


def measure():
    with rig() as bench:
        paths = {"spcd": through_spcd(bench), "ser2net": through_ser2net(bench)}
        if "SPC_TCPSER" in os.environ:
            paths["tcpser"] = through_tcpser(bench)
        times = {name: [] for name in paths}
        for _ in range(ROUNDS):
            for name, path in paths.items():
                times[name] += [trip(*path) for _ in range(TRIPS)]
    own = statistics.median(times.pop("spcd"))
    yield "Echo of one byte through spcd", f"{own:.0f} microseconds", "No slower than tcpser"
    for name, peer in times.items():
        median = statistics.median(peer)
        yield f"The same through {name}", f"{median:.0f}; spcd takes {own / median:.2f} of that", ""
    if "tcpser" not in times:
        yield "The same through tcpser", "Skipped: SPC_TCPSER is not set", ""
