"""The serial and pty port types, with the field cases of serial devices."""
import fcntl
import os
import pathlib
import random
import termios

from bus import BAUD_1200, DCD_OFF, DSR_OFF, Port, attach
from harness import FREE_PORTS, SPCD, SystemTest, in_background
from telnet_peer import AWKWARD
from terminals import Cable, read_exactly, set_shim_lines, shim_environment, write_all

CMSPAR = 0o10000000000
FRAMING = (termios.CBAUD | termios.CSIZE | termios.CSTOPB | termios.PARENB | termios.PARODD
           | CMSPAR | termios.CRTSCTS)


class SerialTest(SystemTest):
    def assert_clean_both_ways(self, descriptor):
        write_all(descriptor, AWKWARD)
        self.assertEqual(self.port.receive(len(AWKWARD)), AWKWARD)
        self.port.send(AWKWARD)
        self.assertEqual(read_exactly(descriptor, len(AWKWARD)), AWKWARD)


class Adapter(SerialTest):
    """libserialport itself runs here, on top of shim/adapter.c."""

    def start_daemon(self, **keys):
        environment = shim_environment(self.folder)
        self.spcd = self.daemon(r1_type="serial", r1_device="/dev/ttySHIM0",
                                options={"env": environment}, **keys)
        self.xl = attach(self, self.spcd)
        self.port = Port(self.xl)

    def plug_in(self):
        self.cable = Cable(self)
        (self.folder / "device").symlink_to(self.cable.name)

    def unplug(self):
        (self.folder / "device").unlink()
        self.cable.close()

    def wait_for_framing(self, expected):
        while int(self.spcd.log.next(r"shim: cflag (\d+)")[1]) & FRAMING != expected:
            pass

    def test_rate_word_size_parity_and_stop_bits_follow_the_6551(self):
        self.plug_in()
        self.start_daemon()
        t = termios
        for control, command, expected in [
            (0x18, 0x0B, t.B1200 | t.CS8),
            (0xB6, 0x6B, t.B300 | t.CS7 | t.CSTOPB | t.PARENB),
            (0x54, 0x2B, t.B134 | t.CS6 | t.PARENB | t.PARODD),
            (0x73, 0xAB, t.B110 | t.CS5 | t.PARENB | t.PARODD | CMSPAR),
            (0x3E, 0xEB, t.B9600 | t.CS7 | t.PARENB | CMSPAR),
            (0x1F, 0x0B, t.B19200 | t.CS8),
        ]:
            self.xl.write(self.port.control, control)
            self.xl.write(self.port.command, command)
            self.wait_for_framing(expected)
        self.assert_clean_both_ways(self.cable.master)

    def test_dtr_rts_and_break_follow_the_6551_and_no_pulse_is_lost(self):
        self.plug_in()
        self.start_daemon()
        self.spcd.log.next("RTS on")
        for command in (0x0A, 0x0B, 0x0F, 0x0B, 0x03):
            self.xl.write(self.port.command, command)
        for change in ("DTR off", "DTR on", "break on", "break off", "RTS off"):
            self.assertEqual(self.spcd.log.next("shim: (.* o.*)")[1], change)

    def test_the_atari_sees_dcd_dsr_and_ri_change(self):
        self.plug_in()
        self.start_daemon()
        for bits, status, ring in [(termios.TIOCM_CAR, DSR_OFF, 0), (termios.TIOCM_DSR, DCD_OFF, 0),
                                   (termios.TIOCM_RNG, DCD_OFF | DSR_OFF, 1)]:
            set_shim_lines(self.folder, bits)
            self.xl.until(self.port.status, DCD_OFF | DSR_OFF, status)
            self.assertEqual(self.xl.read(0xD180) & 1, ring)

    def test_each_line_can_be_forced_on_for_a_three_wire_cable(self):
        self.plug_in()
        self.start_daemon(r1_force_on="DCD, dsr ri,dtr,rts")
        self.port.dtr(False)
        self.assertEqual(self.xl.read(self.port.status) & (DCD_OFF | DSR_OFF), 0)
        self.assertEqual(self.xl.read(0xD180) & 1, 1)
        self.xl.write(self.port.control, BAUD_1200)
        self.wait_for_framing(termios.B1200 | termios.CS8)
        self.assertNotIn(" off", self.spcd.log.text)

    def test_absent_at_boot_or_pulled_in_a_call_it_is_reopened_without_spinning(self):
        def cpu_ticks():
            status = pathlib.Path(f"/proc/{self.spcd.popen.pid}/stat").read_text().split()
            return int(status[13]) + int(status[14])

        set_shim_lines(self.folder, termios.TIOCM_CAR)
        self.start_daemon()
        self.spcd.log.wait_for("cannot open /dev/ttySHIM0: No such file")
        self.port.send(b"to nowhere")
        for _ in range(3):
            self.assertFalse(self.port.carrier())
            ticks = cpu_ticks()
            self.plug_in()
            self.port.wait_carrier()
            self.assertLess(cpu_ticks() - ticks, 20)
            self.wait_for_framing(termios.B19200 | termios.CS8)
            self.assert_clean_both_ways(self.cable.master)
            self.unplug()
            self.port.wait_carrier(False)
            self.spcd.log.next("lost /dev/ttySHIM0")

    def test_dtr_and_rts_drop_when_spcd_stops_or_is_killed(self):
        self.plug_in()
        self.start_daemon()
        self.spcd.log.next("RTS on")
        mode = termios.tcgetattr(self.cable.slave)
        self.assertTrue(mode[2] & termios.HUPCL)
        self.assertEqual(mode[6][termios.VMIN], 1)  # so only a lost device reads as nothing
        self.spcd.stop()
        self.spcd.log.next(r"DTR off[\s\S]*RTS off")

    def test_a_device_that_another_program_has_locked_is_untouched(self):
        self.plug_in()
        mode = termios.tcgetattr(self.cable.slave)
        (self.folder / "lock").write_text(f"{os.getpid():10}\n")
        for _ in ("by a file", "by flock"):
            self.start_daemon()
            self.spcd.log.wait_for("another program has locked it")
            self.spcd.stop()
            self.assertNotIn("shim:", self.spcd.log.text)
            self.assertEqual(termios.tcgetattr(self.cable.slave), mode)
            (self.folder / "lock").write_text("")
            fcntl.flock(self.cable.slave, fcntl.LOCK_EX)

    def test_a_slow_sio_adapter_leaves_the_loop_most_of_its_time(self):
        self.plug_in()
        (self.folder / "slow").touch()
        spcd = self.daemon(sio_device="/dev/ttySHIM0",
                           options={"env": shim_environment(self.folder)})
        rests = sorted(int(spcd.log.next(r"asked after (\d+) ")[1]) for _ in range(50))
        self.assertGreater(rests[25], 3000)


