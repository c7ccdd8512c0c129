"""AMIS, a board in BASIC, typed in from the listing in its README."""
import re

from harness import SPCXL
from media import atascii, given

# What a sysop changes for a Hayes modem: DTR hangs up, and DCD says that there is a call. The
# listing has also lost the inverse video of its machine code.
FOR_A_HAYES_MODEM = """10001 TRAP 10002:CLOSE #MD
10002 TRAP C8080:XIO 34,#MD,128,0,"R:":FOR X=1 TO 100:NEXT X:XIO 36,#MD,0,0,"R:"
10003 OPEN #MD,8,0,"R:":? #MD;"ATS0=1":CLOSE #MD
10151 XIO 13,#MD,0,0,"R:":X=INT(PEEK(747)/8):IF X>2*INT(X/2) THEN TRAP C8080:GOSUB OPM:GOTO 400
29021 SCIO$(4,4)=CHR$(170):SCIO$(7,7)=CHR$(228)
29075
29187
29188
29189
"""
FIRST_RUN = """ENTER "D:AMIS.LST"
SAVE "D:AMIS"
NEW
OPEN #1,8,0,"D:CALLERS.DAT":NOTE #1,S,B:FOR I=1 TO 100:? #1;"*********":NEXT I:CLOSE #1
OPEN #1,8,0,"D:CONFIG":? #1;S:? #1;B:FOR I=1 TO 5:? #1;0:NEXT I:CLOSE #1
"""
MENU = r"Y or \? >"
NEEDS = ("SPC_AMIS", "SPC_TURBO_BASIC", "SPC_XL_OS", "SPC_ATARI_BASIC")

# As in docs/guides/raspberry-pi.md.
START = """[start]
wait = READY
enter = RUN "D:AMIS"
wait = Enter date
enter = {date}
enter = {time}
key = return
"""


class AmisBoard:
    """For a test that has computers.Disks, and `address` for the board."""

    def work_disk(self):
        lines = re.findall(r"(?m)^\d+ .*\n", (given("SPC_AMIS") / "README.md").read_text())
        disk = self.dos_disk()
        disk.write("AMIS.LST", atascii("".join(lines) + FOR_A_HAYES_MODEM))
        disk.write("WELCOME", atascii("Welcome to AMIS\n"))
        out = self.finish(SPCXL, "--bus", "none", "--warp", "--os", given("SPC_XL_OS"), "--basic",
                          given("SPC_ATARI_BASIC"), "--disk", disk.path,
                          stdin=FIRST_RUN.encode())[1]
        self.assertNotIn("error", out.lower())
        return disk.path

    def call(self, name):
        caller = self.telnet(self.address())
        caller.answer(("HIT <RETURN> ", b"\r"), ("<Y/N>", b"y"), ("Welcome to AMIS", b""),
                      ("Name >", name + b"\r"))
        self.assertRegex(caller.screen.text, r"Escape character[^\n]*\nHIT <RETURN> [^H]")
        return caller

    def log_on_and_off(self, name, number):
        caller = self.call(name)
        caller.answer(("State >", b"Here\r"), (f"You are {name.decode()}", b""), ("<Y/N>", b"y"),
                      (f"caller No {number}", b""), (MENU, b"g"), ("<Y/N>", b"n"),
                      ("call again", b""))
        caller.wait_for_hang_up()
