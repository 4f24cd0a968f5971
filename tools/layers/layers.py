# SPDX-License-Identifier: GPL-3.0-or-later
"""Checks that each folder of the core uses only those before it, and that no files form a circle.

Usage: layers.py CORE-FOLDER [OBJECT-FOLDER]

A module is a source file with its header. It uses what it includes and, if the library's object
files are given, what it calls: that also finds circles that run through a shared header.
"""
import graphlib
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

PUBLIC = "skelscale"
Uses = dict[str, set[str]]


def list_includes(core: Path, uses: Uses) -> None:
    for file in core.rglob("*.[ch]"):
        for name in re.findall(r'^\s*#\s*include\s*"(.+)"', file.read_text(), re.MULTILINE):
            found = file.parent / name if (file.parent / name).exists() else core / name
            uses[module(core, file)].add(module(core, found.resolve()))


def list_calls(core: Path, objects: Path, uses: Uses) -> None:
    homes, needs = {}, []
    for file in core.rglob("*.c"):
        built = objects / (file.relative_to(core).as_posix().replace("/", "_") + ".o")
        for line in subprocess.check_output(["nm", "-gP", built], text=True).splitlines():
            symbol, kind = line.split()[:2]
            if kind == "U":
                needs.append((module(core, file), symbol))
            else:
                homes[symbol] = module(core, file)
    for user, symbol in needs:
        uses[user].add(homes.get(symbol, PUBLIC))


def module(core: Path, file: Path) -> str:
    return file.relative_to(core).with_suffix("").as_posix()


def find_faults(folders: list[str], uses: Uses) -> list[str]:
    def rank(name: str) -> int:
        return folders.index(name.split("/")[0]) if "/" in name else len(folders)

    others = {user: used - {user, PUBLIC} for user, used in uses.items()}
    faults = [f"{user} uses {name}, which lies in a later folder"
              for user, used in others.items() for name in used if rank(name) > rank(user)]
    try:
        graphlib.TopologicalSorter(others).prepare()
    except graphlib.CycleError as error:
        faults.append("a circle: " + " <- ".join(error.args[1]))
    return sorted(faults)


def main() -> None:
    core = Path(sys.argv[1]).resolve()
    uses: Uses = defaultdict(set)
    list_includes(core, uses)
    if sys.argv[2:]:
        list_calls(core, Path(sys.argv[2]), uses)
    folders = re.findall(r"^subdir\('(.+)'\)", (core / "meson.build").read_text(), re.MULTILINE)
    sys.exit("\n".join(find_faults(folders, uses)) or 0)


if __name__ == "__main__":
    main()
