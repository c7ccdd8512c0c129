"""SSH boards, with Debian's OpenSSH at both ends; and the guide's recipes for callers."""
import os
import random
import re
import select
import shutil
import ssl
import subprocess
import unittest

from harness import ROOT, receive_until, wait_until
from hayes import ModemTest
from servers import PASSWORD, STUNNEL, USER, Sshd, make_key, needs_sshd

GUIDE = (ROOT / "docs" / "guides" / "ssh-and-tls.md").read_text()


def recipe(first_line):
    return re.search(rf"```\w*\n({first_line}.*?)```", GUIDE, re.DOTALL)[1]


@needs_sshd
class Boards(ModemTest):
    def board(self, options="", **keys):
        self.sshd = Sshd(self)
        self.modem(phonebook_1=f"ssh://{USER}@{self.sshd.target}{options}", **keys)

    def log_on(self):
        self.assertEqual(self.command("ATDT1"), "CONNECT 19200")
        self.assertIn(b"Welcome to the test board", self.port.receive_until(b"password: "))
        self.port.send(PASSWORD.encode() + b"\r")
        self.assertNotIn(PASSWORD.encode(), self.port.receive_until(b"$ "))

    def shell(self, line):
        self.port.send(line + b"\r")
        return self.port.receive_until(b"\n$ ")

    def test_a_password_logs_on_with_the_entrys_terminal_and_exit_ends_the_call(self):
        self.board(" term=ANSI size=40x24")
        self.log_on()
        self.assertIn(b"ansi 24 40", self.shell(b"echo $TERM `stty size`"))
        self.port.send(b"seq 1200; exit\r")
        self.assertIn(b"".join(b"%d\r\n" % n for n in range(1, 1201)),
                      self.port.receive_until(b"NO CARRIER"))

    def test_backspace_erases_in_the_password_and_on_the_host(self):
        self.board()
        self.command("ATDT1")
        self.port.receive_until(b"password: ")
        self.port.send(PASSWORD.encode() + b"x\b\r")
        self.port.receive_until(b"$ ")
        self.assertIn(b"\n42\r", self.shell(b"expr 6 '*' 8\b7"))

    def test_a_wrong_password_is_said_so_and_three_end_the_call(self):
        self.board()
        self.command("ATDT1")
        for tries in range(3):
            self.assertEqual(b"try again" in self.port.receive_until(b"password: "), tries > 0)
            self.port.send(b"wrong\r")
        self.assertIn(b"Permission denied", self.port.receive_until(b"NO CARRIER"))

    def test_a_key_in_the_modems_folder_logs_on_and_a_hang_up_ends_the_session(self):
        self.board()
        folder = self.folder / "r1.profile.ssh"
        folder.mkdir()
        make_key(folder / "id_ed25519")
        (self.sshd.home / ".ssh").mkdir()
        shutil.copy(folder / "id_ed25519.pub", self.sshd.home / ".ssh" / "authorized_keys")
        self.command("ATDT1")
        self.assertNotIn(b"password", self.port.receive_until(b"$ "))
        self.hang_up()
        self.sshd.process.log.wait_for("Disconnected|closed|Received disconnect")

    def test_a_changed_host_key_is_refused_until_its_line_is_deleted(self):
        self.board()
        self.log_on()
        self.spcd.log.wait_for("ssh: Warning: Permanently added")
        self.hang_up()
        self.sshd.start_with_a_new_key()
        self.port.send(b"ATDT1\r")
        told = self.port.receive_until(b"NO CARRIER\r\n")
        self.assertIn(b"THE HOST'S KEY HAS CHANGED", told)
        self.assertNotIn(b"CONNECT", told)
        path = self.spcd.log.wait_for(rf"lines of \[127.0.0.1\]:{self.sshd.port} from (.*)$")[1]
        os.truncate(path, 0)
        self.log_on()
        self.hang_up()

    def test_sshs_own_escape_is_plain_data(self):
        self.board()
        self.log_on()
        self.assertIn(b"~.: not found", self.shell(b"~."))

    def test_the_atari_reaches_no_ssh_host_outside_the_phonebook(self):
        self.board()
        for dial in [f"ssh://{self.sshd.target}", "ssh://-oProxyCommand=x", "1 -oProxyCommand=x"]:
            self.assertEqual(self.command(f"ATDT{dial}"), "NO CARRIER")
        for store in ["ATPB2=", "AT&Z0="]:
            self.port.send(f"{store}ssh://{self.sshd.target}\r".encode())
            self.assertIn(b"configuration", self.port.receive_until(b"ERROR\r\n"))
        self.assertNotIn("Connection", self.sshd.process.log.text)

    def test_failures_have_their_result_and_their_cause(self):
        self.modem(phonebook_1=f"ssh://{self.closed_port()[1]}")
        self.assertEqual(self.command("ATDT1"), "BUSY")
        self.modem("--set", "r1.profile=", phonebook_1="ssh://localhost:1")
        self.assertEqual(self.command("ATDT1"), "NO CARRIER")
        self.spcd.log.wait_for("beside the port's profile, and it has none")
        silent = self.host()[1]
        self.modem(phonebook_1=f"ssh://{silent}")
        self.assertEqual(self.command("ATS7=1DT1"), "NO ANSWER")
        children = f"/proc/{self.spcd.popen.pid}/task/{self.spcd.popen.pid}/children"
        self.assertTrue(wait_until(lambda: subprocess.getoutput(f"cat {children}") == ""))

    def test_zmodem_moves_a_file_each_way_through_the_atari(self):
        sshd = Sshd(self)
        spcd = self.daemon(phonebook_1=f"ssh://{USER}@{sshd.target}", r1_init="E0",
                           r2_protocol="raw", r2_pace="max")
        self.atari(spcd, "relay", "--warp").out.wait_for("ready")
        local = self.connect(spcd.address("r2"))
        data = random.Random(22).randbytes(24 * 1024) + b"\r~.\r~C\x03\x1a\x11\x13"
        (sshd.home / "down.bin").write_bytes(data)
        (self.folder / "up.bin").write_bytes(data[::-1])
        for prompt, keys in [(b"", "ATS7=200DT1"), (b"password: ", PASSWORD)]:
            receive_until(local, prompt)
            local.sendall(keys.encode() + b"\r")
        receive_until(local, b"$ ")

        def prompts():
            """As lrzsz ends it also drops what was typed, so one RETURN may not do."""
            local.sendall(b"\r")
            return select.select([local], [], [], 1)[0] and b"$" in local.recv(4096)

        # As sz ends it flushes its terminal, and with it its own last "OO".
        for theirs, ours in [(b"sz -qO down.bin; printf OO", ["rz", "-bO"]),
                             (b"rz -qO", ["sz", "-bO", "up.bin"])]:
            local.sendall(theirs + b"; read x\r")
            receive_until(local, b"read x\r\n")
            os.set_blocking(local.fileno(), True)
            self.assertEqual(self.start(*ours, stdin=local, stdout=local).wait(), 0)
            os.set_blocking(local.fileno(), False)
            self.assertTrue(wait_until(prompts))
            # A spare RETURN's prompt must not land in the next line's echo.
            local.sendall(b"expr 6 '*' 7\r")
            receive_until(local, b"42\r\n$ ")
        self.assertEqual((self.folder / "down.bin").read_bytes(), data)
        self.assertEqual((sshd.home / "up.bin").read_bytes(), data[::-1])


