"""What a key or a click costs in a model, and in one ten times its size. Run it through run.py."""

import argparse
import json
import os
import statistics
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from itertools import cycle
from pathlib import Path
from typing import Any

from editor import Edit, Editor, frame, swap
from models import Model, plant, table
from timing import median_time, written

# The requests that each editor sends after a key. The editors' own tests record them, and compare.
BURSTS: dict[str, list[str]] = json.loads(Path(__file__).with_name("bursts.json").read_text())
# Their answers list the whole file, so their cost is given apart.
WHOLE_FILE = ["textDocument/documentSymbol", "textDocument/foldingRange"]
CAPABILITIES = {
    "workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}},
    "textDocument": {
        "codeAction": {
            "codeActionLiteralSupport": {},
            "dataSupport": True,
            "resolveSupport": {"properties": ["edit"]},
        },
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
        "foldingRange": {"lineFoldingOnly": True, "rangeLimit": 5000},
        "inlayHint": {"resolveSupport": {"properties": ["tooltip"]}},
        "publishDiagnostics": {"tagSupport": {"valueSet": [1]}},
        "semanticTokens": {"augmentsSyntaxTokens": True},
    },
}

Probe = Callable[[], float]


def typed(cell: str, *states: str) -> list[Edit]:
    """Goes through the states one key at a time, and ends as it began."""
    edits = []
    for old, new in zip((cell, *states), (*states, cell), strict=True):
        same = len(os.path.commonprefix([old, new]))
        kept = len(os.path.commonprefix([old[same:][::-1], new[same:][::-1]]))
        edits.append((old, same, len(old) - same - kept, new[same : len(new) - kept]))
    return edits


DIGIT = swap("777.0 m", "778.0 m")
NUMBER = typed("777.0 m", "7775.0 m", "77751.0 m", "7775.0 m")
FORMULA = typed("777.0 m,", *(f"777.0 m{' * @knob'[:length]}," for length in range(1, 9)))
PLAIN = typed("rise_77: Pressure = 227.0", "rise_77: Pressure = 2275.0")


class Screen:
    """An editor that shows the place of an edit, and asks about it as a real one does."""

    def __init__(self, editor: Editor, edits: list[Edit], sheet: str) -> None:
        self.editor, self.edits, self.sheet = editor, cycle(edits), sheet
        self.document = {"textDocument": {"uri": editor.uri}}
        self.tokens = self.ask("textDocument/semanticTokens/full", self.document)["resultId"]

    def ask(self, method: str, params: Any) -> Any:
        answer = self.editor.client.ask(method, params)
        if "error" in answer:
            raise ValueError(f"{method} failed: {answer['error']}")
        return answer["result"]

    def params(self, method: str, cursor: dict[str, int]) -> Any:
        top = max(0, cursor["line"] - 20)
        lines = {"start": {"line": top, "character": 0}, "end": {"line": top + 40, "character": 0}}
        own: dict[str, Any] = {
            "textDocument/inlayHint": {"range": lines},
            "textDocument/semanticTokens/range": {"range": lines},
            "textDocument/semanticTokens/full/delta": {"previousResultId": self.tokens},
            "textDocument/codeAction": {
                "range": {"start": cursor, "end": cursor},
                "context": {"diagnostics": [], "triggerKind": 2},
            },
            "graphcal/tableAt": {"range": {"start": cursor, "end": cursor}},
            "graphcal/values": {"start": 0, "count": 200, "failing": True},
            "graphcal/marks": {"targets": []},
            "graphcal/sheet": {"name": self.sheet, "area": {"firstRow": 0, "rows": 40}},
        }
        return self.document | {"position": cursor} | own.get(method, {})

    def key(self, methods: list[str]) -> float:
        """Milliseconds from a key until its diagnostics and all the answers are there."""
        edit = next(self.edits)
        cursor = self.editor.position(self.editor.text.index(edit[0]) + edit[1] + len(edit[3]))
        message = self.editor.change(edit)
        requests = [(method, self.params(method, cursor)) for method in methods]
        start = time.perf_counter()
        self.editor.client.write(message)
        self.editor.diagnostics()
        for method, params in requests:
            answer = self.ask(method, params)
            self.tokens = answer["resultId"] if method.endswith("/delta") else self.tokens
        return 1000 * (time.perf_counter() - start)


@contextmanager
def shown(binary: str, model: Model, edits: list[Edit], sheet: str = "hours") -> Iterator[Screen]:
    with written(model) as root:
        editor = Editor(binary, root, model.entry, CAPABILITIES)
        with closing(editor.client):
            yield Screen(editor, edits, sheet)


def once(action: Callable[[], object]) -> float:
    return median_time(action, most_runs=1)


@contextmanager
def keys(binary: str, scale: int, edits: list[Edit], methods: list[str]) -> Iterator[Probe]:
    model, sheet = (plant(200 * scale), "hours") if edits is PLAIN else (table(scale), "length")
    with shown(binary, model, edits, sheet) as screen:
        yield lambda: statistics.mean(screen.key(methods) for _ in edits)


