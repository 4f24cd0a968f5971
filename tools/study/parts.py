#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Times a bracket of 100 by 80 mm at 300 dpi, on two screws and pushed at its tip, to its STL file.

Usage: parts.py SKELSCALE
"""
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageDraw

from benchmark import best

DPI = 300
MM = DPI / 25.4
SCREWS = [(10 * MM, 10 * MM), (10 * MM, 68 * MM)]


def draw_bracket(file: Path) -> None:
    image = Image.new("L", (round(100 * MM), round(80 * MM)))
    pen = ImageDraw.Draw(image)
    corners = [(0, 0), (100, 0), (100, 14), (20, 80), (0, 80)]
    pen.polygon([(x * MM, y * MM) for x, y in corners], 255)
    for x, y in SCREWS:
        pen.ellipse((x - 2.2 * MM, y - 2.2 * MM, x + 2.2 * MM, y + 2.2 * MM), 0)
    image.save(file, dpi=(DPI, DPI))


def main(program: str) -> None:
    marks = ["--hold-at", "; ".join(f"{x:.0f} {y:.0f}" for x, y in SCREWS),
             "--load-at", f"{95 * MM:.0f} 0 {4 * MM:.0f}"]
    print("| Part | Seconds |\n|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        draw_bracket(Path(folder, "in.png"))
        for name, words in (("no marks", []), ("loaded", marks),
                            ("loaded, with a floor", [*marks, "--floor=0.4mm"])):
            run = best([program, "stiffen", f"{folder}/in.png", "--source=light",
                        f"--stl={folder}/part.stl", *words])
            print(f"| {name} | {run.seconds:.2f} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1])
