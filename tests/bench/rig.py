"""The system tests' harness as a context manager, and what /proc says of a process."""
import contextlib
import pathlib
import re

from harness import SystemTest

RUNS = 3


@contextlib.contextmanager
def rig(kind=SystemTest):
    bench = kind()
    bench.setUp()
    try:
        yield bench
    finally:
        bench.doCleanups()


def threads(process):
    return pathlib.Path(f"/proc/{process.popen.pid}/task").iterdir()


def cpu_seconds(*processes):
    return sum(int((thread / "schedstat").read_text().split()[0])
               for process in processes for thread in threads(process)) / 1e9


def wake_ups(process):
    return sum(int(re.search(r"^voluntary_ctxt_switches:\s*(\d+)", (thread / "status").read_text(),
                             re.MULTILINE)[1]) for thread in threads(process))
