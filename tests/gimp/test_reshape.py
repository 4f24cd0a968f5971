# SPDX-License-Identifier: GPL-3.0-or-later
"""The tool Bones in the dialog of Reshape, worked with the mouse and with the keys."""
import os
import re
import subprocess
import unittest
from typing import Any

from PIL import Image, ImageChops, ImageDraw

from screen import SCREEN, Dialog, DialogTest
from signatures import RETURNS

# The arm runs to the right from the body, and a ring lies apart.
SHOULDER, ELBOW, HAND, RING = (170, 150), (230, 150), (300, 150), (330, 235)


def figure(scale: int = 1) -> Image.Image:
    shape = Image.new("L", (1600, 1280))
    pen = ImageDraw.Draw(shape)
    pen.ellipse((200, 400, 600, 800), 255)
    pen.rounded_rectangle((400, 556, 1248, 647), 46, 255)
    pen.rounded_rectangle((356, 600, 447, 1160), 46, 255)
    pen.ellipse((1180, 916, 1460, 1196), outline=255, width=48)
    size = (400 * scale, 320 * scale)
    ramp = Image.linear_gradient("L")
    return Image.merge("RGBA", [ramp.resize(size), ramp.rotate(90).resize(size),
                                Image.new("L", size, 60), shape.resize(size, Image.BOX)])


