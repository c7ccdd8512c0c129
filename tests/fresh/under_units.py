"""The part of scripts/test-fresh that runs as root in a booted Debian, with no network."""
import json
import os
import pathlib
import signal
import subprocess

import released
from harness import ROOT, SystemTest
from pages import text_of

CONFIGURATION = pathlib.Path("/etc/spcd/spcd.ini")
AS_SYSOP = ["setpriv", "--reuid=sysop", "--regid=sysop", "--init-groups", "--reset-env"]
PTY_LINK = "/run/spcd/atari"


def run(*command):
    return subprocess.check_output([str(part) for part in command], text=True)


class Fresh(SystemTest):
    def leave_note(self, port, name):
        caller = self.telnet(("localhost", port))
        caller.answer((r"oodbye\? ", b"l"), ("name: ", name + b"\r"), ("> ", b"Hello\r"),
                      ("> ", b"\r"), (r"saved and printed[\s\S]*oodbye\? ", b"r"),
                      (r"oodbye\? ", b"g"))
        caller.wait_for_hang_up()
        return caller.screen.text

    def install(self, source):
        run("dpkg", "--force-confold", "--install", *source.glob("dist/*.deb"))

    def test_the_readmes_first_commands(self):
        script = self.start(*AS_SYSOP, ROOT / "scripts" / "run", start_new_session=True)
        script.log.wait_for("The board is up")
        self.leave_note(6400, b"Ada")
        self.assertIn("from Ada", text_of(script.log.wait_for("rendered (.*)$")[1]))
        os.killpg(script.popen.pid, signal.SIGINT)
        self.assertEqual(script.wait(), 0)

    def test_the_units_through_an_upgrade_and_then_on_port_23_with_a_pty(self):
        log = self.start("journalctl", "--follow", "--lines=all", "--output=cat", "-u", "spcd").out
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
        run("usermod", "--append", "--groups", "spcd", "sysop")
        self.assertTrue(json.loads(run(*AS_SYSOP, *opens))["ports"]["r2"]["lights"]["dcd"])
