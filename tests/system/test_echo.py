"""cc65's own R: driver echoes 64 KB through the firmware, at 19200 baud."""
import random
import subprocess

from harness import SystemTest, in_background, receive, receive_all
from telnet_peer import AGREE_TO_ALL, AWKWARD, OFFER, escaped

DATA = (AWKWARD + random.Random(64).randbytes(65536))[:65536]


class Echo(SystemTest):
    def echo(self, protocol, delay):
        self.stay_on_one_cpu(protocol == "telnet")
        spcd = self.daemon(r1_type="server", r1_protocol=protocol)
        atari = self.atari(spcd, "echo", "--warp", stdin=subprocess.PIPE)
        atari.type(b"%d\n" % delay)
        atari.out.wait_for("ready")
        peer = self.connect(spcd.address("r1"))
        wire = DATA
        if protocol == "telnet":
            self.assertEqual(receive(peer, len(OFFER)), OFFER)
            peer.sendall(AGREE_TO_ALL)
            wire = escaped(DATA)
        in_background(peer.sendall, wire)
        self.assertTrue(receive_all(peer) == wire, atari.out.text)
        self.assertEqual((atari.wait(), atari.out.text), (0, "ready\ndone\n"))

    def test_raw(self):
        self.echo("raw", 0)

    def test_telnet(self):
        self.echo("telnet", 0)

    def test_raw_read_slowly(self):
        self.echo("raw", 200)

    def test_telnet_read_slowly(self):
        self.echo("telnet", 200)
