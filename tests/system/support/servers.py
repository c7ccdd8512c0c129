"""Debian's OpenSSH server and stunnel, on loopback, with a user who exists only for them."""
import glob
import os
import pathlib
import re
import shutil
import subprocess
import unittest

from harness import PATIENCE, ROOT

USER, PASSWORD = "caller", "sesame"
# openssl passwd -6 -salt atari sesame
PASSWORD_HASH = ("$6$atari$kemwSFO2Rcu1Ix3mdb0TYRb4wG2/gSRciW2B7A4zT"
                 "qq2Xfm9t3l9qRFaLfWE0Jzioj7TSgWvnqnj4nQqr6quF1")
NOBODY = 65534
NSS_WRAPPER = glob.glob("/usr/lib/*/libnss_wrapper.so")


def server_file(package, path):
    """As scripts/test unpacks it, or else as installed."""
    for root in (ROOT / "build" / "servers" / package, pathlib.Path("/")):
        if (root / path).exists():
            return root / path
    return None


SSHD = server_file("openssh-server", "usr/sbin/sshd")
STUNNEL = server_file("stunnel4", "usr/bin/stunnel4")
needs_sshd = unittest.skipUnless(SSHD and NSS_WRAPPER and shutil.which("ssh"),
                                 "there is no sshd; scripts/test unpacks one")


def make_key(path):
    path.unlink(missing_ok=True)
    subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", path], check=True,
                   timeout=PATIENCE)


class Sshd:
    """It never runs as root, so it needs none of the machine's users or folders."""

    def __init__(self, test, more="", password_hash=PASSWORD_HASH):
        self.test, self.more = test, more
        self.home = test.folder / "sshd"
        self.home.mkdir()
        test.folder.chmod(0o755)
        self.target = test.free_address()
        self.port = self.target.split(":")[1]
        self.ids = (NOBODY, NOBODY) if os.geteuid() == 0 else (os.getuid(), os.getgid())
        (self.home / "passwd").write_text(
            f"{USER}:{password_hash}:{self.ids[0]}:{self.ids[1]}::{self.home}:/bin/sh\n")
        ptys_group = re.search(r"/dev/pts .*gid=(\d+)", pathlib.Path("/proc/mounts").read_text())
        (self.home / "group").write_text(f"tty:x:{ptys_group[1] if ptys_group else self.ids[1]}:\n")
        (self.home / "banner").write_text("Welcome to the test board\n")
        shutil.copy(SSHD, self.home)
        for helper in SSHD.parents[1].glob("lib/openssh/sshd-*"):
            shutil.copy(helper, self.home)
            self.more = f"Sshd{helper.name[5:].title()}Path {self.home / helper.name}\n" + self.more
        self.process = None
        self.start_with_a_new_key()

    def start_with_a_new_key(self):
        if self.process:
            self.process.stop()
        make_key(self.home / "host_key")
        (self.home / "config").write_text(
            f"ListenAddress {self.target}\nHostKey {self.home}/host_key\nPidFile none\n"
            f"UsePAM no\nStrictModes no\nPrintMotd no\nPrintLastLog no\n"
            f"Banner {self.home}/banner\n{self.more}")
        for path in [self.home, *self.home.iterdir()]:
            os.chown(path, *self.ids)
        as_nobody = {"user": NOBODY, "group": NOBODY, "extra_groups": []}
        self.process = self.test.start(
            self.home / "sshd", "-De", "-f", self.home / "config",
            env={"LD_PRELOAD": NSS_WRAPPER[0], "NSS_WRAPPER_PASSWD": str(self.home / "passwd"),
                 "NSS_WRAPPER_GROUP": str(self.home / "group")},
            **(as_nobody if os.geteuid() == 0 else {}))
        self.process.log.wait_for("Server listening")
