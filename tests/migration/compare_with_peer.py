#!/usr/bin/env python3
"""Measure how many recorded programs migrate, and whether a peer then gives the recorded numbers.

Each line of a cases file holds `name`, `edition`, `entry`, `files` and, if the program evaluates, the
`values` of its own edition. A case counts if `migrate` succeeds, keeps every comment and changes nothing
when run again, and the peer, a binary of the target release, accepts the result and gives those values.
"""

import argparse
import json
import math
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

Json = Any
GOAL = 0.95
RENAME = re.compile(r"note: `(\w+)` .*, so it becomes `(\w+)`")
# How a value is shown may differ between editions; what it is may not.
PRESENTATION = {
    "display_value",
    "unit",
    "index",
    "display_tz",
    "iso8601",
    "message",
    "affected_nodes",
    "type",
}


@dataclass(frozen=True)
class Tools:
    binary: str
    peer: str
    detect: bool
    to: str


def run(*command: str, folder: Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=120, check=False)


def instant(text: str) -> tuple[datetime | str, str]:
    """The same for one instant in any time zone."""
    parts = re.fullmatch(r"(\d{4}-.{14})(\.\d+)?(?: UTC|([+-]\d\d:\d\d)\[.*)", text)
    if not parts:
        return text, ""
    return datetime.fromisoformat(parts[1] + (parts[3] or "+00:00")), (parts[2] or "").rstrip("0")


def same(old: Json, new: Json, renames: dict[str, str]) -> bool:
    if isinstance(old, dict) and isinstance(new, dict):
        if "error" in old or "error" in new:
            return "error" in old and "error" in new
        if "datetime" in old and "datetime" in new:
            return bool(instant(old["datetime"]) == instant(new["datetime"]))
        if "entries" in old and "entries" in new:
            before, after = old["entries"], new["entries"]
            # Labels may be put in order, and coordinates are printed with other digits.
            pairs = [after[key] for key in before] if before.keys() == after.keys() else list(after.values())
            return same(list(before.values()), pairs, renames)
        return all(key in new and same(old[key], new[key], renames) for key in old.keys() - PRESENTATION)
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(same(a, b, renames) for a, b in zip(old, new, strict=True))
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=1e-9)
    return bool(old == new or (isinstance(old, str) and renames.get(old) == new))


def results(values: Json) -> Iterator[tuple[str, Json]]:
    for section in ("const", "param", "node", "assert"):
        yield from values.get(section, {}).items()


def last_name(name: str) -> str:
    return re.split(r"::|\.", name)[-1]


def difference(recorded: Json, found: list[tuple[str, Json]], renames: dict[str, str]) -> str | None:
    for name, old in results(recorded):
        # Older editions print an included value without the name of its instance.
        wanted = {last_name(name), renames.get(last_name(name))}
        exact = [new for other, new in found if other == name]
        alike = [new for other, new in found if last_name(other) in wanted]
        if not any(same(old, new, renames) for new in exact + alike):
            return f"`{name}` was {json.dumps(old)[:150]}, and is {json.dumps(exact or alike)[:150]}"
    return None


def first_lines(text: str) -> str:
    return " ".join(line.strip() for line in text.strip().splitlines()[:2])


def measure(case: Json, tools: Tools) -> str | None:
    """Return why the case does not count, or None if it does."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for name, text in case["files"].items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(text.encode())

        def texts() -> dict[str, str]:
            return {name: (folder / name).read_bytes().decode() for name in case["files"]}

        def migrate(edition: str) -> subprocess.CompletedProcess[str]:
            arguments = ["--edition", edition, "--to", tools.to, case["entry"]]
            return run(tools.binary, "migrate", *arguments, folder=folder)

        # The cases of the current edition were recorded with alpha.43.
        migration = migrate("auto" if tools.detect else case["edition"].replace("current", "alpha.43"))
        migrated = texts()
        if migration.returncode != 0:
            clean = migration.returncode == 1 and migrated == case["files"]
            return f"{'refused' if clean else 'WRONG: broke off'}: {first_lines(migration.stderr)}"
        for name, text in case["files"].items():
            if any(comment not in migrated[name] for comment in re.findall(r"//[^\r\n]*", text)):
                return f"WRONG: a comment of {name} is lost"
        again = migrate("auto")
        if again.returncode != 0 or texts() != migrated:
            return "WRONG: a second run is not idle"

        def evaluate(path: str) -> subprocess.CompletedProcess[str]:
            # Where upstream has no binary of the target, ours stands in for it.
            pin = ["--edition", tools.to] if tools.peer == tools.binary else []
            output = ["--format", "json", "--output-view", "all"]
            return run(tools.peer, "eval", *pin, *output, path, folder=folder)

        answer = evaluate(case["entry"])
        if not answer.stdout.strip():
            return f"WRONG: the peer rejects it: {first_lines(answer.stderr)}"
        found = list(results(json.loads(answer.stdout)))
        # The assertions of an imported module now run when that module is evaluated.
        for name in case["files"] if "no longer runs the assertions" in migration.stderr else ():
            if name.endswith(".gcl"):
                found += json.loads(evaluate(name).stdout or "{}").get("assert", {}).items()
        problem = difference(case["values"], found, dict(RENAME.findall(migration.stderr)))
        return problem and f"WRONG: {problem}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path, help="graphcal-ls")
    parser.add_argument("peer", type=Path, help="graphcal of the target release, or graphcal-ls again")
    parser.add_argument("cases", type=Path, nargs="+", help="files of cases")
    parser.add_argument("--detect", action="store_true", help="do not tell migrate the edition")
    parser.add_argument("--to", default="latest", help="the release to migrate to")
    options = parser.parse_args()
    tools = Tools(str(options.binary.resolve()), str(options.peer.resolve()), options.detect, options.to)

    cases = [json.loads(line) for path in options.cases for line in path.read_text().splitlines()]
    cases = [case for case in cases if not case.get("error") and case.get("values") is not None]
    if not cases:
        parser.error("none of these cases evaluates")
    with ThreadPoolExecutor(2) as pool:
        reasons = list(pool.map(lambda case: measure(case, tools), cases))
    for case, reason in zip(cases, reasons, strict=True):
        if reason:
            print(f"{case['edition']}:{case['name']}: {reason}")
    good = reasons.count(None)
    print(f"{good} of {len(cases)} migrate with the same results ({good / len(cases):.1%})")
    return 0 if good >= GOAL * len(cases) else 1


if __name__ == "__main__":
    sys.exit(main())
