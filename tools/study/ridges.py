# SPDX-License-Identifier: GPL-3.0-or-later
"""Times `--source ridges` against the usual reading of a photograph. Usage: ridges.py SKELSCALE

Each run is a whole process that reads a PNG file and thins the shape.
"""
import resource
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw
from scipy import ndimage

from benchmark import REPEATS, run

SIZES = ((2000, 1500), (4000, 3000))


def road(width: int, height: int) -> Image.Image:
    """Grainy asphalt with twelve wandering cracks, 2 to 24 pixels wide."""
    random = np.random.default_rng(1)
    cracks = Image.new("L", (width, height))
    x = np.arange(0, width, 20)
    for i in range(1, 13):
        y = height * i / 13 + np.cumsum(random.normal(0, 6, x.size))
        ImageDraw.Draw(cracks).line(list(zip(x, y)), 40, 2 * i, "curve")
    grain = ndimage.gaussian_filter(random.standard_normal((height, width), np.float32), 0.8)
    grey = 130 + 12 * grain / grain.std() - np.array(cracks)
    return Image.fromarray((grey[..., None] + (4, 0, -6)).clip(0, 255).astype(np.uint8))


def measure(words: list[str]) -> tuple[float, float]:
    """Seconds of processor time on all threads, and megabytes."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    megabytes = run(words).megabytes
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, megabytes


def main(program: str) -> None:
    print("| Megapixels | Usual, s | Ridges, s | Ratio | Ridges, bytes a pixel |")
    print("|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch, "road.png")
        for width, height in SIZES:
            road(width, height).save(file, compress_level=1)
            (usual, _), (ridges, megabytes) = (
                min(measure([program, "skeleton", str(file), "--source", source])
                    for _ in range(REPEATS)) for source in ("auto", "ridges"))
            pixels = width * height / 1e6
            print(f"| {pixels:.0f} | {usual:.2f} | {ridges:.2f} | {ridges / usual:.1f} "
                  f"| {megabytes / pixels:.0f} |")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
