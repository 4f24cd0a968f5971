#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Redraws the pictures of docs/tracing.md. Usage: tracing.py SKELSCALE FOLDER"""
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.font_manager import findfont
from PIL import Image, ImageDraw, ImageFont
from scipy import ndimage

from paths import WRITING, Points, draw, save, show

BROKEN: list[tuple[float, Points]] = [
    (16, [(-20, 30), (120, 52), (330, 40)]), (16, [(-20, 150), (90, 168), (210, 215)]),
    (5, [(60, 110), (90, 88), (130, 84)]), (5, [(144, 86), (180, 104), (200, 128)]),
    (5, [(210, 138), (240, 152), (280, 140)]), (5, [(240, 62), (246, 100), (244, 139)]),
]
FISH: list[Points] = [
    [(25, 110), (110, 45), (200, 80), (275, 155)], [(25, 110), (110, 175), (200, 140), (275, 65)],
    [(275, 65), (268, 110), (275, 155)],
]
FILLS: list[tuple[float, Points]] = [(24, [(72, 98), (72, 98.5)]), (30, [(150, 82), (158, 132)])]
CRACKS: list[tuple[float, Points]] = [
    (4, [(0, 70), (60, 95), (110, 85), (170, 125), (240, 130), (300, 170)]),
    (3, [(170, 125), (205, 80), (215, 45), (260, 10)]),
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


def draw_samples(work: Path) -> None:
    random = np.random.default_rng(3)
    size = (300, 220)

    def cover(strokes: list[tuple[float, Points]]) -> Any:
        draw(size, strokes, work / "part.png")
        return np.array(Image.open(work / "part.png")) / 255

    def write(name: str, grey: Any) -> None:
        Image.fromarray(grey.clip(0, 255).astype(np.uint8)).save(work / name, dpi=(254, 254))

    grain = ndimage.gaussian_filter(random.normal(size=size[::-1]), 0.9)
    grain /= grain.std()
    passes = [(1.6, [(x + random.normal(0, 2), y + random.normal(0, 2)) for x, y in line])
              for line in FISH for _ in range(3)]
    write("pencil.png", 235 - 140 * cover(passes) + 2 * grain)
    write("fills.png", 255 - 255 * cover([*((3, line) for line in FISH), *FILLS]))
    write("road.png", 140 + 12 * grain - 34 * cover(CRACKS))


def drawings(program: str, work: Path, folder: Path) -> None:
    draw_samples(work)
    runs = {"pencil.png": ("", "--smooth 7"), "fills.png": ("", "--max-width 8 --hatch 4"),
            "road.png": ("--source ink", "--source ridges")}
    figure = Figure(figsize=(11, 5.8), layout="constrained")
    svg = work / "lines.svg"
    for column, (name, both) in zip(figure.subplots(2, 3).T, runs.items()):
        for axes, words in zip(column, both):
            subprocess.check_output([program, "trace", work / name, "--svg", svg, *words.split()])
            axes.set_title(f"trace {words}", family="monospace", size=11, pad=2)
            show(axes, work / name, svg, False)
            greys = np.array(Image.open(work / name))
            axes.images[0].set(data=greys, cmap="gray", clim=(-150, 255))
    save(figure, folder / "tracing-drawings.png")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        letters(sys.argv[1], Path(scratch), Path(sys.argv[2]))
        options(sys.argv[1], Path(scratch), Path(sys.argv[2]))
        drawings(sys.argv[1], Path(scratch), Path(sys.argv[2]))
