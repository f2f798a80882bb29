"""The system on which the program under test runs, which need not be the one that runs the tests.

GRAPHCAL_TEST_EMULATOR is `wine` or `qemu` if the program is a script that starts it under that emulator.
"""

from __future__ import annotations

import os
import sys
import unittest
from pathlib import Path, PurePath, PureWindowsPath
from urllib.parse import quote

EMULATOR = os.environ.get("GRAPHCAL_TEST_EMULATOR", "")
WINE = EMULATOR == "wine"
WINDOWS = WINE or sys.platform == "win32"


def skip_on_windows(reason: str):
    return unittest.skipIf(WINDOWS, f"Windows {reason}")


def skip_under_wine(reason: str):
    return unittest.skipIf(WINE, f"Wine {reason}")


def seen_by_program(path: Path) -> PurePath:
    """Wine shows the root of this machine as the drive Z."""
    return PureWindowsPath("Z:", path) if WINE else path


def uri_of(path: Path) -> str:
    """As VS Code writes it: on Windows, the drive's letter is small and its colon is escaped."""
    if not WINDOWS:
        return path.as_uri()
    text = seen_by_program(path).as_posix()
    return "file:///" + quote(text[0].lower() + text[1:])
