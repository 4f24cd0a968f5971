# SPDX-License-Identifier: GPL-3.0-or-later
"""The linter of the order of folders, on small trees that break its rules."""
import subprocess
import sys
import unittest
from pathlib import Path

from scratch import ScratchCase

LINTER = Path(__file__).parent.parent / "tools/layers/layers.py"


class Layers(ScratchCase):
    def lint(self, includes):
        (self.folder / "meson.build").write_text(
            "files('table.c')\nsubdir('low')\nsubdir('high')\n")
        for name, included in includes.items():
            (self.folder / name).parent.mkdir(exist_ok=True)
            (self.folder / name).write_text(f'#include "{included}"\n')
        run = subprocess.run([sys.executable, LINTER, self.folder], capture_output=True, text=True)
        return run.returncode, run.stderr.strip()

    def test_earlier_folders_may_be_used(self):
        self.assertEqual(self.lint({"top.c": "high/b.h", "high/b.h": "low/a.h",
                                    "low/a.h": "table.h", "table.h": "skelscale.h"}), (0, ""))

    def test_a_file_at_the_top_has_its_place_too(self):
        self.assertEqual(self.lint({"table.c": "low/a.h", "low/a.h": "skelscale.h"}),
                         (1, "table uses low/a, which comes later"))

    def test_a_later_folder_may_not(self):
        for spelling in ("high/b.h", "../high/b.h"):
            self.assertEqual(self.lint({"low/a.c": spelling, "high/b.h": "skelscale.h"}),
                             (1, "low/a uses high/b, which comes later"))

    def test_a_circle_within_a_folder(self):
        status, message = self.lint({"low/a.h": "low/b.h", "low/b.h": "low/a.h"})
        self.assertEqual(status, 1)
        self.assertIn("a circle", message)


if __name__ == "__main__":
    unittest.main()
