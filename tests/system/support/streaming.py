"""Drives programs/stream.c and programs/one_byte.c."""
import re
import subprocess

from altirra import AltirraTest
from harness import in_background, program, receive, settings
from relay import Relay


def streaming(test, *options, **keys):
    """A daemon, and an Atari that runs the program."""
    spcd = test.daemon(**{"r1_type": "server", "r1_protocol": "raw", **keys})
    atari = test.atari(spcd, "stream", *options, stdin=subprocess.PIPE)
    return spcd, atari


def call(test, spcd, atari, mode):
    """Moving no pages opens the port."""
    atari.type(f"{mode} 0\n".encode())
    atari.out.next("took")
    return test.connect(spcd.address("r1"))


class OneByteInAltirra(AltirraTest):
    def start_program(self, delay=0, pacing="unlimited", **keys):
        """With the screen on, a relay in the way, and a caller on the line."""
        server, target = self.host()
        self.spcd = self.daemon(**{"r1_type": "server", "r1_protocol": "raw", "r1_init": "S0=1Q1",
                                   **keys})
        self.relay = Relay(server, self.spcd.address("bus"), delay)
        self.altirra(self.spcd, *settings({"bus_listen": target}), pacing=pacing, basic="false",
                     video="ntsc")
        self.order(f"BOOT {program('one_byte')}")
        self.see("open")
        self.caller = self.connect(self.spcd.address("r1"))
        self.frames(400 if keys.get("r1_type") == "modem" else 10)

    def begin(self, calls, data):
        self.type(f"v {calls} {len(data) // 256}")
        if "g" in calls:
            in_background(self.caller.sendall, data)
        self.frames(2)
        self.order("KEY RETURN")
        self.order("RESUME")

    def jiffies(self):
        self.until(lambda: re.search(r"took \d+\s*$", self.screen()))
        return int(re.findall(r"took (\d+)", self.screen())[-1])

    def echo(self, data):
        self.begin("sgp", data)
        self.assertEqual(receive(self.caller, len(data)), data)
        return self.jiffies()
