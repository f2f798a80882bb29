#!/usr/bin/env python3
"""Times the server and the commands on generated models, each figure beside its floor. Linux only.

speed   opening, editing, requests, memory and commands, beside a peer if one is given
growth  the same on models ten times larger, and the edits that people make, with the 99th percentile
keys    what a key or a click costs in a model, and in one ten times its size
steady  memory over 10,000 edits, an idle server, and requests during a long evaluation
parser  our parser beside tree-sitter's runtime, cold and after an edit; needs the target bench-parser
plugins sweeps of 10,000 calls into a WebAssembly plugin, beside a peer if one is given; needs wabt
seek    a seek on a total over a 1,000-row table, beside one edit
explain the drivers of a total over a table, beside one edit of it
"""

import argparse
import statistics
import subprocess
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from editor import EDITS, Editor, PipeClient
from explaining import report_explaining
from keys import report_keys
from models import Model, all_models, heavy, plant
from plugins import report_plugins
from seeking import report_seeking
from timing import median_time, written

Figures = dict[str, float]


@contextmanager
def opened(binary: str, root: Path, model: Model) -> Iterator[Editor]:
    editor = Editor(binary, root, model.entry)
    with closing(editor.client):
        yield editor


def request_times(editor: Editor) -> Figures:
    name, use = editor.at("watched:"), editor.at("@knob", 3)
    requests = {
        "hover": name,
        "definition": use,
        "completion": use,
        "references": {**name, "context": {"includeDeclaration": True}},
        "rename": {**name, "newName": "renamed"},
    }
    figures = {
        method: median_time(lambda m=method, p=params: editor.client.ask(f"textDocument/{m}", p), 101)
        for method, params in requests.items()
    }
    return figures | {"hints": median_time(lambda: editor.hints(name), 101)}


def edit_times(editor: Editor, kind: str, count: int, seconds: float = 5) -> list[float]:
    times: list[float] = []
    while len(times) < count and sum(times) < 1000 * seconds:
        times += [editor.timed_edit(edit) for edit in EDITS[kind]]
    return times


def measure(binary: str, root: Path, model: Model, is_peer: bool = False) -> Figures:
    editors: list[Editor] = []
    try:
        figures = {"open": median_time(lambda: editors.append(Editor(binary, root, model.entry)), 5)}
        editor = editors[-1]
        editor.saves = is_peer
        figures |= request_times(editor)
        figures["edit"] = statistics.median(edit_times(editor, "a number", 60))
        figures["memory"] = editor.megabytes()
    finally:
        for each in editors:
            each.client.close()
    for command, *flags in (["check", model.entry], ["eval", model.entry], ["format", "--check", "."]):
        figures[command] = median_time(
            lambda line=[binary, command, *flags]: subprocess.run(
                line, cwd=root, capture_output=True, check=False
            ),
            9,
        )
    return figures


def floors(binary: str) -> Figures:
    """What each figure would be if the server did no work: starting it, and talking to it."""
    with closing(PipeClient(binary)) as client:
        client.start()
        exchange = median_time(lambda: client.ask("no/such/method", {}), 201)
    start = median_time(lambda: subprocess.run([binary, "--version"], capture_output=True, check=True))
    with written(empty := plant(5)) as root, opened(binary, root, empty) as editor:
        memory = editor.megabytes()
    cold = dict.fromkeys(["check", "eval", "format"], start)
    return cold | {"open": start + 3 * exchange, "edit": 2 * exchange, "memory": memory, "request": exchange}


def report_speed(options: argparse.Namespace) -> None:
    floor = floors(options.binary)
    print(f"{'':21}{'ours':>10}{'floor':>10}" + (f"{'peer':>10}{'ratio':>10}" if options.peer else ""))
    for name, model in all_models(options.scale, options.classic).items():
        with written(model) as root:
            ours = measure(options.binary, root, model)
            peer = measure(options.peer, root, model, is_peer=True) if options.peer else {}
            for figure, value in ours.items():
                beside = f"{peer[figure]:10.2f}{peer[figure] / value:9.1f}x" if peer else ""
                unit = "MB" if figure == "memory" else "ms"
                least = floor.get(figure, floor["request"])
                print(f"{name:8}{figure:10} {unit}{value:10.2f}{least:10.2f}{beside}")
            if (native := Path(options.binary).with_name("bench-floors")).exists():
                bores = [str(400 * options.scale)] if name == "sweep" else []
                sources = "".join(text for file, text in model.files.items() if file.endswith(".gcl"))
                print(subprocess.check_output([native, *bores], input=sources, text=True))


