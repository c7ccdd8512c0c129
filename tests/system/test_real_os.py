"""spcxl under a real OS and BASIC, and MyDOS from Ice-T's disk."""
import pathlib
import random
import shutil

from harness import SPCXL, SystemTest, in_background, program, receive, receive_until
from media import BASIC_CALL, DosDisk, given, needs

COPY_A_CALL = """10 DIM A$(200),B$(200):XIO 36,#1,15,0,"R:":XIO 38,#1,32,0,"R:"
20 OPEN #1,13,0,"R:":XIO 40,#1,0,0,"R:":PRINT "WAITING"
30 OPEN #2,8,0,"D:CALL.BIN":FOR I=1 TO 6000:GET #1,K:PUT #2,K:NEXT I:CLOSE #2
40 OPEN #2,4,0,"D:CALL.BIN":FOR I=1 TO 6000:GET #2,K:PUT #1,K:GET #1,K:PUT #1,K:NEXT I
50 CLOSE #2:CLOSE #1
RUN
"""


@needs("SPC_XL_OS", "SPC_XL_BASIC")
class RealOs(SystemTest):
    def basic(self, text, *options, **keys):
        self.spcd = self.daemon(r1_type="server", r1_protocol="raw", **keys)
        (self.folder / "keys").write_text(text)
        with open(self.folder / "keys") as typed:
            return self.start(SPCXL, "--bus", "%s:%d" % self.spcd.address("bus"), "--warp", "--os",
                              given("SPC_XL_OS"), "--basic", given("SPC_XL_BASIC"), *options,
                              stdin=typed)

    def test_a_basic_program_takes_a_call_and_prints(self):
        xl = self.basic(BASIC_CALL)
        xl.out.wait_for("^RUN")
        caller = self.connect(self.spcd.address("r1"))
        self.assertEqual(receive_until(caller, b"\r"), b"HELLO\r")
        caller.sendall(b"Athere\r")
        self.assertEqual(receive_until(caller, b"\r"), b"BYE\r")
        self.assertEqual(xl.wait(), 0)
        self.assertIn("GOT 65there\n", xl.out.text)
        job = pathlib.Path(self.spcd.log.wait_for(r"wrote (.*\.prn)")[1])
        self.assertEqual(job.read_bytes(), b"GOT 65there\r")

    @needs("SPC_ICE_T")
    def test_a_disk_boots_and_is_written_and_read_in_a_call(self):
        disk = pathlib.Path(shutil.copy(given("SPC_ICE_T") / "Build" / "icet.atr", self.folder))
        xl = self.basic(COPY_A_CALL, "--disk", disk)
        first, second = (random.Random(seed).randbytes(6000) for seed in (1, 2))
        xl.out.wait_for("^RUN")
        caller = self.connect(self.spcd.address("r1"))
        in_background(caller.sendall, first + second)
        back = receive(caller, 12000)
        self.assertEqual((back[::2], back[1::2]), (first, second))
        self.assertEqual(xl.wait(), 0)
        self.assertEqual(DosDisk(disk).read("CALL.BIN"), first)

    def test_a_program_loads_and_its_last_bytes_go_out(self):
        spcd = self.daemon(r1_type="client", r1_connect=(host := self.host())[1], r1_protocol="raw")
        xl = self.atari(spcd, "no_close", "--os", given("SPC_XL_OS"))
        self.assertEqual(receive(self.answer(host[0]), 58), bytes(range(58)))
        self.assertEqual(xl.wait(), 0)

    def test_a_program_gets_piped_keys_from_the_first(self):
        status, out, _ = self.finish(SPCXL, "--bus", "none", "--warp", "--os", given("SPC_XL_OS"),
                                     program("stream"), stdin=b"s 0\n")
        self.assertEqual((status, out.split()[:3]), (0, ["s", "0", "go"]))

    def test_two_cards_in_either_order(self):
        for slots in [(1, 4), (6, 0)]:
            other = self.daemon(card_slot=slots[1], r1_type="loopback", r2_type="loopback",
                                control_socket="")
            first, ours = ("R1:", "R3:") if slots[0] > slots[1] else ("R3:", "R1:")
            xl = self.basic(f'OPEN #1,13,0,"{first}":XIO 40,#1,0,0,"{first}":PUT #1,65\n'
                            f'OPEN #2,13,0,"{ours}":XIO 40,#2,0,0,"{ours}":GET #2,J\n'
                            "GET #1,K:? #2;J+K:CLOSE #2\n", "--bus", "%s:%d" % other.address("bus"),
                            card_slot=slots[0])
            xl.out.wait_for("GET #2,J")
            caller = self.connect(self.spcd.address("r1"))
            caller.sendall(b"!")
            self.assertEqual(receive(caller, 3), b"98\r")
            self.assertEqual(xl.wait(), 0)

    def test_t_from_basic(self):
        xl = self.basic('OPEN #1,12,0,"T:":GET #1,K:PRINT #1;K:CLOSE #1\n', card_model="antic")
        xl.out.wait_for("CLOSE")
        caller = self.connect(self.spcd.address("r1"))
        caller.sendall(b"A")
        self.assertEqual(receive(caller, 3), b"65\x9b")
