"""What the set-up asks for on each system, with stand-ins for the system's own commands."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SETUP = Path(__file__).resolve().parents[2] / "scripts/lib/setup.sh"


class Packages(unittest.TestCase):
    def set_up_on(self, system, files=(), lacking="libmd"):
        """The status and the words, where the only headers are `files`, and one module is lacking."""
        with tempfile.TemporaryDirectory() as prefix:
            for name in files:
                Path(prefix, name).parent.mkdir(parents=True, exist_ok=True)
                Path(prefix, name).touch()
            script = f"""
                set -euo pipefail
                source "$1"
                MINGW_PACKAGE_PREFIX=ucrt folder=$2
                this_system() {{ echo {system}; }}
                library_prefixes() {{ echo "$folder"; }}
                need_debian() {{ echo "apt $*" >&2; }}
                pkg-config() {{ [[ $2 != {lacking} ]]; }}
                for name in c++ cmake ninja python3 wat2wasm brew xcode-select; do eval "$name() {{ :; }}"; done
                need_build_packages"""
            command = ["bash", "-c", script, "bash", SETUP, prefix]
            done = subprocess.run(command, capture_output=True, text=True, check=False)
        return done.returncode, done.stderr.strip()

    def test_other_systems_are_told_just_what_is_missing(self):
        headers = ["boost/version.hpp", "CLI/CLI.hpp", "doctest/doctest.h", "fmt/format.h", "toml++/toml.h"]
        files = ["share/zoneinfo/Etc/UTC", *(f"include/{each}" for each in headers)]
        for system, command in {
            "fedora": "sudo dnf install json-devel libmd-devel",
            "macos": "brew install nlohmann-json libmd",
            "msys2": "pacman -S --needed ucrt-nlohmann-json ucrt-libmd",
        }.items():
            with self.subTest(system):
                expected = f"error: some packages are missing; run: {command}"
                self.assertEqual(self.set_up_on(system, files), (1, expected))
                complete = [*files, "include/nlohmann/json.hpp"]
                self.assertEqual(self.set_up_on(system, complete, lacking="none"), (0, ""))
        self.assertIn("not found: nlohmann/json.hpp libmd.", self.set_up_on("other", files)[1])

    def test_debian_keeps_the_boost_that_it_has(self):
        self.assertIn(" libboost-dev ", self.set_up_on("debian")[1])
        status, words = self.set_up_on("debian", ["include/boost/version.hpp"])
        self.assertEqual(status, 0)
        self.assertIn("libfmt-dev", words)
        self.assertNotIn("boost", words)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
