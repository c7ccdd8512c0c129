"""Real DOSes and cartridges in spcxl: clocks, RAM disks, H:, and what spcdisk writes."""
import datetime
import os
import random
import shutil
import zoneinfo

from board import BoardTest
from media import blank_atr, given, needs

NOISE = random.Random(1).randbytes(1_000_000)
FAR_ZONE = "Pacific/Kiritimati"

COPY = """10 DIM A$(40),B$(40):TRAP 90
20 READ A$,B$:OPEN #1,4,0,A$:OPEN #2,8,0,B$:TRAP 40
30 GET #1,K:PUT #2,K:GOTO 30
40 E=PEEK(195):CLOSE #1:CLOSE #2:TRAP 90:N=N+1:IF E=136 AND N<3 THEN 20
90 PRINT "ENDED";" WITH ";PEEK(195)
"""
END_OF_FILE = "ENDED WITH 136"


class WithDos(BoardTest):
    def unprotected_copy(self, variable, name):
        image = given(variable).read_bytes()
        self.write(name, image[:15] + b"\0" + image[16:])

    def boot(self, variable, *options, **more):
        self.unprotected_copy(variable, "dos.atr")
        self.spcxl("--os", given("SPC_XL_OS"), "--warp", "--disk", "dos.atr", *options, **more)

    def enter(self, command, result):
        self.ctl("type", f"{{clear}}{command}\n{{wait {result}}}")
        return self.ctl("screen")


@needs("SPC_XL_OS", "SPC_BW_DOS")
class BwDos(WithDos):
    def test_it_reads_the_hosts_local_date_from_both_clocks(self):
        self.boot("SPC_BW_DOS", env={**os.environ, "TZ": FAR_ZONE})
        self.ctl("wait", "CONFIG")
        for driver, banner in [("RTIME8.SYS", "RTime8 TD 1.5"), ("APETIME", "APE Time 1.3")]:
            before = datetime.datetime.now(zoneinfo.ZoneInfo(FAR_ZONE))
            screen = self.enter(f"DOS>{driver}", f"{banner} {before:%d-%m-%y %H:}")
            self.assertIn(banner, screen)

    def test_its_ram_disk_formats_1088_kb_and_holds_a_million_bytes(self):
        """Its last 28 KB crash this driver, in Altirra too."""
        self.spcdisk("new", "big.atr", "--dos", "spartados", "--size", "16m")
        self.spcdisk("put", "big.atr", self.write("BIG", NOISE))
        self.boot("SPC_BW_DOS", "--memory", 1088, "--disk", "big.atr")
        self.ctl("wait", "CONFIG")
        self.enter("DOS>RAMDISK.SYS 8F", "Ramdisk D8: 1024kB")
        for copy in ("D2:BIG D8:", "D8:BIG D2:BACK"):
            self.enter(f"DOS>COPY {copy}", f"Copying {copy.split()[0]} D1:")
        self.switch_off()
        self.spcdisk("get", "big.atr", "BACK")
        self.assertEqual((self.folder / "BACK").read_bytes(), NOISE)


@needs("SPC_XL_OS", "SPC_BW_DOS", "SPC_SPARTADOS")
class Printing(WithDos):
    def test_print_copies_the_screen_to_the_printer(self):
        for dos, ready in [("SPC_SPARTADOS", "D1:"), ("SPC_BW_DOS", "CONFIG")]:
            spcd = self.daemon(printer_pdf="no", printer_idle=0)
            self.boot(dos, bus="%s:%d" % spcd.address("bus"))
            self.ctl("wait", ready)
            self.enter("PRINT P:\nDIR\nPRINT", "SECTORS D1:PRINT D1:")
            self.switch_off()
            job = self.folder / spcd.log.wait_for(r"wrote (.*\.prn)")[1]
            self.assertIn(b"FREE SECTORS\r", job.read_bytes().upper())


