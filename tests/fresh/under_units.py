"""The part of scripts/test-fresh that runs as root in a booted Debian, with no network."""
import json
import os
import pathlib
import signal
import subprocess

import released
from amis import NEEDS, AmisAsAService
from board import TINY_OS
from computers import Disks
from harness import ROOT, SystemTest, receive_all, receive_until
from media import given, needs
from pages import text_of
from servers import PASSWORD, USER, Sshd
from web import WebSocket, basic, fetch

CONFIGURATION = pathlib.Path("/etc/spcd/spcd.ini")
BOARD_FILE = pathlib.Path("/etc/spcd/board.ini")
BOARD_FOLDER = pathlib.Path("/var/lib/spcd-board")
OVERRIDE = pathlib.Path("/etc/systemd/system/spcd-board.service.d/override.conf")
AS_SYSOP = ["setpriv", "--reuid=sysop", "--regid=sysop", "--init-groups", "--reset-env"]
PTY_LINK = "/run/spcd/atari"


def run(*command):
    return subprocess.check_output([str(part) for part in command], text=True)


def give_to_the_board(source, name):
    run("install", "-o", "spcd", "-g", "spcd", "-m", "640", source, BOARD_FOLDER / name)


class Fresh(AmisAsAService, Disks, SystemTest):
    """Each test goes on from the one before, in the order of their names."""

    def address(self):
        return "localhost", 23

    def journal(self, unit, lines):
        return self.start("journalctl", "--follow", f"--lines={lines}", "--output=cat", "-u",
                          unit).out

    def ctl(self, *words):
        return run(*AS_SYSOP, "spcctl", "xl", *words)

    def kill(self, name):
        unit = "spcd" if name == "spcd" else "spcd-board"
        log = self.journal("spcd", 0)
        process = int(run("systemctl", "show", "--property=MainPID", "--value", unit))
        os.kill(process, signal.SIGKILL)
        log.next("an XL attached")

    def restart_the_board(self):
        log = self.journal("spcd", 0)
        run("systemctl", "daemon-reload")
        run("systemctl", "restart", "spcd-board")
        log.next("an XL attached")

    def leave_note(self, port, name):
        caller = self.telnet(("localhost", port))
        caller.answer((r"oodbye\? ", b"l"), ("name: ", name + b"\r"), ("> ", b"Hello\r"),
                      ("> ", b"\r"), (r"saved and printed[\s\S]*oodbye\? ", b"r"),
                      (r"oodbye\? ", b"g"))
        caller.wait_for_hang_up()
        return caller.screen.text

    def install(self, source):
        run("dpkg", "--force-confold", "--install", *source.glob("dist/*.deb"))

    def test_1_the_readmes_first_commands(self):
        script = self.start(*AS_SYSOP, ROOT / "scripts" / "run", start_new_session=True)
        script.log.wait_for("The board is up")
        self.leave_note(6400, b"Ada")
        self.assertIn("from Ada", text_of(script.log.wait_for("rendered (.*)$")[1]))
        os.killpg(script.popen.pid, signal.SIGINT)
        self.assertEqual(script.wait(), 0)

    def test_2_the_units_through_an_upgrade_and_then_on_port_23_with_a_pty(self):
        log = self.journal("spcd", "all")
        self.install(released.SOURCE)
        mine = CONFIGURATION.read_text().replace(";idle = 10", "idle = 1")
        self.assertNotEqual(mine, CONFIGURATION.read_text())
        CONFIGURATION.write_text(mine)
        run("systemctl", "enable", "--now", "spcd", "spcd-board")
        log.next("an XL attached")
        self.leave_note(6400, b"Ada")
        first = pathlib.Path(log.next("rendered (.*)$")[1])
        before = first.read_bytes()

        self.install(ROOT)
        log.next(run(ROOT / "build" / "bin" / "spcd", "--version").strip() + " is ready")
        self.assertEqual((CONFIGURATION.read_text(), first.read_bytes()), (mine, before))
        log.next("an XL attached")
        self.assertIn("Note 1 from Ada", self.leave_note(6400, b"Alan"))
        log.next("rendered")

        CONFIGURATION.write_text(mine.replace("[r1]", "[r1]\nlisten = [::]:23").replace(
            "[r2]", f"[r2]\ntype = pty\nlink = {PTY_LINK}"))
        run("systemctl", "restart", "spcd")
        log.next(r"r1: listening on \[::\]:23[\s\S]*an XL attached")
        self.assertIn("Note 1 from Ada", self.leave_note(23, b"Grace"))
        self.assertIn("Note 3 from Grace", text_of(log.next("rendered (.*)$")[1]))

        opens = ["sh", "-c", f"exec 3<>{PTY_LINK} && spcctl status --json"]
        self.assertNotEqual(self.finish(*AS_SYSOP, *opens)[0], 0)
        self.assertIn("Permission denied", self.finish(*AS_SYSOP, "spcctl", "xl", "screen")[2])
        run("usermod", "--append", "--groups", "spcd", "sysop")
        self.assertTrue(json.loads(run(*AS_SYSOP, *opens))["ports"]["r2"]["lights"]["dcd"])
        self.assertIn("Waiting for a call. Notes: 3.", self.ctl("screen"))

    def test_3_the_sample_board_outlives_a_kill_of_either_program(self):
        for name in ("spcxl", "spcd"):
            self.kill(name)
            self.assertIn("Note 3 from Grace", self.leave_note(23, name.encode()))

    def test_3b_the_sandbox_lets_the_modem_call_an_ssh_board_and_run_on_call(self):
        sshd = Sshd(self)
        before = CONFIGURATION.read_text()
        self.addCleanup(run, "systemctl", "restart", "spcd", "spcd-board")
        self.addCleanup(CONFIGURATION.write_text, before)
        CONFIGURATION.write_text(
            before.replace("[r1]", "[r1]\non_call = printenv SPCD_EVENT")
            + f"[phonebook]\n1 = ssh://{USER}@{sshd.target}\n")
        run("systemctl", "stop", "spcd-board")
        run("systemctl", "restart", "spcd")
        log = self.journal("spcd", 0)
        atari = self.start("spcxl", "--raw", "/usr/share/spcd/samples/wire.xex",
                           stdin=subprocess.PIPE)
        for prompt, keys in [("", "ATDT1"), ("password: ", PASSWORD), (r"\$ ", "echo $((6*7))")]:
            atari.out.next(prompt)
            atari.type(keys.encode() + b"\r")
        atari.out.next("42")
        atari.stop()
        log.next("r1: end$")

    def test_3c_the_web_pages_of_which_the_callers_has_none_of_the_sysops_rights(self):
        callers, sysop = ("127.0.0.1", 6480), ("127.0.0.1", 6481)
        subprocess.run(["spcweb", "-c", "/etc/spcd/spcweb.ini", "--set-password"],
                       input=b"swordfish", check=True)
        self.restart_the_board()
        logs = [self.journal(unit, "all") for unit in ("spcweb", "spcweb-callers")]
        run("systemctl", "enable", "--now", "spcweb")
        for log in logs:
            log.next("is ready")
        call = WebSocket(self.connect(callers))
        receive_until(call, b"oodbye? ")
        self.assertGreater(len(fetch(callers, "/xterm.js")[2]), 100000)
        self.assertEqual(fetch(sysop)[0], 401)
        job = json.loads(fetch(sysop, "/api/jobs", None, basic("swordfish"))[2])["jobs"][0]["name"]
        for path in ["/api/screen.png", f"/jobs/{job}.png"]:
            self.assertEqual(fetch(sysop, path, None, basic("swordfish"))[2][:4], b"\x89PNG")
        fetch(sysop, "/api/hangup", b"r1", basic("swordfish"))
        receive_all(call)
        for command in [["spcctl", "status"], ["spcctl", "xl", "screen"], ["ls", "/var/spool/spcd"],
                        ["cat", "/etc/spcd/spcweb.password"]]:
            self.assertIn("Permission denied", self.finish("sudo", "-u", "spcd-web", *command)[2])

    def test_4_an_override_as_the_last_releases_guide_had_it(self):
        give_to_the_board(TINY_OS, "os.rom")
        OVERRIDE.parent.mkdir()
        OVERRIDE.write_text(f"[Service]\nWorkingDirectory={BOARD_FOLDER}\nExecStart=\n"
                            "ExecStart=spcxl --bus 127.0.0.1:6502 --os os.rom\n"
                            "StandardInput=data\nStandardInputText=a\n")
        self.addCleanup(OVERRIDE.unlink)
        log = self.journal("spcd-board", 0)
        self.restart_the_board()
        log.next("R1 3F 0C")

    @needs(*NEEDS)
    def test_5_the_guides_real_board(self):
        give_to_the_board(given("SPC_XL_OS"), "atarixl.rom")
        give_to_the_board(given("SPC_ATARI_BASIC"), "ataribas.rom")
        give_to_the_board(self.work_disk(), "amis.atr")
        BOARD_FILE.write_text(self.guides_board_file())
        run("sudo", "-u", "spcd", "spcxl", "-c", BOARD_FILE, "--check")
        self.log = self.journal("spcd-board", 0)
        self.restart_the_board()
        self.check_that_it_outlives_everything()
        self.ctl("screenshot", "/home/sysop/board.png")
        self.ctl("backup", "/home/sysop/backup")
        self.assertIn("Words of 3", run(*AS_SYSOP, "spcdisk", "get", "/home/sysop/backup/amis.atr",
                                        "MESSAGE.DAT", "--text", "--to", "-"))
