"""spcxl's watchdog."""
import re

import scenes
from board import CARTRIDGE_OS, BoardTest, colours_of
from harness import program, receive, receive_all, receive_until

QUICK = {"r1_protocol": "raw", "r1_quiet": 0, "r1_connect_delay": 0}


class Watchdog(BoardTest):
    def board(self, more="", name="hardware", bus="none"):
        self.write("board.ini", f"[xl]\nprogram = {program(name)}\nfolder = .\n{more}")
        return self.spcxl("-c", "board.ini", bus=bus)

    def with_modem(self, more, *arguments):
        self.spcd = self.daemon(**QUICK)
        self.board(f"{more}\n[watchdog]\ncalls = 2\npatience = 1\n", *arguments,
                   bus="%s:%d" % self.spcd.address("bus"))
        self.spcd.log.wait_for("an XL attached")

    def call(self):
        return self.connect(self.spcd.address("r1"))

    def test_a_jam_is_logged_with_the_screen_and_the_board_starts_again(self):
        self.board()
        self.ctl("type", "{wait ready}cj")
        self.xl.log.next("watchdog: the program crashed: the 6502 jammed on \\$02")
        saved = self.xl.log.next(r"the screen is saved as (.*watchdog-\d{8}-\d{6}.txt)")[1]
        self.assertRegex((self.folder / saved).read_text(), r"^ready\nR \d\d")
        self.xl.out.wait_for(r"ready\n(?s:.*)ready\n")

    def test_a_hang_with_interrupts_off_does_the_same(self):
        self.board("warp = yes")
        self.ctl("type", "{wait ready}h")
        self.xl.log.next(r"watchdog: the Atari has hung(?s:.*)cold-starting")

    def test_it_backs_off_and_keeps_only_the_last_twenty_pictures(self):
        jams = bytearray(scenes.scene(b"")[16:])
        jams[0x3000] = 2
        self.write("a.car", scenes.car(2, jams))
        old = [self.write(f"watchdog-19840101-0000{n:02}.png", b"") for n in range(25)]
        mine = self.write("watchdog-notes.png", b"")
        self.spcxl("--os", CARTRIDGE_OS, "--cart", "a.car", "--watchdog")
        self.xl.log.wait_for("next is in 10 s")
        self.assertEqual(re.findall(r"cold-starting|next is in \d+", self.xl.log.text),
                         ["cold-starting", "next is in 5", "cold-starting", "next is in 10"])
        pictures = sorted(self.folder.glob("watchdog-[0-9]*.png"))
        self.assertIn(len(pictures), (19, 20))  # two in one second have one name
        self.assertEqual((mine.exists(), old[0].exists(), old[-1].exists()), (True, False, True))
        self.assertEqual(len(colours_of(pictures[-1])), 240)

    def test_without_it_a_jam_ends_spcxl(self):
        self.board("[watchdog]\non = no\n[start]\npause = 1\ntype = j")
        self.assertEqual(self.xl.wait(), 1)

    def test_a_dead_board_whose_modem_still_picks_up_is_started_again(self):
        """The first caller stays on in silence, and so counts a second time."""
        for protocol in ("", "plain = yes\n"):
            self.with_modem(f"{protocol}[start]\ntype = m")
            self.xl.out.next("modem")
            caller = self.call()
            self.xl.log.next("has not answered 2 calls in a row(?s:.*)cold-starting")
            self.assertEqual(receive_all(caller), b"")
            self.xl.out.next("modem")
            self.switch_off()
            self.spcd.stop()

    def test_calls_that_are_answered_do_not_count(self):
        self.with_modem("", "board")
        for _ in range(3):
            caller = self.call()
            self.assertEqual(len(receive(caller, 1)), 1)
            self.ctl("type", "{pause 1.2}")
            receive_until(caller, b"oodbye? ")
            caller.sendall(b"g")
            receive_all(caller)
        self.assertNotIn("watchdog", self.xl.log.text)
