# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws docs/images/live-filters.png with the program `gegl` and the installed live filters."""
import subprocess
import tempfile
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

WIDTH, HEIGHT = 300, 170
PANELS = {"The layer": "gegl:nop",
          "Pruning, showing the picture": "skelscale:prune scale=80 show=picture",
          "Centre Lines, over the layer": "skelscale:centre-lines over=true color=white",
          "Stroke Weight 0.6": "skelscale:weight factor=0.6",
          "Stroke Weight, even": "skelscale:weight even=true width=9",
          "Ribs": "skelscale:ribs"}


def main() -> None:
    layer = Image.new("RGBA", (WIDTH, HEIGHT))
    ImageDraw.Draw(layer).text((WIDTH // 2, 130), "Rib", "#14467a", anchor="ms",
                               font=ImageFont.truetype("DejaVuSerif-Bold.ttf", 140))
    sheet = Image.new("RGBA", (3 * WIDTH, 2 * HEIGHT), "white")
    with tempfile.TemporaryDirectory() as scratch:
        layer.save(Path(scratch, "layer.png"))
        for number, (title, words) in enumerate(PANELS.items()):
            subprocess.run(["gegl", "layer.png", "-o", "panel.png", "--", *words.split(),
                            "gegl:crop", f"width={WIDTH}", f"height={HEIGHT}"],
                           cwd=scratch, check=True)
            left, top = number % 3 * WIDTH, number // 3 * HEIGHT
            sheet.alpha_composite(Image.open(Path(scratch, "panel.png")).convert("RGBA"),
                                  (left, top))
            ImageDraw.Draw(sheet).text((left + WIDTH // 2, top + 155), title, "black", anchor="ms",
                                       font=ImageFont.truetype("DejaVuSans.ttf", 15))
    sheet.convert("RGB").save(Path(__file__).parents[2] / "docs/images/live-filters.png",
                              optimize=True)


if __name__ == "__main__":
    main()
