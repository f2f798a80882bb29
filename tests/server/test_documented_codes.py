#!/usr/bin/env python3
"""Each example in docs/diagnostics.md produces its code. The binary is the first argument."""

import re
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from pipe_client import PipeClient

BINARY = str(Path(sys.argv.pop(1)).resolve())
PAGE = Path(__file__).resolve().parents[2] / "docs/diagnostics.md"
EXAMPLES = re.findall(r"^### (\w+)\n.*?```gcl\n(.*?)```", PAGE.read_text(), re.MULTILINE | re.DOTALL)
PLUGIN = b"\0asm\1\0\0\0\7\11\1\5twice\0\0\0\22\21graphcal-manifest"
FADES = {"textDocument": {"publishDiagnostics": {"tagSupport": {"valueSet": [1]}}}}


def unpack(example, folder):
    """Returns the last file."""
    parts = re.split(r"^// file: (.*)\n", example, flags=re.MULTILINE)
    files = {"main.gcl": example}
    if len(parts) > 1:
        files = {
            "graphcal.toml": '[package]\nname = "app"\n',
            **dict(zip(parts[1::2], parts[2::2], strict=True)),
        }
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    (folder / "gain.wasm").write_bytes(PLUGIN)
    return folder / name


class DocumentedCodes(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.clients = {
            edition: PipeClient(BINARY, "--edition", edition) for edition in ("classic", "current")
        }
        for client in self.clients.values():
            self.addCleanup(client.close)
            client.start(capabilities=FADES)

    def reported(self, example, folder):
        entry = unpack(example, folder)
        said = dict(re.findall(r"^// (edition|run): (.*)", example, re.MULTILINE))
        edition = said.get("edition", "current")
        if "run" in said:
            command = [BINARY, *shlex.split(said["run"])[1:]]
            done = subprocess.run(
                command,
                cwd=folder,
                env={"GRAPHCAL_EDITION": edition},
                capture_output=True,
                text=True,
                check=False,
            )
            return re.findall(r"\b[A-Z]\d{3}\b", done.stderr)
        answer = self.clients[edition].ask(
            "textDocument/diagnostic", {"textDocument": {"uri": entry.as_uri()}}
        )
        return [item["code"] for item in answer["result"]["items"]]

    def test_each_example_produces_its_code(self):
        self.assertGreater(len(EXAMPLES), 200)
        for code, example in EXAMPLES:
            with self.subTest(code):
                self.assertIn(code, self.reported(example, self.folder / code))


if __name__ == "__main__":
    unittest.main()
