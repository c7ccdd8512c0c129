"""What other programs write for an Epson comes back as the picture that they were given.

Both are drawn at 360 dots an inch. Every black pixel of each must have one of the other within
REACH pixels, 1/60 inch, the coarsest dot pitch. The amounts of ink must agree as far as round dots
allow: at 60 an inch they cover six tenths of a black area, and at 240 they overlap its edges.
"""
from pages import ESC, Picture, PrintTest, picture_of, tool

DPI = 360
REACH = 6
MARGIN = DPI // 4

DRAWING = b"""%!PS
/Helvetica-Bold findfont 60 scalefont setfont 72 680 moveto (Atari 1090 XL) show
/Times-Roman findfont 14 scalefont setfont 72 650 moveto (Two serial ports and a printer) show
newpath 3 setlinewidth 306 400 200 0 360 arc stroke
0 15 359 { gsave 306 400 translate rotate 20 0 moveto 180 0 lineto 180 20 lineto
           20 3 lineto fill grestore } for
40 60 80 80 rectfill 500 60 60 80 rectfill showpage
"""


class Pictures(PrintTest):
    def assert_alike(self, printed, source):
        self.assertEqual((printed.width, len(printed.rows)), (source.width, len(source.rows)))
        self.assertGreater(source.ink(), 100000)
        self.assertEqual(printed.ink_further_than(REACH, source), 0)
        self.assertEqual(source.ink_further_than(REACH, printed), 0)
        self.assertTrue(0.55 < printed.ink() / source.ink() < 1.3, printed.ink() / source.ink())

    def ghostscript(self, device, *options):
        return tool("gs", "-q", "-sPAPERSIZE=letter", f"-sDEVICE={device}", "-o", "-", *options,
                    "-", stdin=DRAWING)

    def test_netpbm_at_each_density(self):
        cases = [(density, "-adjacent") for density in (60, 72, 80, 90, 120, 144)]
        for density, adjacency in cases + [(120, "-nonadjacent"), (240, "-nonadjacent")]:
            with self.subTest(density=density, adjacency=adjacency):
                self.compare_with_netpbm(density, adjacency)

    def compare_with_netpbm(self, density, adjacency):
        bitmap = self.ghostscript("pbmraw", f"-r{density}x72", f"-g{8 * density}x792")
        job = tool("pbmtoepson", "-protocol=escp9", f"-dpi={density}", adjacency, stdin=bitmap)
        source = tool("pamscale", "-nomix", "-xsize", 8 * DPI, "-ysize", 11 * DPI, stdin=bitmap)
        self.assert_alike(picture_of(self.pdf(job), DPI, "-x", MARGIN, "-W", 8 * DPI),
                          Picture(source))

    def compare_with_ghostscript(self, device, shift, *options):
        """`shift` is how far right of our first column the driver believes the printer's is."""
        source = self.folder / "source.pdf"
        source.write_bytes(self.ghostscript("pdfwrite"))
        printed = self.pdf(self.ghostscript(device), *options)
        self.assert_alike(picture_of(printed, DPI, "-x", MARGIN, "-W", 8 * DPI),
                          picture_of(source, DPI, "-x", MARGIN + shift, "-W", 8 * DPI))

    def test_ghostscript_epson(self):
        self.compare_with_ghostscript("epson", 0, "--top", "10.16")  # it leaves out 0.4 inch

    def test_ghostscript_eps9mid(self):
        self.compare_with_ghostscript("eps9mid", -DPI // 20)

    def test_ghostscript_eps9high(self):
        self.compare_with_ghostscript("eps9high", -DPI // 20)

    def test_a_dot_is_a_point_across_and_where_it_was_struck(self):
        job = ESC + b"J\xd8" + ESC + b"K\x3d\0" + bytes(60) + b"\x80"
        bounds = picture_of(self.pdf(job), DPI).bounds()
        for edge, expected in zip(bounds, (MARGIN + DPI, DPI, MARGIN + DPI + 5, DPI + 5)):
            self.assertAlmostEqual(edge, expected, delta=1)

    def test_a_full_page_in_rows_ended_by_cr_fills_the_form_and_no_more(self):
        job = ESC + b"A\x08\r" + (ESC + b"L\xc0\x03" + b"\xff" * 960 + b"\r") * 99 + b"\f"
        page = picture_of(self.pdf(job), 72)
        self.assertEqual(page.bounds()[:2], (18, 0))
        self.assertTrue(all(bin(row).count("1") in (576, 577) for row in page.rows))
        self.assertEqual(len(page.rows), 792)

    def test_the_top_of_form_moves(self):
        job = ESC + b"L\x08\0" + b"\xff" * 8
        self.assertEqual(picture_of(self.pdf(job, "--top", "25.4"), DPI).bounds()[1], DPI)

    def test_line_ends_in_a_bit_image_are_dots(self):
        data = b"\x9b\r\x0c\n\x1b"
        job = ESC + b"*\x05\x14\0" + b"".join(bytes([byte]) * 4 for byte in data)
        page = picture_of(self.pdf(job), DPI)
        seen = [sum((page.rows[5 * pin + 2] >> (page.width - MARGIN - 20 * i - 8) & 1) << 7 - pin
                    for pin in range(8)) for i in range(len(data))]
        self.assertEqual(bytes(seen), data)
