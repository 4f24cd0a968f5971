# SPDX-License-Identifier: GPL-3.0-or-later
"""Gives a folder of DLLs the licences of the conda packages that they came from.

Usage: licences.py CONDA-PREFIX FOLDER
"""
import json
import shutil
import sys
from pathlib import Path


def main() -> None:
    prefix, folder = map(Path, sys.argv[1:])
    unexplained = {file.name for file in folder.glob("*.dll")}
    lines = []
    for record in sorted(prefix.glob("conda-meta/*.json")):
        package = json.loads(record.read_text())
        own = unexplained & {Path(file).name for file in package["files"]}
        if own:
            shutil.copytree(Path(package["extracted_package_dir"], "info/licenses"),
                            folder / "licences" / package["name"])
            lines.append(f"{', '.join(sorted(own))}: {package['name']} {package['version']}, build "
                         f"{package['build']} of conda-forge; {package['license']}\n")
            unexplained -= own
    if unexplained:
        sys.exit(f"No package holds {', '.join(unexplained)}")
    (folder / "licences/README.txt").write_text("".join(lines))


if __name__ == "__main__":
    main()
