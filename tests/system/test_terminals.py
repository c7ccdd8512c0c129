"""More terminals that were written for the 850."""
import random
import subprocess
import time

from computers import on_each_computer
from harness import BUILD, PATIENCE, SPCXL, receive_until
from media import DosDisk, given


class Dialling:
    def take_the_call(self, server):
        host = self.answer(server)
        host.sendall(b"WELCOME")
        self.see("WELCOME")
        self.type("42")
        receive_until(host, b"42")
        return host


@on_each_computer("SPC_KERMIT65", "SPC_TURBO_BASIC", in_altirra=False)
class Kermit65(Dialling):
    def test_it_dials_and_takes_a_file_from_g_kermit(self):
        data = random.Random(1).randbytes(3000)
        (self.folder / "f.bin").write_bytes(data)
        server, target = self.host()
        disk = self.dos_disk()
        self.boot(disk.path, given("SPC_KERMIT65"), phonebook_1=target)
        self.see("Kermit-65>")
        self.type("set baud 9600\nset screen-driver atari\nset file-type binary\nconnect\n")
        self.see("onnect")
        self.type("atd1\n")
        host = self.take_the_call(server)
        self.type("\x19creceive\n")
        host.setblocking(True)
        self.assertEqual(self.start("gkermit", "-q", "-i", "-X", "-s", "f.bin", stdin=host,
                                    stdout=host).wait(), 0)
        self.type("show baud\n")
        self.see("show baud")
        self.assertEqual(DosDisk(disk.path).read("F.BIN"), data)


@on_each_computer("SPC_ANSITERM", in_altirra=False)
class AnsiTerm:
    def test_it_dials_by_hand(self):
        server, target = self.host()
        self.boot(self.copy_of(given("SPC_ANSITERM")), phonebook_1=target)
        self.see("Translation")
        self.type("\natd1\n")
        host = self.answer(server)
        deadline = time.monotonic() + PATIENCE
        while "DCD" not in self.finish(BUILD / "bin" / "spcctl", "status")[1].split("r2")[0]:
            self.assertLess(time.monotonic(), deadline)  # its terminal has a font of its own
        self.type("42")
        receive_until(host, b"42")


@on_each_computer("SPC_ICE_T", "SPC_TURBO_BASIC", "SPC_XL_BASIC", in_altirra=False)
class Splat(Dialling):
    def test_it_dials_by_hand(self):
        server, target = self.host()
        disk = self.dos_disk()
        disk.write("SPLAT", (given("SPC_ICE_T") / "utils" / "SPLAT" / "SPLAT.BAS").read_bytes())
        self.boot(disk.path, basic=given("SPC_XL_BASIC"), phonebook_1=target)
        self.see("R")
        self.type('RUN "D:SPLAT"\n')
        self.see("Ready for connection")
        self.type("atd1\n")
        self.take_the_call(server)


@on_each_computer("SPC_ICE_T", "SPC_TURBO_BASIC", in_altirra=False)
class IceT:
    def test_it_dials_by_hand(self):
        server, target = self.host()
        spcd = self.daemon(phonebook_1=target)
        self.start(SPCXL, "--bus", "%s:%d" % spcd.address("bus"), "--os", given(self.os_variable),
                   "--disk", self.dos_disk().path, given("SPC_ICE_T") / "bin" / "icet.xex",
                   stdin=subprocess.PIPE).type(b"\n" * 8 + b"atd1\n")  # it discards early keys
        host = self.answer(server)
        host.sendall(b"\x1b[6n")
        self.assertRegex(receive_until(host, b"R"), rb"\x1b\[\d+;\d+R")  # a VT100's cursor report
