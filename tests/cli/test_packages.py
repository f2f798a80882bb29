"""Roots, dependencies and plugins on a real disk. The cache's hashes are worked out here afresh."""

import hashlib
import subprocess
import sys
import unittest
from pathlib import Path

from command_case import BINARY, CommandCase
from target_system import skip_on_windows

sys.path.append(str(Path(__file__).parent.parent / "plugins"))
from modules import gain, quantity

URL = "https://example.invalid/parts.git"
COMMIT = "ab" * 20
MANIFEST = '[package]\nname = "app"\n'
MAIN = "src/app/main.gcl"
MODULE = gain(quantity(D=1), "D")
PLUGIN = 'import plugin "gain.wasm" as amp { fn twice<D: Dim>(x: D) -> D; }\n'
LOCK = """lock_version = 1
root = "app"
[[package]]
id = "app"
name = "app"
source_dir = "src"
source = { type = "path", path = "." }
"""


def sha256(data):
    return hashlib.sha256(data).hexdigest()


class Packages(CommandCase):
    def depend_on_parts(self, more=""):
        files = {
            "gain.wasm": MODULE,
            "graphcal.toml": b'[package]\nname = "parts"\n',
            "src/notes.txt": b"Any file in the source folder counts.",
            "src/parts.gcl": f"{PLUGIN}pub const node bolt: Mass = 2.0 g;{more}".encode(),
        }
        tree = sha256(b"".join(b"%s\0%d\0%s\0" % (name.encode(), len(c), c) for name, c in files.items()))
        source = sha256(b"graphcal-git-source-v1\0" + hashlib.sha256(URL.encode()).digest() + COMMIT.encode())
        checkout = f"cache/git/{source}/{tree}"
        self.write({**files, "README.md": "This does not."}, checkout)
        lock = f"""{LOCK}dependencies = {{ parts = "parts" }}
[[package]]
id = "parts"
name = "parts"
source_dir = "src"
source = {{ type = "git", url = "{URL}", commit = "{COMMIT}", tree_hashes = {{ sha256 = "{tree}" }} }}
"""
        self.write(
            {
                "graphcal.toml": f'{MANIFEST}[dependencies]\nparts = {{ git = "{URL}", rev = "{COMMIT}" }}',
                "graphcal.lock": lock,
                MAIN: "import parts::{ bolt };\nnode total: Mass = @bolt * 500.0;",
            }
        )
        return self.folder / checkout

    def test_a_checkout_is_read_from_the_cache(self):
        self.depend_on_parts()
        self.assertEqual(self.evaluate(MAIN)["node"]["total"]["si_value"], 1)

    @skip_on_windows("has another place for it")
    def test_the_cache_has_a_default_place_which_empty_and_relative_variables_do_not_move(self):
        self.depend_on_parts()
        (self.folder / ".cache").mkdir()
        (self.folder / "cache").rename(self.folder / ".cache/graphcal")
        for variables, status in (
            ({"GRAPHCAL_CACHE_DIR": "", "XDG_CACHE_HOME": "near", "HOME": str(self.folder)}, 0),
            ({"XDG_CACHE_HOME": str(self.folder / ".cache")}, 0),
            ({"HOME": "."}, 1),
        ):
            done = subprocess.run(
                [BINARY, "check", MAIN], cwd=self.folder, env=variables, capture_output=True, check=False
            )
            self.assertEqual(done.returncode, status, variables)

    def test_a_dependency_runs_its_plugin_with_its_own_fuel_unless_that_is_altered(self):
        checkout = self.depend_on_parts("pub node pair: Mass = amp::twice(@bolt);")
        manifest = (self.folder / "graphcal.toml").read_text() + "\n[plugins]\nfuel_per_call = 1"
        self.write({"graphcal.toml": manifest, MAIN: "include parts()::{ pair };"})
        self.assertEqual(self.evaluate(MAIN)["node"]["pair"]["si_value"], 0.004)
        (checkout / "gain.wasm").write_bytes(MODULE + b"\0\1\0")
        self.assert_rejected("M015", MAIN)

    def test_a_package_with_dependencies_migrates(self):
        self.depend_on_parts()
        self.write({MAIN: "import parts.{ bolt };\n"})
        done = self.command("migrate", MAIN)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual((self.folder / MAIN).read_text(), "import parts::{ bolt };\n")

    def test_a_checkout_is_never_rewritten(self):
        library = self.depend_on_parts() / "src/parts.gcl"
        library.write_text("param wait :Time = 1.0 hour;")
        self.assertNotIn("parts.gcl", self.command("format", "--check").stdout)
        (self.folder / "link.gcl").symlink_to(library)
        for command in ["format"], ["migrate"], ["slice", "--write", "-e", "wait = 2 s;"]:
            for path in library, "link.gcl":
                done = self.command(*command, path)
                self.assertEqual(done.returncode, 1)
                self.assertIn("checkout of a dependency", done.stderr)
        self.assertEqual(library.read_text(), "param wait :Time = 1.0 hour;")

    def test_a_checkout_holds_no_symbolic_links(self):
        library = self.depend_on_parts() / "src/parts.gcl"
        library.symlink_to(library.rename(self.folder / "elsewhere.gcl"))
        self.assert_rejected("graphcal deps lock", MAIN)

    def test_an_import_does_not_follow_a_link_out_of_its_package(self):
        self.write({"graphcal.toml": MANIFEST, MAIN: "import app.lib;"}, "inner")
        self.write({"outside.gcl": "pub const node secret: Int = 1;"})
        (self.folder / "inner/src/app/lib.gcl").symlink_to(self.folder / "outside.gcl")
        self.assert_rejected("M008", f"inner/{MAIN}")

    def test_root_replaces_the_search_for_a_manifest(self):
        self.write({"graphcal.toml": MANIFEST, MAIN: "import app.lib;", "src/app/lib.gcl": ""})
        self.evaluate(MAIN, "--root", ".")
        self.assert_rejected("M017", MAIN, "--root", "src")
        self.assert_rejected("M000", MAIN, "--root", "absent")


if __name__ == "__main__":
    unittest.main()
