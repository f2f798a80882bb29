"""An editor with one file open, which times what it asks of a server."""

import re
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

sys.path.insert(0, str(Path(__file__).parent.parent / "server"))
from pipe_client import PipeClient, frame

# The text to find, how far into it the edit starts, how much it removes, and what it types.
Edit = tuple[str, int, int, str]


def swap(old: str, new: str) -> list[Edit]:
    return [(old, 0, len(old), new), (new, 0, len(new), old)]


def typed_at_the_top() -> Iterator[Edit]:
    line = "node fresh: Time = @cycle * 2.0;"
    yield "", 0, 0, "\n"
    for column, character in enumerate(line):
        yield "", column, 0, character
    yield "", 0, len(line) + 1, ""


# Each leaves the text as it found it.
EDITS: dict[str, list[Edit]] = {
    "a number": swap("= 1.25;", "= 1.75;"),
    "a cell": swap("777.0 m", "778.0 m"),
    "typing at the top": list(typed_at_the_top()),
    "broken and mended": swap("sum(@hours);", "sum(@hours "),
    "a row added": swap("    Peak:   1.0 s;\n};", "    Peak:   1.0 s;\n    Spare: 2.0 s;\n};"),
    "a label changed": swap("Normal, Peak }", "Normal, Peek }"),
    "a signature changed": swap("cycle: Time", "cycle: Mass"),
}


# Like VS Code and Neovim, the editor asks for a hint's tooltip only when it shows one.
CAPABILITIES = {
    "workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}},
    "textDocument": {"inlayHint": {"resolveSupport": {"properties": ["tooltip"]}}},
}


class AnsweringClient(PipeClient):
    """Answers the server's requests whenever they come, as an editor does."""

    def read(self) -> Any:
        message = super().read()
        if "method" in message and "id" in message:
            self.write(frame({"id": message["id"], "result": None}))
        return message


class Editor:
    def __init__(self, binary: str, root: Path, entry: str, capabilities: Any = None) -> None:
        self.text, self.uri, self.version = (root / entry).read_text(), (root / entry).as_uri(), 1
        # Upstream waits 300 ms after a change, unless the file is saved too.
        self.saves = False
        self.client = AnsweringClient(binary)
        self.client.start(rootUri=root.as_uri(), capabilities=capabilities or CAPABILITIES)
        self.client.open(self.uri, self.text)
        errors = [each for each in self.diagnostics() if each.get("severity") == 1]
        if errors or not re.search(r"\d", str([hint["label"] for hint in self.hints(self.at("watched:"))])):
            raise ValueError(f"{binary} gives no value for the model: {errors[:1]}")

    def diagnostics(self) -> Any:
        def wanted(message: Any) -> bool:
            return (
                message.get("method") == "textDocument/publishDiagnostics"
                and message["params"]["uri"] == self.uri
                and message["params"].get("version") in (None, self.version)
            )

        return self.client.wait(wanted)["params"]["diagnostics"]

    def position(self, offset: int) -> dict[str, int]:
        return {
            "line": self.text.count("\n", 0, offset),
            "character": offset - self.text.rfind("\n", 0, offset) - 1,
        }

    def at(self, text: str, skip: int = 0) -> Any:
        return {"textDocument": {"uri": self.uri}, "position": self.position(self.text.index(text) + skip)}

    def hints(self, at: Any) -> Any:
        lines = {
            "start": {**at["position"], "character": 0},
            "end": {"line": at["position"]["line"] + 40, "character": 0},
        }
        return (
            self.client.ask(
                "textDocument/inlayHint", {"textDocument": at["textDocument"], "range": lines}
            ).get("result")
            or []
        )

    def change(self, edit: Edit) -> bytes:
        found, skip, length, typed = edit
        start = self.text.index(found) + skip
        replaced = {"start": self.position(start), "end": self.position(start + length)}
        self.text = self.text[:start] + typed + self.text[start + length :]
        self.version += 1
        document = {"uri": self.uri, "version": self.version}
        changes = [{"text": self.text}] if self.saves else [{"range": replaced, "text": typed}]
        message = frame(
            {
                "method": "textDocument/didChange",
                "params": {"textDocument": document, "contentChanges": changes},
            }
        )
        if self.saves:
            message += frame(
                {"method": "textDocument/didSave", "params": {"textDocument": document, "text": self.text}}
            )
        return message

    def timed_edit(self, edit: Edit) -> float:
        """Milliseconds until the new version's diagnostics and a screenful of hints are there."""
        message, screen = self.change(edit), self.at("watched:")
        start = time.perf_counter()
        self.client.write(message)
        self.diagnostics()
        self.hints(screen)
        return 1000 * (time.perf_counter() - start)

    def megabytes(self, field: str = "VmHWM") -> float:
        status = Path(f"/proc/{self.client.process.pid}/status").read_text()
        return int(status.split(f"{field}:")[1].split()[0]) / 1024

    def processor_milliseconds(self) -> float:
        threads = Path(f"/proc/{self.client.process.pid}/task").iterdir()
        return sum(int((thread / "schedstat").read_text().split()[0]) for thread in threads) / 1e6
