"""Runs spcprint, and reads its pages back with other people's programs."""
import re
import subprocess

from harness import BUILD, SystemTest

SPCPRINT = BUILD / "bin" / "spcprint"
ESC = b"\x1b"


def tool(*command, stdin=None):
    return subprocess.run([str(part) for part in command], input=stdin, check=True,
                          stdout=subprocess.PIPE).stdout


def text_of(pdf, *options):
    return tool("pdftotext", *options, pdf, "-").decode()


def words_of(pdf):
    """Each word's left and right edge and its lower edge, in points."""
    found = re.findall(r'xMin="(\S+)" yMin="\S+" xMax="(\S+)" yMax="(\S+)">(.*?)<',
                       text_of(pdf, "-bbox"))
    return {word: tuple(map(float, edges)) for *edges, word in found}


class Picture:
    """Black and white. Each row is a number, whose highest of `width` bits is the left pixel."""

    def __init__(self, pbm):
        header = re.match(rb"P4\s+(?:#.*\s+)*(\d+)\s+(\d+)\s", pbm)
        self.width, height = int(header[1]), int(header[2])
        size = (self.width + 7) // 8
        data = pbm[header.end():]
        self.rows = [int.from_bytes(data[y * size:(y + 1) * size], "big") >> (-self.width % 8)
                     for y in range(height)]

    def ink(self):
        return sum(bin(row).count("1") for row in self.rows)

    def bounds(self):
        """Left, top, right and bottom of the ink; the last two are past it."""
        inked = [y for y, row in enumerate(self.rows) if row]
        left = self.width - max(self.rows).bit_length()
        right = self.width + 1 - min((row & -row).bit_length() for row in self.rows if row)
        return left, inked[0], right, inked[-1] + 1

    def ink_further_than(self, reach, other):
        """How many of its black pixels have none of the other's within `reach` both ways."""
        near = other.rows
        for _ in range(reach):
            near = [row | row << 1 | row >> 1 for row in near]
            near = [a | b | c for a, b, c in zip([0] + near, near, near[1:] + [0])]
        return sum(bin(row & ~mask).count("1") for row, mask in zip(self.rows, near))


def picture_of(pdf, dpi, *options):
    grey = tool("pdftoppm", "-gray", "-singlefile", "-r", dpi, *options, pdf)
    return Picture(tool("pgmtopbm", "-threshold", stdin=grey))


class PrintTest(SystemTest):
    def spcprint(self, job, *options):
        (self.folder / "job.prn").write_bytes(job)
        return self.finish(SPCPRINT, *options, "job.prn")

    def pdf(self, job, *options, pages=1):
        self.assertEqual(self.spcprint(job, *options), (0, "", ""))
        return self.check(self.folder / "job.pdf", pages)

    def check(self, pdf, pages=1):
        tool("qpdf", "--check", pdf)
        self.assertEqual(int(tool("qpdf", "--show-npages", pdf)), pages)
        return pdf
