"""Both pages, in headless Chromium."""
import signal
import urllib.request

from amis import NEEDS, AmisAsAService
from board import BoardTest
from browser import (BACKSPACE, CONTROL, DESKTOP, ENTER, ESCAPE, PHONE, PHONE_ON_ITS_SIDE, RELEASE,
                     SHIFT, TAB, UP, Browser)
from computers import Disks
from harness import FREE_PORTS, SPCD, receive, receive_until, wait_until
from media import needs
from pages import text_of
from web import SPCWEB, WebTest

HTML = "<img src=x onerror=alert(1)>"
PICTURE = "picture.toDataURL()"

# The page keeps its xterm.js to itself, so this catches it as it is opened.
CATCH_XTERM = """
return new Promise((resolve) => {
  const script = Object.assign(document.createElement('script'), {src: 'xterm.js'});
  script.onload = () => {
    const {prototype} = Terminal.Terminal || Terminal, {open} = prototype;
    prototype.open = function (holder) { window.xterm = this._core; open.call(this, holder); };
    resolve();
  };
  document.head.append(script);
});"""
ROW = "window.xterm?.buffer.translateBufferLineToString(%d, true)"


class PageTest(WebTest):
    def setUp(self):
        super().setUp()
        self.browser = Browser(self)

    def answer_board(self, *steps):
        for prompt, keys in steps:
            self.browser.wait_for("#atascii", prompt)
            self.browser.type(keys)

    def snap_at_each_size(self, name):
        for size, word in ((PHONE, "phone"), (PHONE_ON_ITS_SIDE, "wide"), (DESKTOP, "desktop")):
            self.browser.resize(size)
            self.browser.run("return new Promise((done) => "
                             "requestAnimationFrame(() => requestAnimationFrame(done)))")
            self.browser.snap(f"{name}-{word}")
            self.assertEqual(self.browser.run("return document.documentElement.scrollWidth"),
                             self.browser.run("return document.documentElement.clientWidth"))


class SampleBoard(PageTest):
    def test_a_visitor_leaves_a_note_and_the_sysop_sees_the_call_and_opens_its_pdf(self):
        self.sample_board()
        self.web("[callers]\ntitle = The 1090 Board")
        browser = self.browser
        sysop = browser.open(self.sysop)
        browser.wait_for("#atari-badge", "Atari is on")
        self.xl.out.next("Waiting for a call")
        browser.wait_for("#r1 .call", "No call")
        waiting = browser.until(f"picture.getContext('2d').getImageData(99, 99, 1, 1).data[3] && "
                                f"{PICTURE}")

        visitor = browser.open(self.callers)
        browser.click("#connect")
        self.answer_board(("(G)oodbye?", "l"), ("Your name:", "Adx" + BACKSPACE + "a" + ENTER),
                          ("ends it", HTML + ENTER), (HTML, "Hello from a browser" + ENTER + ENTER))
        browser.wait_for("#atascii", "saved and printed")
        self.assertIn("Welcome to the 1090 Board,\non an Atari", browser.text("#atascii"))
        self.assertIn("Your name: Ada\n", browser.text("#atascii"))
        self.assertEqual(browser.run("return document.images.length"), 0)
        self.snap_at_each_size("callers")

        browser.turn_to(sysop)
        browser.wait_for("#r1 .lit", "CD")
        browser.wait_for("#calls", "R1: 127.0.0.1on now")
        browser.until(f"{PICTURE} !== {waiting!r}")
        browser.until("document.querySelector('#jobs img')?.naturalWidth")
        self.snap_at_each_size("sysop")
        pdf = self.folder / "note.pdf"
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for _ in range(2):
            pdf.write_bytes(direct.open(browser.run("return jobs.querySelector('a').href")).read())
            self.assertEqual(text_of(pdf).split(),
                             f"Note 1 from Ada {HTML} Hello from a browser".split())
            browser.click("#jobs option[value='1027']")
        self.assertTrue(browser.run("return jobs.querySelector('a').href").endswith("model=1027"))

        browser.click("#r1 button")
        browser.wait_for("#calls", "hung up")
        browser.turn_to(visitor)
        browser.wait_for("#state", "The call has ended.")
        self.assertEqual(browser.errors(), [])

    def test_the_sysops_page_says_who_is_away_picks_up_again_and_types(self):
        self.finish(SPCWEB, "--set-password", stdin=b"swordfish\n")
        self.web()
        browser = self.browser
        browser.open(self.sysop, scheme="http://me:swordfish@")
        for _ in range(2):
            browser.wait_for("#spcd-away:not([hidden])", "spcd is not running")
            browser.wait_for("#atari-away:not([hidden])", "spcxl is not running")
            self.snap_at_each_size("away")
            spcd = self.start(SPCD, *FREE_PORTS)
            browser.wait_for("#spcd-badge", "spcd is running")
            browser.wait_for("#atari-badge", "Atari is away")
            atari = self.atari(spcd, "hardware", "--control", "spcxl.sock")
            browser.until("document.querySelector('#atari-away').hidden")
            browser.click("#keyboard")
            browser.type("c" + ENTER)
            atari.out.next(r"R \d\d-")
            browser.click("[data-key=cold]")
            browser.ask("/alert/accept")
            atari.out.next("ready")
            atari.stop(signal.SIGKILL)
            spcd.stop(signal.SIGKILL)
        self.spcweb.popen.send_signal(signal.SIGSTOP)
        self.addCleanup(self.spcweb.popen.send_signal, signal.SIGCONT)
        browser.wait_for("#spcd-away", "spcweb cannot be reached")