class PtyAsDevice(SerialTest):
    def test_a_link_to_a_pty_works_takes_the_rate_and_holds_a_flood_back(self):
        cable = Cable(self)
        (self.folder / "tty").symlink_to(cable.name)
        self.port = Port(attach(self, self.daemon(r1_type="serial", r1_device="tty")), 1, BAUD_1200)
        self.assertTrue(self.port.carrier())
        self.assert_clean_both_ways(cable.master)
        self.assertEqual(termios.tcgetattr(cable.slave)[4], termios.B1200)
        flood = random.Random(3).randbytes(20000)
        in_background(write_all, cable.master, flood)
        self.assertEqual(self.port.receive(len(flood)), flood)
        cable.close()
        self.port.wait_carrier(False)

    def test_what_is_not_a_serial_device_is_named(self):
        spcd = self.daemon(r1_type="serial", r1_device="/dev/null")
        self.assertIn("cannot open /dev/null: not a serial device", spcd.log.text)


class PtyType(SerialTest):
    def test_dcd_follows_whoever_has_the_link_open_and_the_link_goes_at_the_end(self):
        link = self.folder / "atari"
        link.symlink_to("/dev/pts/99999")
        spcd = self.daemon(r1_type="pty", r1_link="atari")
        self.port = Port(attach(self, spcd))
        for _ in range(3):
            self.assertFalse(self.port.carrier())
            self.port.send(b"to nobody")
            terminal = os.open(link, os.O_RDWR | os.O_NOCTTY)
            self.port.wait_carrier()
            self.assert_clean_both_ways(terminal)
            write_all(terminal, b"parting")
            os.close(terminal)
            self.port.wait_carrier(False)
            self.assertEqual(self.port.receive(7), b"parting")
        spcd.stop()
        self.assertFalse(link.is_symlink())

    def test_the_group_can_open_it_and_anothers_link_stays(self):
        link = self.folder / "atari"
        spcd = self.daemon(r1_type="pty", r1_link="atari")
        self.assertEqual((link.stat().st_mode & 0o777, link.stat().st_gid), (0o660, os.getegid()))
        longer_name = os.readlink(link) + "2"
        link.unlink()
        link.symlink_to(longer_name)
        spcd.stop()
        self.assertTrue(link.is_symlink())

    def test_a_file_in_the_links_place_is_kept(self):
        (self.folder / "atari").write_text("mine")
        status, _, log = self.finish(SPCD, *FREE_PORTS, "--set", "r1.type=pty",
                                     "--set", "r1.link=atari")
        self.assertEqual((status, (self.folder / "atari").read_text()), (1, "mine"))
        self.assertIn("cannot make the link", log)
