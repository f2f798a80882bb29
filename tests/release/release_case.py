"""What the tests of a release share."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TIDY = "param mass: Mass = 2.0 kg;\nnode twice: Mass = 2.0 * @mass;\n"
UNTIDY = TIDY.replace(": ", ":")


class ReleaseCase(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.scratch = Path(scratch.name)
        self.project = self.scratch / "a project"
        self.project.mkdir()
        self.model = self.project / "model.gcl"
        self.model.write_text(TIDY)
        # Builds in temporary folders then share the compiler's cache.
        self.environment = os.environ | {"TMPDIR": scratch.name, "CCACHE_BASEDIR": scratch.name}

    def call(self, *command, status=0, **variables):
        done = subprocess.run(
            command,
            cwd=self.project,
            env=self.environment | variables,
            capture_output=True,
            text=True,
            check=False,
        )
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done.stdout

    def clone(self):
        self.call("git", "clone", "--quiet", ROOT, self.scratch / "clone")
        return self.scratch / "clone"
