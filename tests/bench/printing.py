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


def render(make_page, pages):
    """The median seconds, and the most megabytes resident."""
    dice = random.Random(1)
    seconds, kilobytes = [], []
    with tempfile.TemporaryDirectory() as folder:
        job = pathlib.Path(folder, "job.prn")
        job.write_bytes(b"".join(make_page(dice) for _ in range(pages)))
        for _ in range(RUNS):
            start = time.perf_counter()
            done = subprocess.run(["time", "-f", "%M", SPCPRINT, job], check=True,
                                  stderr=subprocess.PIPE)
            seconds.append(time.perf_counter() - start)
            kilobytes.append(int(done.stderr))
    return statistics.median(seconds), max(kilobytes) / 1024


def measure():
    for kind, make_page, pages, target in [("text", text_page, 200, 200),
                                           ("graphics", graphics_page, 20, 20)]:
        short, _ = render(make_page, pages)
        long, megabytes = render(make_page, 10 * pages)
        yield (f"spcprint, {10 * pages:,} full pages of {kind}",
               f"{10 * pages / long:,.0f} pages a second, in {megabytes:.0f} MB",
               f"{target}, in 64 MB")
        yield f"The same, against {pages} pages", f"{long / short:.1f} times the time", "About 10"
