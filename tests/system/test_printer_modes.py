"""What the printer keeps across a pause, and what Atari's own printers are told."""
import pathlib
import shutil

from bus import attach
from harness import SPCXL
from media import given, needs
from pages import ESC, SPCPRINT, PrintTest, picture_of, text_of, words_of

ROW = ESC + b"K\x10\0" + b"\xff" * 16 + b"\r"
CONDENSED = 72 / 17.14


class SpoolTest(PrintTest):
    def next_pdf(self):
        return pathlib.Path(self.spcd.log.next(r"printer: rendered (.*\.pdf)")[1])

    def pitch(self, pdf, word):
        left, right, _ = words_of(pdf)[word]
        return (right - left) / len(word)


class Pauses(SpoolTest):
    def attach(self, **keys):
        self.spcd = self.daemon(printer_idle=0.3, **keys)
        return attach(self, self.spcd)

    def test_a_job_that_only_sets_a_mode_waits_for_its_text(self):
        xl = self.attach()
        xl.print(b"\x0f\r")
        self.spcd.log.next("printed nothing yet")
        xl.print(b"listing\r")
        pdf = self.next_pdf()
        self.assertEqual(pdf.with_suffix(".prn").read_bytes(), b"\x0f\rlisting\r")
        self.assertAlmostEqual(self.pitch(pdf, "listing"), CONDENSED, delta=0.1)

    def test_a_blank_job_gets_no_pdf_and_is_not_handed_on(self):
        xl = self.attach(printer_on_job="true")
        xl.print(b"\x0f\r")
        xl.connection.close()
        self.spcd.log.next("gets no PDF")
        self.spcd.stop()
        self.assertEqual([file.suffix for file in (self.folder / "spool").iterdir()], [".prn"])

    def test_modes_outlast_a_job_until_the_printer_is_reset(self):
        xl = self.attach()
        for text in (b"\x0fone\r", b"two\r", b"three\r"):
            xl.print(text)
            pdf = self.next_pdf()
        self.assertEqual(self.finish(SPCPRINT, pdf.with_suffix(".prn"), "-o", "again.pdf")[0], 0)
        for made in (pdf, self.folder / "again.pdf"):
            self.assertAlmostEqual(self.pitch(made, "three"), CONDENSED, delta=0.1)
        xl.write(0xD1AC, 0xB0)
        xl.write(0xD1AC, 0xF0)
        xl.print(b"four\r")
        self.assertAlmostEqual(self.pitch(self.next_pdf(), "four"), 7.2, delta=0.1)

    def test_a_slow_picture_is_one_job_and_shows_as_it_grows(self):
        xl = self.attach(printer_on_job="true")
        xl.print(ESC + b"A\x08")
        for rows in (1, 2, 3):
            xl.print(ROW)
            pdf = self.spcd.log.next(r"printer: (.*\.pdf) has the picture so far")[1]
            self.assertAlmostEqual(picture_of(pdf, 216).bounds()[3], 24 * rows, delta=1)
        xl.print(b"\f")
        self.assertEqual(str(self.next_pdf()), pdf)
        self.spcd.log.next("on_job took")
        self.assertEqual(self.spcd.log.text.count("on_job took"), 1)

    def test_a_picture_that_never_goes_on_ends_in_time(self):
        self.attach(printer_picture_idle=0.6).print(ROW)
        self.assertEqual(self.next_pdf().with_suffix(".prn").read_bytes(), ROW)


@needs("SPC_XL_OS", "SPC_XL_BASIC")
class ThroughTheCard(SpoolTest):
    def basic(self, model, text, *options):
        self.spcd = self.daemon(printer_model=model)
        status, screen, _ = self.finish(
            SPCXL, "--bus", "%s:%d" % self.spcd.address("bus"), "--warp", "--os",
            given("SPC_XL_OS"), "--basic", given("SPC_XL_BASIC"), *options, stdin=text.encode())
        self.assertEqual(status, 0)
        return screen

    def test_each_answers_its_own_unit_and_no_other(self):
        for model, unit in [("1025", 3), ("1020", 4), ("1027", 5), ("1029", 6), ("xmm801", 7)]:
            screen = self.basic(model, f'OPEN #1,8,0,"P{unit}:":?#1;"OWN":CLOSE #1\n'
                                f'OPEN #1,8,0,"P{unit + 1}:"\n', *["--plain"] * (unit % 2))
            self.assertEqual(screen.count("138"), 1, screen)
            self.assertEqual(text_of(self.next_pdf()).split(), ["OWN"])

    def test_lprint_resets_a_1025_and_a_cr_is_no_eol(self):
        self.basic("1025", 'LPRINT CHR$(27);CHR$(23);CHR$(27);CHR$(14);"A";CHR$(13)\nLPRINT "BB"\n')
        pdf = self.next_pdf()
        self.assertEqual(pdf.with_suffix(".prn").read_bytes(), b"\x1b\x17\x1b\x0eA\r\rBB\r")
        self.assertAlmostEqual(self.pitch(pdf, "Aú"), 14.4, delta=0.1)
        self.assertAlmostEqual(self.pitch(pdf, "BB"), 7.2, delta=0.1)

    def test_the_820_prints_sideways(self):
        self.basic("820", 'OPEN #1,8,83,"P:":?#1;"ab":CLOSE #1\n')
        self.assertEqual(sorted(text_of(self.next_pdf()).replace(" ", "").strip()), ["A", "B"])

    @needs("SPC_PRINTER_TESTS")
    def test_ataris_service_programs(self):
        for model, disk, program, keys, words in [
                ("820", "A820", "T820", "", "END OF PRINTER CHECK"),
                ("825", "A825", "A825CHAR", "", "CONDENSED (16.7 CPI) ELONGATED"),
                ("1020", "PRINTERS", "T1020", "1", "PLOTTING ABILITY"),
                ("1025", "PRINTERS", "T1025", "1", "áùÑÉçôòì£ïüäÖúóöÜâûîéèñêåàÅ"),
                ("1027", "PRINTERS", "T1027", "1", "END OF TEST"),
                ("1029", "PRINTERS", "A1029CHR", "", "ELONGATED UNDERLINE")]:
            shutil.copyfile(given("SPC_PRINTER_TESTS") / f"{disk}.ATR", self.folder / "d.atr")
            self.basic(model, f'RUN "D:{program}.BAS"\n{keys}', "--disk", "d.atr", "--seconds", 300)
            self.assertIn(words, " ".join(text_of(self.next_pdf(), "-layout").split()))
            self.assertNotIn("spcprint: warning", self.spcd.log.text)
