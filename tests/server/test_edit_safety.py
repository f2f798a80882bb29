#!/usr/bin/env python3
"""Takes every action, fix and completion that is offered at sampled places, and looks for damage.

    test_edit_safety.py BINARY [--cases CASES.jsonl...] [--judge UPSTREAM] [--places N] [--seed N]

Without --cases, it runs on the examples and the test programs. No edit may lose a comment, and no
refactoring may bring an error or change a result. A slip is made on purpose, and its preferred fix must
give back the results. Completing a word with itself must leave the text as it is.
"""

from __future__ import annotations

import argparse
import json
import os
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from own_cases import example_cases, program_cases
from pipe_client import Json
from served_project import Project, edited, position, span_of
from target_system import uri_of

TOKEN = re.compile(rb'//[^\r\n]*|"[^"\r\n]*"|[0-9][0-9_.]*(?:[eE][+-]?[0-9_]+)?|[A-Za-z]\w*|\S')
CAPABILITIES = {
    "textDocument": {
        "codeAction": {"codeActionLiteralSupport": {}, "isPreferredSupport": True},
        "completion": {"completionItem": {"snippetSupport": True}},
        "diagnostic": {},
    }
}
# Each removes what its group matches.
SLIPS = [rb"= (@)\w+ [-+*]", rb"[\w)](;)\r?\n", rb"= \d+(\.0) [a-z]+;"]
# These write cells for the user to fill, and a new label changes every value along its index.
ADDITION = re.compile(r"Add a (slot|label)|Add .* to every table")
# These take away the result that they name.
REMOVAL = re.compile(r"(?:Inline|Remove [a-z ]+) `(\w+)`")


def comments_of(texts: dict[Path, bytes]) -> list[bytes]:
    tokens = (token for text in texts.values() for token in TOKEN.findall(text))
    return [token.strip(b"/ \t") for token in tokens if token.startswith(b"//")]


def results_of(done: subprocess.CompletedProcess[bytes]) -> dict[str, Json] | None:
    """Each value with its display unit, and each verdict. None if the model is rejected."""

    def without_reasons(value: Json) -> Json:
        if isinstance(value, dict):
            if "error" in value or value.get("status") in ("error", "blocked", "todo", "incomplete"):
                return without_reasons(value.get("cells", "no value"))
            return {key: without_reasons(inner) for key, inner in value.items() if key != "message"}
        return [without_reasons(inner) for inner in value] if isinstance(value, list) else value

    if not done.stdout:
        return None
    sections = json.loads(done.stdout)
    # An include with no name goes by its offset, which edits move.
    return {
        re.sub(r"@\d+", "@", name): without_reasons(value)
        for kind in ("const", "param", "node", "assert")
        for name, value in sections.get(kind, {}).items()
    }


