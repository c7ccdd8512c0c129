"""The terminal, through scripts/dial. tmux is the judge of what it shows."""
import os
import pty
import shlex
import socket
import subprocess

from harness import (BUILD, ROOT, Output, SystemTest, receive, receive_until, script_environment,
                     wait_until)

DIAL = ROOT / "scripts" / "dial"

ANSI_SCREEN = ("\x1b[2J\x1b[H\x1b[1;33;44m╔" + "═" * 30 + "╗\r\n║\x1b[37m  The Café Board ░▒▓█"
               "\x1b[9C\x1b[33m║\r\n╚" + "═" * 30 + "╝\x1b[0m\x1b[10;20H\x1b[5;31mBlink\x1b[0;7m"
               "inverse\x1b[0m\x1b[s\x1b[3A\x1b[32mup\x1b[u\x1b[2B\x1b[4Ddown\tand a tab"
               "\x1b[14;1Hrubbed out\x1b[7D\x1b[K\x1b[15;1H\x1b[45m" + "▄" * 80 + "▀▀▀\x1b[0m\r\n"
               + "─" * 80 + "\r\n{braces} ~ `\x1b[20;76H│END").encode("cp437")


class DialTest(SystemTest):
    def environment(self):
        return script_environment(XDG_STATE_HOME=str(self.folder), LC_ALL="C.UTF-8")

    def dial(self, *arguments, **options):
        return self.start(DIAL, *arguments, env=self.environment(),
                          **{"stdin": subprocess.PIPE, **options})

    def tmux(self, *words):
        return subprocess.run(["tmux", "-u", "-f", "/dev/null", "-S", self.folder / "tmux", *words],
                              capture_output=True, text=True, env=self.environment()).stdout

    def window(self, name, columns, *command):
        self.addCleanup(self.tmux, "kill-server")
        self.tmux("new-session", "-d", "-s", name, "-x", str(columns), "-y", "25",
                  shlex.join(map(str, command)))

    def screen(self, name, last_text, *options):
        self.assertTrue(wait_until(lambda: last_text in self.tmux("capture-pane", "-pt", name)),
                        self.tmux("capture-pane", "-pt", name))
        return self.tmux("capture-pane", *options, "-pt", name)


class OnATerminal(DialTest):
    def test_an_ansi_screen_is_that_of_the_same_bytes_shown_directly_at_any_width(self):
        (self.folder / "screen.ans").write_bytes(ANSI_SCREEN)
        self.window("direct", 80, "sh", "-c", f"iconv -f CP437 -t UTF-8 {self.folder}/*.ans; cat")
        expected = self.screen("direct", "END", "-e")
        self.assertIn("\x1b[44m", expected)
        server, target = self.host()
        for columns in (80, 132):
            self.window(f"dial{columns}", columns, DIAL, target)
            self.answer(server).sendall(ANSI_SCREEN)
            shown = self.screen(f"dial{columns}", "END", "-e")
            # After a full row in a wider window, tmux 3.5 writes the colour off and on again.
            self.assertEqual(shown.replace("\x1b[49m\n\x1b[45m", "\n"), expected)

    def test_atascii_wraps_at_40_columns_and_rubs_out_across_the_wrap(self):
        server, target = self.host()
        self.window("atari", 80, DIAL, target, "--atascii")
        self.answer(server).sendall(b"\x7d" + b"a" * 45 + b"\x9b" + b"b" * 40 + b"\x7ec\x7fd\x9b"
                                    b"\x1e\x1e\x1b\x7d\x9bEND")
        self.assertEqual(self.screen("atari", "END").splitlines()[:6],
                         ["a" * 40, "a" * 5, "b" * 39 + "c", " " * 7 + "d", " " * 38 + "↰", "END"])

    def test_control_keys_and_arrows_reach_the_board_and_one_key_leaves(self):
        for options, keys, sent in [
                ([], "\x03\x1a\x13\x11\x1c\x04\x1b[A\x7f\ré".encode(),
                 b"\x03\x1a\x13\x11\x1c\x04\x1b[A\x08\r\x82"),
                (["--atascii"], b"\x03\x0c\x1b[A\x7f\r", b"\x03\x0c\x1c\x7e\x9b")]:
            server, target = self.host()
            master, slave = pty.openpty()
            self.addCleanup(os.close, master)
            script = self.dial(*target.split(":"), *options, stdin=slave, stdout=slave)
            os.close(slave)
            board = self.answer(server)
            Output(master).wait_for("CONNECT")
            os.write(master, keys)
            self.assertEqual(receive(board, len(sent)), sent)
            os.write(master, b"\x1d")
            self.assertEqual((script.wait(), script.log.text, board.recv(1)), (0, "", b""))


