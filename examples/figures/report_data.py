"""Reads the folder that `bitswarm report --out` writes."""

import csv
from collections import defaultdict
from pathlib import Path

FORMAT_VERSIONS = ("1", "2")

Row = dict[str, str]


def name_of(field: str) -> str:
    """Takes off the apostrophe that keeps a spreadsheet from changing a name."""
    return field.removeprefix("'")


def read_rows(path: Path) -> list[Row]:
    with path.open(encoding="utf-8", newline="") as file:
        return [{key: name_of(field) for key, field in row.items()} for row in csv.DictReader(file)]


def grouped(rows: list[Row], key: str) -> dict[str, list[Row]]:
    """In the order in which the keys first appear."""
    groups = defaultdict(list)
    for row in rows:
        groups[row[key]].append(row)
    return dict(groups)


def numbers(rows: list[Row], key: str) -> list[float]:
    return [float(row[key]) for row in rows]


class Report:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        version = self.data("format")[0]["version"]
        if version not in FORMAT_VERSIONS:
            raise OSError(
                f"{folder}: has format version {version}, but this script reads "
                + " and ".join(FORMAT_VERSIONS)
            )
        self.captions = {row["id"]: row["caption"] for row in self.data("tables")}
        self.algorithms = {row["algorithm"]: row for row in self.data("algorithms")}
        self.ranking = self.table("ranking")
        self.summary = self.table("summary")
        self.instances = list(grouped(self.summary, "instance"))

    def data(self, name: str) -> list[Row]:
        return read_rows(self.folder / "data" / f"{name}.csv")

    def table(self, name: str) -> list[Row]:
        """Empty if this report has no such table."""
        return read_rows(self.folder / f"{name}.csv") if name in self.captions else []

    def leaders(self, count: int) -> list[str]:
        """The best ranked algorithms, best first."""
        return ([row["algorithm"] for row in self.ranking] or list(self.algorithms))[:count]

    def sampled_instances(self, count: int) -> list[str]:
        """At most `count`, evenly spread and ending with the last."""
        total = len(self.instances)
        shown = min(count, total)
        return [self.instances[(i + 1) * total // shown - 1] for i in range(shown)]