class Trial:
    def __init__(self, project: Project, judge: str | None, counts: Counter[str]) -> None:
        self.project, self.judge, self.counts = project, judge, counts
        self.original = dict(project.texts)
        self.text = self.original[project.entry]
        self.document = {"textDocument": {"uri": uri_of(project.entry)}}
        self.results = self.evaluate()
        self.errors = self.find_errors()

    def evaluate(self) -> list[dict[str, Json] | None]:
        runs = [self.project.run("eval", "--format", "json")]
        if self.judge:
            command = [self.judge, "eval", "--format", "json", str(self.project.entry)]
            runs.append(subprocess.run(command, capture_output=True, check=False))
        return [results_of(each) for each in runs]

    def find_errors(self) -> list[Json]:
        items = self.project.client.ask("textDocument/diagnostic", self.document)["result"]["items"]
        return [each for each in items if each["severity"] == 1]

    def changed_results(self, title: str) -> Iterator[str]:
        removed = REMOVAL.match(title)
        for judge, before, after in zip(("we", "upstream"), self.results, self.evaluate(), strict=False):
            if before is not None and after is None:
                yield f"{judge} reject it"
                continue
            for name, value in (before or {}).items():
                may_go = removed and (
                    name.split("::")[-1] == removed[1] or name.startswith(f"{removed[1]}::")
                )
                if after.get(name) != value and (name in after or not may_go):
                    yield f"{judge} find `{name}` changed from {value} to {after.get(name)}"

    def damage(self, action: Json) -> Iterator[str]:
        kept = b"\n".join(comments_of(self.project.texts))
        yield from (f"{each!r} is lost" for each in comments_of(self.original) if each not in kept)
        # Mending a mistake can uncover another, and is meant to change what the model gives.
        if any(each["severity"] <= 2 for each in action.get("diagnostics", [])):
            return
        adds = ADDITION.match(action["title"])
        text = self.project.texts[self.project.entry]
        codes = Counter(
            error["code"]
            for error in self.find_errors()
            if not (adds and b"TODO" in text[slice(*span_of(text, error["range"]))])
        )
        known = Counter(error["code"] for error in self.errors)
        # A formula that fails in two places reports one failure, and its two halves report two.
        known["E001"] *= 2
        yield from (f"{code} is new" for code in codes - known)
        if not adds:
            yield from self.changed_results(action["title"])

    def actions_at(self, where: Json) -> list[Json]:
        params = self.document | {"range": where, "context": {"diagnostics": []}}
        offered = self.project.client.ask("textDocument/codeAction", params)["result"]
        return [action for action in offered if "edit" in action]

    def take_actions(self, ranges: list[Json]) -> Iterator[str]:
        actions = {json.dumps(each["edit"]): each for where in ranges for each in self.actions_at(where)}
        for action in actions.values():
            self.counts[action["kind"]] += 1
            self.project.apply(action["edit"])
            line = next(iter(action["edit"]["changes"].values()))[-1]["range"]["start"]["line"] + 1
            yield from (f"{action['title']} at line {line}: {each}" for each in self.damage(action))
            self.project.restore(self.original)

    def mend_slip(self, start: int, end: int) -> Iterator[str]:
        self.project.write(self.project.entry, self.text[:start] + self.text[end:])
        fixes = [each for error in self.find_errors()[:1] for each in self.actions_at(error["range"])]
        if fix := next((each for each in fixes if each.get("isPreferred")), None):
            self.counts["mended slip"] += 1
            self.project.apply(fix["edit"])
            faults = self.changed_results(fix["title"])
            yield from (f"{fix['title']} at {position(self.text, start)}: {each}" for each in faults)
        self.project.restore(self.original)

    def complete(self, word: re.Match[bytes], cursor: int) -> Iterator[str]:
        params = self.document | {"position": position(self.text, cursor)}
        answer = self.project.client.ask("textDocument/completion", params)["result"] or []
        for item in answer["items"] if isinstance(answer, dict) else answer:
            self.counts["completion"] += 1
            edit, where = item["textEdit"], f"`{item['label']}` at {params['position']}"
            start, end = span_of(self.text, edit["range"])
            if end > word.end():
                yield f"{where} eats {self.text[word.end() : end]!r}"
            same = item["label"].lstrip("@").encode() == word[0] and item.get("kind") not in (14, 15)
            after = edited(self.text, [edit])
            if same and not self.errors and after.split() != self.text.split():
                yield f"{where} gives {after[start : start + len(edit['newText']) + 12]!r}"

    def run(self, chance: random.Random, places: int) -> Iterator[str]:
        def some(choices: list[Json]) -> list[Json]:
            return chance.sample(choices, min(places, len(choices)))

        def between(start: int, end: int) -> Json:
            return {"start": position(self.text, start), "end": position(self.text, end)}

        tokens = [each for each in TOKEN.finditer(self.text) if not each[0].startswith(b"//")]
        words = [each for each in tokens if each[0][:1].isalpha()]
        read = [each for each in words if self.text[each.start() - 1 : each.start()] == b"@"]
        cursors = some(tokens) + some(read) + some([each for each in words if each[0] == b"table"])
        ranges = [between(each.start(), each.start()) for each in cursors]
        for first in some(list(range(len(tokens)))):
            last = min(first + chance.randrange(6), len(tokens) - 1)
            ranges.append(between(tokens[first].start(), tokens[last].end()))
        yield from self.take_actions(ranges + [error["range"] for error in some(self.errors)])
        for word in some(words):
            yield from self.complete(word, chance.randint(word.start() + 1, word.end()))
        code = {each.start() for each in tokens} | {
            each.end() - 2 for each in tokens if each[0][:1].isdigit()
        }
        slips = [
            each.span(1) for slip in SLIPS for each in re.finditer(slip, self.text) if each.start(1) in code
        ]
        for slip in some(slips) if not self.errors else []:
            yield from self.mend_slip(*slip)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("binary")
    parser.add_argument("--cases", nargs="+", type=Path, default=[])
    parser.add_argument("--judge", help="upstream's program, which must agree too")
    parser.add_argument("--places", type=int, default=2, help="of each kind, for every 25 lines")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", default="", help="just the cases whose name holds this")
    options = parser.parse_args()
    recorded = [json.loads(line) for file in options.cases for line in file.read_bytes().splitlines()]
    counts: Counter[str] = Counter()
    cases = recorded or [*example_cases(), *program_cases()]
    # Sanitized code is too slow for all of them.
    few = int(os.environ.get("GRAPHCAL_TEST_ROUNDS", "0"))
    for case in random.Random(options.seed).sample(cases, few) if few else cases:
        if options.only not in case["name"]:
            continue
        counts["cases"] += 1
        places = options.places * (1 + case["files"][case["entry"]].count("\n") // 25)
        chance = random.Random(f"{options.seed} {case['name']}")
        with tempfile.TemporaryDirectory() as folder:
            project = Project(options.binary, case, Path(folder), CAPABILITIES)
            try:
                faults = list(Trial(project, options.judge, counts).run(chance, places))
            except ConnectionError:
                faults = ["the server ended"]
            finally:
                project.client.close()
        counts["faults"] += len(faults)
        for fault in faults[:3]:
            print(f"{case['name']}: {fault}", flush=True)
    print(", ".join(f"{kind}: {count}" for kind, count in sorted(counts.items())))
    tried = (
        "quickfix",
        "refactor.extract",
        "refactor.inline",
        "refactor.rewrite",
        "completion",
        "mended slip",
    )
    return 1 if counts["faults"] or not (few or options.only or all(counts[kind] for kind in tried)) else 0


if __name__ == "__main__":
    sys.exit(main())
