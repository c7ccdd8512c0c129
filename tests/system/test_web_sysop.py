"""The sysop's side, at its requests: who is let in, and what they can do."""
import json
import os
import pathlib
import signal
import ssl
import subprocess

from harness import BUILD, ROOT, in_background, program, receive_all, receive_until, wait_until
from pages import text_of
from web import FREE_SIDES, SPCWEB, WebTest, basic, fetch, side_of

PASSWORD = "swordfish: \u00e9"
RIGHT = basic(PASSWORD)


def processor_seconds(process):
    fields = pathlib.Path(f"/proc/{process.popen.pid}/stat").read_text().split()
    return (int(fields[13]) + int(fields[14])) / os.sysconf("SC_CLK_TCK")


class Admission(WebTest):
    def set_password(self, password=PASSWORD):
        return self.finish(SPCWEB, "--set-password", stdin=password.encode() + b"\n")

    def status(self, headers=None, **more):
        return fetch(self.sysop, headers=headers, **more)[0]

    def test_a_foreign_host_or_origin_is_refused(self):
        self.web()
        own = "%s:%d" % self.sysop
        for host in ["evil.example", "localhost.evil.example", "192.0.2.1", "localhost:1@evil", ""]:
            self.assertEqual(self.status({"Host": host}), 403, host)
        for origin in ["http://evil.example", "null", "http://%s:%d" % self.callers, "http://"]:
            self.assertEqual(self.status({"Origin": origin}, path="/api/reset", body=b""), 403)
        for headers in [{"Host": "localhost:9"}, {"Host": "[::1]"}, {"Origin": f"http://{own}"}]:
            self.assertEqual(self.status(headers), 200, headers)
        self.assertEqual(self.status(path="/api/reset"), 405)
        self.assertIn("frame-ancestors 'none'", fetch(self.sysop)[1]["Content-Security-Policy"])

    def test_with_no_password_it_is_served_on_loopback_alone(self):
        for settings in ["listen = 0.0.0.0:0", "listen = 0\nnames = a.example",
                         "listen = 0\nproxy = 127.0.0.1"]:
            (self.folder / "open.ini").write_text(f"[sysop]\n{settings}")
            status, _, log = self.finish(SPCWEB, "-c", "open.ini", "--callers", "none")
            self.assertEqual(status, 2)
            self.assertIn("needs a password; spcweb --set-password", log)
        self.web()
        for header in ["X-Forwarded-For", "Forwarded", "X-Real-IP", "Via"]:
            self.assertEqual(self.status({header: "192.0.2.1"}), 403, header)

    def test_a_password_is_stored_hashed_and_counts_at_once(self):
        self.web()
        self.assertIn("8 to 200", self.set_password("short")[2])
        self.assertEqual(self.set_password()[0], 0)
        file = self.folder / "spcweb.password"
        self.assertRegex(file.read_text(), r"^spcweb password 1\n\$y\$[^\n]{60,}\n$")
        self.assertEqual(file.stat().st_mode & 0o027, 0)
        status, headers, _ = fetch(self.sysop)
        self.assertEqual((status, headers["WWW-Authenticate"][:5]), (401, "Basic"))
        self.assertEqual([self.status(RIGHT), self.status(basic(PASSWORD + "x")),
                          self.status({**RIGHT, "Host": "192.0.2.1"}),
                          self.status({**RIGHT, "Host": "evil.example"})], [200, 401, 200, 403])
        self.set_password("another one")
        self.assertEqual([self.status(RIGHT) for _ in range(8)], [401] * 8)
        self.assertEqual(self.status(basic("another one")), 200)
        file.write_text("spcweb password 2\n")
        self.assertEqual(self.status(basic("another one")), 403)

    def test_wrong_passwords_lock_out_their_address_and_then_all_strangers(self):
        self.set_password()
        self.web()
        self.assertEqual(self.status(RIGHT), 200)
        for guesser in range(2, 8):
            source = f"127.0.0.{guesser}"
            self.assertEqual([self.status(basic("wrong"), source=source) for _ in range(6)]
                             + [self.status(RIGHT, source=source)], [401] * 5 + [429] * 2)
        self.assertEqual([self.status(RIGHT, source="127.0.0.9"), self.status(RIGHT)], [429, 200])
        self.spcweb.log.wait_for(r"refused 127.0.0.2:\d+: the password is wrong")

    def test_it_serves_tls_beside_plain_callers(self):
        self.finish(*"openssl req -x509 -newkey rsa:2048 -nodes -keyout k.pem -out c.pem -subj "
                    "/CN=board -addext subjectAltName=IP:127.0.0.1".split())
        self.set_password()
        self.web("[sysop]\ncertificate = c.pem\nkey = k.pem\nnames = board.example")
        tls = ssl.create_default_context(cafile=self.folder / "c.pem")
        for _ in range(2):
            self.assertEqual(self.status({**RIGHT, "Host": "board.example"}, tls=tls), 200)
            self.assertRaises(OSError, self.status, RIGHT)
        self.assertEqual([self.status(tls=tls), fetch(self.callers)[0]], [401, 200])
        for key, told in [("c.pem", "not a certificate and its key"), ("x", "No such file")]:
            (self.folder / "bad.ini").write_text(f"[sysop]\ncertificate = c.pem\nkey = {key}")
            status, _, log = self.finish(SPCWEB, "-c", "bad.ini", *FREE_SIDES)
            self.assertEqual((status, told in log), (1, True), log)