class Terminals(PageTest):
    def call(self, settings="", size=DESKTOP):
        self.web(f"[callers]\n{settings}")
        self.browser.open(self.callers, size)
        self.browser.run(CATCH_XTERM)
        door = self.mock_door()
        self.browser.click("#connect")
        line = self.pick_up(door)
        self.browser.wait_for("#state", "Ringing")
        return line

    def test_an_ansi_board_is_known_by_itself_and_shows_as_on_a_pc(self):
        line = self.call()
        line.sendall(b"gone\x1b[2J\xc9\xcd\xbb"
                     b"\x1b[3;78H\x1b[1;33;44m\xb0\xb1\x03\x1b[0m\x1b[5;9H\x1b[6n")
        self.assertEqual(receive_until(line, b"R"), b"\x1b[5;9R")
        self.assertEqual(self.browser.until(ROW % 0).rstrip(), b"\xc9\xcd\xbb".decode("cp437"))
        self.assertEqual(self.browser.until(ROW % 2), " " * 77 + "\u2591\u2592\u2665")
        self.browser.type("a\u00e9" + UP + BACKSPACE + ENTER + CONTROL + "c" + RELEASE)
        self.assertEqual(receive(line, 8), "a\u00e9".encode("cp437") + b"\x1b[A\b\r\x03")
        line.sendall(b"".join(b"\x1b[%d;%dH\x1b[%d;%dm\xdb\xdb\xb2\xb1\xb0 Text \xc4\xc5\xc4" % (
            7 + i % 8, 5 + i // 8 * 14, i // 8, 30 + i % 8) for i in range(16)) + b"\x1b[25;1HLast")
        self.browser.until(ROW % 24 + ".includes('Last')")
        self.snap_at_each_size("ansi")
        self.browser.type(SHIFT + TAB + RELEASE)
        self.assertEqual(self.browser.run("return document.activeElement.id"), "connect")
        self.assertEqual(self.browser.errors(), [])

    def test_ascii_has_seven_bits_and_a_title_stays_text(self):
        line = self.call(f"title = {HTML}")
        self.browser.click("option[value=ascii]")
        line.sendall(b"\xc8\xe9\x8d\x0a" + HTML.encode())
        self.assertEqual(self.browser.until(ROW % 1 + ".trim()"), HTML)
        self.assertEqual([self.browser.until(ROW % 0).rstrip(), self.browser.text("h1")],
                         ["Hi", HTML])

    def test_atascii_has_the_ataris_keys_and_its_bell(self):
        line = self.call("terminal = atascii")
        self.browser.type("aZ}~" + BACKSPACE + ESCAPE + UP + ENTER + CONTROL + ",." + RELEASE)
        self.assertEqual(receive(line, 8), b"aZ\x7e\x1b\x1c\x9b\x00\x60")
        self.browser.run("window.buzzes = 0; OscillatorNode.prototype.start = () => buzzes++;"
                         "OscillatorNode.prototype.stop = () => {};")
        line.sendall(b"\xfd")
        self.browser.until("buzzes === 1")

    def test_a_phone_has_the_missing_keys_and_its_keyboard_names_none(self):
        line = self.call("terminal = atascii", PHONE)
        browser = self.browser
        browser.click("#ctrl")
        browser.devtools("Input.insertText", text="cd")
        for key in ("Escape", "Tab", "ArrowLeft", "Inverse"):
            browser.click(f"[data-key={key}]")
        browser.devtools("Input.insertText", text="A\n")
        browser.click("#inverse")
        for word in ("h", "hi", "h", "ho"):
            browser.devtools("Input.imeSetComposition", text=word, selectionStart=len(word),
                             selectionEnd=len(word))
        browser.devtools("Input.insertText", text="ho")
        browser.run("document.execCommand('delete')")
        self.assertEqual(receive(line, 12), b"\x03d\x1b\x7f\x1e\xc1\x9bhi\x7eo\x7e")


@needs(*NEEDS)
class Amis(AmisAsAService, Disks, PageTest, BoardTest):
    def test_it_takes_the_page_for_an_atari_and_a_reboot_in_mid_paste_brings_it_back(self):
        self.set_up_as_in_the_guide()
        spcd = self.daemon()
        self.spcxl("-c", "board.ini", bus="%s:%d" % spcd.address("bus"))
        self.web("[callers]\ntitle = AMIS")
        self.ctl("wait", "TIME: ")
        self.browser.open(self.callers)
        self.browser.click("#connect")
        self.answer_board(("HIT <RETURN>", ENTER), ("Name >", "Adx" + BACKSPACE + "a" + ENTER),
                          ("State >", "Here" + ENTER), ("You are Ada", ""), ("<Y/N>", "y"))
        self.browser.wait_for("#atascii", "Y or ? >")
        self.assertEqual(self.browser.run("return document.body.dataset.kind"), "atascii")
        self.snap_at_each_size("amis")
        self.browser.open(self.sysop)
        self.browser.wait_for("#r1 .lit", "CD")
        self.browser.until("picture.getContext('2d').getImageData(99, 99, 1, 1).data[3]")
        self.snap_at_each_size("amis-sysop")

        self.browser.click("[data-key=break]")
        self.ctl("wait", "STOPPED")
        self.browser.type("rem a" + CONTROL + "," + RELEASE + ENTER)
        self.assertTrue(wait_until(lambda: "REM A\u2665" in self.ctl("screen")))
        self.browser.devtools("Input.insertText", text=("REM " + "B" * 30 + "\n") * 100)
        self.ctl("wait", "BBBB")
        self.browser.click("[data-key=cold]")
        self.browser.ask("/alert/accept")
        self.xl.log.next("cold-starts")
        self.browser.type("x")
        self.browser.wait_for("#notice", "[start] is still being typed")
        self.ctl("wait", "Enter date")
        self.ctl("wait", "TIME: ")
