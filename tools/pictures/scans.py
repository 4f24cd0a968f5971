#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Redraws the picture of docs/scans.md, or measures the F-measure that it states.

Usage: scans.py SKELSCALE draw FILE.png
       scans.py SKELSCALE score FOLDER    (NAME.png beside NAME-truth.png, black on white)
"""
import io
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image, ImageDraw, ImageFont
from scipy import ndimage
from skimage.filters import threshold_sauvola

WIDTH, HEIGHT, FINE = 420, 280, 3
TITLE = 26


def read(program: str, scan: Path, *options: str) -> Any:
    """The shape itself, which is where plain stiffening ends."""
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "shape.png"
        subprocess.run([program, "stiffen", str(scan), "--style", "plain", "--scale", "100",
                        "--out", str(out), *options], check=True, stdout=subprocess.DEVNULL)
        return np.array(Image.open(out).convert("L")) > 127


def photograph() -> Image.Image:
    """Pen, pencil, pale blue and a solid on one sheet, with a shadow, noise and JPEG's ripples."""
    sheet = Image.new("RGB", (WIDTH * FINE, HEIGHT * FINE), (240, 236, 224))
    pen = ImageDraw.Draw(sheet)
    font = ImageFont.truetype("DejaVuSans.ttf", 40 * FINE)
    pen.text((22 * FINE, 16 * FINE), "ink in dim light", (30, 30, 50), font)
    pen.text((22 * FINE, 74 * FINE), "pencil", (140, 140, 140), font)
    wave = [(x * FINE, (215 + 28 * np.sin(x / 21)) * FINE) for x in range(24, 236)]
    for x, y in wave:
        pen.ellipse((x - 3 * FINE, y - 3 * FINE, x + 3 * FINE, y + 3 * FINE), (130, 185, 235))
    pen.ellipse([v * FINE for v in (260, 105, 400, 245)], (150, 70, 50))
    pen.ellipse([v * FINE for v in (315, 135, 365, 185)], (240, 236, 224))
    y, x = np.indices((HEIGHT, WIDTH))
    light = 1 - 0.58 / (1 + np.exp((x + y / 2 - 220) / 45))
    pixels = ndimage.gaussian_filter(np.array(sheet.reduce(FINE)) * light[..., None], (0.6, 0.6, 0))
    pixels += np.random.default_rng(1).normal(0, 3, (HEIGHT, WIDTH, 1))
    file = io.BytesIO()
    Image.fromarray(pixels.clip(0, 255).astype(np.uint8)).save(file, "JPEG", quality=80)
    return Image.open(file)


def draw(program: str, file: Path) -> None:
    photo = photograph()
    with tempfile.TemporaryDirectory() as folder:
        scan = Path(folder) / "scan.png"
        photo.save(scan)
        panels = {"The picture": photo,
                  "--source dark": Image.fromarray(~read(program, scan, "--source", "dark")),
                  "No option": Image.fromarray(~read(program, scan))}
    strip = Image.new("RGB", (3 * (WIDTH + 8), HEIGHT + TITLE + 4), (225, 225, 225))
    font = ImageFont.truetype("DejaVuSans.ttf", 16)
    for i, (title, panel) in enumerate(panels.items()):
        left = 4 + i * (WIDTH + 8)
        strip.paste(panel, (left, TITLE))
        ImageDraw.Draw(strip).text((left + WIDTH / 2, TITLE / 2), title, "black", font, "mm")
    strip.quantize(128).save(file)


def score(program: str, folder: Path) -> None:
    scores = []
    for file in sorted(folder.glob("*-truth.png")):
        scan = file.with_name(file.name.replace("-truth", ""))
        truth = np.array(Image.open(file).convert("L")) < 128
        grey = np.array(Image.open(scan).convert("L"))
        inks = read(program, scan), grey < threshold_sauvola(grey, 51, r=128)
        scores.append([200 * (ink & truth).sum() / (ink.sum() + truth.sum()) for ink in inks])
    if not scores:
        sys.exit(f"There is no NAME-truth.png in {folder}")
    for name, column in zip(("Skelscale", "Sauvola"), np.transpose(scores)):
        print(f"{name}: mean {column.mean():.1f}, lowest {column.min():.1f} of {len(column)} pages")


def main() -> None:
    jobs = {"draw": draw, "score": score}
    if len(sys.argv) != 4 or sys.argv[2] not in jobs:
        sys.exit(__doc__)
    jobs[sys.argv[2]](sys.argv[1], Path(sys.argv[3]))


if __name__ == "__main__":
    main()