class Reshape(DialogTest):
    def begin(self, scale: int = 1) -> None:
        """The last test's edits belong to another image, and must not come back."""
        self.file = self.path("figure.png")
        figure(scale).save(self.file, compress_level=1)
        self.image, self.layer = self.load(self.file)
        self.dialog = Dialog(self, "reshape", self.image, self.layer, title="Reshape")
        self.assertEqual(self.edits(), [])
        self.dialog.expect("canvas at")
        self.dialog.activate("Bones")
        self.dialog.expect("took tool 1")

    def edits(self, pattern: str = "[^']*") -> list[list[Any]]:
        """Waits for a frame whose text matches, and gives each edit's name and numbers."""
        return self.parse(self.dialog.expect(f"drew the edits '({pattern})'")[0])

    def parse(self, text: str) -> list[list[Any]]:
        return [[word if word.isalpha() else float(word) for word in edit.split()]
                for edit in text.split(";") if edit]

    def drag(self, *places: tuple[float, float]) -> list[list[Any]]:
        """The edits after the drag."""
        self.dialog.drag(*places)
        self.dialog.expect("let go")
        return self.parse(re.findall("drew the edits '(.*)'", self.dialog.said())[-1])

    def assert_edit(self, edit: list[Any], name: str, joint: tuple[int, int], amount: float,
                    slack: float) -> None:
        self.assertEqual(edit[0], name)
        self.assertAlmostEqual(edit[1], joint[0], delta=2)
        self.assertAlmostEqual(edit[2], joint[1], delta=2)
        self.assertAlmostEqual(edit[3], amount, delta=slack)

    def type_text(self, text: str) -> None:
        self.dialog.press("ctrl+a")
        self.gimp.xdotool("type", text)

    def assert_delivers_what_it_drew(self) -> None:
        text = re.findall("drew the edits '(.*)'", self.dialog.said())[-1]
        self.dialog.press("alt+o")
        result = dict(zip(RETURNS, self.gimp.receive()))
        subprocess.run([os.path.abspath(os.environ["SKELSCALE_CLI"]), "reshape", self.file,
                        "--edits", text, "--picture", "wanted.png"], cwd=self.gimp.folder,
                       check=True, stdout=subprocess.DEVNULL)
        with Image.open(self.path("wanted.png")) as wanted:
            self.assert_same(self.coverage(result["layer"]), wanted.getchannel("A"))
            self.assertNotEqual(wanted.tobytes(), figure().tobytes())

    def test_drag_shoulder_then_elbow_and_accept(self) -> None:
        self.begin()
        self.assertLessEqual(self.dialog.box()[3], SCREEN[1] - 40)
        shoulder, = self.drag(SHOULDER, (250, 130), (270, 50))
        self.assert_edit(shoulder, "turn", SHOULDER, -45, 3)

        # The elbow is now up and to the right, but its edit names it where it was.
        self.dialog.click(212.4, 107.6)
        self.dialog.expect("let go")
        _, elbow = self.drag((255, 65), (270, 90), (280, 107.6))
        self.assert_edit(elbow, "turn", ELBOW, 45, 4)
        self.assert_delivers_what_it_drew()
        self.assertEqual(self.gimp.call("gimp-item-get-visible", self.layer), 0)

    def test_dragging_the_elbow_keeps_the_shoulder_and_its_row_can_be_clicked(self) -> None:
        self.begin()
        shoulder, = self.drag(SHOULDER, (250, 130), (270, 50))
        same, elbow = self.drag((212.4, 107.6), (250, 100), (280, 107.6))
        self.assertEqual(same, shoulder)
        self.assert_edit(elbow, "turn", ELBOW, 45, 4)
        self.dialog.click(*RING)
        self.dialog.expect("let go")
        self.dialog.click_row(1)
        self.dialog.expect(f"chose the joint at {elbow[1]:.0f} {elbow[2]:.0f}")
        self.assert_delivers_what_it_drew()

    def test_limb_lights_up_under_the_pointer(self) -> None:
        self.begin()
        left, top, _, _ = self.dialog.box()
        self.dialog.hover(100, 260)
        self.dialog.expect("lit the limb")

        def colour(x: int, y: int) -> Image.Image:
            x, y = self.dialog.locate(x, y)
            return self.dialog.photograph().crop((x - left, y - top, x - left + 1, y - top + 1))

        before = colour(280, 144), colour(180, 144)
        self.dialog.hover(*ELBOW)
        self.gimp.wait(lambda: ImageChops.difference(colour(280, 144), before[0]).convert(
            "RGB").getbbox(), "the forearm to light up")
        self.assertEqual(colour(180, 144).tobytes(), before[1].tobytes())

    def test_handles_stretch_and_thicken_and_undo_goes_back_one_by_one(self) -> None:
        self.begin()
        self.dialog.click(*ELBOW)
        self.dialog.expect("let go")
        thicken, = self.drag((265, 166), (265, 170), (265, 174))
        self.assert_edit(thicken, "thicken", ELBOW, 1.7, 0.15)
        _, stretch = self.drag((325, 150), (310, 150), (298, 150))
        self.assert_edit(stretch, "stretch", ELBOW, 0.7, 0.06)
        self.dialog.press("Delete")
        self.edits("thicken.*; stretch.*; drop.*")
        for key, wanted in (("z", "thicken.*; stretch[^;]*"), ("z", "thicken[^;]*"), ("z", ""),
                            ("y", "thicken[^;]*")):
            self.dialog.press("ctrl+" + key)
            self.edits(wanted)

    def test_keyboard_alone(self) -> None:
        self.begin()
        self.dialog.press("space")
        start = int(self.dialog.expect(r"chose the joint at (\d+) 1[45]\d")[0])
        self.dialog.press("Up")
        self.assertGreater(int(self.dialog.expect(r"chose the joint at (\d+)")[0]), start)
        self.dialog.press("Right", "Right", "shift+Up", "shift+Left")
        self.edits(r"turn \S+ \S+ 10; stretch \S+ \S+ 1.1; thicken \S+ \S+ 0.9")
        self.dialog.activate("Turn")
        self.gimp.xdotool("type", "--", "-25\t")
        self.edits(r"turn \S+ \S+ -25; stretch.*")
        self.dialog.activate("Edits")
        self.dialog.press("Home", "Down", "Delete")
        self.edits(r"turn \S+ \S+ -25; thicken \S+ \S+ 0.9")
        self.dialog.activate("Even width")
        self.gimp.xdotool("type", "9\t")
        self.edits(".*; even 9")
        self.assert_delivers_what_it_drew()

    def test_refusals_give_their_reason(self) -> None:
        self.begin()
        self.dialog.drag(RING, (350, 200), (380, 200))
        self.dialog.expect("hint: Cannot make the edit 'turn .*on a loop")
        self.dialog.press("shift+Right")
        self.edits(r"thicken \S+ \S+ 1.1")
        self.dialog.activate("As text")
        self.type_text("drop 5 5")
        self.dialog.expect("hint: Cannot make the edit 'drop 5 5': the joint is not on the shape")
        self.dialog.press("alt+o")
        self.type_text("twist 3")
        self.dialog.expect("hint: Cannot read the edit 'twist 3'")
        self.type_text("drop 230 150")
        self.edits("drop 230 150")
        self.assert_delivers_what_it_drew()

    def test_large_picture_is_dragged_reduced_and_sharpened_when_zoomed(self) -> None:
        self.begin(5)
        turn, = self.drag((1150, 752), (1300, 800), (1400, 1002))
        self.assertAlmostEqual(turn[1], 1150, delta=6)
        self.assertAlmostEqual(turn[3], 45, delta=3)
        self.dialog.press(*["plus"] * 3)
        self.dialog.expect("sharpened: yes")


if __name__ == "__main__":
    unittest.main()
