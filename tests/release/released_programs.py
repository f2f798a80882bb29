"""The tests of the program, run on each released one that can run here. Each file of tests is one test."""

import os
import subprocess
import sys
import unittest

from distribution import emulator, runnable, windows_tools, wine
from release_case import ROOT

SHARED = ROOT.parent / "shared"
# How many samples the property tests take under an emulator.
FEW = {"GRAPHCAL_TEST_ROUNDS": "25", "ROUNDS": "15"}


class ProgramCase(unittest.TestCase):
    target = ""

    def __init_subclass__(cls, patterns):
        for file in (file for pattern in patterns for file in sorted((ROOT / "tests").glob(pattern))):
            name = f"test_{file.parent.name}_{file.stem.removeprefix('test_')}"
            setattr(cls, name, lambda self, file=file: self.run_file(file))
        cls.test_recorded_cases = lambda self: self.run_recorded_cases()

    def variables(self):
        name = emulator(self.target)
        return {"GRAPHCAL_TEST_EMULATOR": name, **FEW} if name else {}

    def assert_passes(self, *command):
        done = subprocess.run(
            command,
            env=os.environ | self.variables(),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            check=False,
        )
        self.assertEqual(done.returncode, 0, "\n" + done.stdout)
        return done.stdout

    def run_file(self, file):
        program = runnable(self.target)
        verbose = ["--verbose"] if "unittest.main" in file.read_text() else []
        output = self.assert_passes(sys.executable, "-B", file, program, *verbose)
        for line in output.splitlines():
            if "... skipped" in line:
                print(f"\n    {line}", end=" ", file=sys.stderr)

    def run_recorded_cases(self):
        if not SHARED.is_dir():
            self.skipTest("upstream's recorded answers belong in ../shared, which is not there")
        self.assert_passes(ROOT / "scripts/conformance", "--current", "--program", runnable(self.target))


EVERYWHERE = ["cli/test_*.py", "server/test_*.py", "plugins/test_*.py", "console/test_*.py"]
# It tries the line editor, which a release builds in its own way.
CONSOLE = "slicing/test_*.py"


class Linux(ProgramCase, patterns=[*EVERYWHERE, CONSOLE]):
    target = "x86_64-linux"


class Arm64(ProgramCase, patterns=[*EVERYWHERE, CONSOLE]):
    target = "aarch64-linux"


class Windows(ProgramCase, patterns=[*EVERYWHERE, "release/windows/test_*.py"]):
    target = "x86_64-windows"

    def variables(self):
        return super().variables() | {
            "GRAPHCAL_TEST_WINE": str(wine()),
            "GRAPHCAL_TEST_WINDOWS_TOOLS": str(windows_tools()),
        }
