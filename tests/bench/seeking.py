"""A seek on a total over a 1,000-row table, beside one edit of that table."""

import argparse
import statistics
import tempfile
import time
from contextlib import closing
from pathlib import Path

from editor import EDITS, Editor
from models import table


def report_seeking(options: argparse.Namespace) -> None:
    model = table(options.scale)
    model.files[model.entry] += (
        "node all_cable: Length = sum(for c: Cable { @length[c] * to_float(@cores[c]) });\n"
    )
    failing = f"assert on_the_drum = @all_cable < {100 * options.scale}.0 km;\n"
    goals = {"a target": f"all_cable={150 * options.scale} km", "an assertion": "on_the_drum"}
    with tempfile.TemporaryDirectory() as folder:
        model.write(Path(folder))
        editor = Editor(options.binary, Path(folder), model.entry)
        with closing(editor.client):
            edit = statistics.median(editor.timed_edit(each) for each in EDITS["a cell"] * 20)
            print(f"{'':22}{'ms':>10}{'edits':>10}{'tries':>10}\n{'one edit of a cell':22}{edit:10.2f}")
            editor.timed_edit(("node all_cable", 0, 0, failing))
            for name, goal in goals.items():
                question = {"textDocument": {"uri": editor.uri}, "vary": "length[Run0]", "goal": goal}
                times = []
                for _ in range(11):
                    start = time.perf_counter()
                    answer = editor.client.ask("graphcal/seek", question)
                    times.append(1000 * (time.perf_counter() - start))
                if "edit" not in answer.get("result", {}):
                    raise ValueError(f"the seek gives no edit: {answer}")
                median = statistics.median(times)
                print(f"{'seek ' + name:22}{median:10.2f}{median / edit:10.1f}{answer['result']['tries']:10}")
