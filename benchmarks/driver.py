"""What the scripts that drive the program share."""

import csv
import subprocess
import sys
from pathlib import Path
from typing import Iterable, Sequence

Row = dict[str, str]


def call(build: Path, *arguments: object) -> str:
    """Runs the program and returns what it prints. Its progress and errors pass through."""
    done = subprocess.run(
        [str(build / "bitswarm"), *map(str, arguments)], stdout=subprocess.PIPE, text=True
    )
    if done.returncode != 0:
        sys.exit(done.returncode)
    return done.stdout


def read_rows(path: Path) -> list[Row]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def find(folder: Path, name: str) -> Path:
    """The file of that name nearest to the top of `folder`."""
    found = sorted(folder.rglob(name), key=lambda path: len(path.parts))
    if not found:
        sys.exit(f"{folder}: there is no {name} in it or below it; see docs/problems.md")
    return found[0]


def markdown(caption: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] + ["---:"] * (len(header) - 1), *rows]
    return f"## {caption}\n\n" + "".join(f"| {' | '.join(map(str, row))} |\n" for row in lines)
