"""spcprint's text, formats and refusals."""
import os
import pty
import random
import re
import subprocess
import xml.etree.ElementTree

from harness import Output
from pages import ESC, SPCPRINT, Picture, PrintTest, picture_of, text_of, tool, words_of

LISTING = b'10 REM \xc1\xd4\xc1\xd2\xc9\r20 ? "\x11\x12\x05\x00\x1b\x7d"\r'


def lines(count, ending=b"\r"):
    return b"".join(b"line%d%s" % (number + 1, ending) for number in range(count))


class Text(PrintTest):
    def test_line_67_opens_page_2(self):
        pdf = self.pdf(lines(67), pages=2)
        self.assertEqual(text_of(pdf, "-l", 1).split(), lines(66).decode().split())
        self.assertEqual(text_of(pdf, "-f", 2).split(), ["line67"])

    def test_one_page_can_be_printed_alone(self):
        self.assertEqual(text_of(self.pdf(b"a\r\fb\r\fc\r", "--only-page", "2")).split(), ["b"])
        status, _, log = self.finish(SPCPRINT, "--only-page=2", "-", stdin=b"a\r")
        self.assertEqual((status, "has no page 2; its last is 1" in log), (1, True), log)

    def test_every_line_end_gives_six_lines_an_inch(self):
        for job in [lines(4, b"\r"), lines(4, b"\r\n"), lines(4, b"\n"), lines(4, b"\x9b"),
                    b"line1\rline2\r\nline3\rline4\r"]:
            words = words_of(self.pdf(job))
            self.assertEqual([round(words[f"line{n}"][2] - words["line1"][2], 1)
                              for n in (2, 3, 4)], [12, 24, 36], job)

    def test_the_line_feed_setting_overrides(self):
        for setting, job, distance in [("on", b"a\r\nb", 24), ("off", b"a\r    b", 0)]:
            words = words_of(self.pdf(job, "--line-feed", setting))
            self.assertAlmostEqual(words["b"][2] - words["a"][2], distance, delta=0.01)

    def test_words_stand_at_the_printers_pitch(self):
        for mode, per_inch in [(b"", 10), (ESC + b"M", 12), (b"\x0f", 17.14), (ESC + b"W1", 5)]:
            left, right, _ = words_of(self.pdf(mode + b"x" * 29 + b" searchable"))["searchable"]
            self.assertAlmostEqual(left, 18 + 30 * 72 / per_inch, delta=0.1)
            self.assertAlmostEqual(right, 18 + 40 * 72 / per_inch, delta=0.2)

    def test_a_letter_in_every_style_is_searchable(self):
        job = ("^Ebold^F ^4italic^5 ^-1underlined^-0 ^Gdouble^H\r^p1Proportional, if thin^p0\r"
               "^R\x02Gr}~e^R\x03 #5\r").replace("^", "\x1b").encode()
        self.assertEqual(text_of(self.pdf(job)).split(),
                         "bold italic underlined double Proportional, if thin Grüße £5".split())

    def test_styles_show(self):
        plain, bold, italic, underlined, raised, lowered = (
            picture_of(self.pdf(b"\r" + mode + b"HHH"), 216, "-H", 100)
            for mode in (b"", *(ESC + code for code in (b"E", b"4", b"-1", b"S0", b"S1"))))
        self.assertGreater(bold.ink(), 1.2 * plain.ink())
        self.assertGreater(italic.bounds()[2], plain.bounds()[2] + 2)
        self.assertAlmostEqual(underlined.bounds()[3], 36 + 27, delta=1)
        self.assertLess(raised.bounds()[3], plain.bounds()[3] - 5)
        self.assertGreater(lowered.bounds()[1], plain.bounds()[1] + 5)

    def test_a_listing_shows_its_graphics_and_inverse_characters_and_is_searchable(self):
        for options in ([], ["--atascii"]):
            pdf = self.pdf(LISTING, *options)
            self.assertEqual(text_of(pdf).split(), ["10", "REM", "ATARI", "20", "?", '"┌─┐♥Ɛ↰"'])
            inverse = picture_of(pdf, 200, "-x", 50 + 7 * 20, "-W", 100, "-H", 33)
            self.assertTrue(0.6 < inverse.ink() / 3300 < 0.95, inverse.ink())

    def test_accents_stay_on_the_paper_on_the_first_line(self):
        first, second = (
            picture_of(self.pdf(feed + ESC + b"R\x02[\\]", "--look=type"), 360, "-H", 150).ink()
            for feed in (b"", b"\n"))
        self.assertAlmostEqual(first / second, 1, delta=0.02)

    def test_the_font_has_every_atascii_character(self):
        job = bytes(code for code in range(256) if code != 0x9B) + b"\x9b"
        self.assertNotIn("\ufffd", text_of(self.pdf(job, "--atascii")))


