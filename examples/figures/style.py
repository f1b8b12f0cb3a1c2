"""One look for all figures."""

from inspect import signature
from typing import Any

import matplotlib
from matplotlib.figure import Figure

Axes = Any  # matplotlib's own type has no annotations before version 3.8

# Four of Okabe and Ito's colours, which stay apart under every common colour blindness. With three
# dashes and twelve markers, no series depends on its colour alone.
COLOURS = ["#0072B2", "#D55E00", "#000000", "#56B4E9"]
DASHES = ["-", "--", ":"]
MARKERS = "os^vDP<>X*ph"
MOST_SERIES = len(MARKERS)

# A user's own settings stay out: under text.usetex, say, a name with a _ could not be drawn.
matplotlib.rcdefaults()
matplotlib.rcParams.update(
    {
        "font.size": 9,
        "axes.titlesize": 10,
        "legend.frameon": False,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.axisbelow": True,
        "grid.color": "#e4e4e4",
        "pdf.fonttype": 42,  # text that publishers can embed
        "svg.hashsalt": "bitswarm",  # the same file from the same data
    }
)


def plain(name: str) -> str:
    """A name that matplotlib takes neither for mathematics nor for a hidden label."""
    return (" " if name.startswith("_") else "") + name.replace("$", r"\$")


def series(index: int) -> dict[str, Any]:
    """Markers are staggered, so that curves which coincide still show each of theirs."""
    return {
        "color": COLOURS[index % 4],
        "linestyle": DASHES[index // 4 % 3],
        "marker": MARKERS[index % MOST_SERIES],
        "markevery": (0.02 + 0.021 * index, 0.26),
        "markersize": 5,
        "linewidth": 1.2,
    }


def horizontal(axes: Axes) -> dict[str, Any]:
    """The argument that lays boxes on their side, which matplotlib 3.10 renamed."""
    if "orientation" in signature(axes.boxplot).parameters:
        return {"orientation": "horizontal"}
    return {"vert": False}


def panels(count: int, width: float, height: float, across: int = 3) -> tuple[Figure, list[Axes]]:
    """A figure of `count` panels, each of that size in inches."""
    across = min(across, count)
    down = -(-count // across)
    figure = Figure(figsize=(width * across, height * down), constrained_layout=True)
    return figure, [figure.add_subplot(down, across, i + 1) for i in range(count)]


def name_rows(axes: Axes, names: list[str]) -> None:
    """Labels the rows 0, 1, ... from the top down."""
    axes.set_yticks(range(len(names)))
    axes.set_yticklabels([plain(name) for name in names])
    axes.set_ylim(len(names) - 0.5, -0.5)
