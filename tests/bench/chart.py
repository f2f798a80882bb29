#!/usr/bin/env python3
"""Draws docs/images/performance.svg from the ratios in the first table of docs/performance.md."""

import math
import re
from pathlib import Path

DOCS = Path(__file__).resolve().parents[2] / "docs"
FIGURES = ["Edit", "Open", "`check`", "`eval`", "`format`", "Memory"]
COLOURS = ["#4c78a8", "#f58518", "#54a24b", "#b279a2", "#9d755d"]
LEFT, DECADE, BAR, TOP = 80, 140, 12, 56


def read_table() -> dict[str, list[str]]:
    table = next(
        block for block in (DOCS / "performance.md").read_text().split("\n\n") if block.startswith("|")
    )
    rows = [[cell.strip() for cell in line.strip("|").split("|")] for line in table.splitlines()]
    return {row[0]: row[1:] for row in rows}


def text(x: float, y: float, words: str, anchor: str = "start") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{words}</text>'


def box(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f'<rect x="{x:.0f}" y="{y:.0f}" width="{width:.0f}" height="{height:.0f}" fill="{colour}"/>'


def main() -> None:
    table = read_table()
    group = BAR * (len(COLOURS) + 1)
    width, bottom = LEFT + 4 * DECADE + 60, TOP + group * len(FIGURES)
    parts = [
        box(0, 0, width, bottom + 20, "white"),
        text(LEFT, 18, "Times faster, or smaller, than upstream (log scale)"),
    ]
    for number, (model, colour) in enumerate(zip(table[""], COLOURS, strict=True)):
        parts += [box(LEFT + 90 * number, 29, 10, 10, colour), text(LEFT + 90 * number + 14, 38, model)]
    for power in range(5):
        x = LEFT + power * DECADE
        parts += [box(x, TOP - 6, 1, bottom - TOP, "#ddd"), text(x, bottom + 10, f"{10**power:,}", "middle")]
    for row, figure in enumerate(FIGURES):
        parts.append(text(LEFT - 8, TOP + group * row + 2.8 * BAR, figure.strip("`"), "end"))
        for column, cell in enumerate(table[figure]):
            ratio = re.findall(r"\((.*)\)", cell)[0]
            y, length = (
                TOP + group * row + BAR * column,
                max(1, DECADE * math.log10(float(ratio.replace(",", "")))),
            )
            parts += [box(LEFT, y, length, BAR - 2, COLOURS[column]), text(LEFT + length + 4, y + 9, ratio)]
    head = f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{bottom + 20}" font-family="sans-serif" font-size="11">'
    (DOCS / "images/performance.svg").write_text("\n".join([head, *parts, "</svg>", ""]))


if __name__ == "__main__":
    main()
