"""The card in an unmodified Altirra."""
import os
import pathlib
import random
import socket

import released
from altirra import AltirraTest
from harness import PATIENCE, receive, receive_all, receive_until
from media import BASIC_CALL, given, needs
from relay import Relay
from streaming import OneByteInAltirra

OPEN = 'XIO 36,#1,10,0,"R:":OPEN #1,13,0,"R:":XIO 40,#1,0,0,"R:"\n'
ECHO = '1 GET #1,K:PUT #1,K:GOTO 1\nXIO 38,#1,32,0,"R:":GOTO 1\n'
NOT_TELNET = {"r1_type": "server", "r1_protocol": "raw"}
BANNER = ("\x1b[2J\x1b[H\r\n  \x1b[7m  Welcome to the loopback BBS  \x1b[0m\r\n\r\n"
          "  Ice-T dialled this board by name, through spcd's modem on R1:.\r\n\r\n"
          "  \x1b(0lqqqqqqqqqqqqqqqqqqqqqqqqqqqqk\x1b(B\r\n"
          "  \x1b(0x\x1b(B  (F)iles  (M)ail  (G)oodbye\x1b(0x\x1b(B\r\n"
          "  \x1b(0mqqqqqqqqqqqqqqqqqqqqqqqqqqqqj\x1b(B\r\n\r\n  Your choice: ")


@needs("SPC_ALTIRRA")
class Basic(AltirraTest):
    def basic(self, *settings, video="ntsc", pacing="unlimited", **keys):
        self.spcd = self.daemon(*settings, **{**NOT_TELNET, **keys})
        self.altirra(self.spcd, *settings, pacing=pacing, basic="true", video=video)
        self.see("Ready")

    def call(self):
        caller = self.connect(self.spcd.address("r1"))
        self.order("RESUME")
        return caller

    def test_r_and_p_in_real_time_from_the_last_slot(self):
        self.basic("--set", "card.slot=7", pacing="realtime", printer_idle=1)
        self.type(BASIC_CALL)
        caller = self.call()
        self.assertEqual(receive_until(caller, b"\r"), b"HELLO\r")
        caller.sendall(b"Athere\r")
        self.assertEqual(receive_until(caller, b"\r"), b"BYE\r")
        self.see("GOT 65there")
        job = pathlib.Path(self.spcd.log.wait_for(r"wrote (.*\.prn)")[1])
        self.assertEqual(job.read_bytes(), b"GOT 65there\r")

    def test_reset_in_mid_call_hangs_up_and_the_next_call_works(self):
        self.basic()
        for _ in range(2):
            self.type(OPEN + ECHO)
            caller = self.call()
            caller.sendall(b"ping")
            self.assertEqual(receive(caller, 4), b"ping")
            self.order("WARM_RESET")
            self.assertEqual(receive_all(caller), b"")
            self.frames(120)

    def test_at_warp_speed_nothing_is_lost(self):
        self.basic()
        self.type(OPEN + ECHO)
        caller = self.call()
        data = random.Random(1).randbytes(8000)
        caller.sendall(data)
        self.assertEqual(receive(caller, len(data)), data)

    def test_pal_keeps_the_baud_rate(self):
        self.basic(video="pal", card_clock="pal")
        self.type(OPEN)
        self.connect(self.spcd.address("r1")).sendall(bytes(2000))
        self.type('POKE 19,0:POKE 20,0:FOR I=1 TO 512:GET #1,K:NEXT I:?"=";PEEK(20),PEEK(53268)\n')
        self.frames(300)
        frames, standard, _ = self.screen().split("  =")[-1].split()
        self.assertEqual(int(standard) & 14, 0)
        waiting = 256  # in the card's buffer and the 6551 at the start
        self.assertAlmostEqual(int(frames), (512 - waiting) / 120 * 49.86, delta=4)

    def test_after_spcd_restarts_the_program_takes_the_next_call(self):
        """The headless server has no timer to reconnect by, so a relay says its second hello."""
        server, target = self.host()
        self.spcd = self.daemon(**NOT_TELNET)
        relay = Relay(server, self.spcd.address("bus"))
        self.altirra(self.spcd, "--set", f"bus.listen={target}", basic="true")
        self.see("Ready")
        self.type(OPEN + ECHO)
        self.spcd = self.daemon(**NOT_TELNET)
        relay.move_to(self.spcd.address("bus"))
        caller = self.call()
        caller.sendall(b"again")
        self.assertEqual(receive(caller, 5), b"again")
        before = relay.round_trips()
        caller.sendall(bytes(500))
        self.assertEqual(receive(caller, 500), bytes(500))
        self.assertLess(relay.round_trips() - before, 500, "the data goes in batches again")

    def test_r_works_in_the_slot_whose_ram_a_vbxe_hides(self):
        self.basic()
        self.order("DEVICE_SET vbxe on")
        self.order("COLD_RESET")
        self.frames(300)
        self.type(OPEN + ECHO)
        caller = self.call()
        caller.sendall(b"ping")
        self.assertEqual(receive(caller, 4), b"ping")

    def test_antics_card(self):
        self.basic("--set", "card.model=antic")
        self.type('OPEN #1,12,0,"T:":GET #1,K:PRINT #1;K\n')
        caller = self.call()
        caller.sendall(b"A")
        self.assertEqual(receive(caller, 3), b"65\x9b")