@needs("SPC_XL_OS", "SPC_SDX", "SPC_BASIC_XE", "SPC_BASIC_XL", "SPC_ACTION")
class Cartridges(WithDos):
    def test_each_language_runs_alone_and_on_top_of_spartados_x(self):
        for variable, program in [("SPC_BASIC_XE", "PRINT 1234+4321\n"),
                                  ("SPC_BASIC_XL", "PRINT 1234+4321\n"), ("SPC_ACTION", None)]:
            for below in ([], ["--cart", given("SPC_SDX")]):
                self.spcxl("--os", given("SPC_XL_OS"), "--warp", *below, "--cart", given(variable))
                self.ctl("type", "{wait D1:}CAR\n" if below else "")
                self.ctl("type", "{wait Ready}%s{wait 5555}" % program if program
                         else "{wait ACTION! (c)1983}")
                self.switch_off()

    def test_spartados_xs_ram_disk_is_filled_to_the_end(self):
        """The DOS keeps one bank of the 64 for itself, and four for BASIC XE."""
        self.spcdisk("new", "big.atr", "--dos", "spartados", "--size", "16m")
        self.spcdisk("put", "big.atr", self.write("BIG", NOISE[:950_000]))
        self.spcxl("--os", given("SPC_XL_OS"), "--warp", "--cart", given("SPC_SDX"),
                   "--memory", 1088, "--disk", "big.atr")
        self.ctl("wait", "D1:")
        self.enter("COPY BIG D9:BIG\nCOPY BIG D9:MORE", "Disk full")
        self.enter("COPY D9:BIG BACK\nCHKDSK D9:", "Total bytes: 966400")
        self.switch_off()
        self.spcdisk("get", "big.atr", "BACK")
        self.assertEqual((self.folder / "BACK").read_bytes(), NOISE[:950_000])

    def test_the_card_works_under_spartados_x_and_basic_xe(self):
        spcd = self.daemon(r1_type="loopback")
        self.spcxl("--os", given("SPC_XL_OS"), "--warp", "--cart", given("SPC_SDX"),
                   "--cart", given("SPC_BASIC_XE"), "--memory", 320,
                   bus="%s:%d" % spcd.address("bus"))
        self.ctl("type", """{wait D1:}CAR
{wait Ready}EXTEND
10 OPEN #1,13,0,"R:":XIO 40,#1,0,0,"R:":PRINT #1;SQR(49)*111:INPUT #1,A:PRINT A+1
RUN
{wait 778}""")

    def test_spartados_x_reads_the_r_time_8(self):
        self.spcxl("--os", given("SPC_XL_OS"), "--warp", "--cart", given("SPC_SDX"))
        self.ctl("wait", "D1:")
        self.enter("DATE", f"{datetime.date.today():%m-%d-%y}")


