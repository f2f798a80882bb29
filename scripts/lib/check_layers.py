"""Fails on an include that points up the list in layers.txt, and on a source in no listed folder.

check_layers.py FILE...
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

INCLUDE = re.compile(r'^\s*#\s*include\s*"([^"]+)"')
# Only the server may know JSON and Asio, which also keeps those slow headers out of most files.
SERVER_LIBRARY = re.compile(r"^\s*#\s*include\s*<(nlohmann|boost/asio)")
# The manifest inside a plugin is JSON too.
READS_JSON = "analysis/plugins/plugin_manifest.cpp"


def read_layers(text: str) -> list[str]:
    return [line for line in map(str.strip, text.splitlines()) if line and not line.startswith("#")]


def layer_of(path: str, layers: list[str]) -> str | None:
    return next((str(folder) for folder in PurePosixPath(path).parents if str(folder) in layers), None)


def faults_in(path: str, text: str, layers: list[str]) -> Iterator[str]:
    own = layer_of(path, layers)
    if own is None:
        yield f"{path}: its folder is not in layers.txt"
        return
    for number, line in enumerate(text.splitlines(), 1):
        if SERVER_LIBRARY.match(line) and not own.startswith("server/") and path != READS_JSON:
            yield f"{path}:{number}: only server/ may include this library"
        included = INCLUDE.match(line)
        if included is None:
            continue
        other = layer_of(included[1], layers)
        if other is None or ".." in PurePosixPath(included[1]).parts:
            yield f"{path}:{number}: {included[1]} is not a path from the root into a folder of layers.txt"
        elif layers.index(other) > layers.index(own):
            yield f"{path}:{number}: {own} may not include {included[1]}, since {other} comes after it"


def main(paths: list[str]) -> int:
    layers = read_layers(Path("layers.txt").read_text())
    faults = [fault for path in paths for fault in faults_in(path, Path(path).read_text(), layers)]
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