class Looks(PrintTest):
    def test_a_dotted_h_is_seventeen_dots_and_emphasis_adds_a_second_of_each(self):
        plain, emphasized, double = (picture_of(self.pdf(b"\r" + mode + b"H"), 720, "-H", 250)
                                     for mode in (b"", ESC + b"E", ESC + b"G"))
        self.assertAlmostEqual(plain.ink() / (17 * 0.785 * 11 ** 2), 1, delta=0.15)
        self.assertAlmostEqual(emphasized.bounds()[2] - plain.bounds()[2], 720 / 120, delta=1)
        self.assertAlmostEqual(double.bounds()[3] - plain.bounds()[3], 720 / 216, delta=1)

    def test_type_is_the_outline_font_and_dots_is_ours(self):
        self.assertIn(b"DejaVuSansMono", tool("pdffonts", self.pdf(b"x", "--look", "type")))
        self.assertIn(b"Type 3", tool("pdffonts", self.pdf(b"x")))

    def test_the_jx_80s_inks_mix(self):
        row = ESC + b"L\x40\0" + b"\xff" * 64
        pdf = self.pdf(ESC + b"r\x02" + row + b"\r" + ESC + b"r\x04" + row + b"\r\n",
                       "--model", "jx-80")
        pixels = tool("pdftoppm", "-r", 360, "-x", 150, "-y", 17, "-W", 1, "-H", 1, pdf)
        red, green, blue = pixels[-3:]
        self.assertGreater(green, 2 * max(red, blue))

    def test_the_plotters_smallest_letters_are_searchable(self):
        pdf = self.pdf(ESC + b"\x13THE QUICK BROWN FOX\r", "--model", "1020")
        self.assertEqual("".join(text_of(pdf).split()), "THEQUICKBROWNFOX")

    def test_every_models_text_is_searchable(self):
        for model in ("820", "825", "1020", "1025", "1027", "1029", "xmm801"):
            text = b"Find these words\r* FIRMWARE/HARDWARE CHECK (REV 1)\rCD\r"
            self.assertEqual(text_of(self.pdf(text, "--model", model), "-layout").split(),
                             text.decode().split(), model)


