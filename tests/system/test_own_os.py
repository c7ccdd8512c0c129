"""spcxl with an OS, disks and Antic's card, all without other people's files."""
import os
import pty
import random
import signal
import time

from harness import BUILD, ROOT, SPCD, SPCXL, Output, SystemTest, program, receive, receive_all
from media import blank_atr

TINY_OS = BUILD / "roms" / "tiny_os.rom"
XL = [SPCXL, "--bus", "none"]


class Desk(SystemTest):
    def test_piped_text_is_typed_e_is_standard_output_and_it_ends_with_the_input(self):
        # The codes are those of Atari's keyboard table.
        self.assertEqual(self.finish(*XL, "--os", TINY_OS, "--warp", stdin=b'aaA"\x01\n'),
                         (0, "R1 3F 3F 7F 5E BF 0C ", ""))

    def test_a_terminal_shows_the_screen_and_has_the_special_keys(self):
        master, slave = pty.openpty()
        self.addCleanup(os.close, master)
        xl = self.start(*XL, "--os", TINY_OS, stdin=slave, stdout=slave)
        os.close(slave)
        screen = Output(master)
        for keys, shown in [(b"", "R1 "), (b"\x1b[A", "R1 8E "), (b"\x1b[18~", "8E B"),
                            (b"\x1bOS", "BC6"), (b"\x1b[15~", "R2 ")]:
            os.write(master, keys)
            screen.next(shown)
        os.write(master, b"\x1b[20~")
        self.assertEqual(xl.wait(), 0)
        screen.next(r"\x1b\[\?25h\x1b\[\?1049l")


class Media(SystemTest):
    def test_a_wrong_rom_or_a_damaged_disk_is_refused_by_name_and_left_alone(self):
        disk = blank_atr()
        for option, content, message in [
                ("--os", bytes(10240), "OS has 16384 bytes, and this file has 10240"),
                ("--os", bytes(16384), "reset vector"),
                ("--basic", bytes(8208), "8192 bytes, and this file has more than 8192"),
                ("--disk", b"", "the file is empty"),
                ("--disk", disk[17:], "not an ATR image"),
                ("--disk", disk[:4] + b"\0\4" + disk[6:], "sectors have 1024 bytes"),
                ("--disk", disk[:2] + bytes(2) + disk[4:], "damaged")]:
            (self.folder / "mine").write_bytes(content)
            status, _, log = self.finish(*XL, "--os", TINY_OS, option, "mine")
            self.assertEqual(status, 1)
            self.assertRegex(log, f"^spcxl: mine: .*{message}")
            self.assertEqual([(f.name, f.read_bytes()) for f in self.folder.iterdir()],
                             [("mine", content)])

    def test_options_that_do_not_go_together(self):
        for options in (["--basic", "b"], ["--disk", "d"], ["--cart", "c"],
                        ["--os", "o"] + 9 * ["--disk", "d"]):
            self.assertEqual(self.finish(*XL, *options)[0], 2)

    def test_kills_leave_every_sector_whole(self):
        disk = self.folder / "a.atr"
        disk.write_bytes(blank_atr(256))
        for _ in range(20):
            xl = self.start(*XL, "--disk", disk, "--warp", program("sectors"))
            xl.out.wait_for("writing")
            time.sleep(random.random() / 100)  # the moment of the kill
            xl.stop(signal.SIGKILL)
            self.assertEqual(self.finish(*XL, "--os", TINY_OS, "--disk", disk, "--warp")[0], 0)
            image = disk.read_bytes()
            self.assertTrue(all(len(set(image[at:at + 256])) == 1
                                for at in range(400, len(image), 256)))
            self.assertNotEqual(image[-1:] + image[400:401], b"\0\0")


class Antic(SystemTest):
    def test_t_carries_a_call_beside_ataris_card(self):
        antic = self.daemon(card_model="antic", card_slot=0, card_baud=19200, r1_type="server",
                            r1_protocol="raw")
        self.assertNotIn("r2:", antic.log.text)
        xl = self.atari(self.daemon(), "telephone", "--bus", "%s:%d" % antic.address("bus"))
        xl.out.wait_for("ready")
        caller = self.connect(antic.address("r1"))
        caller.sendall(b"hello\xff")
        self.assertEqual(receive(caller, 6), b"HELLO\xff")
        caller.sendall(b".")
        self.assertEqual(receive_all(caller), b".")

    def test_its_modem_answers_a_call(self):
        antic = self.daemon(card_model="antic", r1_init="E0S0=1", r1_protocol="raw")
        self.atari(antic, "telephone").out.wait_for("ready")
        caller = self.connect(antic.address("r1"))
        caller.sendall(b"x")
        seen = b""
        while not seen.endswith(b"X"):
            seen += receive(caller, 1)

    def test_the_self_test(self):
        status, out, _ = self.finish(SPCD, "--set", "card.model=antic", "--self-test")
        self.assertEqual(status, 0)
        self.assertIn("ok      T: every value loops back", out)


class AltirraDevice(SystemTest):
    def test_the_default_is_the_one_in_config_and_others_follow_the_settings(self):
        self.assertEqual(self.finish(SPCD, "--altirra-device"),
                         (0, (ROOT / "config" / "spcd.atdevice").read_text(), ""))
        _, text, _ = self.finish(SPCD, "--altirra-device", "--set", "card.slot=7", "--set",
                                 "bus.listen=7000", "--set", "card.model=antic")
        self.assertRegex(text, r"port: 7000 [\s\S]*device_id: \$80,")
        self.assertIn("has_ram() { return 0; }", text)
        self.assertRegex(text, r"\$D700, size: \$100[\s\S]*\$D7C0, size: 64[\s\S]*\$D7C0, size: 64")
