"""Kills, restarts and junk."""
import contextlib
import random
import signal
import socket
import threading

from bus import Port, attach
from harness import FREE_PORTS, SPCD, SystemTest, receive, receive_until, settings
from pages import text_of


class Recovery(SystemTest):
    def mortal(self, **keys):
        spcd = self.start(SPCD, *FREE_PORTS, *settings(keys))
        spcd.log.wait_for("ready$")
        return spcd

    def test_100_kills_lose_no_acknowledged_byte(self):
        dice = random.Random(1)
        acknowledged = []
        for number in range(100):
            spcd = self.mortal(printer_pdf="no")
            xl = attach(self, spcd)
            job = bytes([number]) + dice.randbytes(100000)
            xl.print(job[:1])
            killer = threading.Timer(dice.random() / 30, spcd.popen.kill)
            killer.start()
            count = 0
            with contextlib.suppress(OSError, AssertionError):
                for count in range(1, len(job)):
                    xl.print(job[count:count + 1])  # which first waits for the last one's ACK
            killer.join()
            spcd.dispose()
            acknowledged.append((job, max(count - 1, 1)))
        self.daemon(printer_pdf="no")
        found = [file.read_bytes() for file in sorted((self.folder / "spool").iterdir())]
        self.assertEqual([file.suffix for file in (self.folder / "spool").iterdir()],
                         100 * [".prn"])
        for (job, count), kept in zip(acknowledged, found):
            self.assertTrue(job.startswith(kept) and len(kept) >= count, (count, len(kept)))

    def test_the_open_job_is_finished_and_only_it_is_handed_on(self):
        spcd = self.mortal(printer_idle=0)
        attach(self, spcd).print(b"cut short")
        self.daemon(control_socket="").stop()
        self.assertEqual([f.suffix for f in (self.folder / "spool").iterdir()], [".part"])
        spcd.stop(signal.SIGKILL)
        (self.folder / "spool" / "0-old.prn").write_bytes(b"old")
        spcd = self.daemon(printer_on_job="cp -t .")
        spcd.log.wait_for("on_job took")
        spcd.stop()
        self.assertEqual([text_of(f).split() for f in self.folder.glob("*.pdf")],
                         [["cut", "short"]])
        self.assertEqual(sorted(f.suffix for f in (self.folder / "spool").iterdir()),
                         [".pdf", ".pdf", ".prn", ".prn"])

    def test_the_board_takes_its_next_call_after_spcd_restarts(self):
        keys = {"r1_protocol": "raw", "r1_quiet": 0, "r1_connect_delay": 0}
        spcd = self.mortal(**keys)
        keys["bus_listen"] = spcd.address("bus")[1]
        xl = self.atari(spcd, "board", "--folder", ".")
        spcd.log.wait_for("an XL attached")
        for number, how in enumerate((signal.SIGKILL, signal.SIGTERM, signal.SIGTERM)):
            caller = self.connect(spcd.address("r1"))
            self.assertIn(b"caller %d" % (number + 1), receive_until(caller, b"oodbye? "))
            spcd.stop(how)
            spcd = self.mortal(**keys)
            xl.log.next("the card is back")
        spcd.stop()
        self.mortal(**keys, card_slot=5)
        self.assertEqual(xl.wait(), 1)
        self.assertIn("another slot or ROM", xl.log.text)

    def test_10000_junk_connections_leave_a_call_whole_and_memory_flat(self):
        spcd = self.daemon(r1_type="server", r1_protocol="raw", r2_proxy="127.0.0.1",
                           options={"env": {"ASAN_OPTIONS": "quarantine_size_mb=0"}})
        port = Port(attach(self, spcd))
        caller = self.connect(spcd.address("r1"))
        port.wait_carrier()
        dice = random.Random(2)
        addresses = [spcd.address(name) for name in ("r1", "r2", "bus")]
        for number in range(10000):
            address = addresses[number % 3]
            with contextlib.suppress(OSError), socket.create_connection(address) as junk:
                junk.sendall(dice.randbytes(dice.randrange(200)))
            if number % 50 == 0:
                caller.sendall(b"%5d" % number)
                port.send(port.receive(5))
                port.xl.run(2000)
                self.assertEqual(receive(caller, 5), b"%5d" % number)
            if number == 2000:
                early = spcd.resident_kb()
        self.assertLess(spcd.resident_kb() - early, 2048)
        self.assertLess(len(spcd.log.text), 30000)