class InAPipe(DialTest):
    def call(self, text, *options):
        server, target = self.host()
        script = self.dial(*options, target)
        board = self.answer(server)
        board.sendall(text)
        return script, board

    def test_a_call_runs_until_the_board_hangs_up_whatever_it_says(self):
        script, board = self.call(b"\x1b[1;33mHi\x1b]52;c;eA==\x07\r\nNO CARRIER\r\nName? ")
        script.out.wait_for(r"CONNECT 19200\n\x1b\[1;33mHi\nNO CARRIER\nName\? ")
        script.type(b"Adx\x7fa\n")
        self.assertEqual(receive(board, 6), b"Adx\ba\r")
        board.shutdown(socket.SHUT_WR)
        self.assertEqual((script.wait(), script.log.text), (0, ""))
        self.assertTrue(script.out.text.endswith("Name? \nNO CARRIER\n"))

    def test_an_atascii_board(self):
        script, board = self.call(b"\x11\x12\x05\x9b", "--atascii")
        script.out.wait_for("┌─┐\n".encode().decode("latin-1"))
        script.type(b"y\n")
        self.assertEqual(receive(board, 2), b"y\x9b")
        board.close()
        self.assertEqual((script.wait(), script.log.text), (0, ""))

    def test_it_hints_once_when_the_host_is_of_the_other_kind(self):
        for text, options, hint in [(b"Hi\x9b", [], "with --atascii"),
                                    (b"Hi\r\n", ["--atascii"], "without --atascii")]:
            script, board = self.call(text * 9, *options)
            board.close()
            self.assertEqual((script.wait(), script.log.text.count(hint)), (0, 1))

    def test_a_telnet_host_is_told_ansi_and_80_columns_unless_the_port_says_otherwise(self):
        for options, name in [([], b"ANSI"), (["--set", "r1.terminal=vt52"], b"vt52")]:
            script, board = self.call(b"\xff\xfd\x1f\xff\xfd\x18\xff\xfa\x18\x01\xff\xf0", *options)
            self.assertIn(b"\x1f\0\x50\0\x18", receive_until(board, name))
            self.assertEqual(script.stop(), 0)

    def test_a_failed_call_exits_1_with_one_clean_line(self):
        target = self.closed_port()[1]
        script = self.dial(target)
        self.assertEqual((script.wait(), script.log.text),
                         (1, f"spcdial: cannot call {target}: connection refused\n"))
        self.assertIn("BUSY", script.out.text)

    def test_wrong_usage_exits_2(self):
        for arguments in [[], ["--nonsense", "a"], ["a\rATZ"], ["--set", "r1.dail=x", "a"]]:
            self.assertEqual(self.dial(*arguments).wait(), 2)

    def test_the_installed_command_keeps_numbers_from_one_run_to_the_next(self):
        self.finish("cmake", "--install", BUILD, "--prefix", "usr")
        server, target = self.host()
        command = self.folder / "usr" / "bin" / "spcdial"
        modem = self.start(command, "--modem", env=self.environment(), stdin=subprocess.PIPE)
        modem.type(f"ATPBmy board={target}\n".encode())
        modem.out.wait_for("OK")
        modem.stop()
        call = self.start(command, "my", "board", env=self.environment())
        self.answer(server).close()
        self.assertEqual(call.wait(), 0)
