#!/usr/bin/env python3
"""Renames every name in every accepted case over LSP, and then renames it back.

    rename_round_trip.py BINARY CASES.jsonl... [--only TEXT]

A case is one line of JSON with `name`, `edition`, `entry`, `files` and `error`. After each rename,
`check` and `eval` must say what they said before; after the way back, every byte must be restored.
"""

from __future__ import annotations

import argparse
import json
import re
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from pipe_client import Json
from served_project import Project, position
from target_system import uri_of

FRESH = "Zq9fresh"
WORD = re.compile(rb'//[^\r\n]*|"[^"]*"|[0-9][0-9_.]*(?:[eE][+-]?[0-9_]+)?|([A-Za-z]\w*)')
# The names that no rename may change.
FIXED = re.compile(r"built-in|named after a file|its plugin")


class Fault(Exception):
    pass


def comparable(value: Json, name: str) -> Json:
    """The JSON of `eval` with the old name put back, and without the messages that quote names."""
    if isinstance(value, dict):
        members = ((key.replace(FRESH, name), comparable(inner, name)) for key, inner in value.items())
        return sorted(json.dumps(each) for each in members if each[0] not in ("message", "error", "unit"))
    if isinstance(value, list):
        return sorted(json.dumps(comparable(inner, name)) for inner in value)
    return value.replace(FRESH, name) if isinstance(value, str) else value


def results(project: Project, name: str) -> Json:
    evaluated = project.run("eval", "--format", "json")
    if evaluated.stdout:
        return evaluated.returncode, comparable(json.loads(evaluated.stdout), name)
    return evaluated.returncode, project.run("check").returncode


def rename(project: Project, path: Path, offset: int, name: str) -> Json:
    place = {"textDocument": {"uri": uri_of(path)}, "position": position(project.texts[path], offset)}
    return project.client.ask("textDocument/rename", {**place, "newName": name})


def words(texts: dict[Path, bytes]) -> Iterator[tuple[Path, int, str]]:
    for path, text in texts.items():
        if path.suffix == ".gcl":
            yield from ((path, word.start(), word[1].decode()) for word in WORD.finditer(text) if word[1])


def round_trips(project: Project, counts: Counter[str]) -> Iterator[str]:
    """Yields a line for each name that fails."""
    original, before = dict(project.texts), results(project, "")
    done: set[tuple[Path, int]] = set()
    for path, offset, name in words(original):
        if (path, offset) in done:
            continue
        there = rename(project, path, offset, FRESH)
        refusal = there.get("error", {}).get("message", "")
        if not there.get("result") and (not refusal or FIXED.search(refusal)):
            continue
        counts["names"] += 1
        try:
            if refusal:
                raise Fault(refusal)
            done |= project.apply(there["result"])
            if results(project, name) != before:
                raise Fault("the results changed")
            back = rename(project, path, project.texts[path].index(FRESH.encode()), name)
            if not back.get("result"):
                raise Fault(f"no way back: {back.get('error')}")
            project.apply(back["result"])
            if project.texts != original:
                raise Fault("the text was not restored")
        except Fault as fault:
            yield f"{path.name}:{position(original[path], offset)['line'] + 1} {name}: {fault}"
            project.restore(original)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("binary")
    parser.add_argument("cases", nargs="+", type=Path)
    parser.add_argument("--only", default="", help="just the cases whose name holds this")
    options = parser.parse_args()
    counts: Counter[str] = Counter()
    for line in (line for file in options.cases for line in file.read_bytes().splitlines()):
        case = json.loads(line)
        if case["error"] or options.only not in case["name"]:
            continue
        counts["cases"] += 1
        with tempfile.TemporaryDirectory() as folder:
            project = Project(options.binary, case, Path(folder))
            try:
                faults = list(round_trips(project, counts))
            except ConnectionError:
                faults = ["the server ended"]
            finally:
                project.client.close()
        counts["faults"] += len(faults)
        for fault in faults:
            print(f"{case['edition']}:{case['name']} {fault}", flush=True)
    print(f"{counts['names']} names in {counts['cases']} cases, {counts['faults']} faults")
    return 1 if counts["faults"] else 0


if __name__ == "__main__":
    sys.exit(main())