class Formats(PrintTest):
    def size(self, pdf):
        found = re.search(rb"size: +(\S+) x (\S+) pts", tool("pdfinfo", pdf))
        return float(found[1]) / 72, float(found[2]) / 72

    def test_legal_holds_84_lines(self):
        self.assertEqual(self.size(self.pdf(lines(84), "--paper", "legal")), (8.5, 14))

    def test_continuous_paper_is_cut_after_the_job_or_at_200_inches(self):
        self.assertEqual(self.size(self.pdf(lines(600), "--paper", "continuous")), (8.5, 100.5))
        words = words_of(self.folder / "job.pdf")
        self.assertAlmostEqual(words["line600"][2] - words["line1"][2], 599 * 12, delta=0.1)
        pdf = self.pdf(lines(1500), "--paper", "continuous", pages=2)
        self.assertEqual(text_of(pdf).split(), lines(1500).decode().split())

    def test_a_banners_dots_cross_the_perforation_unbroken(self):
        job = ESC + b"3\x15" + (ESC + b"L\x04\0\xfe\xfe\xfe\xfe\r\n") * 300
        rows = picture_of(self.pdf(job, "--paper", "continuous"), 216, "-W", 100).rows
        self.assertAlmostEqual(sum(row != 0 for row in rows), 300 * 21, delta=2)

    def test_a_plot_is_vectors_in_svg_and_pdf(self):
        job = ESC + b"\x07C3*D127,254\r"
        left, top, right, bottom = picture_of(self.pdf(job, "--model", "1020"), 254).bounds()
        self.assertAlmostEqual(right - left, 254, delta=4)
        self.assertAlmostEqual(bottom - top, 508, delta=4)
        self.assertNotIn(b"image", tool("pdfimages", "-list", self.folder / "job.pdf"))
        self.assertEqual(self.spcprint(job, "--model", "1020", "-o", "job.svg")[0], 0)
        svg = xml.etree.ElementTree.parse(self.folder / "job.svg")
        self.assertEqual(len(svg.findall(".//{*}path")), 1)

    def test_letter_and_a4(self):
        self.assertRegex(tool("pdfinfo", self.pdf(b"x")), rb"612 x 792 pts \(letter\)")
        self.assertRegex(tool("pdfinfo", self.pdf(lines(70), "--paper", "a4")), rb"pts \(A4\)")

    def test_text_from_standard_input_to_standard_output(self):
        job = ESC + b"R\x01d{j@\tvu\r\r  " + ESC + b"Enext\fpage\r"
        self.assertEqual(self.finish(SPCPRINT, "--format", "text", "-", stdin=job),
                         (0, "déjà    vu\n\n  next\n\fpage\n", ""))

    def test_pdf_through_a_pipe(self):
        pdf = tool(SPCPRINT, "-", stdin=b"piped\r")
        self.assertEqual(tool("pdftotext", "-", "-", stdin=pdf).split(), [b"piped"])

    def test_png_has_a_file_for_each_page(self):
        self.assertEqual(self.spcprint(b"a\f\r\r\r\r\r\rH", "-o", "out.png", "--dpi", "100")[0], 0)
        self.assertEqual(sorted(f.name for f in self.folder.glob("out*")),
                         ["out-001.png", "out-002.png"])
        grey = tool("ppmtopgm", stdin=tool("pngtopnm", self.folder / "out-002.png"))
        page = Picture(tool("pgmtopbm", "-threshold", stdin=grey))
        self.assertEqual((page.width, len(page.rows)), (850, 1100))
        self.assertAlmostEqual(page.bounds()[1], 100, delta=1)

    def test_a_long_job_shows_progress_on_a_terminal_and_only_there(self):
        self.pdf(b"page\f" * 30, pages=30)
        master, slave = pty.openpty()
        self.addCleanup(os.close, master)
        screen = Output(master)
        subprocess.run([SPCPRINT, "job.prn"], cwd=self.folder, stderr=slave, check=True)
        os.close(slave)
        screen.wait_for(r"page 1 of 30[\s\S]*page 30 of 30")


