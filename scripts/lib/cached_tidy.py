"""Runs clang-tidy on every core, skipping each file that has passed before with the same inputs.

    cached_tidy.py BUILD_FOLDER CACHE_FOLDER FILE...

Run it from the checkout's root. A file's inputs are its text, that of every header it includes, its compiler
options, the .clang-tidy files above it and clang-tidy's version. The checkout's location is not among them.
"""

import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

ROOT = Path.cwd()


@cache
def digest(file: Path) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()


def cache_key(file: Path, entry: dict[str, str], version: str) -> str:
    command = [word for word in shlex.split(entry["command"]) if word != "-Werror"]
    output = command.index("-o")
    del command[output : output + 2]
    rule = subprocess.run(
        [*command, "-M"], cwd=entry["directory"], stdout=subprocess.PIPE, text=True, check=True
    )
    names = re.findall(r"(?:\\ |[^\s\\])+", rule.stdout)[1:]
    inputs = [Path(entry["directory"], name.replace("\\ ", " ")) for name in names]
    inputs += [config for folder in file.parents if (config := folder / ".clang-tidy").exists()]
    text = "\n".join([version, *command, *map(digest, inputs)])
    return hashlib.sha256(text.replace(str(ROOT), "").encode()).hexdigest()


def main(build: Path, passed: Path, files: list[Path]) -> int:
    entries = {
        Path(entry["file"]).resolve(): entry
        for entry in json.loads((build / "compile_commands.json").read_text())
    }
    # The rest of the output names the processor.
    version = subprocess.check_output(["clang-tidy", "--version"], text=True).splitlines()[0]
    passed.mkdir(parents=True, exist_ok=True)

    def check(file: Path) -> str:
        if file not in entries:
            print(f"{file}: no CMake target compiles this file", flush=True)
            return "failed"
        stamp = passed / cache_key(file, entries[file], version)
        if stamp.exists():
            return "unchanged"
        command = ["clang-tidy", "-p", str(build), "--quiet", "--extra-arg=-Wno-error", str(file)]
        result = subprocess.run(command, capture_output=True, text=True, check=False)
        if result.returncode != 0:
            print(result.stdout or result.stderr, flush=True)
            return "failed"
        stamp.touch()
        return "clean"

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        outcomes = list(pool.map(check, files))
    print(
        "clang-tidy:",
        ", ".join(f"{outcomes.count(kind)} {kind}" for kind in ("clean", "unchanged", "failed")),
    )
    return 1 if "failed" in outcomes else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2]), [Path(name).resolve() for name in sys.argv[3:]]))
