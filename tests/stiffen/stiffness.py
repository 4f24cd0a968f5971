#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Measures braced parts against the better of grid and triangle infill of the same weight.

Every pixel is a square finite element in plane stress. For each fill it prints the geometric mean
and the least of how many times stiffer the parts are: under pressure, under pinches and, for the
sample parts that it draws if it is given no shapes, under their push.
"""
import argparse
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw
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


def work_done(matrix: sparse.spmatrix, loads: Numbers) -> Numbers:
    factors = splu(matrix.tocsc(), "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
    return np.asarray((loads * factors.solve(loads)).sum(axis=0))


def compliances(shape: Mask, part: Mask, marks: Sequence[Mask] = ()) -> Numbers:
    """The work done by unit pressure, its geometric mean over pairs of opposed unit forces and,
    given the held and the pushed pixels, that done by a unit force downwards."""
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
    work = work_done(matrix, loads)
    found = [work[0], np.exp(np.log(work[1:]).mean())]
    if marks:
        held, pushed = (freedoms(mark & part) for mark in marks)
        springs = 1e6 * np.bincount(held.ravel(), minlength=2 * count)
        push = np.bincount(pushed[:, 4:].ravel(), minlength=2 * count) / (4 * len(pushed))
        found.append(work_done(matrix + sparse.diags(springs), push))
    return np.array(found)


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


def brace(program: str, shape: Mask, scale: str, width: float, marks: Sequence[Mask] = ()) -> Mask:
    with tempfile.TemporaryDirectory() as folder:
        words = ["--source=light", scale, f"--wall={width}", f"--rib={width}", "--dpi=96"]
        for name, mask in zip(("in", "hold", "load"), (shape, *marks)):
            Image.fromarray(mask).save(Path(folder, f"{name}.png"))
            words.append("in.png" if name == "in" else f"--{name}={name}.png")
        subprocess.check_output([Path(program).resolve(), "stiffen", *words, "--out=out.png"],
                                cwd=folder)
        return np.array(Image.open(Path(folder, "out.png")).convert("L")) > 127


def better_infill(shape: Mask, pixels: int, width: float, marks: Sequence[Mask] = ()) -> Numbers:
    """The lesser compliance of the infills, under each load."""
    return np.asarray(np.min([compliances(shape, infill(shape, degrees, width, pixels), marks)
                              for degrees in INFILLS.values()], axis=0))


def samples() -> Iterator[tuple[Mask, list[Mask]]]:
    """A wall bracket, a crank, a jib and a portal, with the pixels that are held and pushed."""
    y, x = np.indices((260, 380))

    def disc(across: int, down: int, radius: int) -> Mask:
        return np.asarray(np.hypot(x - across, y - down) < radius)

    def polygon(*corners: int) -> Mask:
        image = Image.new("1", (380, 260))
        ImageDraw.Draw(image).polygon(corners, 1)
        return np.array(image)

    crank = polygon(0, 0, 110, 0, 350, 50, 350, 130, 110, 180, 0, 180)
    for shape, held, pushed in (
        (polygon(0, 0, 300, 0, 300, 70, 90, 240, 0, 240), x < 3, (y < 3) & (x > 270)),
        (crank & ~disc(60, 90, 28) & ~disc(315, 90, 11), disc(60, 90, 32), disc(315, 90, 15)),
        (polygon(0, 0, 320, 0, 320, 100, 120, 110, 120, 250, 0, 250), y > 247, disc(310, 100, 12)),
        (polygon(0, 0, 360, 0, 360, 190, 280, 190, 250, 100, 110, 100, 80, 190, 0, 190), y > 187,
         disc(180, 0, 14)),
    ):
        wall = shape & (ndimage.distance_transform_edt(np.pad(shape, 1))[1:-1, 1:-1] <= 3)
        yield shape, [held & wall, pushed & wall]


def ratios(program: str, shape: Mask, marks: Sequence[Mask], fill: float, width: float) -> Numbers:
    """Under each load, for the part made without the marks and then, if any, with them."""
    parts = [brace(program, shape, f"--fill={fill}", width, told)
             for told in ([(), marks] if marks else [()])]
    rival = better_infill(shape, max(int(part.sum()) for part in parts), width, marks)
    return np.hstack([rival / compliances(shape, part, marks) for part in parts])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("shapes", nargs="*", type=Path, help="PNG files, white on black")
    parser.add_argument("--fill", type=float, nargs="+", default=[25, 40, 60])
    parser.add_argument("--width", type=float, default=3, help="of wall and ribs, in pixels")
    asked = parser.parse_args()
    shapes = [np.array(Image.open(file).convert("L")) > 127 for file in asked.shapes]
    # Infill is compared where it is at least half of one part's material.
    cases: list[tuple[Mask, list[Mask]]] = [
        (shape, []) for shape in shapes if ndimage.label(shape)[1] == 1
        and 200 * brace(asked.program, shape, "--level=0", asked.width).sum()
        <= min(asked.fill) * shape.sum()] if shapes else list(samples())
    if not cases:
        parser.exit(1, "No shape is one piece whose wall takes at most half of the fill.\n")
    print("fill shapes pressure pinch", "" if shapes else "push, and the same if told of the push")
    for fill in asked.fill:
        rows = [ratios(asked.program, shape, marks, fill, asked.width) for shape, marks in cases]
        print(fill, len(rows), *(f"{np.exp(np.log(column).mean()):.2f} ({column.min():.2f})"
                                 for column in np.transpose(rows)), flush=True)


if __name__ == "__main__":
    main()