class Settings(WebTest):
    def test_a_mistake_is_named_with_its_line(self):
        for text, told in [("[callers]\nlisen = 1", 'x.ini:2: unknown key "lisen" .* "listen"'),
                           ("[sysop]\ntitle = a", r"belongs under \[callers\]"),
                           ("[sysop]\npassword = a", "--set-password"),
                           ("[sysop]\nkey = a", "both a certificate and a key"),
                           ("[callers]\nterminal = vt52", "auto, atascii, ansi, ascii"),
                           ("[callers]\nnames = http://a", "host names alone"),
                           ("[callers]\ntitle = Board #1", "quotes"),
                           ("[sysop]\nlisten = [::]:6499", "needs a password"),
                           ("[sysop]\nlisten = 6480", "both pages are at"),
                           ("[callers]\nlisten = none\n[sysop]\nlisten =", "nothing to serve")]:
            (self.folder / "x.ini").write_text(text)
            status, _, log = self.finish(SPCWEB, "-c", "x.ini", "--check")
            self.assertEqual(status, 2)
            self.assertRegex(log, told)

    def test_the_sample_file_is_sound_with_every_key_in_force(self):
        sample = (ROOT / "config" / "spcweb.ini").read_text()
        lines = [line.lstrip(";") if " = " in line or line.endswith(" =") else line
                 for line in sample.splitlines() if not line.startswith("; ")]
        (self.folder / "x.ini").write_text("\n".join(lines))
        self.assertEqual(self.finish(SPCWEB, "-c", "x.ini", "--check")[::2], (0, ""))

    def test_an_address_for_one_side_serves_that_alone(self):
        process = self.start(SPCWEB, "--callers", "0")
        process.log.wait_for("ready$")
        self.assertEqual(side_of(process, "callers")[0], "127.0.0.1")
        self.assertNotIn("sysop", process.log.text)
        status, _, log = self.finish(SPCWEB, "--sysop", side_of(process, "callers")[1])
        self.assertEqual((status, "Address already in use" in log), (1, True), log)
        self.assertEqual(process.stop(), 0)


