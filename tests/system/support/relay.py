"""Stands between an emulator and the daemon, as a network or a tunnel does."""
import contextlib
import queue
import socket
import time

from bus import ASKED, HELLO, REQUEST
from harness import in_background, receive


def at_once(connection):
    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return connection


class Relay:
    """Each way takes `delay` seconds. `frames` has all that the emulator has sent."""

    def __init__(self, server, address, delay=0):
        self.address, self.delay = address, delay
        self.emulator = self.daemon = None
        self.frames = bytearray()
        self.in_flight = queue.SimpleQueue()
        in_background(self.serve, server)
        in_background(self.deliver)

    def round_trips(self):
        return self.frames[::REQUEST.size].count(ASKED)

    def send(self, connection, data):
        self.in_flight.put((time.monotonic() + self.delay, connection, data))

    def deliver(self):
        while True:
            due, connection, data = self.in_flight.get()
            if due > time.monotonic():
                time.sleep(max(due - time.monotonic(), 0))
            with contextlib.suppress(OSError):
                connection.sendall(data) if data else connection.shutdown(socket.SHUT_WR)

    def serve(self, server):
        while True:
            self.emulator = at_once(server.accept()[0])
            self.daemon = at_once(socket.create_connection(self.address))
            in_background(self.pass_back, self.daemon, self.emulator)
            with self.emulator, contextlib.suppress(OSError):
                while data := self.emulator.recv(4096):
                    self.frames += data
                    self.send(self.daemon, data)
            self.send(self.daemon, b"")

    def pass_back(self, daemon, emulator):
        with daemon:
            while data := daemon.recv(4096):
                self.send(emulator, data)

    def move_to(self, address):
        self.daemon = at_once(socket.create_connection(address))
        self.daemon.sendall(HELLO)
        self.send(self.emulator, receive(self.daemon, 2 + 10 + 2048 + 5)[:-5])
        in_background(self.pass_back, self.daemon, self.emulator)
