#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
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

    def test_a_held_bar_follows_the_formula(self) -> None:
        bar = np.ones((200, 4), bool)
        rows = np.indices(bar.shape)[0]
        work = stiffness.compliances(bar, bar, [rows == 0, rows == 199])[2]
        self.assertAlmostEqual(work / (199 / 4), 1, delta=0.01)

    def test_parts_beat_the_better_infill(self) -> None:
        rows = np.array([stiffness.ratios(self.program, shape, marks, 25, 3)
                         for shape, marks in stiffness.samples()])
        pressure, pinch, push, _, _, told = np.exp(np.log(rows).mean(axis=0))
        self.assertGreater(pressure, 1.15)
        self.assertGreater(pinch, 1.3)
        self.assertGreater(push, 0.95)
        self.assertGreater(told, 2)


if __name__ == "__main__":
    Stiffness.program = sys.argv.pop(1)
    unittest.main()
