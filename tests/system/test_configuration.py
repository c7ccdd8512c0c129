"""spcd's command line and configuration file."""
import configparser
import re
import signal

from harness import BUILD, FREE_PORTS, ROOT, SPCD, SystemTest


class Configuration(SystemTest):
    def check(self, text=None, *arguments):
        if text is not None:
            (self.folder / "spcd.ini").write_bytes(text if type(text) is bytes else text.encode())
            arguments = ("-c", "spcd.ini", *arguments)
        return self.finish(SPCD, "--check", *arguments)

    def effective(self, text=None, *arguments):
        status, out, log = self.check(text, *arguments)
        self.assertEqual((status, log), (0, ""))
        parser = configparser.ConfigParser(interpolation=None)
        parser.read_string(out)
        return {f"{name}.{key}": value for name in parser for key, value in parser[name].items()}

    def test_the_defaults_are_the_published_ones(self):
        expected = {
            "card.model": "spc", "card.slot": "1", "card.firmware": "extended",
            "card.clock": "ntsc", "bus.listen": "127.0.0.1:6502", "r1.type": "modem",
            "r2.type": "server", "r1.listen": "127.0.0.1:6400", "r2.listen": "127.0.0.1:6401",
            "r1.protocol": "auto", "r2.pace": "line", "printer.idle": "10",
            "printer.spool": str(self.folder / "spool"),
        }
        actual = self.effective()
        self.assertEqual({key: actual[key] for key in expected}, expected)

    def test_set_goes_over_the_file_and_paths_start_at_the_files_folder(self):
        (self.folder / "etc").mkdir()
        (self.folder / "etc" / "a.ini").write_text("[card]\nslot=2\nclock=pal\n[printer]\nspool=p")
        actual = self.effective(None, "--set", "card.slot=3", "-c", "etc/a.ini")
        self.assertEqual((actual["card.slot"], actual["card.clock"], actual["printer.spool"]),
                         ("3", "pal", str(self.folder / "etc" / "p")))

    def test_what_check_prints_loads_to_the_same(self):
        out = self.check(None, "--set", 'r1.busy_text= say "hi" ; ok', "--set", "r2.listen=7",
                         "--set", "phonebook.555-1234=raw://[::1]:23")[1]
        self.assertIn('busy_text = " say ""hi"" ; ok"', out)
        self.assertEqual(self.check(out)[1], out)

    def test_files_are_read_as_people_save_them(self):
        long = "é" * 150
        text = (f"; {long * 9}\n [ R1 ] # first\n\tType = LOOPBACK ; plug\n"
                f"    busy_text: '{long}' ; quoted\n[card]\nslot{' ' * 300}= 4")
        for ending in ("\n", "\r\n", "\r"):
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"):
                actual = self.effective(text.replace("\n", ending).encode(encoding))
                self.assertEqual((actual["r1.type"], actual["r1.busy_text"], actual["card.slot"]),
                                 ("loopback", long, "4"))

    def test_each_mistake_names_its_place_and_cause(self):
        (self.folder / "short.rom").write_bytes(bytes(100))
        for text, message in [
            ("[r1]\nlisen=1", 'spcd.ini:2: unknown key "lisen" in [r1]; did you mean "listen"?'),
            ("[printr]\nidle=1", 'spcd.ini:2: unknown section [printr] for key "idle"; did you'),
            ("slot=1", 'spcd.ini:1: key "slot" is in no section'),
            ("[card]\n\nslot=8", 'spcd.ini:3: bad value "8" for card.slot: it must be a whole'),
            ("[card]\nslot=1\nslot=2", "spcd.ini:3: card.slot is already set at spcd.ini:2"),
            ("[card]\nslot=1\n  2", "spcd.ini:3: expected KEY = VALUE"),
            ("[card\nslot=1", "spcd.ini:1: the section's ] is missing"),
            ("[card] slot=1", "spcd.ini:1: there is text after"),
            ("[card]\nfirmware=short.rom", "must be 2048 bytes"),
            ("[card]\nfirmware=stirct", "not extended, compatible or strict"),
            ("[card]\nfirmware=strict\nserial_printer=r2", "needs card.firmware = extended"),
            ("[r1]\ntype=serve", "it must be one of: "),
            ("[r1]\ntype=client", "spcd.ini:2: r1 is a client, which needs r1.connect"),
            ("[r2]\nlisten=", "spcd.ini:2: r2 is a server, which needs r2.listen"),
            ("[r1]\nlisten=host:70000", "the port must be a number up to 65535"),
            ("[r1]\nlisten=::1:6400", "write an IPv6 address in brackets"),
            ("[r1]\nconnect=host", "the port is missing"),
            ("[printer]\nidle=1,5", "it must be seconds"),
            ("[printer]\nspool=a ;b", "may be text or a comment; put the value in quotes"),
            ('[printer]\nspool="a', "spcd.ini:2: a value that starts with a quote"),
            ("[r1]\ntype=serial", "spcd.ini:2: r1 is a serial port, which needs r1.device"),
            ("[r1]\ninit=ATS0=1 DT5", '"DT5" is none'),
            ("[r1]\nforce_on=dcd,cts", "it must be a list of: dcd"),
            ("[r1]\ndial_guard=maybe", "it must be yes or no"),
            ("[phonebook]\n1=ftp://host", "spcd.ini:2: bad value \"ftp://host\" for phonebook.1"),
            ("[phonebook]\n5-5=a\n55=b", "spcd.ini:3: phonebook.55 is already set at spcd.ini:2"),
            ("[bus]\nlisten=0.0.0.0:6502", "spcd.ini:2: the bus has no password"),
            ("[bus]\nallow=10.0.0.0/33", '"10.0.0.0/33" is not an address or a network'),
            (b"[r1]\nbusy_text=caf\xe9!", "spcd.ini:2: this is not UTF-8"),
            ("[r1]\n\x1b[2J=1", 'unknown key "\\x1B[2J"'),
        ]:
            with self.subTest(text):
                status, out, log = self.check(text)
                self.assertEqual((status, out), (2, ""))
                self.assertIn(message, log)

    def test_wrong_usage_exits_with_2(self):
        for arguments, message in [
            (["--set", "slot=1"], "expected SECTION.KEY=VALUE"),
            (["--set", "r1.lisen=1"], '--set: unknown key "lisen"'),
            (["-c", "missing.ini"], "missing.ini: cannot read it: No such file"),
            (["--frobnicate"], "frobnicate"),
            (["spcd.ini"], "goes after -c"),
            (["--check", "--self-test"], "only one"),
        ]:
            status, _, log = self.finish(SPCD, *arguments)
            self.assertEqual(status, 2)
            self.assertIn(message, log)

    def test_help_and_version(self):
        self.assertRegex(self.finish(SPCD, "--help")[1], "^Usage: spcd")
        self.assertRegex(self.finish(SPCD, "--version")[1], r"^spcd \d+\.\d+\.\d+\n$")

    def test_the_reference_is_the_table_of_keys(self):
        self.assertIn(self.finish(SPCD, "--keys")[1],
                      (ROOT / "docs" / "reference" / "configuration.md").read_text())

    def test_the_sample_shows_every_key_at_its_default(self):
        sample = re.sub(r"(?m)^;(?=\w+ =)", "", (ROOT / "config" / "spcd.ini").read_text())
        defaults = self.effective()
        self.assertEqual(self.effective(sample), defaults)
        for key in defaults:
            self.assertRegex(sample, rf"(?m)^{key.split('.')[1]} =")


