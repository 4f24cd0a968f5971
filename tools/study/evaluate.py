# SPDX-License-Identifier: GPL-3.0-or-later
"""Redraws the paper's evaluation for a folder of shapes, white on black.

Plots mean error and mean complexity against scale for pruning, compression and random removal,
and prints the same at a few scales.
"""
import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

Curves = NDArray[np.float64]
SCALES = np.arange(101)
SHOWN = (25, 50, 75, 90)
PATHS = {
    "Pruning": ("#D55E00", ["prune", "--no-keep-topology"]),
    "Random removal": ("#777777", ["compress", "--method", "random"]),
    "Compression": ("#0072B2", ["compress"]),
}


def curves(program: str, shape: Path, words: list[str]) -> Curves:
    """Error and complexity at each percentage of the skeleton's points removed.

    Pruning removes whole branches, so its values are interpolated between steps.
    """
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run([program, *words, "--source", "light", "--scale", "0", "--curve",
                               f"{folder}/curve.csv", "--", str(shape)], stdout=subprocess.DEVNULL)
        if done.returncode:
            sys.exit(1)
        with open(f"{folder}/curve.csv") as file:
            names = file.readline().strip().split(",")
            table = dict(zip(names, np.loadtxt(file, delimiter=",", ndmin=2).T))
    if not table["points"][0]:
        sys.exit(f"{shape} has no white pixels")
    removed = 100 * (1 - table["points"] / table["points"][0])
    error = 100 * table["lost"] / (table["area"] + table["lost"])
    return np.array([np.interp(SCALES, removed, values) for values in (error, table["complexity"])])


def plot(results: dict[str, Curves], path: Path) -> None:
    figure = Figure(figsize=(10, 3.8), layout="constrained")
    for i, label in enumerate(("Area lost (%)", "Tips and junctions")):
        axes = figure.add_subplot(1, 2, i + 1, xlim=(0, 100), ylabel=label,
                                  xlabel="Scale: skeleton points removed (%)")
        for name, found in results.items():
            low, high = np.percentile(found[:, i], (25, 75), axis=0)
            axes.fill_between(SCALES, low, high, color=PATHS[name][0], alpha=0.15, linewidth=0)
            axes.plot(SCALES, found[:, i].mean(axis=0), color=PATHS[name][0], label=name)
        if i == 0:
            axes.set_yscale("log")
            axes.yaxis.set_major_formatter("{x:g}")
            axes.legend(frameon=False)
        axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(path, dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("plot", type=Path, help="the picture to write")
    parser.add_argument("--program", default="build/tools/skelscale")
    given = parser.parse_args()
    shapes = sorted(given.folder.glob("*.[pP][nN][gG]"))
    if not shapes:
        sys.exit(f"There are no PNG files in {given.folder}")
    results = {name: np.array([curves(given.program, shape, words) for shape in shapes])
               for name, (_, words) in PATHS.items()}
    plot(results, given.plot)
    print(f"{len(shapes)} shapes: mean percent lost / mean complexity\n")
    print("| Points removed |", " | ".join(f"{scale}%" for scale in (0, *SHOWN)), "|")
    print("|---" * (len(SHOWN) + 2) + "|")
    for name, found in results.items():
        error, complexity = found.mean(axis=0)
        print(f"| {name} |", " | ".join(f"{error[scale]:.2f} / {complexity[scale]:.0f}"
                                        for scale in (0, *SHOWN)), "|")


if __name__ == "__main__":
    main()
