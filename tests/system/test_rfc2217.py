"""RFC 2217: as a client of ser2net, as a server to pySerial, and against the RFC's own bytes."""
import subprocess
import termios

from bus import BAUD_1200, DCD_OFF, DSR_OFF, Port, attach
from harness import SystemTest, receive, receive_until
from telnet_peer import AWKWARD, BINARY, DO, SB, SE, WILL, escaped
from terminals import Cable, read_exactly, write_all

COM_PORT = b"\x2c"
PYSERIAL = """
import serial, sys
port = serial.serial_for_url(sys.argv[1], baudrate=57600, parity="E", timeout=60)
for line in sys.stdin:
    try:
        print(repr(eval(line)), flush=True)
    except serial.SerialException as error:
        print(error, flush=True)
"""


def com_port(*values):
    return SB + COM_PORT + escaped(bytes(values)) + SE


class Client(SystemTest):
    def behind_ser2net(self, cable):
        """A pty has no DCD to report."""
        return self.daemon(r1_type="client", r1_protocol="rfc2217", r1_force_on="dcd",
                           r1_connect=self.ser2net("telnet(rfc2217),tcp", cable.name))

    def test_ser2net_sees_the_rate_that_xio_36_set(self):
        cable = Cable(self)
        atari = self.atari(self.behind_ser2net(cable), "set_baud", stdin=subprocess.PIPE)
        for code, rate in [(10, termios.B1200), (8, termios.B300), (15, termios.B19200)]:
            atari.type(b"%d\n" % code)
            self.assertEqual(read_exactly(cable.master, 1), bytes([48 + code]))
            self.assertEqual(termios.tcgetattr(cable.slave)[4], rate)
            write_all(cable.master, b"k")
            atari.out.next("got k")

    def test_every_byte_passes_through_ser2net(self):
        cable = Cable(self)
        port = Port(attach(self, self.behind_ser2net(cable)))
        port.wait_carrier()
        port.send(AWKWARD)
        self.assertEqual(read_exactly(cable.master, len(AWKWARD)), AWKWARD)
        write_all(cable.master, AWKWARD)
        self.assertEqual(port.receive(len(AWKWARD)), AWKWARD)

    def test_settings_and_lines_travel_as_the_rfc_has_them(self):
        server, target = self.host()
        xl = attach(self, self.daemon(r1_type="client", r1_protocol="rfc2217", r1_connect=target))
        port = Port(xl, control=0xB8)
        host = self.answer(server)
        self.assertEqual(receive(host, 9), WILL + COM_PORT + WILL + BINARY + DO + BINARY)
        host.sendall(DO + COM_PORT + DO + BINARY + WILL + BINARY)
        port.send(b"d")
        self.assertIn(com_port(1, 0, 0, 4, 0xB0) + com_port(2, 7) + com_port(3, 1) + com_port(4, 2)
                      + com_port(5, 6) + com_port(5, 8) + com_port(5, 11),
                      receive_until(host, b"d"))
        for command, expected in [(0x6B, com_port(3, 3)), (0x6A, com_port(5, 9)),
                                  (0x6F, com_port(5, 5) + com_port(5, 8))]:
            xl.write(port.command, command)
            self.assertEqual(receive(host, len(expected)), expected)
        host.sendall(com_port(107, 0x60))
        xl.until(port.status, DCD_OFF | DSR_OFF, DCD_OFF)
        self.assertEqual(xl.read(0xD180) & 1, 1)
        host.sendall(b"a" + com_port(106, 0x10))
        self.assertEqual(port.receive(1), b"a")
        xl.until(port.status, 0x0F, 0x0A)


class Server(SystemTest):
    def test_pyserial_is_at_the_other_end_of_a_null_modem_cable(self):
        spcd = self.daemon(r1_type="server", r1_protocol="rfc2217")
        xl = attach(self, spcd)
        port = Port(xl, control=BAUD_1200)
        client = self.start("/usr/bin/python3", "-c", PYSERIAL,
                            "rfc2217://%s:%d" % spcd.address("r1"), stdin=subprocess.PIPE)

        def ask(expression):
            client.type(expression.encode() + b"\n")
            return client.out.next("(.+)\n")[1]

        self.assertEqual(ask(f"port.write({AWKWARD})"), str(len(AWKWARD)))
        self.assertEqual(port.receive(len(AWKWARD)), AWKWARD)
        port.send(AWKWARD)
        self.assertEqual(ask(f"port.read({len(AWKWARD)})"), repr(AWKWARD))
        self.assertEqual(ask("port.cd, port.dsr, port.cts"), "(True, True, True)")
        port.dtr(False)
        port.send(b"x")
        self.assertEqual(ask("port.read(1), port.cd, port.cts"), "(b'x', False, True)")
        port.dtr(True)
        ask("port.setDTR(False)")
        port.wait_carrier(False)
        ask("port.setDTR(True)")
        port.wait_carrier()
        ask("port.send_break(0)")
        xl.until(port.status, 0x0F, 0x0A)
