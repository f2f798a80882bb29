"""What the tests of `graphcal-ls migrate` share. The binary is the first argument."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

BINARY = os.path.abspath(sys.argv.pop(1))
MANIFEST = '[package]\nname = "app"\n'


class Migration(unittest.TestCase):
    maxDiff = None
    edition = "classic"
    options = ()

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, files):
        for name, text in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_bytes(text.encode())

    def read(self, name="model.gcl"):
        return (self.folder / name).read_bytes().decode()

    def migrate(self, *arguments, text=""):
        return self.command("migrate", *arguments, text=text)

    def command(self, *arguments, text=""):
        environment = {name: value for name, value in os.environ.items() if name != "GRAPHCAL_EDITION"}
        return subprocess.run(
            [BINARY, *arguments],
            cwd=self.folder,
            env=environment,
            input=text,
            capture_output=True,
            text=True,
            check=False,
        )

    def becomes(self, old, new, context="", edition=None):
        edition = edition or self.edition
        self.write({"model.gcl": context + old})
        first = self.migrate("--edition", edition, *self.options, "model.gcl")
        self.assertEqual(first.returncode, 0, first.stderr)
        self.assertEqual(self.read(), context + new)
        for again in ("auto", edition):
            second = self.migrate("--check", "--edition", again, *self.options, "model.gcl")
            self.assertEqual((second.returncode, second.stdout, second.stderr), (0, "", ""))
        return first.stderr

    def refuses(self, old, *words, name="model.gcl"):
        self.write({name: old})
        result = self.migrate("--edition", self.edition, *self.options, name)
        self.assertEqual((result.returncode, result.stdout, self.read(name)), (1, "", old))
        for word in words:
            self.assertIn(word, result.stderr)
        return result.stderr
