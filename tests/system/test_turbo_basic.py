"""Turbo-BASIC XL 1.5, whose interrupts come in decimal mode while it divides."""
import random

from computers import on_each_computer
from harness import SPCXL, receive
from media import atascii, given

# XIO 40 is given the 64 bytes at $6AF0. The program sums the pages round them afterwards.
DIVIDE_AND_ECHO = """10 FOR I=$6A00 TO $71FF:POKE I,0:NEXT I
20 XIO 36,#1,12,0,"R2:":XIO 38,#1,32,0,"R2:":OPEN #1,13,0,"R2:"
30 POKE 850,40:DPOKE 852,$6AF0:DPOKE 856,64:POKE 858,13
40 DPOKE $600,$A268:DPOKE $602,$4C10:DPOKE $604,$E456:X=USR($600):? "LISTENING"
50 FOR I=1 TO 1000
60 REPEAT :X=1E9/7/3/11/13:STATUS #1,S:UNTIL PEEK(747)
70 GET #1,K:PUT #1,K:NEXT I:CLOSE #1
80 FOR I=$6A00 TO $71FF:T=T+PEEK(I)*(I<$6AF0 OR I>$6B2F):NEXT I:? "STRAY ";T;"."
"""


@on_each_computer("SPC_TURBO_BASIC")
class TurboBasic:
    def test_it_divides_while_it_receives_into_a_buffer_that_crosses_a_page(self):
        disk = self.dos_disk()
        disk.rename("TURBO.COM", "AUTORUN.SYS")
        disk.write("ECHO", atascii(DIVIDE_AND_ECHO))
        self.boot(disk.path)
        self.see("READY")
        self.type('ENTER "D:ECHO"\n')
        self.see('ECHO"\n\n  READY')
        self.type("RUN\n")
        self.see("LISTENING")
        data = bytes(random.Random(1).choices(range(1, 255), k=1000))
        caller = self.connect(self.spcd.address("r2"))
        caller.sendall(data)
        self.assertEqual(receive(caller, 12 + len(data))[12:], data)  # after telnet's offer
        self.see("STRAY 0.")


@on_each_computer("SPC_TURBO_BASIC", in_altirra=False)
class BareFile:
    def test_it_reads_its_own_tail_through_iocb_1(self):
        (self.folder / "turbo.xex").write_bytes(self.dos_disk().read("TURBO.COM"))
        status, out, _ = self.finish(SPCXL, "--bus", "none", "--warp", "--os",
                                     given(self.os_variable), "turbo.xex", stdin=b"? HEX$(255)\n")
        self.assertEqual(status, 0)
        self.assertIn("? HEX$(255)\nFF\n", out)