class BadJobs(PrintTest):
    def assert_refused(self, outcome, status, message):
        self.assertEqual(outcome[0], status)
        self.assertRegex(outcome[2], message)
        self.assertEqual([f.name for f in self.folder.iterdir()], ["job.prn"])

    def test_a_job_cut_off_in_a_command_gives_what_it_has(self):
        status, _, log = self.spcprint(b"title\r\r" + ESC + b"K\xe0\x01" + b"\xff" * 240)
        self.assertEqual(status, 0)
        self.assertIn("ends in the middle of a command", log)
        pdf = self.check(self.folder / "job.pdf")
        self.assertEqual(text_of(pdf).split(), ["title"])
        self.assertAlmostEqual(picture_of(pdf, 120).bounds()[2], 30 + 4 * 120, delta=1)

    def test_unknown_commands_are_counted(self):
        status, _, log = self.spcprint(ESC + b"x1one " + ESC + b"~two")
        self.assertEqual(status, 0)
        self.assertIn("skipped 2 unknown commands in job.prn; the first was ESC x", log)
        self.assertEqual(text_of(self.folder / "job.pdf").split(), ["one", "two"])

    def test_a_job_for_another_printer_names_it(self):
        for model, job in [("1020", ESC + b"\x07\rM0,0\rD9,9\r"),
                           ("jx-80", ESC + b"r\x01" + ESC + b"Ex"),
                           ("825", ESC + b"\x11text\r"), ("1025", ESC + b"\x14text\r"),
                           ("1029", ESC + b"9" + ESC + b"A\0\x20" + b"U" * 32 + b"\r"),
                           ("xmm801", ESC + b"\x13" + ESC + b"Etext")]:
            self.assertIn(f"spcprint --model {model} prints it", self.spcprint(job)[2])
            self.assertEqual(self.spcprint(job, "--model", model), (0, "", ""))
        self.assertIn("--model 1027", self.spcprint(ESC + b"\x17a" + ESC + b"\x18")[2])
        self.assertNotIn("--model", self.spcprint(b"MENU\r" + ESC + b"\x1c moves up\r")[2])
        self.assertIn("--model fx-80", self.spcprint(ESC + b"@" + ESC + b"Ex", "--model", 1025)[2])

    def test_damaged_marks_are_named(self):
        for text, message in [("spcmarks 2\n", "job.marks:1: expected spcmarks 1"),
                              ("spcmarks 1\nmodel 999\n", "job.marks:2: there is no such model"),
                              ("spcmarks 1\ncr 5\ncr 4\n", "job.marks:3: the offset is before")]:
            (self.folder / "job.marks").write_text(text)
            status, _, log = self.spcprint(b"x")
            self.assertEqual(status, 1)
            self.assertIn(message, log)

    def test_random_bytes_print_on_every_model(self):
        for seed, model in enumerate("jx-80 820 825 1020 1025 1027 1029 xmm801".split()):
            job = random.Random(seed).randbytes(3000)
            for name in ("job.txt", "job.svg", "job.pdf"):
                status, _, log = self.spcprint(job, "--model", model, "-o", name)
                self.assertEqual(status, 0, f"{model}: {log}")
            tool("qpdf", "--check", self.folder / "job.pdf")

    def test_random_bytes_print(self):
        for seed in range(12):
            name = ("job.pdf", "job.txt", "job.png")[seed % 3]
            job = random.Random(seed).randbytes(2000 if seed % 3 == 2 else 100000)
            status, _, log = self.spcprint(job, "-o", name, "--dpi", "36")
            self.assertEqual(status, 0, f"seed {seed}: {log}")
            tool("qpdf", "--check", self.folder / "job.pdf")

    def test_too_many_pages(self):
        self.assert_refused(self.spcprint(b"x\f" * 1000000), 1, "over the limit of 5000 pages")
        self.assertEqual((self.folder / "job.prn").read_bytes(), b"x\f" * 1000000)

    def test_too_large_a_file_and_an_endless_pipe(self):
        with open(self.folder / "job.prn", "wb") as job:
            job.truncate(129 << 20)
        self.assert_refused(self.finish(SPCPRINT, "job.prn"), 1, "over the limit of 128 MiB")
        self.assert_refused(self.finish(SPCPRINT, "--max-size", 1, "/dev/zero", "-o", "z.pdf"), 1,
                            "over the limit of 1 MiB")

    def test_mistakes_are_named(self):
        for options, status, message in [
                (["--paper", "a3"], 2, "must be one of: letter, a4"),
                (["--top", "-300"], 2, "--top -300: it must be a number from -100 to 100"),
                (["other.prn"], 2, "name one job"),
                (["-o", "job.prn"], 1, "is the job itself"),
                (["-o", "absent/x.pdf"], 1, "cannot write absent/x.pdf: No such file"),
                (["-o", "/dev/full"], 1, "cannot write /dev/full: No space left")]:
            self.assert_refused(self.spcprint(b"x", *options), status, message)
        self.assert_refused(self.finish(SPCPRINT, "absent.prn"), 1, "cannot read absent.prn: No s")
        self.assert_refused(self.finish(SPCPRINT, ".", "-o", "x.pdf"), 1, "Is a directory")
