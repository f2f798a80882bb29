"""Runs clang-tidy on every core, skipping each file that has passed before with the same inputs.

    cached_tidy.py BUILD_FOLDER CACHE_FOLDER FILE...

Run it from the checkout's root. A file's inputs are its text, that of every header it includes, its compiler
options, .clang-tidy and clang-tidy's version. The checkout's location is not among them.

Nearly all of clang-tidy's time goes on the headers, so the files of a folder are checked joined into one.
"""

import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from pathlib import Path

ROOT = Path.cwd()
CONFIG = ROOT / ".clang-tidy"
WINDOWS_COMPILER = "x86_64-w64-mingw32-g++-posix"


@dataclass(frozen=True)
class Source:
    file: Path
    options: tuple[str, ...]
    # Exists once the file has passed with these inputs.
    stamp: Path


@cache
def digest(file: Path) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()


@cache
def windows_options() -> list[str]:
    """Clang does not find the C++ headers where Debian's MinGW keeps them."""
    library = subprocess.check_output([WINDOWS_COMPILER, "-print-libgcc-file-name"], text=True)
    headers = Path(library).parent / "include/c++"
    options = ["-isystem", str(headers), "-isystem", str(headers / "x86_64-w64-mingw32")]
    return [*options, "-idirafter", "/usr/include", "-DWIN32_LEAN_AND_MEAN", "-DNOMINMAX", "-DNOGDI"]


def cross_entry(file: Path) -> dict[str, str] | None:
    """A command for a file that only a cross-build compiles."""
    language = ["-std=c++20"] if file.suffix == ".cpp" else ["-xc"]
    if file.parent.name == "windows":
        words = [WINDOWS_COMPILER, *language, f"-I{ROOT}", *windows_options()]
    elif file.is_relative_to(ROOT / "packaging/release"):
        words = ["cc", *language, f"-I{file.parent}/include"]
    else:
        return None
    return {"command": shlex.join([*words, "-o"]), "directory": str(ROOT), "file": str(file)}


def read_source(entry: dict[str, str], version: str, passed: Path) -> Source:
    compiler, *words = shlex.split(entry["command"])
    options = tuple(word for word in words[: words.index("-o")] if word != "-Werror")
    command = [compiler, *options, "-M", entry["file"]]
    rule = subprocess.check_output(command, cwd=entry["directory"], text=True)
    inputs = [
        Path(entry["directory"], name.replace("\\ ", " "))
        for name in re.findall(r"(?:\\ |[^\s\\])+", rule)[1:]
    ]
    if compiler == WINDOWS_COMPILER:
        options += ("--target=x86_64-w64-mingw32",)
    text = "\n".join([version, *options, *map(digest, [*inputs, CONFIG])])
    key = hashlib.sha256(text.replace(str(ROOT), "").encode()).hexdigest()
    return Source(Path(entry["file"]), options, passed / key)


def run_joined(sources: list[Source]) -> str:
    """What clang-tidy finds, under the files' own names and line numbers."""
    lines = [
        (f"{source.file}:{number}", line)
        for source in sources
        for number, line in enumerate(source.file.read_text().split("\n"), 1)
    ]
    first = sources[0]
    with tempfile.NamedTemporaryFile("w", suffix=first.file.suffix) as joined:
        joined.write("\n".join(line for _, line in lines))
        joined.flush()
        command = ["clang-tidy", "--quiet", f"--config-file={CONFIG}", joined.name, "--", *first.options]
        command += ["-Qunused-arguments", f"-iquote{first.file.parent}"]
        result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode == 0:
        return ""
    findings = result.stdout or result.stderr or f"clang-tidy ended with status {result.returncode}"
    return re.sub(re.escape(joined.name) + r":(\d+)", lambda at: lines[int(at[1]) - 1][0], findings)


def check(sources: list[Source]) -> bool:
    findings = run_joined(sources)
    errors = [line for line in findings.splitlines() if "[clang-diagnostic-error]" in line]
    if errors and len(sources) > 1:
        # Two files may use one private name, so those that do not compile here are checked apart.
        apart = [each for each in sources[1:] if any(error.startswith(f"{each.file}:") for error in errors)]
        apart = apart or sources[len(sources) // 2 :]
        return check(apart) & check([each for each in sources if each not in apart])
    if findings:
        print(findings, flush=True)
        return False
    for source in sources:
        source.stamp.touch()
    return True


def main(build: Path, passed: Path, files: list[Path]) -> int:
    entries = {
        Path(entry["file"]).resolve(): entry
        for entry in json.loads((build / "compile_commands.json").read_text())
    }
    entries |= {file: entry for file in files if file not in entries and (entry := cross_entry(file))}
    if strays := [str(file) for file in files if file not in entries]:
        print("no CMake target compiles", ", ".join(strays))
        return 1
    # The rest of the output names the processor.
    version = subprocess.check_output(["clang-tidy", "--version"], text=True).splitlines()[0]
    passed.mkdir(parents=True, exist_ok=True)

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        batches: dict[tuple[Path, tuple[str, ...]], list[Source]] = defaultdict(list)
        for source in pool.map(lambda file: read_source(entries[file], version, passed), files):
            if not source.stamp.exists():
                batches[source.file.parent, source.options].append(source)
        clean = list(pool.map(check, sorted(batches.values(), key=len, reverse=True)))
    checked = sum(map(len, batches.values()))
    print(f"clang-tidy: {checked} files checked, {len(files) - checked} unchanged")
    return 0 if all(clean) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2]), [Path(name).resolve() for name in sys.argv[3:]]))
