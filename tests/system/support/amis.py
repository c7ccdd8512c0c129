"""AMIS, a board in BASIC, typed in from the listing in its README."""
import re
import shutil
import textwrap

from harness import ROOT, SPCXL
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
OPEN #1,8,0,"D:MESSAGE.DAT":NOTE #1,M,N:FOR I=1 TO 300:? #1;"*********":NEXT I:CLOSE #1
OPEN #1,8,0,"D:MESSAGE.ISM":CLOSE #1
OPEN #1,8,0,"D:CONFIG":? #1;S:? #1;B:? #1;0:? #1;M:? #1;N:? #1;0:? #1;0:CLOSE #1
"""
MENU = r"Y or \? >"
NEEDS = ("SPC_AMIS", "SPC_TURBO_BASIC", "SPC_XL_OS", "SPC_ATARI_BASIC")
GUIDE = ROOT / "docs" / "guides" / "raspberry-pi.md"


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


class AmisAsAService(AmisBoard):
    """The guide's board, for a test that also has `ctl`, `kill` and the board's `log`."""

    def guides_board_file(self):
        blocks = re.findall(r"(?s)```ini\n(.*?) *```", GUIDE.read_text())
        return textwrap.dedent(next(block for block in blocks if "AMIS" in block))

    def set_up_as_in_the_guide(self):
        """But all in the test's folder."""
        self.work_disk().rename(self.folder / "amis.atr")
        shutil.copy(given("SPC_XL_OS"), self.folder / "atarixl.rom")
        shutil.copy(given("SPC_ATARI_BASIC"), self.folder / "ataribas.rom")
        text = self.guides_board_file().replace("/var/lib/spcd-board", ".")
        (self.folder / "board.ini").write_text(text)

    def log_on(self):
        self.ctl("wait", "TIME: ")
        return self.call_as_ada()

    def leave_message(self, caller, number):
        caller.answer((MENU, b"e"), ("SUBJECT: ", b"Test %d\r" % number), ("=All ", b"\r"),
                      ("Kill Msg:", b"\r"), ("when done\r?\n1 ", b"Words of %d\r" % number),
                      ("2 ", b"\r"), (r"\(S\)ave \?", b"s"), (f"SAVED AS MSG#000{number}", b""))

    def read_messages(self, caller, count):
        caller.answer((MENU, b"r"), ("From-To >", b"1-%d\r" % count),
                      *[(f"Words of {number + 1}", b"") for number in range(count)],
                      ("From-To >", b"\r"))

    def log_off(self, caller):
        caller.answer((MENU, b"g"), ("<Y/N>", b"n"))
        caller.wait_for_hang_up()

    def break_the_program(self):
        """BASIC is at its prompt, and the modem goes on picking up."""
        self.ctl("key", "break")
        self.ctl("type", "{pause 1}{clear}NEW{return}")
        callers = 0
        while "not answered 3 calls" not in self.log.text:
            callers += 1
            self.assertLessEqual(callers, 4, "one may ring in step with the last, and not count")
            caller = self.telnet(self.address())
            self.ctl("type", "{pause 26}")  # so that the redial falls between two rings
            caller.drop()
        self.log.next("cold-starting")

    def jam_the_6502(self):
        self.ctl("key", "reset")
        self.ctl("type", "{wait READY}POKE 1536,2:X=USR(1536){return}")
        self.log.next("jammed on .02 at .0600(?s:.*)saved as(?s:.*)cold-starting")

    def check_that_it_outlives_everything(self):
        caller = self.log_on()
        self.leave_message(caller, 1)
        for number, name in enumerate(("spcxl", "spcd"), 2):
            self.kill(name)
            caller.wait_for_hang_up()
            caller = self.log_on() if name == "spcxl" else self.call_as_ada()
            self.leave_message(caller, number)
        self.log_off(caller)
        for mishap in (self.break_the_program, self.jam_the_6502):
            self.ctl("wait", "TIME: ")
            mishap()
            caller = self.log_on()
            self.read_messages(caller, 3)
            self.log_off(caller)

    def call_as_ada(self):
        caller = self.call(b"Ada")
        caller.answer(("State >", b"Here\r"), ("<Y/N>", b"y"))
        return caller
