"""Numbers kept from the Atari, directories, and what a host is told of the terminal."""
import os
import re
import unittest

from harness import FREE_PORTS, SPCD, receive, receive_all, receive_until
from hayes import ModemTest
from telnet_peer import BINARY, DO, SB, SE, TERMINAL_TYPE, WILL, WONT

WINDOW_SIZE = b"\x1f"
REAL_LIST = os.environ.get("SPC_SYNCTERM_LIST")


class BookTest(ModemTest):
    def ask(self, line):
        """The reply's lines, less empty ones."""
        self.port.send(line.encode() + b"\r")
        lines = []
        while not lines or lines[-1] not in ("OK", "ERROR", "NO CARRIER"):
            lines += filter(None, [self.port.receive_until(b"\r\n")[:-2].decode()])
        return lines

    def assert_connects(self, dial, server):
        self.assertEqual(self.command(dial), "CONNECT 19200", dial)
        host = self.answer(server)
        self.hang_up()
        receive_all(host)


class Stored(BookTest):
    def test_hayess_slots_store_show_dial_and_delete(self):
        server, target = self.host()
        self.modem(phonebook_5551234=target)
        for line in ["AT&Z0=5551234", f"AT&Z12={target}", "AT&Z3=T555-1234"]:
            self.assertEqual(self.command(line), "OK")
        self.assertEqual(self.ask("AT&Z0?"), ["5551234", "OK"])
        for dial in ["ATDS0", "ATDS", "ATDS=12", "ATDTS3", "atds 12"]:
            self.assert_connects(dial, server)
        self.assertEqual([self.command("AT&Z0="), self.command("ATDS0")], ["OK", "NO CARRIER"])
        self.spcd.log.wait_for("that slot is empty")
        self.assertEqual(self.ask("AT&Z100=1")[-1], "ERROR")

    def test_fujinets_entries_outlast_a_restart(self):
        server, target = self.host()
        self.modem()
        for line in ["ATPB2=darkboard.invalid", f"ATPBBear's Den={target}", "ATPB3=x", "ATPB3"]:
            self.assertEqual(self.command(line), "OK")
        self.spcd.stop()
        self.modem()
        self.assertEqual(self.ask("ATPBLIST"),
                         ["2          darkboard.invalid", f"Bear's Den {target}", "OK"])
        self.assert_connects("ATDTbears den", server)
        self.assertEqual([self.command("ATPBCLEAR"), self.ask("ATPBLIST")], ["OK", ["OK"]])

    def test_no_name_is_taken_for_a_command_and_no_target_is_junk(self):
        self.modem()
        for line in ["ATPBkeep=a:1", "ATPBlisten=a:2", "ATPBclearwater=a:3", "ATPBlisten",
                     "ATPBclearwater"]:
            self.assertEqual(self.ask(line), ["OK"], line)
        for line in ["ATPBclear=a:4", "ATPBLIST=a:5", "ATPBt=not a host!", "ATPBC=Meeting BBS?"]:
            self.assertEqual(self.ask(line)[-1], "ERROR", line)
        self.assertEqual(self.ask("ATPBLIST"), ["keep       a:1", "OK"])

    def test_what_another_program_stored_meanwhile_is_kept(self):
        self.modem()
        file = self.folder / "r1.profile.numbers"
        file.write_text("spcd modem numbers 1\none=a:1\n")
        self.assertEqual(self.command("ATPBtwo=a:2"), "OK")
        self.assertEqual(file.read_text().split()[-2:], ["one=a:1", "two=a:2"])

    def test_a_stored_number_reaches_only_what_dial_allows(self):
        server, target = self.host()
        self.modem(r1_dial="phonebook", phonebook_home=target)
        self.assertEqual([self.command(f"ATPB1={target}"), self.command("AT&Z0=home"),
                          self.command("ATPBa=b"), self.command("ATPBb=a")], ["OK"] * 4)
        self.assertEqual([self.command("ATDT1"), self.command("ATDTa")], ["NO CARRIER"] * 2)
        self.assert_connects("ATDS0", server)
        self.assertIn("configuration", " ".join(self.ask("ATPBhome=elsewhere.invalid")))

    def test_a_callers_text_neither_changes_nor_reads_the_phonebook(self):
        self.modem()
        self.command("AT&Z0=secret.invalid")
        kept = (self.folder / "r1.profile.numbers").read_text()
        self.answered_call()
        self.escape()
        for line in ["AT&Z0=x", "ATPB1=x", "ATPBS0", "ATPBCLEAR", "ATPBLIST", "AT&Z0?"]:
            self.assertEqual(self.command(line), "ERROR")
        self.assertEqual(self.command("AT&Z0=secret.invalid"), "OK")
        self.assertEqual((self.folder / "r1.profile.numbers").read_text(), kept)

    def test_what_cannot_be_saved_is_an_error_and_is_not_kept(self):
        self.modem(r1_profile="nowhere/p")
        self.assertEqual([self.ask("ATPB1=a.invalid")[-1], self.ask("ATPBLIST")], ["ERROR", ["OK"]])

    def test_a_damaged_or_later_file_stops_the_start_and_is_left_alone(self):
        for text, cause in [("spcd modem numbers 2\n", ":1: expected"),
                            ("spcd modem numbers 1\n1=ssh://a\n", ":2: SSH boards")]:
            (self.folder / "r1.profile.numbers").write_text(text)
            status, _, log = self.finish(SPCD, *FREE_PORTS)
            self.assertEqual((status, (self.folder / "r1.profile.numbers").read_text()), (1, text))
            self.assertIn(cause, log)


