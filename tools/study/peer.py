# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs another library's skeleton for the benchmark: METHOD IN.png OUT.png.

Prints the seconds from reading to writing, which leaves out Python's start and the imports.
"""
import sys
import time
from pathlib import Path

import numpy as np

import drawn


def main(method: str, source: str, target: str) -> None:
    if method == "thinning":
        from cv2 import ximgproc as library
    else:
        from skimage import morphology as library
    start = time.perf_counter()
    # Both libraries treat the image's edge as no background.
    shape = np.pad(drawn.load(Path(source)), 1)
    found = getattr(library, method)(shape * np.uint8(255) if method == "thinning" else shape)
    drawn.save(found[1:-1, 1:-1] > 0, Path(target))
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main(*sys.argv[1:])
