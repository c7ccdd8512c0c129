"""spcweb, and a client for it that is written from RFC 6455."""
import base64
import http.client
import os
import socket
import struct

from harness import BUILD, PATIENCE, SystemTest, receive, receive_until

SPCWEB = BUILD / "bin" / "spcweb"
FREE_SIDES = ["--callers", "127.0.0.1:0", "--sysop", "127.0.0.1:0"]
TEXT, BINARY, CLOSE, PING, PONG = 1, 2, 8, 9, 10


def basic(password):
    return {"Authorization": "Basic " + base64.b64encode(f"me:{password}".encode()).decode()}


def fetch(address, path="/", body=None, headers=None, source="127.0.0.1", tls=None):
    """The status, the headers and the body. The path goes as it is written."""
    options = {"timeout": PATIENCE, "source_address": (source, 0)}
    client = (http.client.HTTPSConnection(*address, context=tls, **options) if tls
              else http.client.HTTPConnection(*address, **options))
    try:
        client.request("GET" if body is None else "POST", path, body, headers or {})
        answer = client.getresponse()
        return answer.status, answer.headers, answer.read()
    finally:
        client.close()


class WebSocket:
    def __init__(self, connection, path="/call", headers=None):
        self.connection = connection
        self.unread = b""
        self.closing = None
        headers = {"Host": "%s:%d" % connection.getpeername(), "Upgrade": "websocket",
                   "Connection": "Upgrade", "Sec-WebSocket-Version": "13",
                   "Sec-WebSocket-Key": base64.b64encode(os.urandom(16)).decode(),
                   **(headers or {})}
        lines = [f"GET {path} HTTP/1.1", *(f"{name}: {text}" for name, text in headers.items())]
        connection.sendall("\r\n".join(lines).encode() + b"\r\n\r\n")
        self.status = int(receive_until(connection, b"\r\n\r\n").split()[1])

    def sendall(self, data, kind=BINARY):
        mask = os.urandom(4)
        size = (struct.pack("B", 0x80 | len(data)) if len(data) < 126
                else struct.pack(">BH", 0xFE, len(data)) if len(data) < 65536
                else struct.pack(">BQ", 0xFF, len(data)))
        masks = (mask * (len(data) // 4 + 1))[:len(data)]
        masked = int.from_bytes(data, "big") ^ int.from_bytes(masks, "big")
        self.connection.sendall(bytes([0x80 | kind]) + size + mask
                                + masked.to_bytes(len(data), "big"))

    def recv(self, count):
        """As a socket's. After the end, `closing` is the code and the reason."""
        while not self.unread and self.closing is None:
            first, size = receive(self.connection, 2)
            if size == 126:
                size = int.from_bytes(receive(self.connection, 2), "big")
            data = receive(self.connection, size)
            if first & 15 == CLOSE:
                self.closing = int.from_bytes(data[:2], "big"), data[2:].decode()
            elif first & 15 == PING:
                self.sendall(data, PONG)
            else:
                assert first == 0x80 | BINARY, first
                self.unread = data
        piece, self.unread = self.unread[:count], self.unread[count:]
        return piece

    def close(self):
        self.connection.close()


def side_of(process, name):
    found = process.log.wait_for(rf" {name}: listening on https?://(.*):(\d+)/$")
    return found[1].replace("0.0.0.0", "127.0.0.1"), int(found[2])


class WebTest(SystemTest):
    def web(self, settings="", *arguments):
        """Like a daemon, it must outlive its test and stop cleanly."""
        (self.folder / "spcweb.ini").write_text(settings)
        process = self.start(SPCWEB, "-c", "spcweb.ini", "--control", "spcd.sock", *FREE_SIDES,
                             *arguments)
        process.log.wait_for("ready$")
        self.addCleanup(lambda: self.assertEqual(process.stop(), 0, process.log.text[-3000:]))
        self.spcweb = process
        self.callers, self.sysop = side_of(process, "callers"), side_of(process, "sysop")
        return process

    def visit(self, headers=None, source="127.0.0.1", path="/call", side=None):
        connection = self.connect(side or self.callers, source_address=(source, 0))
        return WebSocket(connection, path, headers)

    def mock_door(self):
        """Stands where spcd's would."""
        door = socket.socket(socket.AF_UNIX)
        door.settimeout(PATIENCE)
        self.addCleanup(door.close)
        door.bind(str(self.folder / "spcd.sock.r1"))
        door.listen(128)
        return door

    def pick_up(self, door):
        line = self.answer(door)
        receive_until(line, b"\r\n")
        return line

    def sample_board(self, **keys):
        self.spcd = self.daemon(**{"printer_idle": 0.2, **keys})
        self.xl = self.atari(self.spcd, "board", "--folder", ".", "--control", "spcxl.sock")
        self.spcd.log.wait_for("an XL attached")
