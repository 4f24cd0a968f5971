# SPDX-License-Identifier: GPL-3.0-or-later
"""A test case with a folder of its own."""
import tempfile
import unittest
from pathlib import Path


class ScratchCase(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
