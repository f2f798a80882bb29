"""The examples and the test programs, as cases for served_project."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

from pipe_client import Json

CHECKOUT = Path(__file__).resolve().parents[2]


def example_cases() -> Iterator[Json]:
    for example in sorted((CHECKOUT / "examples").iterdir()):
        root = example if example.is_dir() else example.parent
        paths = sorted(example.rglob("*.*")) if example.is_dir() else [example]
        files = {str(path.relative_to(root)): path.read_text() for path in paths if path.suffix != ".wasm"}
        for entry in (name for name in files if name.endswith(".gcl")):
            yield {"name": entry, "edition": "auto", "entry": entry, "files": files}


def files_of(program: str) -> dict[str, str]:
    first, *others = re.split(r"//- /(\S+)\n", program)
    files = {"main.gcl": first} if first.strip() or not others else {}
    files |= dict(zip(others[::2], others[1::2], strict=True))
    if any(name.startswith("src/app") for name in files):
        files.setdefault("graphcal.toml", '[package]\nname = "app"\n')
    return files


def program_cases() -> Iterator[Json]:
    """The format is that of tests/analysis/programs_test.cpp. Each is taken in the last release that it names."""
    for path in sorted((CHECKOUT / "tests/analysis/programs").glob("*/*")):
        preamble, *programs = re.split(r"^### (.*)\n", path.read_text(), flags=re.MULTILINE)
        for title, text in zip(programs[::2], programs[1::2], strict=True):
            editions = [path.parent.name, *re.findall(r"^//@ (\S+)", text, flags=re.MULTILINE)]
            edition = "auto" if editions[-1] in ("detected", "releases") else editions[-1]
            files = files_of(preamble + text)
            entry = [name for name in files if name.endswith(".gcl")][-1]
            yield {"name": f"{path.stem}: {title}", "edition": edition, "entry": entry, "files": files}
