"""An unmodified atari800, built for ncurses, on NetSIO.

It listens on every interface, so these tests move to a network namespace of their own.
"""
import os
import pathlib
import pty
import random
import shutil
import sys
import time

from harness import (PATIENCE, Output, SystemTest, in_background, program, receive,
                     receive_until)
from media import BASIC_CALL, DosDisk, given, needs
from pages import text_of

if "SPC_ATARI800" in os.environ and "SPC_IN_NAMESPACE" not in os.environ:
    os.execvpe("unshare", ["unshare", "--map-root-user", "--net", "sh", "-c",
                           'ip link set lo up && exec "$@"', "sh", sys.executable, "-B", *sys.argv],
               {**os.environ, "SPC_IN_NAMESPACE": "1"})

DATA = random.Random(3).randbytes(65536)
LONG = 300  # seconds, for 64 KB at the line's own speed


@needs("SPC_ATARI800")
class Atari800(SystemTest):
    def atari800(self, *options, **keys):
        self.spcd = self.daemon(sio_netsio="127.0.0.1:9997", **keys)
        self.keys, slave = pty.openpty()
        self.addCleanup(os.close, self.keys)
        self.start(given("SPC_ATARI800"), "-xe", "-ntsc", "-netsio", "-config", "a.cfg", *options,
                   stdin=slave, stdout=slave, env={"TERM": "vt100"})
        os.close(slave)
        self.screen = Output(self.keys)

    def type(self, text):
        """Its keyboard has no queue, so this types at a person's speed."""
        for key in text:
            os.write(self.keys, key.encode())
            time.sleep(0.6 if key == "\n" else 0.12)

    def see(self, word):
        """Cursor moves may come between its letters."""
        self.screen.next(r"(?:\x1b\[[\d;]*\w|[\x0f ])*".join(word))

    def ice_ts_disk(self):
        return pathlib.Path(shutil.copy(given("SPC_ICE_T") / "Build" / "icet.atr", self.folder))

    @needs("SPC_XL_BASIC")
    def test_with_no_disk_basic_gets_the_handler_and_lprint_ends_as_a_pdf(self):
        self.atari800("-cart", given("SPC_XL_BASIC"), "-cart-type", 1,
                      r1_type="server", r1_protocol="raw", printer_idle=2)
        self.see("Ready")
        self.type(BASIC_CALL.replace("INPUT #1,A$:", "INPUT #1,A$:CLOSE #1:")
                  .replace('PRINT #1;"BYE"', 'OPEN #1,8,0,"R:":PRINT #1;"BYE"'))
        caller = self.connect(self.spcd.address("r1"))
        self.assertEqual(receive_until(caller, b"\r"), b"HELLO\r")
        caller.sendall(b"Athere\r")
        self.assertEqual(receive_until(caller, b"\r"), b"BYE\r")
        self.assertEqual(text_of(self.spcd.log.wait_for("rendered (.*)$")[1]).split(),
                         ["GOT", "65there"])

    def test_a_cc65_program_dials_and_echoes_64_kb(self):
        server, target = self.host()
        self.atari800("-run", program("dial_echo"), phonebook_1=f"raw://{target}")
        host = self.answer(server)
        in_background(host.sendall, DATA)
        self.assertEqual(receive(host, len(DATA)), DATA)

    @needs("SPC_ICE_T")
    def test_ice_t_loads_from_a_disk_dials_and_downloads_64_kb(self):
        server, target = self.host()
        disk = self.ice_ts_disk()
        (self.folder / "file.bin").write_bytes(DATA)
        self.atari800("-nobasic", sio_d1=disk, phonebook_1=f"raw://{target}")
        self.see("RETURN")
        for command in ("DICET.TXT\nY", "EATARI850.HND,RS232.COM\n"):  # room, and the handler
            before = disk.read_bytes()
            self.type(command)
            for _ in range(PATIENCE):
                if disk.read_bytes() == before:
                    time.sleep(1)
            time.sleep(3)
        self.type("LICET.COM\n")
        server.settimeout(2)
        for _ in range(25):  # its screen is graphics, so the call is the first sign that it is up
            self.type("\natdt1\n")
            try:
                host = self.answer(server)
                break
            except TimeoutError:
                continue
        else:
            self.fail("Ice-T never dialled")
        host.setblocking(True)
        time.sleep(1)
        sender = self.start("sz", "-q", "-t", 600, "file.bin", stdin=host, stdout=host)
        self.assertEqual(sender.wait(LONG), 0)
        self.assertEqual(DosDisk(disk).read("FILE.BIN"), DATA)
