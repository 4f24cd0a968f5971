#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""The SVG as librsvg draws it.

Usage: test-svg.py SKELSCALE
"""
import os
import subprocess
import sys
import unittest
from typing import Any
from xml.etree import ElementTree

from PIL import Image, ImageChops, ImageDraw, ImageFilter

from scratch import ScratchCase

SIZE = (300, 200)
ZOOM = 3


def count(image: Any) -> int:
    return int(image.histogram()[255])


def outside(image: Any, other: Any, reach: int) -> int:
    """The pixels of `image` that have none of `other` within `reach` in x and y."""
    return count(ImageChops.subtract(image, other.filter(ImageFilter.MaxFilter(2 * reach + 1))))


class Svg(ScratchCase):
    program = ""

    def setUp(self) -> None:
        super().setUp()
        self.shape = Image.new("L", SIZE)
        pen = ImageDraw.Draw(self.shape)
        pen.ellipse((20, 30, 120, 150), outline=255, width=8)
        pen.ellipse((250, 20, 260, 30), fill=255)
        for width, ends in ((13, [(150, 170), (280, 150)]), (5, [(210, 160), (170, 40)]),
                            (5, [(170, 40), (270, 80)])):
            pen.line(ends, fill=255, width=width)
            for x, y in ends:
                pen.ellipse((x - width // 2, y - width // 2, x + width // 2, y + width // 2), 255)

    def run_prune(self, *options: str, dpi: tuple[int, int] = (254, 254)) -> None:
        self.shape.save(self.folder / "in.png", dpi=dpi)
        subprocess.check_output(
            [self.program, "prune", "in.png", "--tips", "4", "--svg", "out.svg", "--out", "out.png",
             *options], cwd=self.folder)

    def render(self, *options: str) -> Any:
        subprocess.run(["rsvg-convert", "-o", "drawn.png", *options, "out.svg"], cwd=self.folder,
                       check=True)
        with Image.open(self.folder / "drawn.png") as drawn:
            return drawn.convert("RGBA").getchannel("A").point(lambda value: 255 * (value >= 128))

    def test_lies_on_the_skeleton(self) -> None:
        self.run_prune()
        size = (SIZE[0] * ZOOM, SIZE[1] * ZOOM)
        drawn = self.render("-w", str(size[0]), "-h", str(size[1]))
        with Image.open(self.folder / "out.png") as file:
            skeleton = file.convert("L").resize(size, Image.Resampling.NEAREST)
        self.assertGreater(count(skeleton), 500 * ZOOM * ZOOM)
        self.assertEqual(outside(drawn, skeleton, ZOOM), 0)
        self.assertEqual(outside(skeleton, drawn, ZOOM), 0)

    def test_stroke_widths_redraw_the_shape(self) -> None:
        for dpi in ((254, 254), (508, 254)):
            self.run_prune("--stroke-widths", dpi=dpi)
            # At the image's own resolution, real units give the image's own pixels.
            drawn = self.render("--dpi-x", str(dpi[0]), "--dpi-y", str(dpi[1]))
            self.assertAlmostEqual(drawn.width, SIZE[0], delta=1)
            self.assertAlmostEqual(drawn.height, SIZE[1], delta=1)
            drawn = drawn.crop((0, 0, *SIZE))
            wrong = count(ImageChops.difference(drawn, self.shape))
            self.assertLess(wrong, 0.1 * count(self.shape))
            self.assertAlmostEqual(count(drawn) / count(self.shape), 1, delta=0.03)
            self.assertEqual(outside(self.shape, drawn, 3), 0)

    def test_page_is_in_millimetres(self) -> None:
        self.run_prune(dpi=(508, 254))
        page = ElementTree.parse(self.folder / "out.svg").getroot()
        self.assertEqual((page.get("width"), page.get("height")), ("15mm", "20mm"))


if __name__ == "__main__":
    Svg.program = os.path.abspath(sys.argv.pop(1))
    unittest.main()
