"""spcd as an 850 with a printer and disks, to a scripted computer."""
import datetime
import pathlib
import random
import struct
import termios

import sio_hosts as sio
from bus import HELLO, attach
from harness import FREE_PORTS, SPCD, SystemTest, receive, receive_all, settings
from media import blank_atr
from pages import text_of
from sio_hosts import D1, PRINTER, R1, R2, command_frame, framed
from terminals import set_shim_lines, shim_environment

NOISE = random.Random(1).randbytes(3000)


class EitherTransport:
    def computer(self, options=None, **keys):
        (self.folder / "a.atr").write_bytes(blank_atr(256))
        self.xl = self.make_host()
        self.spcd = self.daemon(options=options, **{
            "r1_type": "server", "r1_protocol": "raw", "sio_d1": "a.atr", **self.xl.keys, **keys})
        self.xl.connect()
        return self.xl

    def call_in(self, baud=15):
        self.assertEqual(self.xl.call(R1, "B", baud), b"C")
        self.assertEqual(self.xl.call(R1, "A", 0xF0), b"C")
        caller = self.connect(self.spcd.address("r1"))
        while not self.xl.call(R1, "S", take=2)[2] & 0x08:
            pass
        return caller

    def test_a_disk_is_read_and_written(self):
        host = self.computer()
        self.assertEqual(host.call(D1, "S", take=4), b"C\x30\xff\xe0\0")
        self.assertEqual(host.call(D1, "W", 4, send=NOISE[:256]), b"C")
        self.assertEqual(host.call(D1, "R", 4, take=256), b"C" + NOISE[:256])
        self.assertEqual(host.call(D1, "R", 1, take=128), b"C" + bytes(128))
        self.assertEqual((self.folder / "a.atr").read_bytes()[400:656], NOISE[:256])
        self.assertEqual(host.command(command_frame(D1, "R", 721)), b"N")

    def test_d8_has_sectors_of_512_bytes(self):
        image = self.folder / "b.atr"
        image.write_bytes(struct.pack("<HHH10x", 0x296, 10 * 512 // 16, 512) + bytes(10 * 512))
        host = self.computer(sio_d8="b.atr")
        self.assertEqual(host.call(D1 + 7, "W", 2, send=NOISE[:512]), b"C")
        self.assertEqual(host.call(D1 + 7, "R", 2, take=512), b"C" + NOISE[:512])
        self.assertEqual(image.read_bytes()[528:1040], NOISE[:512])

    def test_apetime_gives_the_date(self):
        days = [datetime.date.today()]
        answer = self.computer().call(0x45, "\x93", 0xA0EE, take=6)
        days.append(datetime.date.today())
        self.assertIn(answer[:4], [bytes([67, day.day, day.month, day.year % 100]) for day in days])

    def test_a_printed_line_ends_as_a_pdf(self):
        host = self.computer(printer_idle=1)
        self.assertEqual(host.call(PRINTER, "S", take=4), b"C\x80\0\x30\0")
        self.assertEqual(host.call(PRINTER, "W", ord("N"), send=b"HELLO\x9b".ljust(40)), b"C")
        pdf = pathlib.Path(self.spcd.log.wait_for("rendered (.*)$")[1])
        self.assertEqual(pdf.with_suffix(".prn").read_bytes(), b"HELLO\r")
        self.assertEqual(text_of(pdf).split(), ["HELLO"])

    def test_ataris_printers_have_their_own_number_and_frames(self):
        host = self.computer(printer_idle=1, printer_model="1025")
        line = b"\x1b\x17A\r\x9b".ljust(40)
        self.assertEqual(host.call(PRINTER + 2, "W", ord("N"), send=line), b"C")
        self.assertEqual(text_of(self.spcd.log.wait_for("rendered (.*)$")[1]).split(), ["Aú"])

    def test_the_820_takes_a_sideways_frame_of_29_bytes(self):
        host = self.computer(printer_idle=1, printer_model="820")
        self.assertEqual(host.call(PRINTER, "W", ord("S"), send=b"a\x9b".ljust(29)), b"C")
        self.assertEqual(text_of(self.spcd.log.wait_for("rendered (.*)$")[1]).split(), ["A"])

    def test_the_poll_leads_to_a_loader_at_0500(self):
        host = self.computer()
        device, unit, code, way, address, size = struct.unpack(
            "<xBBcBH2xH2x", host.call(R1, "?", take=12))
        self.assertEqual((device, unit, code, way, address), (R1, 1, b"!", 0x40, 0x500))
        self.assertEqual(host.call(R1, "!", take=size)[3:5], b"\0\5")

    def test_loading_the_handler_lifts_the_modems_guard_as_reset_would(self):
        self.computer(r1_type="modem", r1_init="S0=1", r1_connect_delay=0)
        server, target = self.host()
        dial = f"ATD{target}\r".encode()
        self.call_in()
        for is_guarded in (True, False):
            for lines in (0x80, 0xF0):
                self.assertEqual(self.xl.call(R1, "A", lines), b"C")
            self.assertEqual(self.xl.call(R1, "W", len(dial), send=dial.ljust(64)), b"C")
            if is_guarded:
                self.spcd.log.wait_for("refused ATD")
                self.assertEqual(self.xl.call(R1, "&", take=0x6E4)[:1], b"C")
        self.answer(server)

    def test_a_block_write_sends_as_many_bytes_as_it_says(self):
        self.computer()
        caller = self.call_in()
        self.assertEqual(self.xl.call(R1, "W", 5, send=b"a\x9b\x9bbcNOT".ljust(64)), b"C")
        self.assertEqual(self.xl.call(R1, "W", 0), b"C")
        self.assertEqual(self.xl.call(R1, "B", 1), b"E")  # 45.5 baud
        self.assertEqual(self.xl.call(R1, "A", 0x80), b"C")
        self.assertEqual(receive_all(caller), b"a\x9b\x9bbc")

    def test_a_stream_carries_every_byte_both_ways_until_the_next_command(self):
        self.computer()
        caller = self.call_in()
        self.assertEqual(self.xl.call(R1, "X", 13, take=9), b"C\x28\xa0\0\xa0\x28\xa0\0\xa0\x78")
        caller.sendall(NOISE)
        self.xl.write(NOISE[::-1])
        self.assertEqual(self.xl.read(len(NOISE)), NOISE)
        self.assertEqual(receive(caller, len(NOISE)), NOISE[::-1])
        self.assertEqual(self.xl.call(R1, "A", 0x80), b"C")
        self.assertEqual(receive_all(caller), b"")

    def test_what_the_program_had_not_read_starts_the_next_stream(self):
        self.computer()
        self.call_in().sendall(b"abcdef")
        self.xl.call(R1, "X", 13, take=9)
        self.assertEqual(self.xl.read(6), b"abcdef")
        self.assertEqual(self.xl.call(R1, "x", 2) + self.xl.call(R1, "x", 2), b"CC")
        self.xl.call(R1, "X", 13, take=9)
        self.assertEqual(self.xl.read(4), b"cdef")

    def test_the_modem_dials_in_a_stream(self):
        server, target = self.host()
        self.computer(r2_type="modem", r2_protocol="raw", r2_connect_delay=0.1)
        self.xl.call(R2, "B", 14)
        self.xl.call(R2, "X", 13, take=9)
        self.xl.write(f"ATD{target}\r".encode())
        self.answer(server).sendall(b"hi")
        self.assertIn(b"CONNECT 9600", self.xl.read_until(b"hi"))

    def test_other_devices_and_bad_frames_get_silence(self):
        host = self.computer(printer_spool="")
        good = command_frame(R1, "S")
        for frame in [command_frame(0x32, "S"), command_frame(0x52, "S"), command_frame(0x4F, "@"),
                      command_frame(PRINTER, "S"), good[:4] + b"\0", good[:4]]:
            self.assertEqual(host.command(frame), b"", frame)
        self.assertEqual(host.command(command_frame(R1, "Z")), b"N")
        self.assertEqual(host.call(R1, "S", take=2)[:1], b"C")

    def test_a_bad_or_short_data_frame_is_refused_and_not_written(self):
        host = self.computer()
        for frame in (NOISE[:128] + b"\0", framed(NOISE[:100])):
            self.assertEqual(host.command(command_frame(D1, "W", 1)), b"A")
            self.assertEqual(host.data(frame), b"N")
        self.assertEqual((self.folder / "a.atr").read_bytes(), blank_atr(256))

    def test_one_computer_has_the_card_and_the_other_is_told(self):
        self.computer().call(R1, "S", take=2)
        xl = self.connect(self.spcd.address("bus"))
        xl.sendall(HELLO)
        self.assertEqual(receive_all(xl), b"")
        self.spcd.log.wait_for("bus: refused .*: a computer on the serial bus has the card")


class Netsio(EitherTransport, SystemTest):
    def make_host(self):
        return sio.NetsioHost(self)

    def test_blocks_without_padding(self):
        host = self.computer()
        host.padding = b""
        self.assertEqual(host.call(D1, "W", 4, send=NOISE[:256]), b"C")
        self.assertEqual(host.call(D1, "R", 4, take=256), b"C" + NOISE[:256])

    def test_lost_and_repeated_datagrams(self):
        host = self.computer()
        line = framed(b"once\x9b".ljust(40))
        write = command_frame(PRINTER, "W", ord("N"))
        host.write(write)  # the command line's message is lost
        self.assertEqual(host.synchronise(sio.OFF_AND_SYNC), b"")
        host.send(sio.COMMAND_ON)  # the frame is lost
        self.assertEqual(host.synchronise(sio.OFF_AND_SYNC), b"")
        self.assertEqual(host.command(write), b"A")  # the data is lost
        self.assertEqual(host.synchronise(sio.BYTE_AND_SYNC, line[-1]), b"N")
        self.assertEqual(host.command(write), b"A")  # the data comes twice
        self.assertEqual(host.data(line[:-1] + line), b"N")
        for _ in range(2):
            host.send(sio.COMMAND_ON)
        for _ in range(2):
            host.write(write)
        self.assertEqual(host.synchronise(sio.OFF_AND_SYNC), b"A")
        self.assertEqual(host.write_size, 41)
        host.send(sio.OFF_AND_SYNC, host.sync)
        self.assertEqual(host.data(line), b"A")
        host.send(sio.BYTE_AND_SYNC, line[-1], host.sync)
        self.assertEqual(host.read(1), b"C")
        host.send(sio.COLD_RESET)
        job = pathlib.Path(self.spcd.log.wait_for(r"wrote (.*\.prn)")[1])
        self.assertEqual(job.read_bytes(), b"once\r")

    def test_data_waits_for_credit(self):
        host = self.computer()
        host.gives_credit = False
        for _ in range(3):
            host.call(D1, "S", take=4)
        self.assertEqual(host.command(command_frame(D1, "S")), b"A")
        for _ in range(3):
            host.wait_for(sio.CREDIT_STATUS)
        self.assertEqual(host.fifo, b"")
        host.gives_credit = True
        self.assertEqual(host.read(1), b"C")

    def test_our_handler_gets_input_by_grants_and_is_asked_to_hold_its_output(self):
        host = self.computer()
        caller = self.call_in(baud=14)
        caller.sendall(NOISE)
        self.assertEqual(host.call(R1, "X", 0xA50D, take=9)[2], 0xE0)
        host.send(sio.MOTOR_OFF + 1)
        self.assertEqual(host.read(160), NOISE[:160])
        self.assertEqual(host.baud, 9600)
        host.wait_for(sio.ALIVE)
        self.assertEqual(host.fifo, b"")
        host.send(sio.MOTOR_OFF)
        self.assertEqual(host.read(32), NOISE[160:192])
        host.write(bytes(200))
        host.wait_for(sio.PROCEED_OFF)
        host.wait_for(sio.INTERRUPT_OFF)
        self.assertEqual(receive(caller, 200), bytes(200))

    def test_a_warm_reset_keeps_the_call_and_a_cold_one_ends_it(self):
        host = self.computer()
        caller = self.call_in()
        host.send(sio.WARM_RESET)
        host.call(R1, "W", 1, send=b"x" * 64)
        host.send(sio.COLD_RESET)
        self.assertEqual(receive_all(caller), b"x")

    def test_either_side_may_start_first_or_again(self):
        host = self.computer()
        host.call(D1, "S", take=4)
        host.socket.close()
        self.spcd.log.wait_for("sio: the computer at .* left")
        xl = attach(self, self.spcd)
        host = sio.NetsioHost(self, host.port)
        host.connect()
        self.assertEqual(host.command(command_frame(R1, "S")), b"")
        self.assertEqual(host.call(D1, "S", take=4)[:1], b"C")
        self.spcd.log.wait_for("sio: refused the card .*: an XL on the bus has it")
        xl.connection.close()
        self.spcd.log.wait_for("bus: the XL .* left")
        self.assertEqual(host.call(R1, "S", take=2)[:1], b"C")
        self.spcd.stop()
        host.wait_for(sio.DISCONNECTED)

    def test_with_no_disk_it_boots_the_computer_itself_after_26_calls(self):
        host = self.computer(sio_d1="")
        answers = [host.command(command_frame(D1, "S")) for _ in range(26)]
        self.assertEqual(answers, 25 * [b""] + [b"A"])
        self.assertEqual(host.call(D1, "R", 1, take=128)[:5], b"C\0\2\0\5")
        self.assertEqual(host.command(command_frame(D1, "S")), b"")

    def test_mistakes_stop_the_start(self):
        (self.folder / "bad.atr").write_bytes(blank_atr()[1:])
        for keys, status, message in [
                ({"sio_netsio": "127.0.0.1:1", "sio_d2": "bad.atr"}, 1, "bad.atr: not an ATR"),
                ({"sio_d1": "bad.atr"}, 2, "sio.d1 needs sio.netsio or sio.device"),
                ({"sio_netsio": "127.0.0.1:1", "sio_device": "x"}, 2, "not both")]:
            outcome = self.finish(SPCD, *FREE_PORTS, *settings(keys))
            self.assertEqual(outcome[0], status)
            self.assertIn(message, outcome[2])


class Cable(EitherTransport, SystemTest):
    def make_host(self):
        return sio.CableHost(self)

    def test_the_command_line_is_where_the_configuration_says(self):
        environment = shim_environment(self.folder)
        for name, bit in [("ri", termios.TIOCM_RI), ("dsr", termios.TIOCM_DSR),
                          ("cts", termios.TIOCM_CTS)]:
            host = self.computer({"env": environment}, sio_device="/dev/ttySHIM0",
                                 sio_command_line=name)
            self.spcd.log.wait_for("sio: cannot use /dev/ttySHIM0")
            (self.folder / "device").symlink_to(host.cable.name)
            self.spcd.log.wait_for("sio: opened")
            host.write(command_frame(R1, "A", 0xF0))
            host.pause()
            set_shim_lines(self.folder, bit)
            host.pause()
            host.write(command_frame(R1, "X", 13))
            host.pause()
            set_shim_lines(self.folder, 0)
            self.assertEqual(host.read(12)[:5], b"AC\xa0\xa0\x0b")  # 300 baud
            while int(self.spcd.log.next(r"cflag (\d+)")[1]) & termios.CBAUD != termios.B300:
                pass
            self.assertEqual(self.spcd.stop(), 0)
            (self.folder / "device").unlink()
