#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Redraws the pictures of docs/tracing.md. Usage: tracing.py SKELSCALE FOLDER"""
import subprocess
import sys
import tempfile
from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.font_manager import findfont
from PIL import Image, ImageDraw, ImageFont

from paths import WRITING, Points, draw, save, show

BROKEN: list[tuple[float, Points]] = [
    (16, [(-20, 30), (120, 52), (330, 40)]), (16, [(-20, 150), (90, 168), (210, 215)]),
    (5, [(60, 110), (90, 88), (130, 84)]), (5, [(144, 86), (180, 104), (200, 128)]),
    (5, [(210, 138), (240, 152), (280, 140)]), (5, [(240, 62), (246, 100), (244, 139)]),
]


def compare(program: str, shape: Path, runs: list[list[str]], figure: Figure, rows: int) -> None:
    """One panel for each command."""
    svg = shape.with_suffix(".svg")
    for axes, words in zip(figure.subplots(rows, len(runs) // rows), runs):
        subprocess.run([program, words[0], shape, "--svg", svg, *words[1:]], check=True)
        axes.set_title(" ".join(words), family="monospace", size=11, pad=2)
        show(axes, shape, svg, True)


def letters(program: str, work: Path, folder: Path) -> None:
    shape = work / "letters.png"
    draw((1220, 165), [(9, points) for points in WRITING[:4]], shape)
    image = Image.open(shape)
    font = ImageFont.truetype(findfont("DejaVu Sans:bold", fallback_to_default=False), 160)
    ImageDraw.Draw(image).text((360, 0), "TV Kit 4X", font=font, fill=255)
    image.save(shape)
    figure = Figure(figsize=(11, 3.8), layout="constrained")
    compare(program, shape, [["prune"], ["trace"]], figure, 2)
    save(figure, folder / "tracing-letters.png")


def options(program: str, work: Path, folder: Path) -> None:
    shape = work / "broken.png"
    draw((300, 190), BROKEN, shape)
    figure = Figure(figsize=(10, 3.5), layout="constrained")
    runs = [["trace"], ["trace", "--close-gaps", "12", "--open-edges"]]
    compare(program, shape, runs, figure, 1)
    save(figure, folder / "tracing-options.png")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        letters(sys.argv[1], Path(scratch), Path(sys.argv[2]))
        options(sys.argv[1], Path(scratch), Path(sys.argv[2]))
