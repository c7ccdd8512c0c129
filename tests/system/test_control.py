"""spcctl, reloading, the PROXY protocol, and what systemd sees."""
import json
import os
import signal
import socket
import stat
import struct
import subprocess

from bus import BAUD_1200, Port, attach
from harness import BUILD, SPCD, Output, SystemTest, receive, receive_all

SPCCTL = BUILD / "bin" / "spcctl"
RAW = {"r1_type": "server", "r1_protocol": "raw"}
PROXY_2 = b"\r\n\r\n\0\r\nQUIT\n"


class ControlTest(SystemTest):
    def status(self):
        return json.loads(self.finish(SPCCTL, "status", "--json")[1])

    def call(self, spcd, port, name="r1"):
        caller = self.connect(spcd.address(name))
        port.wait_carrier()
        return caller


class Spcctl(ControlTest):
    def test_status_shows_the_xl_a_call_and_the_printer(self):
        spcd = self.daemon(**RAW, printer_spool='a"\\b', printer_idle=0)
        self.assertEqual(self.status()["xl"], {"attached": False, "by": None, "peer": None,
                                               "listen": "%s:%d" % spcd.address("bus")})
        xl = attach(self, spcd)
        port = Port(xl, control=BAUD_1200)
        caller = self.call(spcd, port)
        caller.sendall(b"abc")
        port.receive(3)
        port.send(b"de")
        xl.print(b"job")
        status = self.status()
        del status["ports"]["r1"]["call_seconds"]
        self.assertEqual(status["ports"]["r1"], {
            "type": "server", "baud": 1200, "data_bits": 8, "parity": "none", "stop_bits": 1,
            "lights": {"dtr": True, "rts": True, "dcd": True, "dsr": True, "ring": False},
            "peer": "%s:%d" % caller.getsockname(), "bytes_in": 3, "bytes_out": 2,
            "listen": "%s:%d" % spcd.address("r1")})
        self.assertIn("listening on %s:%d" % spcd.address("r1"), self.finish(SPCCTL, "status")[1])
        self.assertEqual((status["xl"]["by"], status["printer"]["open_job_bytes"]), ("bus", 3))
        self.assertRegex(self.finish(SPCCTL, "status")[1], "r1 +server, 1200 baud, 8N1, .* DCD")

        self.assertEqual(self.finish(SPCCTL, "eject")[0], 0)
        job = spcd.log.wait_for(r"wrote (.*\.prn)")[1]
        self.assertEqual(self.status()["printer"]["recent_jobs"], [job])
        self.assertEqual(self.finish(SPCCTL, "hangup", "r1")[0], 0)
        self.assertEqual(receive_all(caller), b"de")
        port.wait_carrier(False)

    def test_watch_shows_control_codes_only_as_hex(self):
        spcd = self.daemon(**RAW)
        port = Port(attach(self, spcd))
        watcher = self.start(SPCCTL, "watch", "R1")
        watcher.out.wait_for("Watching")
        self.call(spcd, port).sendall(b"\x1b")
        port.receive(1)
        port.send(b"\x9b")
        watcher.out.wait_for(r"^in  1B +\.$")
        watcher.out.wait_for(r"^out 9B +\.$")

    def test_the_socket_is_private_and_replaced_only_when_stale(self):
        path = self.folder / ("deep" * 40) / "s"
        path.parent.mkdir()
        killed = self.start(SPCD, "--set", "bus.listen=0", "--set", "r1.type=none", "--set",
                            "r2.type=none", "--set", f"control.socket={path}")
        killed.log.wait_for("ready$")
        killed.stop(signal.SIGKILL)
        self.assertIn("cannot reach spcd", self.finish(SPCCTL, "-s", path, "status")[2])
        spcd = self.daemon(control_socket=path)
        self.assertEqual(stat.S_IMODE(path.stat().st_mode), 0o660)
        second = self.daemon(control_socket=path)
        self.assertIn("another spcd", second.log.text)
        second.stop()
        self.assertEqual(self.finish(SPCCTL, "-s", path, "status")[0], 0)
        spcd.stop()
        self.assertFalse(path.exists())

    def test_wrong_usage(self):
        for words in ([], ["jump"], ["watch"], ["watch", "r3"], ["eject", "--json"]):
            self.assertEqual(self.finish(SPCCTL, *words)[0], 2)


