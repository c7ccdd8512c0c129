"""lrzsz at both ends of the modem, the firmware and a relay program on the Atari."""
import hashlib
import os
import random
import re
import socket

from harness import BUILD, in_background, receive, receive_until
from telnet_peer import AGREE_TO_ALL, IAC, OFFER, escaped

# Under the sanitizers the same paths run with less data, to keep CI short.
SANITIZED = "SPC_SANITIZE:BOOL=ON" in (BUILD / "CMakeCache.txt").read_text()
ZMODEM_SIZE = (16 if SANITIZED else 256) * 1024
XMODEM_SIZE = 260 * 128


def copy_escaping(source, wire):
    while data := source.recv(4096):
        wire.sendall(escaped(data))


def copy_unescaping(wire, sink):
    held = b""
    while data := wire.recv(4096):
        data = held + data
        odd = (len(data) - len(data.rstrip(IAC))) % 2
        data, held = data[:len(data) - odd], data[len(data) - odd:]
        assert IAC not in data.replace(IAC + IAC, b""), "a lone IAC in mid-call"
        sink.sendall(data.replace(IAC + IAC, IAC))


class Transfers:
    """Mixed into a SystemTest that names the protocol."""

    protocol = None

    def place_call(self):
        self.stay_on_one_cpu(self.protocol == "telnet")
        spcd = self.daemon(r1_protocol=self.protocol, r1_init="E0S0=1", r2_protocol="raw",
                           r2_pace="max")
        self.atari(spcd, "relay", "--warp").out.wait_for("ready")
        local = self.connect(spcd.address("r2"))
        remote = self.connect(spcd.address("r1"))
        if self.protocol == "telnet":
            self.assertEqual(receive(remote, len(OFFER)), OFFER)
            remote.sendall(AGREE_TO_ALL)
            remote.settimeout(None)
            wire, (remote, inner) = remote, socket.socketpair()
            self.addCleanup(remote.close)
            self.addCleanup(inner.close)
            in_background(copy_escaping, inner, wire)
            in_background(copy_unescaping, wire, inner)
        receive_until(local, b"CONNECT 19200\r\n")
        return local, remote

    def transfer(self, size, sender, receiver, downwards):
        local, remote = self.place_call()
        data = random.Random(size + downwards).randbytes(size)
        (self.folder / "file.bin").write_bytes(data)
        (self.folder / "in").mkdir()
        ends = []
        for command, end, folder in [(sender, remote if downwards else local, "."),
                                     (receiver, local if downwards else remote, "in")]:
            os.set_blocking(end.fileno(), True)
            ends.append(self.start(*command, stdin=end, stdout=end, cwd=self.folder / folder))
        for end in ends:
            self.assertEqual(end.wait(250), 0, end.log.text[-500:])
            self.assertFalse(re.search("(?i)retry [1-9]|bad crc|error", end.log.text), end.log.text)
        self.assertEqual(hashlib.sha256((self.folder / "in" / "file.bin").read_bytes()).digest(),
                         hashlib.sha256(data).digest())

    def test_zmodem_down(self):
        self.transfer(ZMODEM_SIZE, ["sz", "-bO", "file.bin"], ["rz", "-bO"], True)

    def test_zmodem_up(self):
        self.transfer(ZMODEM_SIZE, ["sz", "-bO", "file.bin"], ["rz", "-bO"], False)

    def test_xmodem_down(self):
        self.transfer(XMODEM_SIZE, ["sx", "-b", "file.bin"], ["rx", "-bc", "file.bin"], True)

    def test_xmodem_up(self):
        self.transfer(XMODEM_SIZE, ["sx", "-b", "file.bin"], ["rx", "-bc", "file.bin"], False)