class Terminals(BookTest):
    def asked(self, dial, server):
        """Expected values: RFC 1091 and 1073."""
        self.command(dial)
        host = self.answer(server)
        host.sendall(DO + TERMINAL_TYPE + DO + WINDOW_SIZE + SB + TERMINAL_TYPE + b"\1" + SE)
        told = receive_until(host, SB + TERMINAL_TYPE + b"\0"), receive_until(host, SE)[:-2]
        self.hang_up()
        return told

    def test_the_entry_wins_over_the_command_and_that_over_the_port(self):
        server, target = self.host()
        self.modem(r1_protocol="auto", phonebook_1=f"{target} term=ATASCII size=255x24")
        before, name = self.asked(f"ATDT{target}", server)
        self.assertEqual((name, WONT + WINDOW_SIZE in before), (b"VT100", True))
        self.assertEqual(self.command("AT+TERM=ansi;$TTS=80x25;&W"), "OK")
        self.spcd.stop()
        self.modem(r1_protocol="auto", phonebook_1=f"{target} term=ATASCII size=255x24")
        for dial, expected, size in [(target, b"ansi", b"\0\x50\0\x19"),
                                     ("1", b"ATASCII", b"\0\xff\xff\0\x18")]:
            before, name = self.asked(f"ATDT{dial}", server)
            self.assertEqual(name, expected)
            self.assertIn(WILL + WINDOW_SIZE + SB + WINDOW_SIZE + size + SE, before)

    def test_net_chooses_telnet_or_raw_for_calls_each_way(self):
        server, target = self.host()
        self.modem(r1_protocol="auto")
        self.command(f"ATNET1DT{target}")
        self.assertEqual(receive(self.answer(server), 6), WILL + BINARY + DO + BINARY)
        self.hang_up()
        self.command(f"ATNET0DT{target}")
        self.answer(server).sendall(DO + BINARY)
        self.assertEqual(self.port.receive(3), DO + BINARY)
        self.hang_up()
        caller = self.answered_call()
        self.port.send(b"x")
        self.assertEqual(receive(caller, 1), b"x")


