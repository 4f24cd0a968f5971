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
        rows = [stiffness.ratios(shape, stiffness.brace(self.program, shape, 25, 3), 3)
                for shape in shapes]
        self.assertGreater(np.exp(np.log(rows).mean(axis=0)).min(), 1)
        self.assertGreater(np.min(rows), 0.8)


if __name__ == "__main__":
    Stiffness.program = sys.argv.pop(1)
    unittest.main()