@needs("SPC_ALTIRRA")
class Batching(OneByteInAltirra):
    def test_an_echo_fills_the_line_with_the_screen_on_and_about_one_round_trip_a_frame(self):
        for kind in ("server", "modem"):
            with self.subTest(kind):
                self.start_program(r1_type=kind)
                before = self.relay.round_trips()
                jiffies = self.echo(random.Random(3).randbytes(256 * 30))
                self.assertAlmostEqual(jiffies / (256 * 30 / 1920 * 59.92), 1, delta=0.08)
                self.assertLess(self.relay.round_trips() - before, 2 * jiffies)
                self.process.dispose()

    def test_the_small_rom_and_an_unpaced_line_lose_nothing_either(self):
        for keys in ({"card_firmware": "compatible"}, {"r1_pace": "max"}):
            with self.subTest(keys):
                self.start_program(**keys)
                self.echo(random.Random(4).randbytes(256 * 20))
                self.process.dispose()


@needs("SPC_ALTIRRA", "SPC_ICE_T")
class IceT(AltirraTest):
    def test_it_dials_by_name_and_takes_a_zmodem_download(self):
        server, target = self.host()
        (self.folder / "d").mkdir()
        data = random.Random(2).randbytes(40000)
        (self.folder / "file.bin").write_bytes(data)
        spcd = self.daemon()
        self.altirra(spcd, basic="false", machine="130XE", memory="128K", video="ntsc")
        self.order(f"DEVICE_SET hostfs on path1={self.folder / 'd'} readonly=false fakedisk=true")
        self.order(f"BOOT {given('SPC_ICE_T') / 'bin' / 'icet.xex'}")
        self.frames(600)
        self.type("\n\n")
        self.type(f"ATDT LOCALHOST {target.split(':')[1]}\n")
        self.order("RESUME")
        host = self.answer(server)
        self.frames(120)
        host.sendall(BANNER.encode())
        self.frames(120)
        if "SPC_SCREENSHOT" in os.environ:
            given("SPC_SCREENSHOT").write_bytes(self.screenshot())
        self.order("RESUME")
        host.setblocking(True)
        host.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        sender = self.start("sz", "-q", "-t", 600, "file.bin", stdin=host, stdout=host)
        self.assertEqual(sender.wait(4 * PATIENCE), 0)
        self.frames(300)
        saved = next(self.folder.glob("d?file.bin"))  # AltirraSDL joins with a backslash
        self.assertEqual(saved.read_bytes(), data)


@needs("SPC_ALTIRRA")
class ReleasedDeviceFile(AltirraTest):
    device_writer = released.BUILD / "bin" / "spcd"

    def test_altirra_takes_a_call(self):
        released.build()
        spcd = self.daemon(r1_type="server", r1_protocol="raw")
        self.altirra(spcd, basic="true", video="ntsc")
        self.see("Ready")
        self.type(BASIC_CALL)
        spcd.log.wait_for("so it runs compatible")
        caller = self.connect(spcd.address("r1"))
        self.order("RESUME")
        self.assertEqual(receive_until(caller, b"\r"), b"HELLO\r")
        caller.sendall(b"Athere\r")
        self.assertEqual(receive_until(caller, b"\r"), b"BYE\r")
