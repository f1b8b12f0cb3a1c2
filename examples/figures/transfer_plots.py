"""Figures of the transfer functions themselves."""

from collections import defaultdict
from typing import Iterator

from matplotlib.figure import Figure

from report_data import Report, grouped, numbers
from style import COLOURS, panels, plain, series

Drawing = tuple[str, str, Figure]  # a file name, a caption and the figure


def family_of(name: str) -> str:
    """Functions that share a panel. The O shapes have nothing in common, so each has its own."""
    return name[0] if len(name) == 2 and name[0] != "o" else name


def curves(report: Report) -> Iterator[Drawing]:
    functions = grouped(report.data("transfer_curves"), "transfer")
    families = defaultdict(list)
    for name in functions:
        families[family_of(name)].append(name)
    if not families:
        return
    figure, all_axes = panels(len(families), 3.3, 2.4)
    for axes, names in zip(all_axes, families.values()):
        for index, name in enumerate(names):
            look = series(index) if len(names) > 1 else {"color": COLOURS[0], "linewidth": 0.9}
            axes.plot(
                numbers(functions[name], "x"),
                numbers(functions[name], "t"),
                label=plain(name),
                **look
            )
        axes.set(title=plain(", ".join(names)), xlabel="x", ylabel="T(x)")
        axes.grid()
        if len(names) > 1:
            axes.legend(loc="lower right")
    yield "transfer_curves", "The transfer functions.", figure


def shares(report: Report) -> Iterator[Drawing]:
    rows = report.data("transfer_shares")
    if not rows:
        return
    figure, (axes,) = panels(1, 3 + 0.4 * len(rows), 2.8)
    for side, rule in enumerate(("standard", "inverted")):
        axes.bar(
            [i - 0.2 + 0.4 * side for i in range(len(rows))],
            numbers(rows, rule),
            0.38,
            color=COLOURS[side],
            hatch="///" * side,
            edgecolor="white",
            label=rule,
        )
    axes.set_xticks(range(len(rows)))
    axes.set_xticklabels([plain(row["transfer"]) for row in rows])
    axes.set(ylabel="share of ones", ylim=(0, 1))
    axes.grid(axis="y")
    axes.legend(title="rule", loc="upper left", bbox_to_anchor=(1, 1))
    yield "shares_of_ones", "The share of ones for positions that are uniform in the box.", figure
