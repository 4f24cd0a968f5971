#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Redraws the pictures of docs/printing.md, and prints how the part fares in prusa-slicer.

Usage: printing.py SKELSCALE FOLDER
"""
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont
from scipy import ndimage
from skimage.morphology import skeletonize

DPI = 96
SIZE = (420, 340)
ZOOM = 6
WALL, RIB, PAPER = (0, 114, 178), (213, 94, 0), (255, 255, 255)


def draw_bracket(file: Path) -> None:
    """A shelf bracket with a hook and an eye."""
    image = Image.new("L", (4 * SIZE[0], 4 * SIZE[1]))
    pen = ImageDraw.Draw(image)
    corners = [(10, 10), (410, 10), (410, 130), (350, 130), (340, 85), (230, 120), (130, 220),
               (95, 330), (10, 330)]
    pen.polygon([(4 * x, 4 * y) for x, y in corners], fill=255)
    pen.ellipse((280, 260, 560, 540), fill=0)
    image.filter(ImageFilter.GaussianBlur(32)).reduce(4).save(file, dpi=(DPI, DPI))


def stiffen(program: str, work: Path, *words: str) -> Any:
    subprocess.check_output([program, "stiffen", "in.png", "--source=light", "--out=out.png",
                             *words], cwd=work)
    return np.array(Image.open(work / "out.png").convert("L")) > 127


def draw_row(program: str, work: Path, fills: tuple[int, ...], *words: str) -> Any:
    shape = np.array(Image.open(work / "in.png")) > 127
    wall = ndimage.distance_transform_edt(shape) <= 3
    sheet = Image.new("RGB", (len(fills) * SIZE[0], SIZE[1]), PAPER)
    font = ImageFont.truetype("DejaVuSans.ttf", 20)
    for place, fill in enumerate(fills):
        part = stiffen(program, work, f"--fill={fill}", *words)
        colours = np.array([PAPER, RIB, WALL], np.uint8)[part * (1 + wall)]
        sheet.paste(Image.fromarray(colours), (place * SIZE[0], 0))
        ImageDraw.Draw(sheet).text((place * SIZE[0] + 210, 240), f"fill {fill}", "black", font)
    return sheet


def draw_fills(program: str, work: Path) -> Any:
    return draw_row(program, work, (16, 25, 45))


def draw_loaded(program: str, work: Path) -> Any:
    sheet = draw_row(program, work, (20, 30, 45), "--hold-at=10 40 18; 10 300 18",
                     "--load-at=380 130 14")
    pen = ImageDraw.Draw(sheet)
    for left in range(0, sheet.width, SIZE[0]):
        for y in (40, 300):
            pen.rectangle((left, y - 18, left + 8, y + 18), "black")
        pen.line((left + 380, 134, left + 380, 175), "black", 4)
        pen.regular_polygon((left + 380, 175, 12), 3, 180, "black")
    return sheet


def middle_layer(gcode: str) -> list[tuple[float, ...]]:
    """Its extruding moves as (x0, y0, x1, y1, width), in millimetres."""
    layers = gcode.split(";LAYER_CHANGE")
    moves: list[tuple[float, ...]] = []
    x = y = width = 0.0
    for number, layer in enumerate(layers[:len(layers) // 2 + 1]):
        for line in layer.splitlines():
            if line.startswith(";WIDTH:"):
                width = float(line[7:])
            elif move := re.match(r"G1 X([-\d.]+) Y([-\d.]+)( E)?", line):
                if move[3] and number == len(layers) // 2:
                    moves.append((x, y, float(move[1]), float(move[2]), width))
                x, y = float(move[1]), float(move[2])
    return moves


def draw_sliced(program: str, work: Path) -> Any:
    part = stiffen(program, work, "--fill=25", "--stl=part.stl")
    subprocess.check_output(["prusa-slicer", "--export-gcode", "--nozzle-diameter=0.4",
                             "--layer-height=0.2", "--skirts=0", "--dont-arrange",
                             "--datadir", "settings", "--output=part.gcode", "part.stl"], cwd=work)
    size = (SIZE[0] * ZOOM, SIZE[1] * ZOOM)
    scale = ZOOM * DPI / 25.4
    picture, plastic = Image.new("RGB", size, PAPER), Image.new("L", size)
    picture.paste((215, 215, 215), mask=Image.fromarray(part).resize(size))
    moves = middle_layer((work / "part.gcode").read_text())
    for x0, y0, x1, y1, width in moves:
        ends = [(x0 * scale, size[1] - y0 * scale), (x1 * scale, size[1] - y1 * scale)]
        ImageDraw.Draw(picture).line(ends, RIB, 4)
        ImageDraw.Draw(plastic).line(ends, 255, round(width * scale))
    gaps = ndimage.distance_transform_edt(np.array(plastic) == 0)[ZOOM // 2::ZOOM, ZOOM // 2::ZOOM]
    thin = skeletonize(part) & (ndimage.distance_transform_edt(part) <= 2)
    print(f"plastic is at most {gaps[thin].max() / scale:.2f} mm from a rib's or wall's middle;",
          "line widths %.2f to %.2f mm" % (min(m[4] for m in moves), max(m[4] for m in moves)))
    return picture.reduce(3)


def main(program: str, folder: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        draw_bracket(work / "in.png")
        for name, draw in (("fills", draw_fills), ("loaded", draw_loaded),
                           ("sliced", draw_sliced)):
            draw(program, work).quantize(16).save(folder / f"printing-{name}.png", optimize=True)


if __name__ == "__main__":
    main(str(Path(sys.argv[1]).resolve()), Path(sys.argv[2]))
