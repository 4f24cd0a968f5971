# SPDX-License-Identifier: GPL-3.0-or-later
"""The examples and the argument lists in docs/scripting.md."""
import re
import subprocess
import unittest
from pathlib import Path

import drawings
from bench import GimpTest
from session import GIMP3
from signatures import ARGUMENTS, LATER, RETURNS

MANUAL = (Path(__file__).parents[2] / "docs" / "scripting.md").read_text()


def examples(language: str) -> list[str]:
    return re.findall(rf"```{language}\n(.*?)```", MANUAL, re.DOTALL)


class Manual(GimpTest):
    def setUp(self) -> None:
        super().setUp()
        self.path("in").mkdir(exist_ok=True)
        for name in ("shape.png", "in/shape.png"):
            drawings.as_ink(self.shape).save(self.path(name), dpi=(254, 254))

    def test_script_fu_examples(self) -> None:
        """The first line of each names its hosts."""
        for example in examples("scheme"):
            if ("GIMP 3" if GIMP3 else "2.10") in example.splitlines()[0]:
                self.gimp.eval(example)
        wanted, figures = self.core("prune", self.shape, "--tips", 6, "--svg", "core.svg")
        image, _ = self.load(self.path("shape.xcf"))
        self.assert_same(self.coverage(self.results(image)["Skeleton"]), wanted)
        self.assertEqual(self.path("shape.svg").read_text(), self.path("core.svg").read_text())
        self.assertIn(f"Branches: {figures['branches']}", self.said())
        self.assertEqual(sorted(path.name for path in self.path("out").iterdir()),
                         [".skelscale-batch", "figures.csv", "shape.png", "shape.svg", "shape.xcf"])
        self.assertIn("<path", self.path("pen lines.svg").read_text())

    if GIMP3:
        def test_python_example(self) -> None:
            (example,) = examples("python")
            printed = subprocess.run(
                self.gimp.command(example, interpreter="python-fu-eval"), cwd=self.gimp.folder,
                env=self.gimp.environment, capture_output=True, text=True, check=True).stdout
            _, figures = self.core("compress", self.shape, "--points", 40, "--discs", "core.csv")
            self.assertIn(f"40 discs lose {figures['lost']} pixels", printed)
            self.assertEqual(self.path("discs.csv").read_text(), self.path("core.csv").read_text())

    def test_lists_are_in_the_released_order(self) -> None:
        rows = {**{f"`{verb}`": list(names) for verb, names in ARGUMENTS.items()},
                **{f"`{verb}` in GIMP 3": names for verb, names in LATER.items()},
                "all return": RETURNS}
        for head, names in rows.items():
            row = re.findall(rf"^\| {head} \| `(.*)` \|$", MANUAL, re.MULTILINE)
            self.assertEqual(row, [" ".join(names)])


if __name__ == "__main__":
    unittest.main()
