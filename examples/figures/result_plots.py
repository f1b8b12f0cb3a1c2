"""Figures that compare algorithms."""

from statistics import mean
from typing import Iterator

from report_data import Report, grouped, numbers
from style import COLOURS, MOST_SERIES, horizontal, name_rows, panels, plain, series
from transfer_plots import Drawing

MOST_ROWS = 30


def selection(shown: list[str], report: Report) -> str:
    total = len(report.algorithms)
    return f" The best {len(shown)} of {total} algorithms are shown." if len(shown) < total else ""


def ranks(report: Report) -> Iterator[Drawing]:
    rows = report.ranking[:MOST_ROWS]
    if not rows:
        return
    difference = float(report.table("friedman")[0]["critical_difference"])
    values = numbers(rows, "rank")
    figure, (axes,) = panels(1, 6.5, 1.1 + 0.22 * len(rows))
    axes.axvspan(values[0], values[0] + difference, color=COLOURS[3], alpha=0.2, linewidth=0)
    axes.plot(values, range(len(rows)), "o", color=COLOURS[0])
    name_rows(axes, [row["algorithm"] for row in rows])
    axes.set(
        xlabel="mean rank (1 is best)",
        title=f"critical difference {difference:.2f}",
        xlim=(0.5, min(max(values[-1], values[0] + difference), len(report.algorithms)) + 0.5),
    )
    axes.grid()
    yield (
        "ranks",
        "Mean ranks over the instances. By Nemenyi's test, those in the band do not "
        "differ from the best."
        + selection(report.leaders(MOST_ROWS), report),
        figure,
    )


def boxes(report: Report) -> Iterator[Drawing]:
    shown = report.leaders(MOST_ROWS)
    values = grouped(report.data("values"), "instance")
    for number, instance in enumerate(report.instances, 1):
        samples = grouped(values.get(instance, []), "algorithm")
        names = [name for name in shown if name in samples]
        if not names:
            continue
        figure, (axes,) = panels(1, 6.5, 1.1 + 0.22 * len(names))
        axes.boxplot(
            [numbers(samples[name], "value") for name in names],
            widths=0.6,
            positions=range(len(names)),
            patch_artist=True,
            boxprops={"facecolor": "#cfe6f5"},
            medianprops={"color": COLOURS[1]},
            flierprops={"markersize": 3},
            **horizontal(axes),
        )
        name_rows(axes, names)
        axes.set(xlabel="final value", title=plain(instance))
        axes.grid(axis="x")
        yield f"boxes_{number}", f"The runs on {instance}." + selection(shown, report), figure


def convergence(report: Report) -> Iterator[Drawing]:
    shown = report.leaders(MOST_SERIES)
    points = grouped(report.data("convergence"), "instance")
    for number, instance in enumerate(report.instances, 1):
        curves = grouped(points.get(instance, []), "algorithm")
        if not set(shown) & set(curves):
            continue
        figure, (axes,) = panels(1, 7, 4)
        for index, name in enumerate(shown):
            if name in curves:
                axes.plot(
                    numbers(curves[name], "evaluations"),
                    numbers(curves[name], "mean"),
                    label=plain(name),
                    **series(index),
                )
        # The first evaluations would squeeze the rest of the curves into a corner.
        later = [value for name in shown for value in numbers(curves.get(name, [])[6:], "mean")]
        if later and min(later) < max(later):
            margin = 0.04 * (max(later) - min(later))
            axes.set_ylim(min(later) - margin, max(later) + margin)
        axes.set(xlabel="evaluations", ylabel="mean of the best so far", title=plain(instance))
        axes.grid()
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1), handlelength=3.5)
        yield f"convergence_{number}", f"Convergence on {instance}." + selection(
            shown, report
        ), figure


def heat_map(report: Report) -> Iterator[Drawing]:
    cells = {}
    gaps = {row["algorithm"]: float(row["rpd_mean"]) for row in report.ranking if row["rpd_mean"]}
    for name, method in report.algorithms.items():
        if name in gaps:  # a row is an optimizer with whatever else sets the algorithm apart
            pair = f"{method['optimizer']}/{method['transfer']}"
            row = method["optimizer"] + name.removeprefix(pair).removeprefix(method["optimizer"])
            cells[row, method["transfer"]] = gaps[name]
    if not cells:
        return
    rows, columns = (list(dict.fromkeys(side)) for side in zip(*cells))
    figure, (axes,) = panels(1, 2.8 + 0.5 * len(columns), 1.3 + 0.35 * len(rows))
    image = axes.imshow(
        [[cells.get((row, column), float("nan")) for column in columns] for row in rows],
        cmap="cividis_r",
        aspect="auto",
    )
    for (row, column), gap in cells.items():
        axes.text(
            columns.index(column),
            rows.index(row),
            f"{gap:.1f}",
            ha="center",
            va="center",
            color="white" if image.norm(gap) > 0.45 else "black",
        )
    name_rows(axes, rows)
    axes.set_xticks(range(len(columns)))
    axes.set_xticklabels([plain(column) for column in columns])
    figure.colorbar(image, ax=axes, label="RPD, %")
    yield "heat_map", "RPD of the mean, averaged over the instances; lower is better.", figure


def times(report: Report) -> Iterator[Drawing]:
    seconds = {
        name: numbers(rows, "seconds")
        for name, rows in grouped(report.summary, "algorithm").items()
    }
    names = [name for name in report.leaders(MOST_ROWS) if name in seconds]
    if not names:
        return
    figure, (axes,) = panels(1, 6.5, 1.1 + 0.22 * len(names))
    axes.barh(range(len(names)), [mean(seconds[name]) for name in names], 0.65, color=COLOURS[3])
    for row, name in enumerate(names):
        axes.plot(seconds[name], [row] * len(seconds[name]), "|", color=COLOURS[2])
    name_rows(axes, names)
    axes.set(xlabel="seconds for a run")
    axes.grid(axis="x")
    yield (
        "times",
        "The mean time of a run; each stroke is one instance." + selection(names, report),
        figure,
    )
