"""What becomes of a job after the spool: its PDF, and on_job."""
import os
import pathlib
import shutil

from bus import Port, attach
from harness import FREE_PORTS, SPCD, receive, settings
from pages import PrintTest, text_of, tool


class Press(PrintTest):
    def print_job(self, spcd, job, xl=None):
        xl = xl or attach(self, spcd)
        xl.print(job)
        xl.write(0xD1AC, 0xB0)  # INIT
        xl.write(0xD1AC, 0xF0)
        xl.run(100)
        return pathlib.Path(spcd.log.next(r"printer: wrote (.*\.prn),")[1])

    def script(self, name, body):
        path = self.folder / name
        path.write_text(f"#!/bin/sh\n{body}\n")
        path.chmod(0o755)
        return path

    def daemon_whose_spcprint_is(self, body, **keys):
        self.script("spcprint", body)
        spcd = self.start(shutil.copy(SPCD, self.folder), *FREE_PORTS, *settings(keys))
        spcd.log.wait_for("ready$")
        self.addCleanup(lambda: self.assertEqual(spcd.stop(), 0))
        return spcd

    def spooled(self):
        return sorted(file.suffix for file in (self.folder / "spool").iterdir())

    def test_a_job_gets_a_pdf_by_the_printers_settings(self):
        spcd = self.daemon(printer_paper="a4", printer_charset="atascii")
        job = self.print_job(spcd, b"I \x00 it\r")
        pdf = self.check(pathlib.Path(spcd.log.wait_for("printer: rendered (.*)$")[1]))
        self.assertEqual(pdf, job.with_suffix(".pdf"))
        self.assertEqual(text_of(pdf).split(), ["I", "♥", "it"])
        self.assertIn(b"(A4)", tool("pdfinfo", pdf))
        self.assertEqual(self.spooled(), [".pdf", ".prn"])

    def test_on_job_gets_its_words_and_the_file_with_no_shell_between(self):
        self.script("hand on", 'printf "%s\\n" "$@" > arguments')
        spcd = self.daemon(printer_spool="a $(b); c", printer_on_job="'./hand on' -d '$HOME; x' *")
        job = self.print_job(spcd, b"x")
        spcd.log.wait_for("printer: on_job took")
        self.assertEqual((self.folder / "arguments").read_text().splitlines(),
                         ["-d", "$HOME; x", "*", str(job.with_suffix(".pdf"))])

    def test_without_pdfs_on_job_gets_the_job_itself(self):
        spcd = self.daemon(printer_pdf="no", printer_on_job="cp -t .")
        job = self.print_job(spcd, b"raw")
        spcd.log.wait_for("printer: on_job took")
        self.assertEqual((self.folder / job.name).read_bytes(), b"raw")
        self.assertEqual(self.spooled(), [".prn"])

    def test_an_on_job_that_is_missing_or_fails_is_logged(self):
        self.script("fails", "printf 'no \\033[2Jpaper\\n' >&2; exit 3")
        for command, message in [("./absent", "cannot run .*absent.*no such file"),
                                 ("./fails", r"no [^\x1b]*paper[\s\S]*status 3")]:
            spcd = self.daemon(printer_on_job=command)
            self.assertTrue(self.print_job(spcd, b"x").exists())
            spcd.log.wait_for(message)

    def test_a_refused_job_keeps_its_prn_and_the_next_is_rendered(self):
        spcd = self.daemon(printer_on_job="true")
        xl = attach(self, spcd)
        long = b"\x1b3\x1b\x1bC\x01\x1b3\xffx" + b"\n" * 600 + b"x"  # nine tiny forms a line
        job = self.print_job(spcd, long, xl)
        spcd.log.next("over the limit of 5000 pages")
        self.assertEqual(job.read_bytes(), long)
        following = self.print_job(spcd, b"next", xl).with_suffix(".pdf")
        self.assertEqual(spcd.log.wait_for("on_job took (.*)$")[1], str(following))
        self.assertEqual(self.spooled(), [".pdf", ".prn", ".prn"])

    def test_a_call_goes_on_while_spcprint_is_stuck_and_after_it_crashes(self):
        os.mkfifo(self.folder / "gate")
        spcd = self.daemon_whose_spcprint_is(f"read line < {self.folder}/gate; kill -KILL $$",
                                             r1_type="server", r1_protocol="raw")
        xl = attach(self, spcd)
        port = Port(xl)
        caller = self.connect(spcd.address("r1"))
        port.wait_carrier()
        job = self.print_job(spcd, b"x", xl)
        with open(self.folder / "gate", "w"):  # which waits until spcprint has it open
            caller.sendall(b"ping")
            self.assertEqual(port.receive(4), b"ping")
        spcd.log.wait_for("error: printer: spcprint failed on .* with signal 9")
        port.send(b"pong")
        port.dtr(False)
        self.assertEqual(receive(caller, 4), b"pong")
        self.assertEqual(job.read_bytes(), b"x")

    def test_a_render_that_takes_too_long_is_ended_and_leaves_only_the_prn(self):
        spcd = self.daemon_whose_spcprint_is(
            'for job; do :; done; touch "${job%.prn}.pdf.part"; exec sleep 600', printer_timeout=1)
        self.print_job(spcd, b"x")
        spcd.log.wait_for("spcprint took too long")
        spcd.stop()
        self.assertEqual(self.spooled(), [".prn"])

    def test_the_last_job_is_rendered_and_handed_on_before_spcd_stops(self):
        spcd = self.daemon(printer_idle=0, printer_on_job="cp -t .")
        attach(self, spcd).print(b"last words")
        self.assertEqual(spcd.stop(), 0)
        self.assertEqual(text_of(next(self.folder.glob("*.pdf"))).split(), ["last", "words"])