@needs("SPC_XL_OS", "SPC_XL_BASIC", "SPC_DOS25", "SPC_MYDOS", "SPC_SPARTADOS", "SPC_SDX")
class Exchange(WithDos):
    """BASIC under each DOS copies and deletes what spcdisk put, and spcdisk gets the copies."""

    def start_basic(self, dos, image):
        options = ["--basic", given("SPC_XL_BASIC"), "--disk", f"D2={image}"]
        if dos == "SPC_SDX":
            self.spcxl("--os", given("SPC_XL_OS"), "--warp", "--cart", given(dos), *options)
        else:
            self.boot(dos, *options)
        self.ctl("type", ("{wait D1:}BASIC\n" if dos == "SPC_SDX" else "") + "{wait Ready}")

    def exchange(self, dos, image, folder, size):
        names = {"EMPTY": b"", "ONE.BIN": b"x", "LONG.DAT": NOISE[:size]}
        self.spcdisk("put", image, *[self.write(f"in/{n}", data) for n, data in names.items()],
                     "--to", f"{folder}/")
        self.start_basic(dos, image)
        path = f"D2:{folder}>".replace(":>", ":").replace("/", ">")
        pairs = "".join(f"{100 + i} DATA {path}{name},{path}C{name[1:]}\n"
                        for i, name in enumerate(names))
        self.ctl("type", COPY + pairs + "RUN\n{wait ENDED WITH}{pause 0.1}")
        self.assertIn(END_OF_FILE, self.ctl("screen"), image)
        self.enter(f'XIO 33,#1,0,0,"{path}LONG.DAT":?111*5', "555")
        self.switch_off()
        self.assertNotIn("LONG.DAT", self.spcdisk("ls", image))
        shutil.rmtree(self.folder / "out", ignore_errors=True)
        self.spcdisk("get", image, f"{folder}/C*", "--to", "out")
        for name, data in names.items():
            self.assertEqual((self.folder / "out" / f"C{name[1:]}").read_bytes(), data)

    def test_on_disks_that_spcdisk_made(self):
        for dos, kind, size, folder, length in [
                ("SPC_DOS25", "dos2", "single", "", 30000),
                ("SPC_DOS25", "dos2", "enhanced", "", 60000),
                ("SPC_MYDOS", "dos2", "double", "", 80000),
                ("SPC_MYDOS", "mydos", "single", "A/B", 40000),
                ("SPC_MYDOS", "mydos", "enhanced", "A", 62000),
                ("SPC_MYDOS", "mydos", "16m", "A/B", 600000),
                ("SPC_SPARTADOS", "spartados", "single", "A/B", 40000),
                ("SPC_SPARTADOS", "spartados", "16m", "A", 200000),
                ("SPC_SDX", "spartados", "1440x256", "A/B", 150000)]:
            image = f"{kind}-{size}.{'xfd' if size == 'double' else 'atr'}"
            self.spcdisk("new", image, "--dos", kind, "--size", size)
            self.exchange(dos, image, folder, length)

    def test_on_disks_that_the_dos_formatted_whose_maps_are_as_ours(self):
        for dos, kind, size, blank in [("SPC_DOS25", "dos2", "enhanced", blank_atr(128, 1040)),
                                       ("SPC_MYDOS", "mydos", "single", blank_atr())]:
            theirs = self.write("theirs.atr", blank)
            self.start_basic(dos, "theirs.atr")
            self.enter('XIO 254,#1,0,0,"D2:":?111*5', "555")
            self.switch_off()
            self.spcdisk("new", f"{kind}.atr", "--dos", kind, "--size", size)
            ours = (self.folder / f"{kind}.atr").read_bytes()
            self.assertEqual(theirs.read_bytes()[400:], ours[400:])
            self.exchange(dos, "theirs.atr", "", 40000)

    def test_on_spartadoss_own_disk(self):
        self.unprotected_copy("SPC_SPARTADOS", "theirs.atr")
        self.spcdisk("rm", "theirs.atr", "X*.COM", "--force")
        self.exchange("SPC_SPARTADOS", "theirs.atr", "NEW", 5000)

    def test_a_disk_still_boots_after_its_dos_is_replaced(self):
        for dos, name, banner in [("SPC_DOS25", "DOS.SYS", "SELECT ITEM"),
                                  ("SPC_SPARTADOS", "X32G.DOS", "SpartaDOS Ver 3.2g")]:
            self.unprotected_copy(dos, "a.atr")
            self.spcdisk("get", "a.atr", name)
            self.spcdisk("rm", "a.atr", "*.EXE" if name == "DOS.SYS" else "*.COM", "--force")
            self.spcdisk("put", "a.atr", name, "--force")
            self.spcxl("--os", given("SPC_XL_OS"), "--warp", "--disk", "a.atr")
            self.ctl("wait", banner)
            self.switch_off()


@needs("SPC_XL_OS", "SPC_ALTIRRA_OS", "SPC_XL_BASIC")
class HostFolder(BoardTest):
    def test_basic_uses_h_beside_the_card(self):
        self.write("h/note.txt", "one\r\ntwo\n")
        for variable in ("SPC_XL_OS", "SPC_ALTIRRA_OS"):
            for slot in (1, 7):
                spcd = self.daemon(card_slot=slot, r1_type="loopback", control_socket="")
                self.spcxl("--os", given(variable), "--basic", given("SPC_XL_BASIC"),
                           "--folder", "h", "--warp", bus="%s:%d" % spcd.address("bus"))
                self.ctl("type", """{wait Ready}DIM A$(20):OPEN #1,4,0,"H6:NOTE.TXT"
OPEN #2,8,0,"H:OUT":OPEN #3,13,0,"R:":XIO 40,#3,0,0,"R:"
FOR I=1 TO 2:INPUT #1,A$:PRINT #3;A$:INPUT #3,A$:PRINT #2;A$:NEXT I:END
OPEN #1,6,0,"H1:O*":INPUT #1,A$:PRINT A$
{wait OUT 001}""")
                self.switch_off()
                self.assertEqual((self.folder / "h" / "OUT").read_bytes(), b"one\x9btwo\x9b")
                (self.folder / "h" / "OUT").unlink()
