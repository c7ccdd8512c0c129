"""A computer on the serial bus, by NetSIO or by cable. From netsio.md and Atari's manual."""
import os
import select
import socket
import struct
import time

from harness import PATIENCE
from terminals import Cable, read_exactly, write_all

DATA_BYTE, DATA_BLOCK, BYTE_AND_SYNC, COMMAND_ON, OFF_AND_SYNC = 0x01, 0x02, 0x09, 0x11, 0x18
MOTOR_OFF, PROCEED_OFF, INTERRUPT_OFF, SPEED, SYNC_RESPONSE = 0x20, 0x30, 0x40, 0x80, 0x81
DISCONNECTED, CONNECTED, PING, ALIVE, CREDIT_STATUS, CREDIT = 0xC0, 0xC1, 0xC2, 0xC4, 0xC6, 0xC7
WARM_RESET, COLD_RESET = 0xFE, 0xFF
D1, PRINTER, R1, R2 = 0x31, 0x40, 0x50, 0x51


def framed(data):
    total = sum(data)
    return bytes(data) + bytes([(total - 1) % 255 + 1 if total else 0])


def command_frame(device, code, aux=0):
    return framed(struct.pack("<BcH", device, code.encode("latin-1"), aux))


class Computer:
    """Subclasses give `command` and `data`, which return the ACK, the NAK or b"", and `read`."""

    def call(self, device, code, aux=0, send=None, take=0):
        assert self.command(command_frame(device, code, aux)) == b"A"
        if send is not None:
            assert self.data(framed(send)) == b"A"
        outcome = self.read(1)
        frame = self.read(take + 1) if take else b"\0"
        assert framed(frame[:-1]) == frame
        return outcome + frame[:-1]

    def read_until(self, ending):
        data = b""
        while not data.endswith(ending):
            data += self.read(1)
        return data


class NetsioHost(Computer):
    def __init__(self, test, port=0):
        self.socket = socket.socket(type=socket.SOCK_DGRAM)
        self.socket.bind(("127.0.0.1", port))
        self.socket.settimeout(PATIENCE)
        test.addCleanup(self.socket.close)
        self.port = self.socket.getsockname()[1]
        self.keys = {"sio_netsio": f"127.0.0.1:{self.port}"}
        self.padding = b"\xff"
        self.gives_credit = True
        self.device = None
        self.sync = 0
        self.fifo = b""
        self.baud = 19200

    def send(self, *message):
        self.socket.sendto(bytes(message), self.device)

    def next(self):
        message, self.device = self.socket.recvfrom(1024)
        assert len(message) <= 513
        if message[0] in (PING, ALIVE):
            self.send(message[0] + 1)
        elif message[0] == CREDIT_STATUS and self.gives_credit:
            self.send(CREDIT, 3)
        elif message[0] == SPEED:
            self.baud = struct.unpack("<xI", message)[0]
        elif message[0] in (DATA_BYTE, DATA_BLOCK):
            self.fifo += message[1:]
        return message

    def wait_for(self, kind):
        deadline = time.monotonic() + PATIENCE
        while (message := self.next())[0] != kind:
            assert time.monotonic() < deadline, f"no message {kind:#x}"
        return message

    def connect(self):
        self.wait_for(CONNECTED)

    def write(self, data):
        for at in range(0, len(data), 65):
            self.send(DATA_BLOCK, *data[at:at + 65], *self.padding)

    def synchronise(self, *message):
        self.sync = (self.sync + 1) % 256
        self.send(*message, self.sync)
        number, valid, byte, self.write_size = struct.unpack("<xBBcH", self.wait_for(SYNC_RESPONSE))
        assert number == self.sync
        self.fifo = b""
        return byte if valid else b""

    def command(self, frame):
        self.send(COMMAND_ON)
        self.write(frame)
        return self.synchronise(OFF_AND_SYNC)

    def data(self, frame):
        self.write(frame[:-1])
        return self.synchronise(BYTE_AND_SYNC, frame[-1])

    def read(self, count):
        while len(self.fifo) < count:
            self.wait_for(DATA_BLOCK)
        data, self.fifo = self.fifo[:count], self.fifo[count:]
        return data


class CableHost(Computer):
    """With no command line, a frame is known by the silence around it, so this one must pause."""

    SILENCE = 0.3

    def __init__(self, test):
        self.cable = Cable(test)
        self.keys = {"sio_device": self.cable.name}

    def connect(self):
        pass

    def write(self, data):
        write_all(self.cable.master, data)

    def data(self, frame):
        self.write(frame)
        return self.read(1)

    def command(self, frame):
        """As the OS does, it tries again after silence. In the end, silence is the answer."""
        for _ in range(3):
            self.write(frame)
            if select.select([self.cable.master], [], [], self.SILENCE)[0]:
                return self.read(1)
        return b""

    def pause(self):
        time.sleep(self.SILENCE)
        while select.select([self.cable.master], [], [], 0)[0]:
            os.read(self.cable.master, 4096)

    def read(self, count):
        return read_exactly(self.cable.master, count)
