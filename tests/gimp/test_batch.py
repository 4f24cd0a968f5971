"""skelscale-batch."""
import tempfile
import unittest
from pathlib import Path

from PIL import Image

import drawings
from bench import GimpTest
from session import GimpError


class Batch(GimpTest):
    def setUp(self) -> None:
        super().setUp()
        self.top = Path(tempfile.mkdtemp(dir=self.gimp.folder))
        self.inputs, self.outputs = self.top / "in", self.top / "new" / "out"
        self.inputs.mkdir()
        drawings.as_ink(self.shape).save(self.inputs / "a.png", dpi=(254, 254))

    def batch(self, verb: str, pattern: Path, folder: Path, scale: float = 50) -> list[int]:
        return list(self.gimp.values("skelscale-batch", verb, pattern, folder, scale))

    def written(self) -> list[str]:
        return sorted(path.name for path in self.outputs.iterdir())

    def test_each_verb_writes_layers_and_the_main_result(self) -> None:
        for verb, scale in (("skeleton", 50), ("prune", 50), ("compress", -1), ("stiffen", 10)):
            with self.subTest(verb=verb):
                self.assertEqual(self.batch(verb, self.inputs / "*.png", self.outputs, scale),
                                 [1, 0])
                flags = [] if verb == "skeleton" or scale < 0 else ["--scale", scale]
                with Image.open(self.outputs / "a.png") as picture:
                    self.assert_same(picture.convert("L"), self.core(verb, self.shape, *flags)[0])
                image, _ = self.load(self.outputs / "a.xcf")
                self.assertIn("Rebuilt shape", self.results(image))

    def test_bad_files_are_named_and_the_rest_go_on(self) -> None:
        (self.inputs / "0 broken.png").write_bytes(b"no picture")
        Image.new("L", (9, 9)).save(self.inputs / "blank.png")
        drawings.as_alpha(self.shape).save(self.inputs / 'z "é" 100%.v2.png')
        (self.inputs / "folder.png").mkdir()
        images = self.images()
        self.assertEqual(self.batch("prune", self.inputs / "*.png", self.outputs), [2, 2])
        self.assertEqual(self.written(),
                         ["a.png", "a.xcf", 'z "é" 100%.v2.png', 'z "é" 100%.v2.xcf'])
        self.assertIn("0 broken.png: ", self.said())
        self.assertIn("blank.png: There is no shape", self.said())
        self.assertEqual(self.images(), images)

    def test_relative_names_and_wildcards_in_folders(self) -> None:
        top = Path(self.top.name)
        self.assertEqual(self.batch("prune", top / "i?" / "a.*", top / "new" / "out"), [1, 0])
        self.assertEqual(self.written(), ["a.png", "a.xcf"])

    def test_no_input_is_overwritten(self) -> None:
        before = (self.inputs / "a.png").read_bytes()
        self.shape.save(self.inputs / "a.bmp")
        (self.top / "link").symlink_to(self.inputs)
        self.assertEqual(self.batch("prune", self.inputs / "a.*", self.top / "link"), [0, 2])
        self.assertEqual((self.inputs / "a.png").read_bytes(), before)
        self.assertFalse((self.inputs / "a.xcf").exists())

    def test_no_result_replaces_another(self) -> None:
        self.shape.save(self.inputs / "a.bmp")
        self.assertEqual(self.batch("prune", self.inputs / "a.*", self.outputs), [1, 1])
        self.assertIn("another input", self.said())

    def test_both_files_or_neither(self) -> None:
        (self.outputs / "a.png").mkdir(parents=True)
        self.assertEqual(self.batch("prune", self.inputs / "*", self.outputs), [0, 1])
        self.assertEqual(self.written(), ["a.png"])

    def test_bad_arguments(self) -> None:
        for cause, verb, pattern, folder, scale in (
                ("verb must be", "rebuild", "*", self.outputs, 50),
                ("No file matches", "prune", "*.tif", self.outputs, 50),
                ("'scale' must be", "prune", "*", self.outputs, -0.5),
                ("Cannot make the folder", "prune", "*", self.inputs / "a.png", 50)):
            with self.assertRaisesRegex(GimpError, cause):
                self.batch(verb, self.inputs / pattern, folder, scale)
        self.assertFalse(self.outputs.exists())


if __name__ == "__main__":
    unittest.main()
