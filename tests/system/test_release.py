"""Today's programs with the last release's, both ways round, and what that release stored."""
import itertools
import json
import signal
import subprocess

import released
from bus import Port, attach
from harness import BUILD, FREE_PORTS, SPCD, receive, receive_all, receive_until, settings
from hayes import ModemTest
from pages import text_of

OLD, NEW = released.BUILD, BUILD
PROMPT = b"oodbye? "


def setUpModule():
    released.build()


def keys_of(value, path=""):
    if not isinstance(value, dict):
        return {path}
    return set().union(*(keys_of(member, f"{path}.{name}") for name, member in value.items()))


class ReleaseTest(ModemTest):
    def daemon_of(self, build, **keys):
        spcd = self.start(build / "bin" / "spcd", *FREE_PORTS, *settings(keys))
        spcd.log.wait_for("ready$")
        return spcd

    def atari_of(self, build, spcd, program, *options, **more):
        return self.start(build / "bin" / "spcxl", "--bus", "%s:%d" % spcd.address("bus"),
                          "--folder", ".", *options, program, **more)


class Together(ReleaseTest):
    def test_any_mix_of_daemon_emulator_and_board_takes_calls_and_reads_the_earlier_notes(self):
        mixes = [(*mix, []) for mix in itertools.product([OLD, NEW], repeat=3)]
        mixes += [(OLD, NEW, NEW, ["--plain"]), (NEW, OLD, OLD, ["--plain"])]
        for number, (daemon, emulator, board, options) in enumerate(mixes):
            with self.subTest(daemon=daemon, emulator=emulator, board=board, options=options):
                spcd = self.daemon_of(daemon, r1_protocol="raw", r1_connect_delay=1.5,
                                      printer_idle=0)
                atari = self.atari_of(emulator, spcd, board / "samples" / "board.xex", *options)
                spcd.log.wait_for("an XL attached")
                caller = self.connect(spcd.address("r1"))
                self.assertRegex(receive_until(caller, PROMPT),
                                 rb"^\r\nWelcome[\s\S]*Notes so far: %d\." % number)
                caller.sendall(b"lAda\rHello\r\rg")
                self.assertIn(b"is saved and printed", receive_all(caller))
                self.assertEqual("so it runs compatible" in spcd.log.text,
                                 (daemon, emulator) == (NEW, OLD))
                self.assertEqual((atari.stop(), spcd.stop()), (0, 0))
        self.assertEqual(len(list(self.folder.glob("spool/*.pdf"))), len(mixes))

    def test_any_mix_dials_from_the_sample_terminal(self):
        for daemon, emulator, terminal in itertools.product([OLD, NEW], repeat=3):
            with self.subTest(daemon=daemon, emulator=emulator, terminal=terminal):
                server, target = self.host()
                (self.folder / "TERM.CFG").write_bytes(b"ASCII\x9b%s\x9b" % target.encode())
                spcd = self.daemon_of(daemon)
                atari = self.atari_of(emulator, spcd, terminal / "samples" / "term.xex",
                                      stdin=subprocess.PIPE)
                host = self.answer(server)
                host.sendall(b"Name? ")
                atari.out.wait_for(r"CONNECT 19200\nName\? ")
                atari.type(b"Ada\n")
                self.assertEqual(receive(host, 4), b"Ada\r")
                atari.stop()
                spcd.stop()

    def test_either_spcctl_asks_either_daemon_and_no_json_member_is_gone(self):
        members = {}
        for daemon, control in [(OLD, NEW), (NEW, OLD)]:
            spcd = self.daemon_of(daemon)
            status = self.finish(control / "bin" / "spcctl", "status", "--json")[1]
            members[daemon] = keys_of(json.loads(status))
            self.assertEqual(self.finish(control / "bin" / "spcctl", "reload")[0], 0)
            spcd.stop()
        self.assertLessEqual(members[OLD], members[NEW])


class Stored(ReleaseTest):
    def test_every_key_loads_with_its_value(self):
        sample = released.SOURCE / "config" / "spcd.ini"
        self.assertEqual(self.finish(SPCD, "--check", "-c", sample)[::2], (0, ""))
        old = self.finish(OLD / "bin" / "spcd", "--check", "-c", sample)
        (self.folder / "old.ini").write_text(old[1])
        new = self.finish(SPCD, "--check", "-c", "old.ini")
        self.assertEqual((old[0], new[0], new[2]), (0, 0, ""))
        lines = iter(new[1].splitlines())
        self.assertEqual([line for line in old[1].splitlines() if line not in lines], [])

    def test_a_saved_profile_opens_whole(self):
        views = []
        for build, command in [(OLD, b"ATE0X1&C0&D3S0=3S2=33S7=20S30=6&W&V\r"), (NEW, b"AT&V\r")]:
            spcd = self.daemon_of(build, r1_profile="r1.profile")
            port = Port(attach(self, spcd))
            port.send(command)
            views.append(port.receive_until(b"OK\r\n").partition(b"ACTIVE")[2])
            spcd.stop()
        self.assertRegex(views[0], b"S0*=0*3")
        self.assertEqual(views[1], views[0])

    def test_a_spool_left_by_a_kill_is_finished_and_renders_as_it_did(self):
        old = self.daemon_of(OLD, printer_idle=0)
        attach(self, old).print(b"\x1bEcut\x1bF \x0fshort\rtwo")
        old.stop(signal.SIGKILL)
        pdf = self.daemon().log.wait_for("printer: rendered (.*)$")[1]
        job, = self.folder.glob("spool/*.prn")
        self.assertEqual(self.finish(OLD / "bin" / "spcprint", "-o", "old.pdf", job)[0], 0)
        self.assertEqual(text_of(pdf).split(), ["cut", "short", "two"])
        self.assertEqual(text_of(pdf), text_of(self.folder / "old.pdf"))

    def test_every_installed_path_is_still_there(self):
        for build, prefix in [(OLD, "old"), (NEW, "new")]:
            self.assertEqual(self.finish("cmake", "--install", build, "--prefix", prefix)[0], 0)
        old = [path.relative_to(self.folder / "old") for path in self.folder.glob("old/**/*")]
        self.assertGreater(len(old), 30)
        self.assertEqual([path for path in old if not (self.folder / "new" / path).exists()], [])
