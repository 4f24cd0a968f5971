"""Measures skelscale: beside other tools (`peers`), or against image size (`scaling`).

Every run is a whole process that reads a PNG file; the best of a few counts.
"""
import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

import drawn

VERBS = {"skeleton": "skeleton", "prune": "prune --scale 100", "remove": "compress --points 10",
         "grow": "compress --points 10 --method grow", "plain": "stiffen --style plain",
         "braced": "stiffen", "rebuild": "rebuild"}
PATIENCE = 60  # seconds that a tool gets for one shape
TIMED_OUT = 124


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def run(words: list[str]) -> Run:
    # GNU time, as a child of this process would count this process's memory as its own.
    start = time.perf_counter()
    done = subprocess.run(["/usr/bin/time", "-f", "%M", *words], capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if done.returncode == TIMED_OUT:
        raise TimeoutError
    if done.returncode:
        sys.exit(f"{' '.join(words)} failed:\n{done.stderr}")
    return Run(seconds, int(done.stderr.split()[-1]) * 1024 / 1e6, done.stdout)


def best(words: list[str], repeats: int) -> Run:
    return min(run(words) for _ in range(repeats))


def peer_commands(program: str) -> dict[str, Callable[[str, str], list[str]]]:
    """For each tool, the command that reads one file and writes its skeleton to another."""
    def python(method: str) -> Callable[[str, str], list[str]]:
        return lambda source, target: [
            sys.executable, str(Path(__file__).with_name("peer.py")), method, source, target]

    return {
        "Skelscale": lambda source, target: [
            program, "skeleton", source, "--source", "light", "--out", target],
        "scikit-image `medial_axis`": python("medial_axis"),
        "scikit-image `skeletonize`": python("skeletonize"),
        "OpenCV `thinning`": python("thinning"),
        "G'MIC `skeleton`": lambda source, target: [
            "gmic", "-v", "-99", source, "gt", "0", "skeleton", ",", "mul", "255", "o", target],
    }


def compare(program: str, title: str, files: list[Path], scratch: Path) -> None:
    own = 0.0
    for name, command in peer_commands(program).items():
        totals, memory = np.zeros(4), 0.0
        for source in files:
            target = scratch / "skeleton.png"
            target.unlink(missing_ok=True)
            words = command(str(source), str(target))
            try:
                found = run(["timeout", str(PATIENCE), *words])
            except TimeoutError:
                print(f"| {title} | {name} | over {PATIENCE} | | | | |", flush=True)
                break
            if found.seconds < 2:
                found = min(found, best(words, 2))
            # The peers in Python say how long they took after starting up.
            seconds = float(found.output) if words[0] == sys.executable else found.seconds
            figures = json.loads(run([program, "rebuild", str(source), "--source", "light",
                                      "--from", str(target)]).output)
            totals += [seconds, figures["lost"], figures["area"], figures["points"]]
            memory = max(memory, found.megabytes)
        else:
            own = own or totals[0]
            print(f"| {title} | {name} | {totals[0]:.2f} | {totals[0] / own:.1f} | {memory:.0f} | "
                  f"{100 * totals[1] / totals[2]:.2f} | {totals[3]:,.0f} |", flush=True)
        title = ""


def peers(given: argparse.Namespace, scratch: Path) -> None:
    print("| Shapes | Tool | Seconds | Ratio | Peak MB | Area lost % | Points |")
    print("|---|---|--:|--:|--:|--:|--:|")
    if given.folder:
        files = sorted(given.folder.glob("*.png"))
        if not files:
            sys.exit(f"There are no PNG files in {given.folder}")
        files = files[::max(1, len(files) // given.count)]
        compare(given.program, f"{len(files)} from the folder", files, scratch)
    for name in given.shapes or ("creature", "speckle"):
        drawn.save(drawn.SHAPES[name](given.side), scratch / "shape.png")
        compare(given.program, f"{name}, {given.side}²", [scratch / "shape.png"], scratch)


def prepare(program: str, verb: str, file: Path) -> list[str]:
    """The command to time. Rebuilding starts from the shape's own skeleton."""
    shape = ["--source", "light", str(file)]
    if verb == "rebuild":
        skeleton = str(file.with_name("skeleton.png"))
        run([program, "skeleton", *shape, "--out", skeleton])
        shape += ["--from", skeleton]
    return [program, *VERBS[verb].split(), *shape]


def scaling(given: argparse.Namespace, scratch: Path) -> None:
    print(f"Seconds at {given.side}² (times those for a tenth of the pixels), bytes a pixel\n")
    print("| Shape |", " | ".join(given.verbs), "|")
    print("|---" * (len(given.verbs) + 1) + "|")
    for name in given.shapes or drawn.SHAPES:
        files = [scratch / "small.png", scratch / "large.png"]
        for file, side in zip(files, (round(given.side / 10 ** 0.5), given.side)):
            drawn.save(drawn.SHAPES[name](side), file)
        cells = []
        for verb in given.verbs:
            small, large = (best(prepare(given.program, verb, file), given.repeats)
                            for file in files)
            cells.append(f"{large.seconds:.2f} ({large.seconds / small.seconds:.1f}×) "
                         f"{large.megabytes * 1e6 / given.side ** 2:.0f} B")
        print(f"| {name} |", " | ".join(cells), "|", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=("peers", "scaling"))
    parser.add_argument("folder", nargs="?", type=Path, help="PNG files, white on black, for peers")
    parser.add_argument("--count", type=int, default=35, help="about how many of them to use")
    parser.add_argument("--shapes", nargs="+", choices=drawn.SHAPES)
    parser.add_argument("--side", type=int, default=4096, help="of the drawn shapes")
    parser.add_argument("--verbs", nargs="+", choices=VERBS, default=list(VERBS))
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--program", default="build/tools/skelscale")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        (peers if given.measure == "peers" else scaling)(given, Path(scratch))


if __name__ == "__main__":
    main()