class Requests(WebTest):
    def get(self, path, body=None):
        status, _, answer = fetch(self.sysop, path, body)
        self.assertEqual(status, 200, answer)
        return answer

    def test_it_hangs_up_types_and_resets(self):
        self.sample_board()
        self.web()
        call = self.visit()
        receive_until(call, b"oodbye? ")
        self.assertTrue(json.loads(self.get("/api/status"))["ports"]["r1"]["lights"]["dcd"])
        self.get("/api/hangup", b"r1")
        receive_all(call)
        self.assertEqual(fetch(self.sysop, "/api/hangup", b"r1\nreload")[0], 400)
        self.assertEqual(fetch(self.sysop, "/api/reset", b"warm")[0], 400)
        self.assertEqual(fetch(self.sysop, "/api/keys", b"{nokey}")[0], 409)
        self.assertEqual(self.xl.stop(), 0)

        self.xl = self.atari(self.spcd, "hardware", "--control", "spcxl.sock")
        self.xl.out.next("ready")
        self.get("/api/keys", b"c{return}")
        self.xl.out.next(r"R \d\d-")
        self.get("/api/reset", b"cold")
        self.xl.out.next("ready")

    def test_text_is_kept_out_of_the_start_keys_but_a_console_key_is_not(self):
        (self.folder / "board.ini").write_text(f"[xl]\nprogram = {program('hardware')}\n"
                                               "[start]\n" + "pause = 5\n" * 50)
        self.start(BUILD / "bin" / "spcxl", "-c", "board.ini", "--bus", "none").out.next("ready")
        self.web()
        status, _, told = fetch(self.sysop, "/api/keys", b"c")
        self.assertEqual((status, b"[start] is still being typed" in told), (409, True))
        self.get("/api/keys", b"{option}")

    def test_a_program_that_is_away_or_stuck_is_named_and_holds_nothing_else_up(self):
        self.web()
        self.assertEqual(fetch(self.sysop, "/api/status")[2][:20], b"spcd is not running:")
        self.assertEqual(fetch(self.sysop, "/api/screen.png")[0], 503)
        spcd = self.daemon()
        self.start(BUILD / "bin" / "spcxl", "--bus", "none", "--control", "spcxl.sock",
                   program("hardware")).out.next("ready")
        spcd.popen.send_signal(signal.SIGSTOP)
        self.addCleanup(spcd.popen.send_signal, signal.SIGCONT)
        waiting = [self.connect(self.sysop) for _ in range(30)]
        for connection in waiting:
            connection.sendall(2 * b"GET /api/status HTTP/1.1\r\nHost: localhost\r\n\r\n")
        unread = self.connect(self.callers)
        in_background(unread.sendall, 900 * b"GET /xterm.js HTTP/1.1\r\nHost: localhost\r\n\r\n")
        for connection in waiting[::2]:
            connection.close()
        self.assertTrue(self.get("/api/screen.png").startswith(b"\x89PNG"))
        receive_until(waiting[1], b"spcd does not answer.\n")
        self.assertLess(processor_seconds(self.spcweb), 2)

    def spool(self, **keys):
        self.daemon(**keys)
        self.web()
        (self.folder / "spool").mkdir(exist_ok=True)
        return self.folder / "spool"

    def test_printouts_are_listed_newest_first_a_page_at_a_time(self):
        spool = self.spool()
        names = [f"20261220-0255{second:02}-685" for second in range(59, 29, -1)]
        for name in [*names, "<b>", "-o"]:
            (spool / f"{name}.prn").write_bytes(b"abc")
        (spool / f"{names[0]}.pdf").write_bytes(b"%PDF")
        first = json.loads(self.get("/api/jobs"))
        second = json.loads(self.get(f"/api/jobs?before={first['jobs'][-1]['name']}"))
        self.assertEqual([job["name"] for job in first["jobs"] + second["jobs"]], names)
        self.assertEqual((first["more"], second["more"], first["jobs"][0]),
                         (True, False, {"name": names[0], "prn": 3, "pdf": 4}))

    def test_a_job_renders_again_on_spcds_paper_and_the_spool_stays_as_it_is(self):
        spool = self.spool(printer_paper="a4")
        (spool / "1.prn").write_bytes(b"first\r\fsecond\r")
        pdf = self.folder / "again.pdf"
        pdf.write_bytes(self.get("/jobs/1.pdf"))
        self.assertEqual(text_of(pdf).split(), ["first", "second"])
        self.assertIn("(A4)", self.finish("pdfinfo", pdf)[1])
        pdf.write_bytes(self.get("/jobs/1.pdf?model=820"))
        self.assertNotIn("(A4)", self.finish("pdfinfo", pdf)[1])
        picture = subprocess.run("pngtopam", input=self.get("/jobs/1.png"), capture_output=True)
        self.assertEqual(picture.stdout.split()[1:3], [b"595", b"842"])
        self.assertEqual(self.get("/jobs/1.prn"), b"first\r\fsecond\r")
        self.assertEqual(fetch(self.sysop, "/jobs/1.pdf?model=--help")[0], 400)
        self.assertEqual([path.name for path in spool.iterdir()], ["1.prn"])

    def test_a_job_that_spcprint_refuses_says_why_and_one_that_is_left_is_stopped(self):
        spool = self.spool()
        (spool / "1.prn").write_bytes(b"a\f" * 5001)
        status, _, told = fetch(self.sysop, "/jobs/1.pdf")
        self.assertEqual((status, b"over the limit of 5000 pages" in told), (409, True), told)
        (spool / "2.prn").write_bytes((b"x" * 79 + b"\r") * 200000)
        before = self.spcweb.descriptors()
        leavers = [self.connect(self.sysop) for _ in range(5)]
        for connection in leavers:
            connection.sendall(b"GET /jobs/2.pdf HTTP/1.1\r\nHost: localhost\r\n\r\n")
        self.get("/api/status")
        for connection in leavers:
            connection.close()
        self.assertTrue(wait_until(lambda: self.spcweb.descriptors() <= before))

    def test_no_path_leads_out_of_the_spool(self):
        spool = self.spool()
        (self.folder / "7.prn").write_text("secret")
        (spool / "8.prn").symlink_to("../7.prn")
        for path in ["../7.prn", "%2e%2e/7.prn", "..%2f7.prn", "1/../../7.prn", "8.prn", "8.pdf",
                     "8.png", "", "../../spcweb.ini"]:
            self.assertIn(fetch(self.sysop, f"/jobs/{path}")[0], (403, 404), path)
