#!/usr/bin/python3
"""Braced parts are stiffer than infill of their weight. Usage: test-stiffness.py SKELSCALE"""
import sys
import unittest

import numpy as np

import stiffness


class Stiffness(unittest.TestCase):
    program = ""

    def test_a_solid_under_pressure_follows_the_formula(self) -> None:
        box = np.ones((20, 30), bool)
        self.assertAlmostEqual(stiffness.compliances(box, box)[0],
                               2 * (1 - stiffness.POISSON) * box.size, places=3)

    def test_parts_beat_infill(self) -> None:
        y, x = np.mgrid[-150:150, -150:150]
        radius, angle = np.hypot(x, y), np.arctan2(y, x)
        shapes = [radius < 105 + 42 * np.cos(5 * angle),
                  (radius < 148) & (np.hypot(x - 45, y) > 60),
                  (x + y / 8 < -40) | (y > 60)]
        rows = [stiffness.ratios(shape, stiffness.brace(self.program, shape, "--fill=25", 3), 3)
                for shape in shapes]
        grid, triangles = np.hsplit(np.array(rows), 2)
        self.assertGreater(np.exp(np.log(grid).mean(axis=0)).min(), 1.2)
        self.assertGreater(grid.min(), 0.85)
        # Triangles can win one load on one shape, but not both together.
        self.assertGreater(triangles.prod(axis=1).min(), 1)


if __name__ == "__main__":
    Stiffness.program = sys.argv.pop(1)
    unittest.main()
