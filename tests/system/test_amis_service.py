"""AMIS as the Raspberry Pi guide sets it up. This test stands in for systemd."""
import signal

from amis import NEEDS, AmisAsAService
from board import BoardTest
from computers import Disks
from harness import FREE_PORTS, SPCD, settings
from media import needs


@needs(*NEEDS)
class Service(AmisAsAService, Disks, BoardTest):
    def address(self):
        return self.spcd.address("r1")

    def start_spcd(self, **keys):
        self.spcd = self.start(SPCD, *FREE_PORTS, *settings({"r1_profile": "r1.profile", **keys}))
        self.bus = "%s:%d" % self.spcd.address("bus")

    def start_spcxl(self):
        self.log = self.spcxl("-c", "board.ini", bus=self.bus).log

    def kill(self, name):
        (self.xl if name == "spcxl" else self.spcd).stop(signal.SIGKILL)
        self.start_spcxl() if name == "spcxl" else self.start_spcd(bus_listen=self.bus)
        self.spcd.log.next("an XL attached")

    def test_it_outlives_kills_and_hangs_with_its_messages_whole(self):
        self.set_up_as_in_the_guide()
        self.start_spcd()
        self.start_spcxl()
        self.spcd.log.next("an XL attached")
        self.check_that_it_outlives_everything()
