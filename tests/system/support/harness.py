"""Starts the real programs on free loopback ports, and waits on what they do."""
import os
import pathlib
import pty
import re
import shutil
import signal
import socket
import subprocess
import tempfile
import threading
import time
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[3]
BUILD = pathlib.Path(os.environ.get("SPC_BUILD", ROOT / "build"))
SPCD = BUILD / "bin" / "spcd"
SPCXL = BUILD / "bin" / "spcxl"
PATIENCE = int(os.environ.get("SPC_PATIENCE", 60))  # seconds; only a failing test waits this long
FREE_PORTS = ["--set", "bus.listen=127.0.0.1:0", "--set", "r1.listen=127.0.0.1:0",
              "--set", "r2.listen=127.0.0.1:0"]


def program(name):
    sample = BUILD / "samples" / f"{name}.xex"
    return sample if sample.exists() else BUILD / "tests" / "programs" / f"{name}.xex"


def script_environment(**more):
    """With SPC_BUILD, the scripts use that build instead of making one."""
    return {**os.environ, "SPC_BUILD": str(BUILD), **more}


def settings(keys):
    """Turns r1_type="none" into --set r1.type=none."""
    return [part for key, value in keys.items()
            for part in ("--set", f"{key.replace('_', '.', 1)}={value}")]


class Output:
    """Collects a pipe's or a terminal's text, and lets a test wait for some."""

    def __init__(self, descriptor):
        self.text = ""
        self.position = 0
        self.ended = False
        self.changed = threading.Condition()
        self.thread = threading.Thread(target=self._collect, args=(descriptor,), daemon=True)
        self.thread.start()

    def _collect(self, descriptor):
        while not self.ended:
            try:
                data = os.read(descriptor, 65536)
            except OSError:
                data = b""
            with self.changed:
                self.text += data.decode("latin-1")
                self.ended = not data
                self.changed.notify_all()

    def wait_for(self, pattern, start=0, patience=PATIENCE):
        expression = re.compile(pattern, re.MULTILINE)
        with self.changed:
            self.changed.wait_for(lambda: self.ended or expression.search(self.text, start),
                                  patience)
            match = expression.search(self.text, start)
        assert match, f"no {pattern!r} in:\n{self.text[start:][-3000:]}"
        return match

    def next(self, pattern, patience=PATIENCE):
        """As wait_for, but each call goes on from the match before."""
        match = self.wait_for(pattern, self.position, patience)
        self.position = match.end()
        return match


class Process:
    def __init__(self, command, **options):
        options = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, **options}
        self.popen = subprocess.Popen([str(part) for part in command], stderr=subprocess.PIPE,
                                      **options)
        self.log = Output(self.popen.stderr.fileno())
        self.out = Output(self.popen.stdout.fileno()) if self.popen.stdout else self.log

    def wait(self, patience=PATIENCE):
        status = self.popen.wait(patience)
        self.out.thread.join(PATIENCE)
        self.log.thread.join(PATIENCE)
        return status

    def stop(self, number=signal.SIGTERM):
        self.popen.send_signal(number)
        return self.wait()

    def type(self, data):
        self.popen.stdin.write(data)
        self.popen.stdin.flush()

    def address(self, section):
        host, port = self.log.wait_for(rf" {section}: listening on \[?(.*?)\]?:(\d+)$").groups()
        return host, int(port)

    def resident_kb(self):
        status = pathlib.Path(f"/proc/{self.popen.pid}/status").read_text()
        return int(re.search(r"VmRSS:\s*(\d+)", status)[1])

    def descriptors(self):
        return len(os.listdir(f"/proc/{self.popen.pid}/fd"))

    def dispose(self):
        if self.popen.poll() is None:
            self.popen.kill()
        self.wait()
        for pipe in (self.popen.stdin, self.popen.stdout, self.popen.stderr):
            if pipe:
                pipe.close()


class Caller:
    def __init__(self, client, terminal):
        self.client = client
        self.terminal = terminal
        self.screen = Output(terminal)

    def answer(self, *steps):
        """Each step is a prompt to wait for, and the keys to type at it."""
        for prompt, keys in steps:
            self.screen.next(prompt)
            os.write(self.terminal, keys)

    def drop(self):
        self.client.stop(signal.SIGKILL)

    def wait_for_hang_up(self):
        self.client.log.wait_for("Connection closed")


class SystemTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="spcd-test-")
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name).resolve()

    def stay_on_one_cpu(self, lane):
        """For this test and what it starts: the bus's round trips are several times quicker."""
        cpus = sorted(os.sched_getaffinity(0))
        self.addCleanup(os.sched_setaffinity, 0, cpus)
        os.sched_setaffinity(0, {cpus[lane % len(cpus)]})

    def start(self, *command, **options):
        process = Process(command, **{"cwd": self.folder, **options})
        self.addCleanup(process.dispose)
        return process

    def finish(self, *command, stdin=b""):
        """Runs a command to its end; returns its status, output and log."""
        done = subprocess.run([str(part) for part in command], cwd=self.folder, input=stdin,
                              capture_output=True, timeout=PATIENCE)
        return done.returncode, done.stdout.decode(), done.stderr.decode()

    def daemon(self, *arguments, options=None, **keys):
        """Every daemon must outlive its test and then stop cleanly, with no leak under ASan."""
        process = self.start(SPCD, *FREE_PORTS, *settings(keys), *arguments, **(options or {}))
        process.log.wait_for("ready$")
        self.addCleanup(lambda: self.assertEqual(process.stop(), 0, process.log.text[-3000:]))
        return process

    def atari(self, daemon, name, *arguments, **options):
        host, port = daemon.address("bus")
        return self.start(SPCXL, "--bus", f"[{host}]:{port}", *arguments, program(name), **options)

    def connect(self, address, **options):
        connection = socket.create_connection(address, PATIENCE, **options)
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.addCleanup(connection.close)
        return connection

    def telnet(self, address):
        """Debian's client, on a terminal."""
        master, slave = pty.openpty()
        self.addCleanup(os.close, master)
        client = self.start("telnet", *address, stdin=slave, stdout=slave, start_new_session=True)
        os.close(slave)
        return Caller(client, master)

    def host(self, address="127.0.0.1", port=0):
        """A listening socket, and its address as a configuration writes it."""
        family = socket.AF_INET6 if ":" in address else socket.AF_INET
        server = socket.create_server((address, port), family=family)
        server.settimeout(PATIENCE)
        self.addCleanup(server.close)
        return server, f"{f'[{address}]' if ':' in address else address}:{server.getsockname()[1]}"

    def answer(self, server):
        connection = server.accept()[0]
        connection.settimeout(PATIENCE)
        self.addCleanup(connection.close)
        return connection

    def closed_port(self):
        """A port that refuses connections, and stays ours."""
        holder = socket.socket()
        holder.bind(("127.0.0.1", 0))
        holder.settimeout(PATIENCE)
        self.addCleanup(holder.close)
        return holder, f"127.0.0.1:{holder.getsockname()[1]}"

    def free_address(self):
        """For a program that cannot be asked to choose a port."""
        holder, target = self.closed_port()
        holder.close()
        return target

    def ser2net(self, accepter, device):
        """Starts it on a serial device, and returns the address where it will listen."""
        target = self.free_address()
        (self.folder / "ser2net.yaml").write_text(
            f"connection: &cable\n  accepter: {accepter},{target.replace(':', ',')}\n"
            f"  connector: serialdev(nouucplock),{device},115200n81,local\n"
            "  options:\n    chardelay: false\n")
        self.start(shutil.which("ser2net", path=f"{os.defpath}:/usr/sbin"), "-n", "-u",
                   "-c", "ser2net.yaml", "-P", "ser2net.pid")
        return target


def receive(connection, count):
    data = bytearray()
    while len(data) < count:
        piece = connection.recv(count - len(data))
        assert piece, f"closed after {len(data)} of {count} bytes: {bytes(data[-200:])}"
        data += piece
    return bytes(data)


def receive_until(connection, ending):
    data = b""
    while not data.endswith(ending):
        piece = connection.recv(1)
        assert piece, f"closed before {ending}: {data}"
        data += piece
    return data


def receive_all(connection):
    return b"".join(iter(lambda: connection.recv(65536), b""))


def in_background(function, *arguments):
    def quietly():
        try:
            function(*arguments)
        except OSError:
            pass  # the test sees it as bytes that do not arrive

    thread = threading.Thread(target=quietly, daemon=True)
    thread.start()
    return thread


def has_ipv6():
    try:
        socket.create_server(("::1", 0), family=socket.AF_INET6).close()
    except OSError:
        return False
    return True


def wait_until(condition):
    """For what has no event to wait on, such as another program's screen."""
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()) and time.monotonic() < deadline:
        time.sleep(0.05)
    return result
