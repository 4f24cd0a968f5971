# SPDX-License-Identifier: GPL-3.0-or-later
"""Checks that each folder uses only those before it, and that no files form a circle.

Usage: layers.py FOLDER [OBJECT-FOLDER]

FOLDER is core/ or plugin/. The order is that in which its meson.build first names its subfolders
and its own source files; what it does not name comes last. A module is a source file with its
header. It uses what it includes and, if the object files are given, what it calls: that also finds
circles that run through a shared header.
"""
import graphlib
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

PUBLIC = "skelscale"
Uses = dict[str, set[str]]


def list_includes(top: Path, uses: Uses) -> None:
    for file in top.rglob("*.[ch]"):
        for name in re.findall(r'^\s*#\s*include\s*"(.+)"', file.read_text(), re.MULTILINE):
            found = file.parent / name if (file.parent / name).exists() else top / name
            if found.exists():
                uses[module(top, file)].add(module(top, found.resolve()))


def list_calls(top: Path, objects: Path, uses: Uses) -> None:
    homes, needs = {}, []
    for file in top.rglob("*.c"):
        built = objects / (file.relative_to(top).as_posix().replace("/", "_") + ".o")
        if not built.exists():
            continue  # It is in a library of its own, so the linker keeps the rest from using it.
        for line in subprocess.check_output(["nm", "-gP", built], text=True).splitlines():
            symbol, kind = line.split()[:2]
            if kind == "U":
                needs.append((module(top, file), symbol))
            else:
                homes[symbol] = module(top, file)
    if not homes:
        sys.exit(f"{objects} holds no object files")
    for user, symbol in needs:
        uses[user].add(homes.get(symbol, PUBLIC))


def module(top: Path, file: Path) -> str:
    return file.relative_to(top).with_suffix("").as_posix()


def find_faults(order: list[str], uses: Uses) -> list[str]:
    def rank(name: str) -> int:
        first = name.split("/")[0]
        return order.index(first) if first in order else len(order)

    others = {user: used - {user, PUBLIC} for user, used in uses.items()}
    faults = [f"{user} uses {name}, which comes later"
              for user, used in others.items() for name in used if rank(name) > rank(user)]
    try:
        graphlib.TopologicalSorter(others).prepare()
    except graphlib.CycleError as error:
        faults.append("a circle: " + " <- ".join(error.args[1]))
    return sorted(faults)


def main() -> None:
    top = Path(sys.argv[1]).resolve()
    uses: Uses = defaultdict(set)
    list_includes(top, uses)
    if sys.argv[2:]:
        list_calls(top, Path(sys.argv[2]), uses)
    named = re.findall(r"subdir\('(.+?)'\)|(?<!/ )'([\w-]+)\.c'", (top / "meson.build").read_text())
    sys.exit("\n".join(find_faults([folder or file for folder, file in named], uses)) or 0)


if __name__ == "__main__":
    main()
