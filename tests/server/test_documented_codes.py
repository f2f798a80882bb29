#!/usr/bin/env python3
"""Each example of a diagnostic gets its code, at the marked places, and no other.

The binary is the first argument.
"""

import re
import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from pipe_client import PipeClient
from target_system import uri_of

sys.path.append(str(Path(__file__).parent.parent / "plugins"))
from modules import gain, quantity

BINARY = str(Path(sys.argv.pop(1)).resolve())
SOURCE = Path(__file__).resolve().parents[2] / "analysis/model/codes/examples.txt"
EXAMPLES = re.findall(r"^### (\w+)\n(.*?)(?=^### |\Z)", SOURCE.read_text("utf-8"), re.MULTILINE | re.DOTALL)
PLUGINS = {
    "gain.wasm": gain(quantity(Mass=1)),
    "wasi.wasm": gain(quantity(Mass=1), imports='(import "wasi_snapshot_preview1" "proc_exit" (func))'),
}
FADES = {"textDocument": {"publishDiagnostics": {"tagSupport": {"valueSet": [1]}}}}
UNUSED_NAMES = {"U001", "U002"}


def unmarked(text):
    return re.sub("[«»]", "", text)


def marked(text, ranges):
    """Puts « and » around each range, except the empty one at the start, which stands for the whole file."""
    lines = [list(line) + [""] for line in text.split("\n")]
    for each in ranges:
        start, end = each["start"], each["end"]
        if end == {"line": 0, "character": 0}:
            continue
        for at, mark in (end, "»"), (start, "«"):
            line = lines[at["line"]]
            line[at["character"]] = mark + line[at["character"]]
    return "\n".join("".join(line) for line in lines)


def unpack(example, folder):
    """Returns the last file, and its text with the marks."""
    parts = re.split(r"^// file: (.*)\n", example, flags=re.MULTILINE)
    files = {"main.gcl": example}
    if len(parts) > 1:
        files = {
            "graphcal.toml": '[package]\nname = "app"\n',
            **dict(zip(parts[1::2], parts[2::2], strict=True)),
        }
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(unmarked(text), "utf-8")
    for link, target in re.findall(r"^// link: (.*) -> (.*)", example, re.MULTILINE):
        (folder / link).symlink_to(target)
    for plugin, module in PLUGINS.items():
        (folder / plugin).write_bytes(module)
    return folder / name, text


class DocumentedCodes(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.clients = {}

    def diagnostics(self, path, edition):
        if edition not in self.clients:
            client = self.clients[edition] = PipeClient(BINARY, "--edition", edition)
            self.addCleanup(client.close)
            client.start(capabilities=FADES)
        document = {"textDocument": {"uri": uri_of(path)}}
        return self.clients[edition].ask("textDocument/diagnostic", document)["result"]["items"]

    def check_example(self, code, example):
        folder = self.folder / code
        entry, text = unpack(example, folder)
        said = dict(re.findall(r"^// (edition|run|also): (.*)", example, re.MULTILINE))
        edition = said.get("edition", "latest")
        if "run" in said:
            done = subprocess.run(
                [BINARY, *shlex.split(said["run"])[1:]],
                cwd=folder,
                env={"GRAPHCAL_EDITION": edition},
                capture_output=True,
                text=True,
                check=False,
            )
            codes = set(re.findall(r"\b[A-Z]\d{3}\b", done.stderr))
        else:
            items = self.diagnostics(entry, edition)
            codes = {item["code"] for item in items}
            ranges = [item["range"] for item in items if item["code"] == code]
            self.assertEqual(marked(unmarked(text), ranges), text)
        self.assertEqual(codes - (UNUSED_NAMES - {code}), {code, *said.get("also", "").split()})

    def test_each_example(self):
        self.assertGreater(len(EXAMPLES), 200)
        for code, example in EXAMPLES:
            with self.subTest(code):
                self.check_example(code, example)


if __name__ == "__main__":
    unittest.main()
