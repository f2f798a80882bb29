"""Every test of a release. Run it through scripts/test-release."""

import unittest

# ruff: noqa: F401
from accuracy import Accuracy
from dist_files import Files
from executables import Executables
from native_packages import Packages, Shells
from released_programs import Arm64, Linux, Windows

if __name__ == "__main__":
    unittest.main()