class Running(SystemTest):
    def test_it_logs_each_address_then_ready_and_stops_on_sigint(self):
        spcd = self.daemon()
        self.assertRegex(spcd.log.text, r"bus: listening on.*\n.*r1: listening on.*\n"
                                        r".*r2: listening on.*\n.*ready\n$")
        spcd.popen.send_signal(signal.SIGHUP)
        self.assertEqual(spcd.stop(signal.SIGINT), 0)

    def test_a_port_in_use_is_named(self):
        taken = self.host()[1]
        for section in ("bus", "r1", "r2"):
            status, _, log = self.finish(SPCD, *FREE_PORTS, "--set", f"{section}.listen={taken}")
            self.assertEqual(status, 1)
            self.assertIn(f"{section}: cannot listen on {taken}: address already in use", log)
            self.assertNotRegex(log, "(?m)ready$")

    def test_the_self_test_passes_on_both_roms_and_touches_nothing(self):
        for firmware, slot in [("extended", 5), ("compatible", 0), ("strict", 7)]:
            status, out, _ = self.finish(SPCD, "--self-test", "--set", f"card.slot={slot}",
                                         "--set", f"card.firmware={firmware}")
            self.assertEqual((status, len(re.findall("(?m)^ok ", out))), (0, 6))
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_the_self_test_runs_the_rom_that_it_is_given(self):
        good = (BUILD / "roms" / "firmware_compatible.rom").read_bytes()
        for image, cause in [
            (bytes(2048), "did not register itself"),
            (good[:0x19] + b"\x4c\x19\xd8" + good[0x1C:], "start-up hung"),
            (good[:0x08] + b"\x02" + good[0x09:], "crashed at $D808"),
            (good[:0x05] + b"\x18\x60" + good[0x07:], "OPEN gave error 138"),
        ]:
            (self.folder / "bad.rom").write_bytes(image)
            status, out, _ = self.finish(SPCD, "--self-test", "--set", "card.firmware=bad.rom")
            self.assertEqual(status, 1)
            self.assertRegex(out, f"FAILED .*{re.escape(cause)}")
