# SPDX-License-Identifier: GPL-3.0-or-later
"""Every ordinary PNG gives the skeleton of its clean form; any other file gives its cause."""
import resource
import struct
import unittest

from program import HEIGHT, SHAPE, WIDTH, ProgramTest, chunk, png, white_pixels


def forms():
    for depth in (1, 2, 4, 8, 16):
        top = 2 ** depth - 1
        yield dict(depth=depth, ink=(top,))
        yield dict(depth=depth, ink=(0,), paper=(top,))
        yield dict(depth=depth, ink=(0,), paper=(1,), chunks=chunk(b"tRNS", b"\0\1"))
    for depth in (1, 2, 4, 8):
        palette = dict(depth=depth, colour=3, ink=(0,), paper=(1,))
        yield dict(palette, chunks=chunk(b"PLTE", bytes([0, 0, 160, 250, 240, 220])))
        yield dict(palette, chunks=chunk(b"PLTE", bytes(6)) + chunk(b"tRNS", b"\xff\0"))
    for depth, top in ((8, 255), (16, 65535)):
        yield dict(depth=depth, colour=2, ink=(top, top, 0), paper=(top, top, top))
        yield dict(depth=depth, colour=4, ink=(0, top), paper=(0, 0))
        yield dict(depth=depth, colour=4, ink=(0, top), paper=(top, top))
        yield dict(depth=depth, colour=6, ink=(9, 9, 9, top), paper=(9, 9, 9, 0))
        yield dict(depth=depth, colour=6, ink=(top, 0, 0, top), paper=(top, top, top, top))
    yield dict(colour=2, ink=(200, 60, 60), paper=(60, 110, 60))  # equally light
    yield dict(colour=2, ink=(1, 2, 3), paper=(1, 2, 4), chunks=chunk(b"tRNS", b"\0\1\0\2\0\4"))
    yield dict(ink=(205,), paper=(240,))  # pencil
    yield dict(ink=(1,))  # a label image
    yield dict(depth=16, ink=(1,))
    yield dict(depth=16, ink=(255,))
    for gamma in (45455, 100000, 220000):
        yield dict(ink=(140,), paper=(110,), chunks=chunk(b"gAMA", struct.pack(">I", gamma)))
    yield dict(chunks=chunk(b"iCCP", b"broken\0\0"))