class Directories(BookTest):
    def pages(self, line):
        self.port.send(line.encode() + b"\r")
        pages = [b""]
        while not pages[-1].endswith(b"\r\nOK\r\n"):
            pages[-1] += self.port.receive(1)
            if pages[-1].endswith(b"Q to stop"):
                self.port.send(b" ")
                pages.append(b"")
        for page in pages:
            self.assertLessEqual(page.count(b"\n"), 23)
            self.assertLessEqual(max(map(len, page.split(b"\r\n"))), 38)
        return b"".join(pages).decode()

    def test_boards_are_dialled_by_name_or_place_and_bad_ones_are_named(self):
        server, target = self.host()
        port = target.split(":")[1]
        (self.folder / "s.lst").write_bytes("\r\n".join([
            "\tScreenMode =80x25", "[Caf\x82 }~]", " Address=cafe.invalid", "[No Address]",
            "[Wrong Number ][ BBS]", "  address   =127.0.0.1 ", f"  Port ={port}",
            "  ConnectionType =Telnet", "[Far]", "Address=a.invalid", "ConnectionType=RLogin",
            "[Broken", "Address=b.invalid", "[Option]", "Address=-oProxyCommand=x",
            "ConnectionType=ssh", "[Shell]", "Address=new@c.invalid:", "ConnectionType=SSH",
            "ScreenMode=Atari"]).encode("latin-1"))
        self.modem(r1_directory="s.lst", r1_dial="phonebook")
        self.assertEqual(re.findall(r"s.lst:(\d+): skipped \[(.*?)\]:", self.spcd.log.text),
                         [("4", "No Address"), ("9", "Far"), ("12", "Broken"), ("14", "Option")])
        self.assert_connects("ATDTwrong number ][ bbs", server)
        self.assert_connects("ATDT#3", server)
        self.assertEqual(self.ask("ATPB#7?"), ["Shell", "ssh://new@c.invalid:22 size=40x24", "OK"])
        self.assertEqual(self.ask("ATPBLIST wrong"), ["#3   Wrong Number ][ BBS", "OK"])
        self.port.send(b"ATPBLIST caf\x9b")
        self.assertIn(b"Caf?? ??\x9b", self.port.receive_until(b"OK\x9b"))

    def test_a_long_list_comes_in_pages_and_a_key_or_a_command_ends_it(self):
        (self.folder / "s.lst").write_text("".join(
            f"[Board {n} {'x' * n}]\nAddress=b{n}.invalid\n" for n in range(1, 46)))
        self.modem(r1_directory="s.lst", **{"phonebook_" + "n" * 40: "h" * 60 + ".invalid"})
        self.assertEqual(re.findall(r"#(\d+)", self.pages("ATPBLIST")),
                         [str(n) for n in range(1, 46)])
        for keys in (b"q", b"AT\r"):
            self.port.send(b"ATPBLIST\r")
            self.port.receive_until(b"Q to stop")
            self.port.send(keys)
            self.assertEqual(self.port.receive_until(b"OK\r\n").strip(), b"OK")

    def test_a_file_that_is_no_directory_is_refused(self):
        (self.folder / "page.html").write_text("<html>Not found</html>")
        for name, cause in [("page.html", "there is no board in it"), ("none", "cannot read")]:
            status, _, log = self.finish(SPCD, "--check", "--set", f"r1.directory={name}")
            self.assertEqual(status, 2)
            self.assertIn(cause, log)

    def test_names_with_any_punctuation_load_in_the_configuration(self):
        names = ["Bear's Den", "BZ & BZ BBS", "Sta#1", "Legacy/X", "Floor BBS: C64 [Node 1]"]
        (self.folder / "a.ini").write_text("[phonebook]\n" + "".join(
            f"{name} = h{n}.invalid\n" for n, name in enumerate(names)))
        self.modem("-c", "a.ini")
        for n, name in enumerate(names):
            self.assertEqual(self.ask(f"ATPB{name}?"), [f"h{n}.invalid", "OK"])

    @unittest.skipUnless(REAL_LIST, "SPC_SYNCTERM_LIST is not set")
    def test_every_board_of_a_real_list_is_there_with_its_host_and_port(self):
        """Its hosts are real, so the modem may dial nothing."""
        with open(REAL_LIST) as file:
            boards = re.findall(r"(?m)^\[(.*)\]\s+Address *=(.*)\s+Port *=(.*)", file.read())
        self.modem(r1_directory=REAL_LIST, r1_dial="none", r1_pace="max")
        skipped = re.findall(r"skipped \[(.*)\]:", self.spcd.log.text)
        self.assertEqual(skipped, [name for name, host, _ in boards
                                   if " " in host.strip() or host.isdigit()])
        self.assertEqual(len(re.findall(r"(?m)^#\d+ ", self.pages("ATPBLIST"))),
                         len(boards) - len(skipped))
        for name, host, port in boards:
            if name not in skipped and "=" not in name:
                host, _, own_port = host.strip().partition(":")
                self.assertIn(f"{host}:{own_port or port}", "".join(self.ask(f"ATPB{name}?")), name)
