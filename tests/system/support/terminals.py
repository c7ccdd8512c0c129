"""Ptys, as the far end of a serial cable."""
import os
import pty
import select

from harness import BUILD, PATIENCE


class Cable:
    """A terminal at `name` for the program under test, and our end of it."""

    def __init__(self, test):
        self.master, self.slave = pty.openpty()
        self.name = os.ttyname(self.slave)
        test.addCleanup(self.close)

    def close(self):
        if self.master is not None:
            os.close(self.master)
            os.close(self.slave)
        self.master = None


def shim_environment(folder, shim="adapter"):
    """For a daemon whose /dev/ttySHIM0 is shim/adapter.c, which is worked through `folder`."""
    return {"LD_PRELOAD": str(BUILD / "tests" / f"lib{shim}.so"), "SHIM_FOLDER": str(folder),
            "ASAN_OPTIONS": "verify_asan_link_order=0"}


def set_shim_lines(folder, bits):
    (folder / "new").write_text(str(bits))
    (folder / "new").rename(folder / "lines")


def read_exactly(descriptor, count):
    data = b""
    while len(data) < count:
        assert select.select([descriptor], [], [], PATIENCE)[0], f"only {data}"
        data += os.read(descriptor, count - len(data))
    return data


def write_all(descriptor, data):
    while data:
        data = data[os.write(descriptor, data):]
