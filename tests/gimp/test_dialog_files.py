# SPDX-License-Identifier: GPL-3.0-or-later
"""The files that a dialog exports."""
import unittest

from PIL import Image

import drawings
from screen import Dialog, DialogTest
from session import GIMP3


class Files(DialogTest):
    def begin(self, name: str) -> Dialog:
        """Types the name of the SVG file for a picture that lies in a folder of its own."""
        self.folder = self.path(self.id().split(".")[-1])
        self.folder.mkdir()
        drawings.as_ink(self.shape).save(self.folder / "gecko.png")
        dialog = Dialog(self, "prune", *self.open_file(self.folder / "gecko.png"))
        dialog.frame()
        dialog.activate("Export")
        dialog.expect("opened a fold")
        dialog.type(name)
        return dialog

    def answer(self, dialog: Dialog, title: str, key: str) -> None:
        self.gimp.focus(title)
        dialog.press(key)
        dialog.expect("answered")

    def test_a_bare_name_goes_beside_the_image_and_gets_its_extension(self) -> None:
        self.accept(self.begin("lines v1.2"))
        self.assertEqual(sorted(file.name for file in self.folder.iterdir()),
                         ["gecko.png", "lines v1.2.svg"])
        self.assertIn("<path", (self.folder / "lines v1.2.svg").read_text())

    def test_a_tilde_is_the_home_folder(self) -> None:
        self.accept(self.begin("~/at-home.svg"))
        self.assertIn("<path", self.path("at-home.svg").read_text())

    def test_a_file_is_replaced_only_after_asking(self) -> None:
        dialog = self.begin("old")
        old = self.folder / "old.svg"
        old.write_text("precious")
        dialog.press("alt+o")
        dialog.expect("asked: This file exists already.*old.svg")
        self.answer(dialog, "^Replace Files$", "Escape")
        self.assertFalse(self.gimp.has_answered())
        self.assertEqual(old.read_text(), "precious")

        self.gimp.focus(dialog.title)
        dialog.press("alt+o")
        dialog.expect("asked: This file exists already")
        self.answer(dialog, "^Replace Files$", "alt+r")
        self.gimp.receive()
        self.assertIn("<path", old.read_text())

    def test_a_bad_path_keeps_the_dialog_and_its_settings(self) -> None:
        dialog = self.begin("nowhere/lines.svg")
        dialog.activate("Scale")
        dialog.type("100")
        source = "gecko.xcf" if GIMP3 else "gecko.png"
        for cause, retyped in (("its folder does not exist", source),
                               ("it is an input file", "."), ("it is a folder", "good")):
            dialog.press("alt+o")
            dialog.expect("asked: Cannot write .*" + cause)
            self.answer(dialog, "^Cannot Export$", "Return")
            self.gimp.focus(dialog.title)
            dialog.activate("Export")
            dialog.activate("Export")
            dialog.expect("opened a fold")
            dialog.press("ctrl+a")
            dialog.type(retyped)
        result = self.accept(dialog)
        self.assertEqual(result["step"], result["steps"])
        self.assertEqual(sorted(file.name for file in self.folder.iterdir()),
                         ["gecko.png", "good.svg"])

    def test_an_assumed_resolution_is_pointed_out(self) -> None:
        plate = Image.new("L", (300, 200))
        plate.paste(255, (20, 20, 280, 180))
        for name, stated in (("unstated.png", {}), ("stated.png", {"dpi": (254, 254)})):
            drawings.as_ink(plate).save(self.path(name), **stated)
            dialog = Dialog(self, "stiffen", *self.load(self.path(name)))
            dialog.frame()
            self.cancel(dialog)
            self.assertEqual("mm at an assumed" in dialog.said(), not stated)


if __name__ == "__main__":
    unittest.main()
