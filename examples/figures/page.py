"""One HTML page that needs no other file: a report's tables and figures."""

import re
from base64 import b64encode
from html import escape
from pathlib import Path

from report_data import Report

STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; max-width: 70rem; margin: 2rem auto; padding: 0 1rem;
       color: #1a1a1a; background: white }
h2 { margin-top: 2.5rem; border-bottom: 1px solid #ccc }
nav a { margin-right: 1rem }
figure { display: inline-block; vertical-align: top; margin: 1rem 1rem 1rem 0; max-width: 100% }
figcaption { color: #555; font-size: 90%; width: 0; min-width: 100% }
img { max-width: 100% }
summary { cursor: pointer; margin: 1rem 0 .4rem; font-weight: 600 }
.scroll { overflow-x: auto }
table { border-collapse: collapse; font-size: 90%; font-variant-numeric: tabular-nums }
th, td { padding: .15rem .6rem; white-space: nowrap; text-align: left }
th { border-top: 2px solid; border-bottom: 1px solid }
tr:nth-child(even) td { background: #f4f4f4 }
.number { text-align: right }
"""


def cell_html(text: str) -> str:
    bold = text.startswith("**")
    shown = escape(re.sub(r"\\(.)", r"\1", text[2:-2] if bold else text))
    return f"<b>{shown}</b>" if bold else shown


def table_html(path: Path, caption: str) -> str:
    """From the Markdown, which has the digits and the bold that people should see."""
    lines = path.read_text(encoding="utf-8").split("\n")[2:-1]
    header, rule, *body = ([cell.strip() for cell in line[2:-2].split(" | ")] for line in lines)
    kinds = [' class="number"' if dashes.endswith(":") else "" for dashes in rule]

    def row(tag: str, cells: list[str]) -> str:
        return (
            "<tr>"
            + "".join(f"<{tag}{kind}>{cell_html(cell)}</{tag}>" for kind, cell in zip(kinds, cells))
            + "</tr>\n"
        )

    return (
        f"<details{' open' if len(body) <= 30 else ''}><summary>{escape(caption)}</summary>"
        f"<div class=\"scroll\"><table>{row('th', header)}{''.join(row('td', r) for r in body)}"
        "</table></div></details>\n"
    )


def figure_html(svg: bytes, caption: str) -> str:
    source = "data:image/svg+xml;base64," + b64encode(svg).decode()
    return (
        f'<figure><img src="{source}" alt="{escape(caption)}">'
        f"<figcaption>{escape(caption)}</figcaption></figure>\n"
    )


def page_html(report: Report, figures: dict[str, str]) -> str:
    """`figures` holds the HTML of each section's figures, by its title."""
    tables = {
        name: table_html(report.folder / f"{name}.md", caption)
        for name, caption in report.captions.items()
    }
    sections = dict(figures)
    lead = "".join(tables.pop(name, "") for name in ("warnings", "ranking", "friedman"))
    sections["Overview"] = lead + sections["Overview"]
    sections["Tables"] = "".join(tables.values())
    shown = [(title, body) for title, body in sections.items() if body]
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width"><title>bitswarm report</title>'
        f"<style>{STYLE}</style></head>\n<body><h1>bitswarm report</h1><nav>"
        + "".join(f'<a href="#part{i}">{title}</a>' for i, (title, _) in enumerate(shown))
        + "</nav>\n"
        + "".join(f'<h2 id="part{i}">{title}</h2>\n{body}' for i, (title, body) in enumerate(shown))
        + "</body></html>\n"
    )
