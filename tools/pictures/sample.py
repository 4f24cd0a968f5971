#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the samples, and from one the picture of the four verbs. Run from the project's root."""
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont
from scipy import ndimage

sys.path.append("tools/study")
import drawn  # noqa: E402

SAMPLE = Path("data/sample.png")
SIDE = 640
PALE, INK, TEXT = (214, 226, 238), (0, 76, 140), (40, 40, 40)


def draw_sample() -> None:
    """The creature with a rough edge, as if cut out with scissors."""
    noise = ndimage.gaussian_filter(np.random.default_rng(3).normal(size=(SIDE, SIDE)), 3)
    soft = ndimage.gaussian_filter(drawn.creature(SIDE).astype(float), 3)
    Image.fromarray(soft + 0.09 * noise / noise.std() < 0.5).save(SAMPLE, dpi=(127, 127))


def panel(verb: str, folder: Path, *options: str) -> Image.Image:
    subprocess.run(["build/tools/skelscale", verb, str(SAMPLE), "--out", str(folder / "set.png"),
                    "--discs", str(folder / "discs.csv"), *options], check=True)
    found = drawn.load(folder / "set.png")
    pixels = np.full((SIDE, SIDE, 3), 255, np.uint8)
    pixels[~drawn.load(SAMPLE)] = PALE
    pixels[found if verb == "stiffen" else ndimage.binary_dilation(found)] = INK
    picture = Image.fromarray(pixels)
    pen = ImageDraw.Draw(picture)
    if verb == "compress":
        for x, y, squared in np.loadtxt(folder / "discs.csv", delimiter=",", skiprows=1):
            r = np.sqrt(squared)
            pen.ellipse((x - r, y - r, x + r, y + r), outline=INK, width=2)
    font = ImageFont.truetype("DejaVuSans.ttf", 40)
    pen.text((SIDE / 2, 40), verb.capitalize(), TEXT, font, "mm")
    return picture


def main() -> None:
    draw_sample()
    drawn.scan(900, 365).quantize(64).save("data/scan.png", dpi=(600, 600))
    strip = Image.new("RGB", (4 * SIDE, SIDE))
    with tempfile.TemporaryDirectory() as folder:
        for i, words in enumerate(("skeleton", "prune", "compress --points 60", "stiffen")):
            verb, *options = words.split()
            strip.paste(panel(verb, Path(folder), *options), (i * SIDE, 0))
    strip.resize((1600, 400), Image.LANCZOS).quantize(32).save("docs/images/verbs.png")


if __name__ == "__main__":
    main()