@contextmanager
def cell_edit(binary: str, scale: int) -> Iterator[Probe]:
    with shown(binary, plant(200 * scale), PLAIN) as screen:
        params = screen.document | {"name": "hours", "at": [1], "text": "5"}
        yield lambda: once(lambda: screen.ask("graphcal/editCell", params))


@contextmanager
def table_action(binary: str, scale: int, title: str) -> Iterator[Probe]:
    with shown(binary, table(scale), DIGIT) as screen:
        method = "textDocument/codeAction"
        offered = screen.ask(method, screen.params(method, screen.editor.at("777.0 m")["position"]))
        action = next(each for each in offered if each["title"].startswith(title))
        yield lambda: once(lambda: screen.ask("codeAction/resolve", action))


@contextmanager
def file_events(binary: str, scale: int) -> Iterator[Probe]:
    """A hint that is asked for while a tool fills a folder, with as many events in a message as VS Code sends."""
    model = plant(5)
    names = [f".venv/lib/package_{number // 20}/file_{number}.py" for number in range(3000 * scale)]
    model.files |= {".gitignore": ".venv/\n"} | dict.fromkeys(names, "")
    with shown(binary, model, DIGIT) as screen:
        editor = screen.editor
        events = [{"uri": editor.uri.replace(model.entry, name), "type": 1} for name in names]
        batches = cycle(
            frame({"method": "workspace/didChangeWatchedFiles", "params": {"changes": events[at : at + 500]}})
            for at in range(0, len(events), 500)
        )
        watched = editor.at("watched:")
        yield lambda: once(lambda: (editor.client.write(next(batches)), editor.hints(watched)))


@contextmanager
def unknown_names(binary: str, scale: int) -> Iterator[Probe]:
    """For each thousand names, since each gets a message."""
    text = "".join(f"node a{number}: Mass = @missing_{number} + 1.0 kg;\n" for number in range(1000 * scale))
    with written(Model({"main.gcl": text})) as root:
        command = [binary, "check", "main.gcl"]
        yield (
            lambda: once(lambda: subprocess.run(command, cwd=root, capture_output=True, check=False)) / scale
        )


def megabytes_after_closing(binary: str, count: int) -> float:
    with written(model := plant(5)) as root:
        editor = Editor(binary, root, model.entry, CAPABILITIES)
        with closing(editor.client):
            text, watched = plant(10).files["main.gcl"], editor.at("watched:")
            for number in range(count):
                path = root / f"visited_{number}.gcl"
                path.write_text(text)
                document = {"textDocument": {"uri": path.as_uri()}}
                editor.client.open(path.as_uri(), text)
                editor.hints(watched | document)
                editor.client.notify("textDocument/didClose", document)
                path.unlink()
                deleted = {"changes": [{"uri": path.as_uri(), "type": 3}]}
                editor.client.notify("workspace/didChangeWatchedFiles", deleted)
            editor.hints(watched)
            return editor.megabytes("VmRSS")


def report_keys(options: argparse.Namespace) -> None:
    def row(title: str, small: float, large: float) -> None:
        print(f"{title:52}{small:10.2f}{large:10.2f}{large / small:9.1f}x", flush=True)

    def compare(title: str, probe: Callable[..., Any], *arguments: Any) -> None:
        """The two sizes take turns, so that a busy machine slows both alike."""
        with probe(options.binary, 1, *arguments) as small, probe(options.binary, 10, *arguments) as large:
            times = [(small(), large())]
            while len(times) < 5 or (len(times) < 100 and sum(map(sum, times)) < 400):
                times.append((small(), large()))
        row(title, *(statistics.median(each) for each in zip(*times, strict=True)))

    hints = ["textDocument/inlayHint"]
    print(f"{'milliseconds':52}{'size 1':>10}{'size 10':>10}{'growth':>10}")
    compare("A digit in a cell, to diagnostics and hints", keys, DIGIT, hints)
    compare("A longer number in a cell", keys, NUMBER, hints)
    compare("A formula typed into a cell", keys, FORMULA, hints)
    for name, edits in (("a cell", NUMBER), ("a plain file", PLAIN)):
        compare(
            f"The delta of semantic tokens, in {name}",
            keys,
            edits,
            ["textDocument/semanticTokens/full/delta"],
        )
        for editor, methods in BURSTS.items():
            own = [method for method in methods if method not in WHOLE_FILE]
            compare(f"All that {editor} asks after a key in {name}", keys, edits, own)
        compare(f"The outline and the folds, in {name}", keys, edits, WHOLE_FILE)
    compare("graphcal/editCell", cell_edit)
    compare("Resolving the action that adds a label", table_action, "Add a label")
    compare("A hint among file events for an ignored folder", file_events)
    compare("check, for each 1,000 unknown names", unknown_names)
    row(
        "MB after closing 100 and 1,000 files",
        *(megabytes_after_closing(options.binary, n) for n in (100, 1000)),
    )
