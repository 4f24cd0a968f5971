# SPDX-License-Identifier: GPL-3.0-or-later
"""Files that are written from GIMP have the image's colours, at any precision and profile."""
import io
import re
import unittest

from PIL import Image, ImageCms

from bench import GimpTest
from profiles import BRICK, WIDE_BRICK, distance, wide_profile

# GIMP's numbers for 8 bits, 16 bits, 32 bits, half and float: linear, and with a curve.
PRECISIONS = (100, 150, 200, 250, 300, 350, 500, 550, 600, 650)


class Colours(GimpTest):
    def open_bar(self, wide: bool, precision: int) -> tuple[int, int]:
        picture = Image.new("RGB", (80, 40), "white")
        picture.paste(WIDE_BRICK if wide else BRICK, (10, 15, 70, 24))
        picture.save(self.path("bar.png"), icc_profile=wide_profile() if wide else None)
        image, layer = self.load(self.path("bar.png"))
        if precision != 150:
            self.gimp.call("gimp-image-convert-precision", image, precision)
        return image, layer

    def seen(self, name: str) -> bytes:
        """The bar's colour in sRGB."""
        with Image.open(self.path(name)) as file:
            picture, profile = file.convert("RGB"), file.info.get("icc_profile")
        if profile:
            picture = ImageCms.profileToProfile(picture, io.BytesIO(profile),
                                                ImageCms.createProfile("sRGB"))
        return bytes(picture.getpixel((40, 19)))

    def test_picture_and_strokes(self) -> None:
        for wide, precision in [(False, precision) for precision in PRECISIONS] + [
                (True, 150), (True, 200), (True, 650)]:
            with self.subTest(wide=wide, precision=precision):
                image, layer = self.open_bar(wide, precision)
                self.run_text("prune", image, layer, "--outputs '' --picture cut.png")
                self.assertLessEqual(distance(self.seen("cut.png"), BRICK), 3)
                self.run_text("trace", image, layer, "--outputs '' --stroke-colors --svg pen.svg")
                stroke = re.findall('stroke="#(.{6})"', self.path("pen.svg").read_text())[-1]
                self.assertLessEqual(distance(bytes.fromhex(stroke), BRICK), 3)

    def test_traced_lines_have_the_colour_of_their_ink(self) -> None:
        for precision in (150, 200):
            image, layer = self.open_bar(True, precision)
            lines = self.run_text("trace", image, layer, "--stroke-colors --line-width 7")["layer"]
            self.run_text("prune", image, lines, "--outputs '' --source alpha --picture lines.png")
            self.assertLessEqual(distance(self.seen("lines.png"), BRICK), 3)


if __name__ == "__main__":
    unittest.main()
