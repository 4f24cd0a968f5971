#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Redraws the pictures of docs/paths.md. Usage: paths.py SKELSCALE FOLDER"""
import csv
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Curve
from PIL import Image, ImageDraw
from scipy.interpolate import CubicSpline

Points = list[tuple[float, float]]
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#b07800"]
FINE = 4

WRITING: list[Points] = [
    [(8, 122), (42, 92), (70, 48), (62, 20), (46, 42), (43, 105), (42, 148)],
    [(42, 148), (56, 114), (76, 102), (82, 124), (90, 147), (118, 136), (140, 108), (129, 96),
     (114, 116), (126, 146), (158, 134), (190, 66), (184, 22), (167, 52), (168, 125), (186, 148),
     (214, 122), (236, 62), (230, 22), (213, 52), (215, 125), (232, 148), (262, 122)],
    [(284, 97), (265, 110), (265, 138), (284, 148), (301, 128), (297, 104), (284, 97)],
    [(297, 104), (312, 110), (330, 100)],
    [(362, 148), (390, 40)], [(390, 40), (420, 148)], [(371, 113), (410, 113)],
    [(444, 98), (444, 148)], [(444, 74), (444, 74.5)],
    [(470, 98), (512, 98)], [(512, 98), (470, 148)], [(470, 148), (514, 148)],
    [(540, 150), (572, 40)], [(572, 150), (542, 40)],
]
ROOT: list[tuple[float, Points]] = [
    (17, [(20, 150), (100, 142), (180, 152)]),
    (12, [(180, 152), (270, 160), (350, 146)]),
    (7, [(350, 146), (440, 128), (540, 140)]),
    (8, [(100, 142), (150, 84), (250, 42)]),
    (9, [(180, 152), (225, 215), (330, 256)]),
    (4, [(350, 146), (410, 200), (500, 226)]),
    (5, [(270, 160), (320, 92), (420, 50)]),
]


def draw(size: tuple[int, int], strokes: list[tuple[float, Points]], file: Path) -> None:
    """Round pens along splines, white on black, at 10 pixels a millimetre."""
    image = Image.new("L", (size[0] * FINE, size[1] * FINE))
    pen = ImageDraw.Draw(image)
    for width, points in strokes:
        times = np.r_[0, np.cumsum(np.hypot(*np.diff(points, axis=0).T) ** 0.5)]
        for x, y in CubicSpline(times, points)(np.linspace(0, times[-1], 3000)):
            box = np.array([x, y, x, y]) + np.array([-1, -1, 1, 1]) * width / 2
            pen.ellipse(list(box * FINE - [0, 0, 1, 1]), fill=255)
    image.reduce(FINE).save(file, dpi=(254, 254))


def show(axes: Any, shape: Path, svg: Path, with_nodes: bool) -> None:
    pixels = np.array(Image.open(shape)) >= 128
    axes.imshow(pixels, cmap="Greys", vmax=5, extent=(0, pixels.shape[1], pixels.shape[0], 0))
    axes.set_axis_off()
    for number, data in enumerate(re.findall(r' d="([^"]*)"', svg.read_text())):
        colour = COLOURS[number % len(COLOURS) if with_nodes else 0]
        points, codes, anchors = [], [], []
        for letter, numbers in re.findall(r"([MLC])([^A-Z]*)", data):
            part = np.array(numbers.split(), float).reshape(-1, 2)
            points += list(part)
            codes += [{"M": Curve.MOVETO, "L": Curve.LINETO, "C": Curve.CURVE4}[letter]] * len(part)
            anchors.append(part[-1])
        axes.add_patch(PathPatch(Curve(points, codes), fill=False, color=colour, lw=1.3))
        if with_nodes:
            axes.plot(*np.transpose(anchors), "o", ms=3, mfc="white", mec=colour, mew=0.8)


def save(figure: Figure, file: Path) -> None:
    figure.savefig(file, dpi=100)
    Image.open(file).convert("RGB").quantize(96, Image.FASTOCTREE).save(file)


def writing(program: str, work: Path, folder: Path) -> None:
    shape, svg = work / "writing.png", work / "writing.svg"
    draw((590, 165), [(7, points) for points in WRITING], shape)
    figure = Figure(figsize=(10, 6.1))
    runs: list[list[str]] = [[], ["--merge-crossings", "--extend-tips"]]
    for row, options in enumerate(runs):
        subprocess.run([program, "prune", shape, "--svg", svg, *options], check=True)
        axes = figure.add_axes((0, 0.5 - row / 2, 1, 0.46))
        axes.set_title(" ".join(["prune", *options]), family="monospace", size=11, pad=2)
        show(axes, shape, svg, True)
    save(figure, folder / "paths-writing.png")


def root(program: str, work: Path, folder: Path) -> None:
    shape, svg, table = work / "root.png", work / "root.svg", work / "root.csv"
    draw((560, 280), ROOT, shape)
    subprocess.run([program, "prune", shape, "--tips", "6", "--extend-tips", "--svg", svg,
                    "--branches", table], check=True)
    print(table.read_text())
    figure = Figure(figsize=(9, 4.5))
    axes = figure.add_axes((0, 0, 1, 1))
    show(axes, shape, svg, False)
    for row in csv.DictReader(table.read_text().splitlines()):
        xs, ys = [float(row["x0"]), float(row["x1"])], [float(row["y0"]), float(row["y1"])]
        axes.plot(xs, ys, "o", ms=5, color=COLOURS[1])
        # Labels go on the hollow side of each curve.
        right, down = (25, 0) if abs(ys[1] - ys[0]) > 30 else (0, 7 if xs[1] > 520 else 19)
        axes.text(np.mean(xs) + right, np.mean(ys) + down,
                  f"{float(row['length_mm']):.1f} × {float(row['mean_width_mm']):.2f}",
                  ha="center", va="center", size=10)
    axes.text(555, 272, "length × mean width, in millimetres", ha="right", size=10)
    save(figure, folder / "paths-root.png")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        writing(sys.argv[1], Path(scratch), Path(sys.argv[2]))
        root(sys.argv[1], Path(scratch), Path(sys.argv[2]))
