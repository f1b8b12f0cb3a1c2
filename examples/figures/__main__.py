"""Draws a report's figures as PDF and SVG, and puts them with its tables on one HTML page."""

import argparse
import sys
from io import BytesIO
from pathlib import Path
from typing import Callable, Iterator

import population_plots
import result_plots
import transfer_plots
from own_files import write_files
from page import figure_html, page_html
from report_data import Report

SECTIONS: dict[str, list[Callable[[Report], Iterator[transfer_plots.Drawing]]]] = {
    "Overview": [result_plots.heat_map, result_plots.ranks, result_plots.times],
    "Distributions": [result_plots.boxes],
    "Convergence": [result_plots.convergence],
    "Populations": [population_plots.views],
    "Transfer functions": [transfer_plots.curves, transfer_plots.shares],
}


def draw(folder: Path) -> Path:
    report = Report(folder)
    files = {}
    sections = dict.fromkeys(SECTIONS, "")
    for title, plots in SECTIONS.items():
        for plot in plots:
            for name, caption, figure in plot(report):
                for kind, date in (("pdf", "CreationDate"), ("svg", "Date")):
                    image = BytesIO()
                    figure.savefig(image, format=kind, metadata={date: None})
                    files[f"figures/{name}.{kind}"] = image.getvalue()
                sections[title] += figure_html(files[f"figures/{name}.svg"], caption)
    files["index.html"] = page_html(report, sections).encode()
    write_files(folder, files)
    return folder / "index.html"


def main() -> None:
    parser = argparse.ArgumentParser(prog="figures", description=__doc__)
    parser.add_argument("folder", type=Path, help="what `bitswarm report --out` wrote")
    folder: Path = parser.parse_args().folder
    if not (folder / "data" / "tables.csv").is_file():
        sys.exit(f"{folder}: is not a report; make one with `bitswarm report RESULTS --out DIR`")
    try:
        print(f"The tables and figures are on the page {draw(folder)}")
    except OSError as error:
        sys.exit(str(error))
    except (LookupError, ValueError, AttributeError) as error:
        sys.exit(
            f"{folder}: a file is not as `bitswarm report` wrote it ({error!r}); write it again"
        )


if __name__ == "__main__":
    main()
