"""A case on disk, with a server that edits it. A case has a `name`, an `edition`, an `entry` and `files`."""

from __future__ import annotations

import re
import subprocess
from functools import lru_cache
from pathlib import Path

from pipe_client import Json, PipeClient
from target_system import uri_of

LINE_END = re.compile(rb"\r\n|\r|\n")


@lru_cache
def line_starts(text: bytes) -> list[int]:
    return [0, *(end.end() for end in LINE_END.finditer(text))]


def position(text: bytes, offset: int) -> Json:
    starts = line_starts(text[:offset])
    return {"line": len(starts) - 1, "character": offset - starts[-1]}


def span_of(text: bytes, where: Json) -> tuple[int, int]:
    starts = line_starts(text)
    return tuple(starts[where[end]["line"]] + where[end]["character"] for end in ("start", "end"))


def edited(text: bytes, edits: list[Json]) -> bytes:
    spans = sorted((span_of(text, each["range"]), number) for number, each in enumerate(edits))
    for (start, end), number in reversed(spans):
        text = text[:start] + edits[number]["newText"].encode() + text[end:]
    return text


class Project:
    """Its entry is open in the server, so that the other files are closed ones."""

    def __init__(self, binary: str, case: Json, root: Path, capabilities: Json = None) -> None:
        self.binary, self.edition = binary, case["edition"]
        self.texts: dict[Path, bytes] = {root / name: text.encode() for name, text in case["files"].items()}
        self.entry = root / case["entry"]
        for path, text in self.texts.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text)
        self.client = PipeClient(binary, "--edition", self.edition)
        in_bytes = {"general": {"positionEncodings": ["utf-8"]}}
        self.client.start(rootUri=uri_of(root), capabilities=in_bytes | (capabilities or {}))
        self.client.open(uri_of(self.entry), self.texts[self.entry].decode())

    def run(self, *arguments: str) -> subprocess.CompletedProcess[bytes]:
        command = [self.binary, *arguments, "--edition", self.edition, str(self.entry)]
        return subprocess.run(command, capture_output=True, check=False)

    def apply(self, edit: Json) -> set[tuple[Path, int]]:
        """Returns the places that it changed."""
        places = set()
        for uri, edits in edit["changes"].items():
            path = next(path for path in self.texts if uri_of(path) == uri)
            places |= {(path, span_of(self.texts[path], each["range"])[0]) for each in edits}
            self.write(path, edited(self.texts[path], edits))
        return places

    def write(self, path: Path, text: bytes) -> None:
        self.texts[path] = text
        path.write_bytes(text)
        if path == self.entry:
            change = {"textDocument": {"uri": uri_of(path)}, "contentChanges": [{"text": text.decode()}]}
            self.client.notify("textDocument/didChange", change)
        else:
            self.client.notify(
                "workspace/didChangeWatchedFiles", {"changes": [{"uri": uri_of(path), "type": 2}]}
            )

    def restore(self, texts: dict[Path, bytes]) -> None:
        for path, text in texts.items():
            if self.texts[path] != text:
                self.write(path, text)