class Callers(ModemTest):
    def sample_board(self, **keys):
        self.spcd = self.daemon(r1_connect_delay=0.5, **keys)
        self.atari(self.spcd, "board", "--folder", ".")
        self.spcd.log.wait_for("an XL attached")
        return str(self.spcd.address("r1")[1])

    @needs_sshd
    def test_the_guides_sshd_takes_a_caller_to_the_board_and_nowhere_else(self):
        port = self.sample_board()
        sshd = Sshd(self, recipe("Match User").replace("bbs", USER).replace("6400", port), "")
        client = self.start("ssh", "-tt", "-F/dev/null", "-oUserKnownHostsFile=known",
                            "-oStrictHostKeyChecking=accept-new", "-oBatchMode=yes", "-p",
                            sshd.port, f"{USER}@127.0.0.1", "echo a shell", stdin=subprocess.PIPE)
        client.out.wait_for(r"Welcome to the 1090[\s\S]*oodbye\? ")
        client.type(b"g")
        client.out.wait_for("call again")
        client.wait()
        self.assertNotIn("a shell", client.out.text)

    @unittest.skipUnless(STUNNEL, "there is no stunnel; scripts/test unpacks one")
    def test_the_guides_stunnel_brings_a_caller_under_their_own_address(self):
        port = self.sample_board(r1_proxy=re.search("proxy = (.*)", recipe(r"\[r1\]"))[1])
        self.finish("openssl", "req", "-x509", "-newkey", "ed25519", "-nodes", "-subj",
                    "/CN=localhost", "-keyout", "board.key", "-out", "board.crt")
        target = self.free_address()
        (self.folder / "stunnel.conf").write_text(
            "foreground = yes\ndebug = 6\npid =\n" + recipe(r"\[board\]").replace(":::992", target)
            .replace("6400", port).replace("/etc/stunnel/", ""))
        self.start(STUNNEL, "stunnel.conf").log.wait_for("Accepting new connections")
        wire = self.connect(("127.0.0.1", int(target.split(":")[1])),
                            source_address=("127.0.0.9", 0))
        context = ssl.create_default_context(cafile=self.folder / "board.crt")
        with context.wrap_socket(wire, server_hostname="localhost") as caller:
            caller.sendall(b" ")
            receive_until(caller, b"oodbye? ")
        self.spcd.log.wait_for("call from 127.0.0.9:")
        plain = self.connect(self.spcd.address("r1"))
        plain.sendall(b" ")
        receive_until(plain, b"oodbye? ")
