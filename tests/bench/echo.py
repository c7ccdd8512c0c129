"""One byte from a caller to the serial side and back. This process plays both ends for each."""
import collections
import os
import statistics
import time
import tty

from board import SPCCTL
from bus import AHEAD, LOOK, POSTED, REQUEST, SEND, TOOK, FastXl
from harness import PATIENCE, receive_until, wait_until
from rig import rig
from terminals import Cable

ROUNDS, TRIPS = 9, 500
IP232_DTR_ON = b"\xff\x01"
TCPSER_SETTLES_SECONDS = 1.5  # it can miss what is typed as the link comes up
ONE_BYTE_ARRIVES = b"\x21\0\1\0"

Path = collections.namedtuple("Path", "caller answer start_round", defaults=[lambda: None])


def through_spcd(bench, call=None):
    spcd = bench.daemon(r1_type="server", r1_protocol="raw", r1_pace="max")
    xl = FastXl(bench.connect(spcd.address("bus")))
    xl.raise_dtr()
    caller = call() if call else bench.connect(spcd.address("r1"))
    assert wait_until(lambda: "call from" in bench.finish(SPCCTL, "status")[1])
    xl.frame()
    xl.ask(AHEAD)
    echoes = {ONE_BYTE_ARRIVES + bytes([byte]): REQUEST.pack(POSTED, TOOK << 16, byte, xl.cycle) +
              REQUEST.pack(POSTED, SEND << 16, byte, xl.cycle) for byte in range(256)}

    def answer():
        xl.connection.sendall(echoes[xl.connection.recv(5)])

    return Path(caller, answer, lambda: xl.ask(LOOK))


def connect_soon(bench, target):
    deadline = time.monotonic() + PATIENCE
    while True:
        try:
            return bench.connect(tuple(target.split(":")))
        except ConnectionRefusedError:
            assert time.monotonic() < deadline, f"nothing listens on {target}"
            time.sleep(0.05)


def through_ser2net(bench):
    cable = Cable(bench)
    tty.setraw(cable.slave)
    target = bench.ser2net("tcp(nodelay)", cable.name)
    return Path(connect_soon(bench, target),
                lambda: os.write(cable.master, os.read(cable.master, 1)))


def through_tcpser(bench):
    """By ip232, its link for emulators: it cannot use a pty, which has no control lines."""
    cable, target = bench.free_address(), bench.free_address()
    bench.start(os.environ["SPC_TCPSER"], "-v", cable, "-p", target)
    computer = connect_soon(bench, cable)
    time.sleep(TCPSER_SETTLES_SECONDS)
    computer.sendall(IP232_DTR_ON + b"ATE0S0=1\r")
    receive_until(computer, b"OK\r\n")
    caller = connect_soon(bench, target)
    receive_until(computer, b"CONNECT")
    caller.sendall(b"!")
    receive_until(computer, b"!")
    return Path(caller, lambda: computer.sendall(computer.recv(1)))


def trip(path):
    start = time.perf_counter()
    path.caller.sendall(b"x")
    path.answer()
    assert path.caller.recv(1) == b"x"
    return (time.perf_counter() - start) * 1e6


def compare(bench):
    paths = {"spcd": through_spcd(bench), "ser2net": through_ser2net(bench)}
    if "SPC_TCPSER" in os.environ:
        paths["tcpser"] = through_tcpser(bench)
    times = {name: [] for name in paths}
    for _ in range(ROUNDS):
        for name, path in paths.items():
            path.start_round()
            times[name] += [trip(path) for _ in range(TRIPS)]
    own = statistics.median(times.pop("spcd"))
    peers = [f"{own / statistics.median(peer):.2f} of {name}'s {statistics.median(peer):.0f}"
             for name, peer in times.items()]
    skipped = "" if "tcpser" in times else "; tcpser skipped: SPC_TCPSER is not set"
    return f"{own:.0f} microseconds: {', '.join(peers)}{skipped}"


def measure():
    with rig() as bench:
        yield "Echo of one byte through spcd", compare(bench), "No slower than tcpser"
    with rig() as bench:
        bench.stay_on_one_cpu(0)
        yield "The same, all on one core", compare(bench), ""
