"""BobTerm 1.23, on FujiNet's comms.atr."""
import random

from computers import on_each_computer
from media import DosDisk, given


@on_each_computer("SPC_BOBTERM")
class BobTerm:
    def test_it_dials_from_its_menu_and_downloads_a_file(self):
        data = random.Random(1).randbytes(8192)
        (self.folder / "down").write_bytes(data)
        disk = DosDisk(self.copy_of(given("SPC_BOBTERM")))
        disk.rename("BOBTERM.PH1", "OLD.PH1")  # its list holds real hosts
        disk.rename("AUTORUN.AR0", "OLD.AR0")  # a handler for the serial bus
        server, target = self.host()
        self.boot(disk.path, phonebook_5551234=target)
        self.see("PLA")  # TO, in the disk's own menu
        self.type("1")
        self.see("Command Menu")
        self.type("e")
        self.see("Dial Menu")
        self.type("aLoop\n5551234\n\n\n\n    \n\n\n\n\n")  # 9600 baud, and the defaults
        self.see("Phone List Updated")
        self.type("\n")
        host = self.answer(server)
        host.sendall(b"WELCOME")
        self.see("Term Mode")
        self.see("WELCOME")
        self.press("START")
        self.see("Command Menu")
        self.type("r")
        self.see("Transfer Protocols")
        self.type("4")
        self.see("D1:")
        self.type("F.BIN\n")
        self.see("Press SELECT to Transfer")
        host.setblocking(True)
        sender = self.start("sx", "-k", "down", stdin=host, stdout=host)
        self.press("SELECT")
        self.assertEqual(sender.wait(), 0)
        self.see("Transfer Completed")
        if self.os_variable != "SPC_ALTIRRA":  # which keeps a disk's changes in memory
            self.assertEqual(DosDisk(disk.path).read("F.BIN"), data)
