"""What the tests of the Windows program share. They run under Wine, by way of released_programs.py."""

import os
import subprocess
import sys
from pathlib import Path

sys.path += [str(Path(__file__).resolve().parents[2] / folder) for folder in ("cli", "server", "plugins")]

from command_case import BINARY, CommandCase
from pipe_client import PipeClient
from target_system import seen_by_program

WINE = Path(os.environ["GRAPHCAL_TEST_WINE"])
TOOLS = Path(os.environ["GRAPHCAL_TEST_WINDOWS_TOOLS"])
MAIN, LIBRARY = "src/p/main.gcl", "src/p/lib.gcl"
PACKAGE = {
    "graphcal.toml": '[package]\nname = "p"\n',
    LIBRARY: "pub const node bolt: Mass = 2.0 kg;\n",
    MAIN: "import p.lib::{ bolt };\nnode total: Mass = @bolt * 3.0;\n",
}
USE_OF_BOLT = {"line": 1, "character": 21}


def spelled(path):
    return str(seen_by_program(path))


class WindowsCase(CommandCase):
    binary = BINARY

    def server(self, **params):
        client = PipeClient(BINARY)
        self.addCleanup(client.close)
        client.start(**params)
        return client

    def mount(self, device):
        """Shows the test's folder as a drive such as `q:`, or as a share such as `unc/server/name`."""
        link = WINE.parent / "windows/dosdevices" / device
        link.parent.mkdir(parents=True, exist_ok=True)
        link.symlink_to(self.folder)
        self.addCleanup(link.unlink)

    def other_program(self, *held_file):
        """Starts other_program.c. Leaving the `with` block ends it."""
        command = [WINE, TOOLS / "other_program.exe", *held_file]
        process = subprocess.Popen(command, cwd=self.folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        process.windows_id = int(process.stdout.readline())
        return process
