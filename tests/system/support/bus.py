"""An XL in Python, from docs/reference/bus-protocol.md. Its time moves only when told to."""
import select
import struct

from harness import PATIENCE, receive

SECOND = 1789773
READ, WRITE, SYNC, PEEK, INFO = 1, 2, 3, 4, 5
LOOK, TOOK, TAKE, SEND, PACE, CONFIGURE, PRINT, EJECT, AHEAD = range(17, 26)
BANK, BORROW, GIVE_BACK, RECEIVED, SENT = range(6, 11)
RESUME = 16
WARM_RESET, ASKED, POSTED = 5, 7, 8
REQUEST = struct.Struct("<BIiQ")
HELLO = REQUEST.pack(4, 0, 0x7F000001, 0)
RDRF, TDRE, DCD_OFF, DSR_OFF = 0x08, 0x10, 0x20, 0x40
BAUD_1200, BAUD_9600, BAUD_19200 = 0x18, 0x1E, 0x1F


class Xl:
    def __init__(self, connection, cycle=2**32 - 1000):
        self.connection = connection
        self.cycle = cycle
        self.delay = 0
        self.irq = self.stable = False
        self.doorbells = 0
        self.rom = self.level = None
        self.segments = {}
        self.request(4, 0, 0x7F000001)

    def frame(self):
        return self.rest_of_frame(receive(self.connection, 1)[0])

    def rest_of_frame(self, kind):
        if kind == 0x01:
            return struct.unpack("<i", receive(self.connection, 4))[0]
        if kind == 0x07:
            segment, offset, length = struct.unpack("<BII", receive(self.connection, 9))
            self.segments[segment, offset] = receive(self.connection, length)
            self.rom = self.segments[0, 0] if segment == 0 else self.rom
        elif kind == 0x0C:
            self.level = receive(self.connection, 1)[0]
        else:
            assert kind == 0x09 and receive(self.connection, 8) == bytes(8)
            self.doorbells += 1
        return None

    def post(self, command, p1=0, p2=0):
        self.connection.sendall(REQUEST.pack(command, p1, p2, self.cycle))

    def request(self, command, p1=0, p2=0):
        self.post(command, p1, p2)
        while (value := self.frame()) is None:
            pass
        return value

    def operate(self, op, address=0, value=0):
        result = self.request(ASKED, op << 16 | address, value)
        self.irq, self.stable, self.delay = bool(result & 0x100), bool(result & 0x200), result >> 10
        return result & 0xFF

    def read(self, address):
        return self.operate(READ, address)

    def write(self, address, value):
        self.operate(WRITE, address, value)

    def run(self, cycles):
        self.cycle += int(cycles)
        self.operate(SYNC)

    def rings(self, timeout=PATIENCE):
        return bool(select.select([self.connection], [], [], timeout)[0])

    def wait(self):
        """On to the card's next event or, if it has none, to its next doorbell."""
        if not self.delay:
            assert self.rings(), "the card has nothing to do and no doorbell rang"
        self.cycle += self.delay

    def until(self, address, mask, value):
        limit = self.cycle + 3600 * SECOND
        while self.read(address) & mask != value:
            assert self.cycle < limit, "an hour of XL time has passed"
            self.wait()

    def print(self, data):
        for byte in data:
            self.until(0xD180, 0x20, 0)
            self.write(0xD1AB, byte)
            self.write(0xD1AC, 0x70)
            self.write(0xD1AC, 0xF0)


class FastXl(Xl):
    """The fast path. `waiting` has each port's bytes, from its last view or arrival."""

    def __init__(self, connection):
        self.waiting, self.has_carrier = {}, {}
        super().__init__(connection)

    def rest_of_frame(self, kind):
        if kind not in (0x20, 0x21):
            return super().rest_of_frame(kind)
        head = receive(self.connection, 16 if kind == 0x20 else 3)
        self.waiting[head[0]] = receive(self.connection, int.from_bytes(head[-2:], "little"))
        if kind == 0x20:
            self.has_carrier[head[0]] = bool(head[2] & 1)
        return None

    def ask(self, op, value=0, port=0):
        return self.request(ASKED, op << 16 | port, value)

    def raise_dtr(self, port=0):
        """At 19200 baud, with 8 data bits and a stop bit."""
        self.post(POSTED, PACE << 16 | port, 932)
        self.ask(CONFIGURE, 19200 | 3 << 17 | 2 << 19 | 3 << 25, port)


class Port:
    """A 6551, driven by polling."""

    def __init__(self, xl, number=1, control=BAUD_19200, dtr=True):
        self.xl = xl
        self.data = 0xD1A0 + 4 * (number - 1)
        self.status, self.command, self.control = self.data + 1, self.data + 2, self.data + 3
        xl.write(self.control, control)
        self.dtr(dtr)

    def dtr(self, on):
        self.xl.write(self.command, 0x0B if on else 0x0A)

    def carrier(self):
        return not self.xl.read(self.status) & DCD_OFF

    def wait_carrier(self, on=True):
        self.xl.until(self.status, DCD_OFF, 0 if on else DCD_OFF)

    def has_byte(self):
        return bool(self.xl.read(self.status) & RDRF)

    def send(self, data):
        for byte in data:
            self.xl.write(self.data, byte)
            self.xl.until(self.status, TDRE, TDRE)

    def receive(self, count):
        data = bytearray()
        while len(data) < count:
            self.xl.until(self.status, RDRF, RDRF)
            data.append(self.xl.read(self.data))
        return bytes(data)

    def receive_until(self, ending):
        data = b""
        while not data.endswith(ending):
            assert len(data) < 10000, data[:200]
            data += self.receive(1)
        return data


def attach(test, daemon):
    return Xl(test.connect(daemon.address("bus")))
