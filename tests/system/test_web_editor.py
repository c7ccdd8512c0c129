"""
The page's ATASCII terminal, against the E: of Atari's XL OS, for seeded random streams.

data/editor-screens.json has a digest of the OS's screen and cursor for each stream. With SPC_XL_OS
the OS itself is run too, and with SPC_RECORD=1 as well that file is written anew.
"""
import hashlib
import json
import os
import pathlib
import random
import struct

from board import BoardTest
from browser import Browser
from harness import SPCXL, program, wait_until
from media import given, needs
from web import WebTest, fetch

RECORD = pathlib.Path(__file__).parent / "data" / "editor-screens.json"
STREAMS = int(os.environ.get("SPC_STREAMS", 300))
CONTROLS = b"\x1b\x1c\x1d\x1e\x1f\x7e\x7f\x9b\x9c\x9d\x9e\x9f\xfe\xff"

IN_THE_EDITOR = """
return import('./editor.js').then(({Editor}) => arguments[0].map((stream) => {
  const editor = new Editor(() => {});
  [0x9b, 0x7d, ...stream].forEach((byte) => editor.put(byte));
  return [...editor.cells, editor.row, editor.column];
}));"""

DOTS_ON_THE_CANVAS = """
const {data} = atascii.getContext('2d').getImageData(0, 0, 320, 192);
return Array.from({length: 320 * 192}, (_, i) => +(data[4 * i] === arguments[0][0])).join('');"""


def stream(seed):
    """One in three is any bytes. The others favour long lines and a few of the controls."""
    rng = random.Random(seed)
    if seed % 3 == 0:
        return bytes(rng.randrange(256) for _ in range(rng.randrange(1, 2000)))
    favoured = [CONTROLS[rng.randrange(len(CONTROLS))] for _ in range(5)]
    data = b""
    for _ in range(rng.randrange(1, 200)):
        if rng.random() < 0.3:
            data += bytes(b"abcxyz   \xbb\xc1\x00"[rng.randrange(12)]
                          for _ in range(rng.randrange(1, 130)))
        else:
            pool = favoured if rng.random() < 0.7 else CONTROLS
            data += bytes([pool[rng.randrange(len(pool))]]) * (1, 1, 2, 9, 41)[rng.randrange(5)]
    return data[:4000]


def from_screen_code(code):
    """The table is in the OS manual's appendix on the internal code."""
    return code & 0x9F | (0x20, 0x40, 0x00, 0x60)[code >> 5 & 3]


def digest(screen):
    return hashlib.sha256(bytes(screen)).hexdigest()[:12]


def rows_of(screen):
    return [bytes(screen[at:at + 40]) for at in range(0, len(screen), 40)]


class Editor(WebTest, BoardTest):
    def setUp(self):
        super().setUp()
        self.web("[callers]\nterminal = atascii")
        self.browser = Browser(self)
        self.browser.open(self.callers)

    def our_screens(self, seeds):
        return self.browser.run(IN_THE_EDITOR, [list(stream(seed)) for seed in seeds])

    def real_screens(self):
        self.write("STREAMS", b"".join(struct.pack("<H", len(data)) + data
                                       for data in map(stream, range(STREAMS))))
        done = self.finish(SPCXL, "--bus", "none", "--warp", "--os", given("SPC_XL_OS"), "--folder",
                           ".", program("editor"))
        self.assertEqual(done[0], 0, done[2])
        data = (self.folder / "SCREENS").read_bytes()
        return [[*map(from_screen_code, data[at:at + 960]), *data[at + 960:at + 962]]
                for at in range(0, len(data), 962)]

    @needs("SPC_XL_OS")
    def test_each_stream_ends_on_the_real_oss_screen(self):
        real = self.real_screens()
        self.assertEqual(len(real), STREAMS)
        if "SPC_RECORD" in os.environ:
            RECORD.write_text(json.dumps([digest(screen) for screen in real], indent=0) + "\n")
        for seed, ours in enumerate(self.our_screens(range(STREAMS))):
            with self.subTest(seed=seed):
                self.assertEqual(rows_of(ours), rows_of(real[seed]))

    def test_each_stream_ends_on_the_screen_that_was_recorded(self):
        recorded = json.loads(RECORD.read_text())
        self.assertEqual(list(map(digest, self.our_screens(range(len(recorded))))), recorded)

    def test_a_call_draws_that_screen_dot_for_dot_with_its_cursor(self):
        board = json.loads(fetch(self.callers, "/board.json")[2])
        door = self.mock_door()
        for seed in (3, 4):
            *cells, row, column = screen = self.our_screens([seed])[0]
            self.assertEqual(digest(screen), json.loads(RECORD.read_text())[seed])
            cells[40 * row + column] ^= 0x80
            dots = "".join(
                f"{board['font'][8 * (cell & 0x7F) + y % 8] ^ (255 if cell & 0x80 else 0):08b}"
                for y in range(192) for cell in cells[y // 8 * 40:][:40])
            self.browser.click("#connect")
            line = self.pick_up(door)
            line.sendall(b"\x9b\x7d" + stream(seed))
            line.close()
            self.browser.wait_for("#state", "The call has ended")
            self.assertTrue(
                wait_until(lambda: self.browser.run(DOTS_ON_THE_CANVAS, board["ink"]) == dots))