def report_growth(options: argparse.Namespace) -> None:
    def figures_of(model: Model) -> Figures:
        with written(model) as root:
            cold = measure(options.binary, root, model)
            figures = {figure: cold[figure] for figure in ("open", "check", "eval", "format", "memory")}
            with opened(options.binary, root, model) as editor:
                for kind in (kind for kind, edits in EDITS.items() if edits[0][0] in editor.text):
                    times = edit_times(editor, kind, 500)
                    figures[kind] = statistics.median(times)
                    figures["  99th percentile" + " " * len(figures)] = statistics.quantiles(times, n=100)[98]
        return figures

    larger = all_models(10 * options.scale, options.classic)
    print(f"{'':29}{'size 1':>10}{'size 10':>10}{'growth':>10}")
    for name, model in all_models(options.scale, options.classic).items():
        small, large = figures_of(model), figures_of(larger[name])
        for figure, value in small.items():
            print(
                f"{name:8}{figure.rstrip():21}{value:10.2f}{large[figure]:10.2f}{large[figure] / value:9.1f}x"
            )


def report_steadiness(options: argparse.Namespace) -> None:
    with written(model := plant(200)) as root, opened(options.binary, root, model) as editor:
        sizes = []
        for _ in range(11):
            for kind in (kind for kind in EDITS if kind != "a cell"):
                edit_times(editor, kind, 1000 // (len(EDITS) - 1))
            sizes.append(f"{editor.megabytes('VmRSS'):.1f}")
        print("Memory after each 1,000 edits, MB:", *sizes)
        time.sleep(0.5)
        before = editor.processor_milliseconds()
        time.sleep(3)
        print(f"Processor time in 3 idle seconds: {editor.processor_milliseconds() - before:.3f} ms")
    with written(model := heavy()) as root, opened(options.binary, root, model) as editor:
        busy = request_times(editor)
        editor.timed_edit(("ln(@knob", 0, 0, "@missing * "))
        time.sleep(0.05)
        before = editor.processor_milliseconds()
        time.sleep(0.5)
        spent = editor.processor_milliseconds() - before
        print(f"Processor time in half a second after an edit outdates a long evaluation: {spent:.3f} ms")
        for request, idle in request_times(editor).items():
            print(f"{request:11}{idle:6.2f} ms when idle,{busy[request]:6.2f} ms during the evaluation")


def report_parser(options: argparse.Namespace) -> None:
    native = Path(options.binary).with_name("bench-parser")
    if not native.exists():
        print("Skipped, since the target bench-parser is not built.")
        return
    models = all_models(options.scale, options.classic)
    edits = {"wide": [f"bore_{100 * options.scale}: Length ="], "table": [f"Run{500 * options.scale}:"]}
    print(f"{'microseconds':36}{'ours':>10}{'runtime':>10}{'ratio':>10}")
    for name, landmarks in edits.items():
        print(name)
        print(subprocess.check_output([native, *landmarks], input=models[name].files["main.gcl"], text=True))


def main() -> None:
    reports = {
        "speed": report_speed,
        "growth": report_growth,
        "keys": report_keys,
        "steady": report_steadiness,
        "parser": report_parser,
        "plugins": report_plugins,
        "seek": report_seeking,
        "explain": report_explaining,
    }
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("binary", type=lambda path: str(Path(path).resolve()))
    parser.add_argument("--peer", type=lambda path: str(Path(path).resolve()), help="upstream's binary")
    parser.add_argument("--only", choices=reports)
    parser.add_argument("--scale", type=int, default=1)
    parser.add_argument("--classic", action="store_true", help="write the models in the classic edition")
    options = parser.parse_args()
    for name in [options.only] if options.only else reports:
        print(f"\n== {name}", flush=True)
        reports[name](options)


if __name__ == "__main__":
    main()
