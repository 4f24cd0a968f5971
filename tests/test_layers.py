# SPDX-License-Identifier: GPL-3.0-or-later
"""The linter of the core's folders, on small trees that break its rules."""
import subprocess
import sys
import unittest
from pathlib import Path

from scratch import ScratchCase

LINTER = Path(__file__).parent.parent / "tools/layers/layers.py"


class Layers(ScratchCase):
    def lint(self, includes):
        (self.folder / "meson.build").write_text("subdir('low')\nsubdir('high')\n")
        for name, included in includes.items():
            (self.folder / name).parent.mkdir(exist_ok=True)
            (self.folder / name).write_text(f'#include "{included}"\n')
        run = subprocess.run([sys.executable, LINTER, self.folder], capture_output=True, text=True)
        return run.returncode, run.stderr.strip()

    def test_earlier_folders_may_be_used(self):
        self.assertEqual(self.lint({"top.c": "high/b.h", "high/b.h": "low/a.h"}), (0, ""))

    def test_a_later_folder_may_not(self):
        for spelling in ("high/b.h", "../high/b.h"):
            self.assertEqual(self.lint({"low/a.c": spelling, "high/b.h": "skelscale.h"}),
                             (1, "low/a uses high/b, which lies in a later folder"))

    def test_a_circle_within_a_folder(self):
        status, message = self.lint({"low/a.c": "low/b.h", "low/b.c": "low/a.h"})
        self.assertEqual(status, 1)
        self.assertIn("a circle", message)


if __name__ == "__main__":
    unittest.main()