class Reload(ControlTest):
    def setUp(self):
        super().setUp()
        self.ini = self.folder / "a.ini"
        self.ini.write_text("")
        self.spcd = self.daemon("-c", self.ini, **RAW)
        self.xl = attach(self, self.spcd)
        self.port = Port(self.xl)
        self.caller = self.call(self.spcd, self.port)

    def reload(self, text):
        self.ini.write_text(text)
        status, _, log = self.finish(SPCCTL, "reload")
        self.caller.sendall(b"still")
        self.assertEqual(self.port.receive(5), b"still")
        return status, log

    def test_a_call_outlasts_changes_to_the_other_port_the_printer_and_its_deny_list(self):
        other = Port(self.xl, 2)
        self.assertEqual(self.reload("[r1]\ndeny=127.0.0.1\n[r2]\ntype=loopback\n"
                                     "[printer]\nspool=new\npdf=no")[0], 0)
        other.send(b"x")
        self.assertEqual(other.receive(1), b"x")
        self.assertEqual(receive_all(self.connect(self.spcd.address("r1"))), b"")
        self.xl.print(b"p")
        self.assertEqual(len(list((self.folder / "new").iterdir())), 1)

    def test_a_bad_file_leaves_the_old_configuration(self):
        (self.folder / "bad.profile").write_text("?")
        for text, message in [("[r2]\ntype=loopback\nspeed=1", "a.ini:3"),
                              ("[r2]\ntype=loopback\n[card]\nslot=3", "card.slot can change only"),
                              ("[r2]\ntype=modem\nprofile=bad.profile", "bad.profile:1")]:
            status, log = self.reload(text)
            self.assertEqual(status, 1)
            self.assertIn(message, log)
            self.assertEqual(self.status()["ports"]["r2"]["type"], "server")

    def test_sighup_reloads_and_a_changed_port_loses_its_call(self):
        self.ini.write_text("[r1]\ncharset=utf8")
        self.spcd.popen.send_signal(signal.SIGHUP)
        self.assertEqual(receive_all(self.caller), b"")
        self.spcd.log.wait_for("its configuration changed[\\s\\S]*reloaded")


class Proxy(ControlTest):
    def test_logs_and_limits_see_the_real_caller(self):
        spcd = self.daemon(**RAW, r1_proxy="127.0.0.1", r1_deny="203.0.113.0/24")
        port = Port(attach(self, spcd))
        six = socket.inet_pton(socket.AF_INET6, "2001:db8::7") * 2 + struct.pack(">HH", 77, 23)
        for header, peer in [(b"PROXY TCP4 198.51.100.7 10.0.0.1 4321 23\r\n", "198.51.100.7:4321"),
                             (PROXY_2 + b"\x21\x21\0\x24" + six, "[2001:db8::7]:77")]:
            caller = self.connect(spcd.address("r1"))
            caller.sendall(header[:9])
            caller.sendall(header[9:] + b"hi")
            self.assertEqual(port.receive(2), b"hi")
            self.assertEqual(self.status()["ports"]["r1"]["peer"], peer)
            port.dtr(False)
            port.dtr(True)
        for header, logged in [(b"PROXY TCP4 203.0.113.9 10.0.0.1 1 23\r\n", "203.0.113.9"),
                               (b"PROXY TCP4 \x1b[2J 10.0.0.1 1 23\r\n", "sound PROXY header"),
                               (b"hello", "sound PROXY header")]:
            self.connect(spcd.address("r1")).sendall(header)
            spcd.log.next(logged)

    def test_anyone_elses_header_is_data(self):
        spcd = self.daemon(**RAW, r1_proxy="127.0.0.2")
        port = Port(attach(self, spcd))
        self.call(spcd, port).sendall(b"PROXY ")
        self.assertEqual(port.receive(6), b"PROXY ")


class Systemd(SystemTest):
    def test_readiness_comes_once_everything_listens(self):
        for name in (str(self.folder / "notify"), f"@spcd-test-{os.getpid()}"):
            manager = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
            self.addCleanup(manager.close)
            manager.bind(name.replace("@", "\0"))
            manager.settimeout(60)
            spcd = self.daemon(options={"env": {"NOTIFY_SOCKET": name}})
            self.assertEqual(manager.recv(100), b"READY=1")
            spcd.popen.send_signal(signal.SIGHUP)
            self.assertEqual(receive(manager, 11) + receive(manager, 7), b"RELOADING=1READY=1")
            spcd.stop()
            self.assertEqual(manager.recv(100), b"STOPPING=1")

    def test_the_journal_gets_levels_and_no_times(self):
        ours, theirs = socket.socketpair()
        with ours, theirs:
            status = os.fstat(theirs.fileno())
            log = Output(ours.fileno())
            subprocess.run([SPCD, "--set", "bus.listen=0", "--set", f"r1.listen={self.host()[1]}"],
                           stderr=theirs, cwd=self.folder,
                           env={"JOURNAL_STREAM": f"{status.st_dev}:{status.st_ino}"})
            log.wait_for("^<6>bus: listening[\\s\\S]*^<3>error: r1: cannot listen")
