#!/usr/bin/python3
"""Measures braced parts against grid and triangle infill of the same weight, by finite elements.

Every pixel is a square element in plane stress. It prints a row for each shape, and the geometric
means: how many times stiffer the part is than each infill, under pressure and under pinches.
"""
import argparse
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image
from scipy import ndimage, sparse
from scipy.sparse.linalg import splu

Mask = NDArray[np.bool_]
Numbers = NDArray[np.float64]

POISSON = 0.3
PINCHES = 60
INFILLS = {"grid": (45, 135), "triangles": (0, 60, 120)}


def square_element() -> Numbers:
    """Four x and then four y displacements, each in reading order. The shape functions are
    products of linear ones, so their integrals are Kronecker products."""
    values = np.array([[2, 1], [1, 2]]) / 6
    slopes = np.array([[1, -1], [-1, 1]])
    mixed = np.array([[-1, -1], [1, 1]]) / 2
    xx, yy, xy = np.kron(values, slopes), np.kron(slopes, values), np.kron(mixed.T, mixed)
    shear = (1 - POISSON) / 2
    coupling = POISSON * xy + shear * xy.T
    element = np.block([[xx + shear * yy, coupling], [coupling.T, yy + shear * xx]])
    return np.asarray(element / (1 - POISSON ** 2))


def compliances(shape: Mask, part: Mask) -> Numbers:
    """The work done by unit pressure, and its geometric mean over pairs of opposed unit forces."""
    labels = ndimage.label(part)[0]
    part = labels == np.bincount(labels[part]).argmax()
    used = ndimage.binary_dilation(np.pad(part, (0, 1)), np.ones((2, 2)), origin=-1)
    count = int(used.sum())
    numbers = used.cumsum().reshape(used.shape) - 1

    def freedoms(pixels: Mask) -> NDArray[np.int64]:
        y, x = np.nonzero(pixels)
        nodes = np.c_[numbers[y, x], numbers[y, x + 1], numbers[y + 1, x], numbers[y + 1, x + 1]]
        return np.hstack([nodes, nodes + count])

    each = freedoms(part).ravel()
    gather = sparse.csr_matrix((np.ones(each.size), (np.arange(each.size), each)))
    elements = sparse.kron(sparse.identity(each.size // 8), square_element())
    # The loads balance, so the part needs no more support than keeps the matrix regular.
    matrix = gather.T @ elements @ gather + 1e-11 * sparse.identity(2 * count)

    loads = np.zeros((2 * count, 1 + PINCHES))
    padded = np.pad(shape, 1).astype(float)
    slope_x, slope_y = np.diff(padded, axis=1), np.diff(padded, axis=0)
    loads[:, 0] = np.r_[(slope_x[1:] + slope_x[:-1])[used],
                        (slope_y[:, 1:] + slope_y[:, :-1])[used]] / 2
    rim = part & ~ndimage.binary_erosion(shape)
    places, grips = np.argwhere(rim)[:, ::-1], freedoms(rim)
    chance = np.random.RandomState(1)
    for load in loads.T[1:]:
        pair = chance.permutation(len(places))[:2]
        for here, there in (pair, pair[::-1]):
            way = places[there] - places[here]
            load[grips[here]] += np.repeat(way / np.linalg.norm(way) / 4, 4)
    factors = splu(matrix.tocsc(), "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
    work = (loads * factors.solve(loads)).sum(axis=0)
    return np.array([work[0], np.exp(np.log(work[1:]).mean())])


def infill(shape: Mask, degrees: tuple[int, ...], width: float, pixels: int) -> Mask:
    """The same wall around evenly spaced lines, as near to `pixels` in all as bisection gets."""
    wall = ndimage.distance_transform_edt(np.pad(shape, 1))[1:-1, 1:-1] <= width
    y, x = np.indices(shape.shape)
    offsets = np.array([x * np.cos(angle) + y * np.sin(angle) for angle in np.radians(degrees)])
    tried, low, high = [], width, float(max(shape.shape))
    for _ in range(14):
        pitch = (low * high) ** 0.5
        tried.append(shape & (wall | (offsets % pitch < width).any(axis=0)))
        low, high = (pitch, high) if tried[-1].sum() > pixels else (low, pitch)
    return np.asarray(min(tried, key=lambda part: abs(int(part.sum()) - pixels)))


def brace(program: str, shape: Mask, scale: str, width: float) -> Mask:
    with tempfile.TemporaryDirectory() as folder:
        source, result = Path(folder, "in.png"), Path(folder, "out.png")
        Image.fromarray(shape).save(source)
        subprocess.check_output([program, "stiffen", source, "--source=light", scale,
                                 f"--wall={width}", f"--rib={width}", "--out", result])
        return np.array(Image.open(result).convert("L")) > 127


def ratios(shape: Mask, part: Mask, width: float) -> Numbers:
    """Against the grid under pressure and pinches, then the same against triangles."""
    own = compliances(shape, part)
    return np.hstack([compliances(shape, infill(shape, degrees, width, int(part.sum()))) / own
                      for degrees in INFILLS.values()])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("shapes", nargs="+", type=Path, help="PNG files, white on black")
    parser.add_argument("--fill", type=float, default=25)
    parser.add_argument("--width", type=float, default=3, help="of wall and ribs, in pixels")
    asked = parser.parse_args()
    rows = []
    print("shape", *(f"{name}:{load}" for name in INFILLS for load in ("pressure", "pinch")))
    for file in asked.shapes:
        shape = np.array(Image.open(file).convert("L")) > 127
        wall = brace(asked.program, shape, "--level=0", asked.width)
        # Infill is compared where it is at least half of one part's material.
        if ndimage.label(shape)[1] == 1 and 200 * wall.sum() <= asked.fill * shape.sum():
            part = brace(asked.program, shape, f"--fill={asked.fill}", asked.width)
            rows.append(ratios(shape, part, asked.width))
            print(file.stem, *rows[-1].round(2), flush=True)
    if not rows:
        parser.exit(1, "No shape is one piece whose wall takes at most half of the fill.\n")
    print(f"mean-of-{len(rows)}", *np.exp(np.log(rows).mean(axis=0)).round(2))
    print("least", *np.min(rows, axis=0).round(2))


if __name__ == "__main__":
    main()
