"""Runs the binary that the first argument names, on files in a folder that lasts for one test."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

# The tests import target_system from there.
sys.path.append(str(Path(__file__).resolve().parents[1] / "support"))

BINARY = os.path.abspath(sys.argv.pop(1))


class CommandCase(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, files, under="."):
        for name, content in files.items():
            path = self.folder / under / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content if isinstance(content, bytes) else content.encode())

    def command(self, *arguments, text=""):
        return subprocess.run(
            [BINARY, *arguments],
            cwd=self.folder,
            env={"GRAPHCAL_CACHE_DIR": "cache"},
            input=text,
            capture_output=True,
            text=True,
            check=False,
        )

    def evaluate(self, *arguments, status=0, text=""):
        done = self.command("eval", "--format", "json", *arguments, text=text)
        self.assertEqual(done.returncode, status, done.stderr)
        return json.loads(done.stdout)

    def assert_rejected(self, words, *arguments):
        done = self.command("eval", *arguments)
        self.assertEqual((done.returncode, done.stdout), (2, ""), done.stderr)
        self.assertIn(words, done.stderr)
