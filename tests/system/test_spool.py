"""One file for each print job."""
import pathlib
import resource

from bus import attach
from harness import SystemTest


class Spool(SystemTest):
    def next_job(self, spcd):
        return pathlib.Path(spcd.log.next(r"printer: wrote (.*\.prn),")[1])

    def test_a_job_ends_on_silence_with_exactly_the_bytes_strobed(self):
        spcd = self.daemon(printer_idle=2)
        attach(self, spcd).print(bytes(range(256)))
        job = self.next_job(spcd)
        self.assertEqual(job.parent, self.folder / "spool")
        self.assertEqual(job.read_bytes(), bytes(range(256)))

    def test_a_job_has_its_name_only_when_whole_and_ends_when_the_xl_leaves(self):
        spcd = self.daemon(printer_idle=0, printer_spool="deep/er")
        xl = attach(self, spcd)
        xl.print(b"half")
        files = list((self.folder / "deep" / "er").iterdir())
        self.assertEqual([(f.suffix, f.read_bytes()) for f in files], [(".part", b"half")])
        xl.connection.close()
        self.assertEqual(self.next_job(spcd).read_bytes(), b"half")

    def test_init_ends_a_job_and_names_sort_by_time_without_colliding(self):
        daemons = [self.daemon(printer_idle=0, printer_pdf="no") for _ in range(2)]
        xls = [attach(self, spcd) for spcd in daemons]
        for number in range(50):
            for which, xl in enumerate(xls):
                xl.print([which, number])
                xl.write(0xD1AC, 0xB0)
                xl.write(0xD1AC, 0xF0)
        for spcd in daemons:
            spcd.stop()
        jobs = [job.read_bytes() for job in sorted((self.folder / "spool").glob("*.prn"))]
        for which in range(2):
            self.assertEqual([job[1] for job in jobs if job[0] == which], list(range(50)))

    def test_stopping_the_daemon_ends_the_job(self):
        spcd = self.daemon(printer_idle=0)
        attach(self, spcd).print(b"last words")
        self.assertEqual(spcd.stop(), 0)
        self.assertEqual(self.next_job(spcd).read_bytes(), b"last words")

    def test_without_a_spool_no_printer_is_selected(self):
        self.assertEqual(attach(self, self.daemon(printer_spool="")).read(0xD180) & 0x80, 0)
        self.assertFalse((self.folder / "spool").exists())

    def test_an_unwritable_spool_is_a_printer_in_error_until_it_is_mended(self):
        (self.folder / "spool").write_text("a file is in the way")
        spcd = self.daemon(printer_idle=0)
        xl = attach(self, spcd)
        xl.print(b"a")
        spcd.log.wait_for("error: printer: cannot write in .*spool: Not a directory")
        self.assertEqual(xl.read(0xD180) & 0xF0, 0xB0)
        (self.folder / "spool").unlink()
        xl.print(b"bc")
        xl.connection.close()
        self.assertEqual(self.next_job(spcd).read_bytes(), b"abc")

    def test_a_full_spool_acknowledges_nothing_that_it_lacks(self):
        spcd = self.daemon(printer_idle=0)
        unlimited = resource.prlimit(spcd.popen.pid, resource.RLIMIT_FSIZE)
        resource.prlimit(spcd.popen.pid, resource.RLIMIT_FSIZE, (4, unlimited[1]))
        xl = attach(self, spcd)
        xl.print(b"12345")
        xl.run(100000)
        self.assertEqual(xl.read(0xD180) & 0x70, 0x30)
        resource.prlimit(spcd.popen.pid, resource.RLIMIT_FSIZE, unlimited)
        xl.print(b"6")
        xl.connection.close()
        self.assertEqual(self.next_job(spcd).read_bytes(), b"123456")
