"""What spcweb adds to a key's echo, and what it costs to leave running."""
import statistics
import time

from echo import ROUNDS, TRIPS, through_spcd, trip
from harness import receive_until, wait_until
from rig import cpu_seconds, rig, wake_ups
from web import WebTest, fetch

IDLE_SECONDS = 65  # two of the library's own periods
IDLE_CONNECTIONS = 200


def echo_microseconds(by_browser, idle=0):
    with rig(WebTest) as bench:
        bench.web()
        for _ in range(idle):
            bench.connect(bench.callers)
        path = through_spcd(bench, bench.visit if by_browser else None)
        times = []
        for _ in range(ROUNDS):
            path.start_round()
            times += [trip(path) for _ in range(TRIPS)]
        return statistics.median(times), bench.spcweb.resident_kb() / 1024


def after_use():
    with rig(WebTest) as bench:
        bench.sample_board()
        spcweb = bench.web()
        at_rest = spcweb.descriptors()
        call = bench.visit()
        receive_until(call, b"oodbye? ")
        for side, path in [(bench.callers, "/"), (bench.callers, "/xterm.js"),
                           (bench.sysop, "/api/status"), (bench.sysop, "/api/screen.png")]:
            assert fetch(side, path)[0] == 200
        call.close()
        assert wait_until(lambda: spcweb.descriptors() <= at_rest + 2)  # xterm.js, and a spare
        time.sleep(1)
        before = wake_ups(spcweb), cpu_seconds(spcweb)
        time.sleep(IDLE_SECONDS)
        return (f"{wake_ups(spcweb) - before[0]} wake-ups and "
                f"{cpu_seconds(spcweb) - before[1]:.3f} s of a core in {IDLE_SECONDS} s, "
                f"{spcweb.resident_kb() / 1024:.1f} MB")


def measure():
    direct = echo_microseconds(False)[0]
    web = echo_microseconds(True)[0]
    yield ("Echo of one byte through spcweb and spcd",
           f"{web:.0f} microseconds, or {web - direct:.0f} more than by TCP", "1,000 more")
    crowded, megabytes = echo_microseconds(True, IDLE_CONNECTIONS)
    yield (f"The same beside {IDLE_CONNECTIONS} idle connections",
           f"{crowded:.0f} microseconds, in {megabytes:.1f} MB", "The call works")
    yield "spcweb idle, after a call and both pages", after_use(), "None, 10 MB"
