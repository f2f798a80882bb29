"""A blocking client that speaks to `graphcal-ls lsp` over pipes."""

from __future__ import annotations

import io
import json
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

# The tests import target_system from there.
sys.path.append(str(Path(__file__).resolve().parents[1] / "support"))

Json = Any


def frame(message: Json) -> bytes:
    body = json.dumps({"jsonrpc": "2.0", **message}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


class PipeClient:
    def __init__(self, binary: str, *arguments: str) -> None:
        self.process = subprocess.Popen(
            [binary, "lsp", *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        assert self.process.stdin and isinstance(self.process.stdout, io.BufferedReader)
        self.input, self.output = self.process.stdin, self.process.stdout
        self.last_id = 0

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        self.input.close()
        self.output.close()

    def write(self, data: bytes) -> None:
        self.input.write(data)
        self.input.flush()

    def notify(self, method: str, params: Json = None) -> None:
        self.write(frame({"method": method, "params": params}))

    def post(self, method: str, params: Json = None) -> int:
        self.last_id += 1
        self.write(frame({"id": self.last_id, "method": method, "params": params}))
        return self.last_id

    def ask(self, method: str, params: Json = None) -> Json:
        """The whole response."""
        sent = self.post(method, params)
        return self.wait(lambda message: "method" not in message and message["id"] == sent)

    def read(self) -> Json:
        """The next message. Anything else on the output is an error."""
        header = self.output.readline()
        if not header.startswith(b"Content-Length: ") or self.output.readline() != b"\r\n":
            raise ConnectionError(f"expected a header, but read {header!r}")
        return json.loads(self.output.read(int(header.split()[1])))

    def read_to_end(self) -> list[Json]:
        messages = []
        while self.output.peek(1):
            messages.append(self.read())
        return messages

    def wait(self, wanted: Callable[[Json], bool]) -> Json:
        while not wanted(message := self.read()):
            pass
        return message

    def start(self, **params: Json) -> None:
        self.ask("initialize", {"capabilities": {}, **params})
        self.notify("initialized", {})

    def open(self, uri: str, text: str) -> None:
        document = {"uri": uri, "languageId": "graphcal", "version": 1, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": document})