class Input(ProgramTest):
    def skeleton(self, *words):
        self.figures("skeleton", "--out", "out.png", *words)
        return white_pixels(self.folder / "out.png")

    def test_every_form(self):
        clean = self.skeleton("in.png")
        self.assertIn((30, 25), clean)
        for form in forms():
            for interlaced in (False, True):
                with self.subTest(form=form, interlaced=interlaced):
                    self.write("form.png", png(**form, interlaced=interlaced))
                    self.assertEqual(self.skeleton("form.png"), clean)

    def test_picture_of_several_legs(self):
        """A second thread works beside the decoder on every 4 MB."""
        stripes = [[x % 501 < 5 and y > 0 or x == 7 * y for x in range(4099)] for y in range(8)]
        for depth, interlaced in ((1, False), (1, True), (8, False), (8, True)):
            with self.subTest(depth=depth, interlaced=interlaced):
                whole = png(stripes, (2 ** depth - 1,), depth=depth, interlaced=interlaced,
                            size=(4099, 8 * 400), repeat=400)
                self.write("tall.png", whole)
                figures = self.figures("skeleton", "tall.png", "--source", "light")
                self.assertEqual(figures["area"], 400 * sum(map(sum, stripes)))
                self.write("cut.png", whole[:len(whole) * 3 // 4])
                self.refused(1, "truncated", "skeleton", "cut.png")

    def test_names(self):
        for name in ("my shape.png", "réseau ß.PNG", "-dash.png", "no-ending"):
            self.write(name, png())
            self.assertEqual(self.skeleton("--", name), self.skeleton("in.png"))
        self.refused(1, "'café.png': No such file", "skeleton", "café.png")

    def test_source_and_threshold(self):
        inside = sum(map(sum, SHAPE))
        self.write("grey.png", png(colour=4, ink=(100, 255), paper=(200, 255)))
        whole = WIDTH * HEIGHT
        for source, threshold, area in (("dark", 50, inside), ("light", 50, whole - inside),
                                        ("light", 30, whole), ("light", 90, 0),
                                        ("alpha", 100, whole), ("auto", 0, inside)):
            self.assertEqual(self.figures("skeleton", "grey.png", "--source", source,
                                          "--threshold", threshold)["area"], area)

    def test_an_empty_shape_says_how_it_was_read(self):
        self.write("blank.png", png(ink=(0,)))
        for notice, *words in (("light.* Try another --source", "blank.png", "--source", "light"),
                               (r"\. Try a smaller --min-piece", "in.png", "--min-piece", 9999),
                               ("--within", "in.png", "--within", "blank.png")):
            done = self.call("skeleton", *words)
            self.assertEqual(done.returncode, 0)
            self.assertRegex(done.stderr, "The shape is empty. .*" + notice)

    def test_resolution(self):
        self.write("300.png", png(chunks=chunk(b"pHYs", struct.pack(">IIB", 11811, 11811, 1))))
        self.write("aspect.png", png(chunks=chunk(b"pHYs", struct.pack(">IIB", 1, 1, 0))))
        for dpi, *words in ((96, "in.png"), (96, "aspect.png"), (300, "300.png"),
                            (50, "300.png", "--dpi", 50)):
            figures = self.figures("skeleton", *words)
            self.assertAlmostEqual(figures["length_mm"], figures["length"] * 25.4 / dpi, 2)
            self.assertEqual([figures[key] for key in ("x_dpi", "y_dpi", "dpi_assumed")],
                             [dpi, dpi, dpi == 96])

    def test_pixel_size(self):
        for text, millimetres in (("0.5um", 5e-4), ("0,5 µm", 5e-4), ("30m", 3e4), ("2NM", 2e-6),
                                  ("1in / 254 px", 0.1), ("10mm/240", 1 / 24)):
            figures = self.figures("skeleton", "in.png", "--pixel-size", text)
            self.assertAlmostEqual(figures["length_mm"] / figures["length"] / millimetres, 1, 4)
            self.assertEqual(figures["dpi_assumed"], 0)
        for words in (["30"], ["0m"], ["1,200m"], ["-1mm/-2"], ["1mm/0"], ["/"],
                      ["1mm", "--dpi=9"]):
            done = self.call("skeleton", "in.png", "--pixel-size", *words)
            self.assertNotEqual(done.returncode, 0)
            self.assertIn("'pixel-size'", done.stderr)

    def test_small_lengths_keep_six_digits(self):
        figures = self.figures("skeleton", "in.png", "--dpi", 1e6)
        self.assertAlmostEqual(figures["length_mm"] / figures["length"] / 25.4e-6, 1, delta=1e-5)

    def test_bad_files(self):
        whole = png()
        for cause, data in (("truncated", whole[:5]), ("truncated", whole[:30]),
                            ("truncated", whole[:70]), ("truncated", whole[:-6]), ("empty", b""),
                            ("is GIF", b"GIF89a\1\0\1\0"), ("not a PNG", b"x,y\n1,2\n"),
                            ("damaged", whole[:50] + b"\xff\xff" + whole[52:]),
                            ("damaged", png(size=(WIDTH, HEIGHT + 1))),
                            ("too large", png(size=(60000, 60000))),
                            ("too large", png(size=(2 ** 31 - 1, 1)))):
            with self.subTest(cause=cause):
                self.write("bad.png", data)
                self.refused(1, cause, "skeleton", "bad.png", "--out", "out.png")
        self.refused(1, "directory", "skeleton", ".")

    def test_marks_of_another_size(self):
        self.write("small.png", png(SHAPE[:10]))
        self.refused(1, "53 x 10 pixels", "rebuild", "in.png", "--from", "small.png")
        self.refused(1, "53 x 10 pixels", "prune", "in.png", "--protect", "small.png")

    def test_short_memory(self):
        limit = (resource.RLIMIT_AS, 200 << 20)
        self.write("declared.png", png(size=(30000, 30000)))
        self.refused(1, "enough memory", "skeleton", "declared.png", limit=limit)
        self.write("full.png", png([[True] * 8000], size=(8000, 8000), repeat=8000))
        self.refused(1, "enough memory", "prune", "full.png", "--source", "light", "--out", "o.png",
                     limit=limit)


if __name__ == "__main__":
    unittest.main()
