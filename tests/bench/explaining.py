"""The drivers of a total over a table, beside one edit of a cell in it."""

import argparse
import statistics
from contextlib import closing

from editor import EDITS, Editor
from models import Model
from timing import median_time, written

TOTALS = {
    "sum": "sum(@length)",
    "weighted": "sum(for r: Run { @length[r] * @factor }) / @factor ^ 2",
    "at steps": "sum(for r: Run { ceil(@length[r] / 1.0 m) }) * 1.0 m",
}


def table_model(rows: int, total: str) -> str:
    labels = [f"Run{row}" for row in range(1, rows + 1)]
    cells = "".join(f"    {label}: {row}.0 m;\n" for row, label in enumerate(labels, 1))
    return (
        f"pub index Run = {{ {', '.join(labels)} }};\n"
        f"param length: Length[Run] = table[Run] {{\n{cells}}};\n"
        "param factor: Dimensionless = 1.25;\n"
        f"node watched: Length = {total};\n"
    )


def time_explaining(binary: str, rows: int, total: str) -> tuple[float, float]:
    """Milliseconds for one edit, and until the whole answer has been read, with every driver."""
    model = Model({"main.gcl": table_model(rows, total)}, "main.gcl")
    with written(model) as root, closing((editor := Editor(binary, root, model.entry)).client) as client:
        edit = statistics.median(editor.timed_edit(each) for each in EDITS["a cell"] * 15)
        question = {"textDocument": {"uri": editor.uri}, "name": "watched"}
        if len(client.ask("graphcal/explain", question)["result"]["drivers"]) < rows:
            raise ValueError("some rows are not among the drivers")
        return edit, median_time(lambda: client.ask("graphcal/explain", question), 11)


def report_explaining(options: argparse.Namespace) -> None:
    print(f"{'milliseconds':24}{'one edit':>10}{'drivers':>10}{'ratio':>10}")
    for rows in (1000 * options.scale, 10_000 * options.scale):
        for name, total in TOTALS.items():
            edit, drivers = time_explaining(options.binary, rows, total)
            print(f"{f'{rows} rows, {name}':24}{edit:10.2f}{drivers:10.2f}{drivers / edit:9.0f}x")
