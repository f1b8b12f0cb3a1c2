"""Writes into a report folder, replacing only what an earlier drawing left unedited."""

import csv
import os
import sys
from hashlib import sha256
from itertools import count
from pathlib import Path

LIST = "data/figures.csv"
COLUMNS = ("figure_sha256", "file")

Checksums = set[tuple[str, str]]  # a checksum, and the file's path within the folder


def replace_file(path: Path, content: bytes) -> None:
    """A failure leaves the old file whole."""
    draft = path.with_name(f".bitswarm-draft-{os.urandom(8).hex()}")
    file = draft.open("xb")
    try:
        with file:
            file.write(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def set_aside(path: Path) -> None:
    marks = ("kept" if number == 1 else f"kept-{number}" for number in count(1))
    names = (path.with_name(f"{path.stem}.{mark}{path.suffix}") for mark in marks)
    kept = path.rename(next(name for name in names if not os.path.lexists(name)))
    print(f"warning: {path} may have been edited, and is kept as {kept}", file=sys.stderr)


def list_text(checksums: Checksums) -> bytes:
    rows = [COLUMNS, *sorted(checksums)]
    return "".join(f"{checksum},{name}\n" for checksum, name in rows).encode()


def is_drawn(name: str) -> bool:
    """A list that came with a folder from elsewhere must not reach outside it."""
    return name == "index.html" or (Path(name).parent == Path("figures") and ".." not in name)


def read_list(path: Path) -> Checksums:
    if not os.path.lexists(path):
        return set()
    content = path.read_bytes() if path.is_file() else b""
    rows = csv.reader(content.decode(errors="replace").splitlines())
    checksums = {(row[0], row[1]) for row in rows if len(row) == 2 and is_drawn(row[1])}
    if content != list_text(checksums):
        set_aside(path)
    return checksums


def write_files(folder: Path, files: dict[str, bytes]) -> None:
    """Also removes the figures of an earlier drawing that no longer apply."""
    now = {(sha256(content).hexdigest(), name) for name, content in files.items()}
    either = now | read_list(folder / LIST)
    replace_file(folder / LIST, list_text(either))  # known to the next drawing, wherever this ends
    for name in sorted({name for _, name in either}):
        path = folder / name
        path.parent.mkdir(exist_ok=True)
        plain = path.is_file() and not path.is_symlink()
        own = plain and (sha256(path.read_bytes()).hexdigest(), name) in either
        if os.path.lexists(path) and not own:
            set_aside(path)
        if name in files:
            replace_file(path, files[name])
        else:
            path.unlink(missing_ok=True)
    replace_file(folder / LIST, list_text(now))
