"""spcprint's speed and memory, from a file to a PDF."""
import pathlib
import random
import statistics
import subprocess
import tempfile
import time

from pages import ESC, SPCPRINT
from rig import RUNS


def text_page(dice):
    words = [bytes(dice.choices(b"etaoinshrdlucmfwyp", k=dice.randint(2, 9))) for _ in range(200)]
    return b"".join(b" ".join(dice.choices(words, k=30))[:80] + b"\r" for _ in range(66))


def graphics_page(dice):
    """Noise, which is the slowest picture to compress."""
    row = ESC + b"L\xc0\x03"
    return ESC + b"A\x08" + b"".join(row + dice.randbytes(960) + b"\r" for _ in range(99))


def render(make_page, pages, look):
    """The median seconds, the most megabytes resident, and the PDF's kilobytes a page."""
    dice = random.Random(1)
    seconds, kilobytes = [], []
    with tempfile.TemporaryDirectory() as folder:
        job = pathlib.Path(folder, "job.prn")
        job.write_bytes(b"".join(make_page(dice) for _ in range(pages)))
        for _ in range(RUNS):
            start = time.perf_counter()
            done = subprocess.run(["time", "-f", "%M", SPCPRINT, "--look", look, job],
                                  check=True, stderr=subprocess.PIPE)
            seconds.append(time.perf_counter() - start)
            kilobytes.append(int(done.stderr))
        size = job.with_suffix(".pdf").stat().st_size
    return statistics.median(seconds), max(kilobytes) / 1024, size / 1024 / pages


def measure():
    for kind, make_page, look, pages, target in [
            ("text in dots", text_page, "dots", 200, "200, in 64 MB; 30 KB"),
            ("text in type", text_page, "type", 200, "200, in 64 MB"),
            ("graphics", graphics_page, "dots", 20, "20, in 64 MB")]:
        short, _, _ = render(make_page, pages, look)
        long, megabytes, size = render(make_page, 10 * pages, look)
        yield (f"spcprint, {10 * pages:,} full pages of {kind}",
               f"{10 * pages / long:,.0f} pages a second, in {megabytes:.0f} MB; "
               f"{size:.1f} KB a page", target)
        yield f"The same, against {pages} pages", f"{long / short:.1f} times the time", "About 10"
