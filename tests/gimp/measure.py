"""Times the plug-in in real GIMP. Run it with `ninja -C build measure-gimp`."""
import re
import shutil
import statistics
import time
from typing import Any

from PIL import Image

import drawings
from bench import Bench
from screen import Dialog, GimpOnScreen
from session import BUILD, Gimp

SIDE = 4096
RUNS = 7


def large_shape() -> Image.Image:
    """Its bounding box is the whole canvas."""
    shape = drawings.gecko((5200, 5200))
    return shape.crop(shape.getbbox()).resize((SIDE, SIDE), Image.NEAREST)


def time_run(bench: Bench, image: int, layer: int, verb: str, **given: Any) -> float:
    start = time.perf_counter()
    bench.skelscale(verb, image, layer, **given)
    taken = time.perf_counter() - start
    for made in set(bench.layers(image)) - {layer}:
        bench.gimp.call("gimp-image-remove-layer", image, made)
    return 1000 * taken


def measure_runs(shape: Image.Image) -> None:
    """Ours and the yardstick take turns in the one GIMP, so both meet the same load."""
    bench = Bench()
    bench.gimp = Gimp()
    try:
        large, tiny = bench.open_selected(shape), bench.open_selected(Image.new("L", (8, 8), 255))
        bench.gimp.call("gimp-image-undo-disable", large[0])
        installed = bench.path("profile/plug-ins/skelscale/skelscale")
        print("verb, outputs: ms with the plug-in, ms with the hand-over alone, ratio")
        for verb, outputs, (image, layer) in (
                ("skeleton", "main", tiny), ("skeleton", "main", large),
                ("skeleton", "main rebuilt", large), ("prune", "main rebuilt", large),
                ("compress", "main rebuilt", large), ("stiffen", "main rebuilt", large)):
            times: dict[str, list[float]] = {"plugin/skelscale": [], "tests/gimp/handover": []}
            for program in list(times) * RUNS:
                installed.unlink()
                shutil.copy(BUILD / program, installed)
                # Stiffen's main output is two layers, wall and ribs.
                extra = " lost" * (verb == "stiffen" and program.endswith("handover"))
                times[program].append(time_run(bench, image, layer, verb, outputs=outputs + extra))
            ours, host = map(statistics.median, times.values())
            print(f"{verb}, {outputs}{' (8x8: start-up)' * (image == tiny[0])}: "
                  f"{ours:.0f}, {host:.0f}, {ours / host:.2f}", flush=True)
    finally:
        bench.gimp.close()


def measure_frames(shape: Image.Image) -> None:
    bench = Bench()
    bench.gimp = GimpOnScreen()
    try:
        image, layer = bench.open_selected(shape)
        print("verb: frames while dragging, median ms, slowest ms")
        for verb in ("prune", "compress", "stiffen"):
            dialog = Dialog(bench, verb, image, layer)
            dialog.frame()
            start = len(dialog.said())
            dialog.drag_scale(range(30, 650, 5))
            dialog.press("Escape")
            bench.gimp.receive()
            delays = [int(us) / 1000 for us in re.findall(r"after (\d+) us", dialog.said()[start:])]
            print(f"{verb}: {len(delays)}, {statistics.median(delays):.1f}, {max(delays):.1f}",
                  flush=True)
    finally:
        bench.gimp.close()


if __name__ == "__main__":
    measure_runs(large_shape())
    measure_frames(large_shape())
