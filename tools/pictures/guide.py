"""Takes the screenshots of docs/guide.md. Run it with `ninja -C build guide-pictures`."""
import time
from pathlib import Path

from PIL import Image

import drawings
from bench import Bench
from screen import Dialog, GimpOnScreen
from session import GIMP3

IMAGES = Path(__file__).parents[2] / "docs" / "images"
SHAPE = drawings.gecko((1200, 900), roughness=3)


def save(picture: Image.Image, name: str) -> None:
    picture.convert("RGB").quantize(256, Image.MAXCOVERAGE).save(IMAGES / name, optimize=True)


def photograph(bench: Bench, verb: str, shape: Image.Image, scale: str = "") -> None:
    dialog = Dialog(bench, verb, *bench.open_selected(shape))
    dialog.frame()
    if scale:
        dialog.activate("Scale")
        dialog.gimp.xdotool("type", scale + "\t")
        dialog.frame()
    dialog.point(4, 4, "click", 1)
    time.sleep(2)  # for the theme's fades
    save(dialog.photograph(), f"guide-{verb}.png")
    dialog.press("Escape")
    bench.gimp.receive()


def show_outputs(bench: Bench) -> None:
    image, layer = bench.open_selected(drawings.gecko((300, 225), roughness=2))
    bench.skelscale("prune", image, layer, tips=6, line_width=2,
                    outputs="main rebuilt lost nodes distance overlap")
    layers = {name: bench.pixels(layer) for name, layer in bench.results(image).items()}
    strip = Image.new("RGBA", (900, 225), "white")
    for i, names in enumerate((["Rebuilt shape", "Lost pixels", "Skeleton", "Tips and junctions"],
                               ["Distance map"], ["Disc overlap"])):
        for name in names:
            strip.alpha_composite(layers[name], (300 * i, 0))
    save(strip, "guide-outputs.png")


def main() -> None:
    pierced = SHAPE.copy()
    pierced.putpixel((540, 440), 0)
    for theme in ("dark", "light"):
        bench = Bench()
        bench.gimp = GimpOnScreen(f"(theme-color-scheme {theme})" if GIMP3
                                  else f'(theme "{theme.title()}")')
        try:
            if theme == "dark":
                photograph(bench, "prune", SHAPE, "5")
                photograph(bench, "compress", SHAPE, "14")
            else:
                photograph(bench, "stiffen", SHAPE)
                photograph(bench, "skeleton", pierced)
                show_outputs(bench)
        finally:
            bench.gimp.close()


if __name__ == "__main__":
    main()
