"""The archives, extensions, wheels and checksums in build/dist/."""

import json
import platform
import re
import sys
import tarfile
import zipfile
from xml.etree import ElementTree

from distribution import DIST, TARGETS, VERSION, archive, program, program_name, stem, unpacked
from release_case import ReleaseCase

# For each target: VS Code's name for it, and a platform on which pip must take its wheel.
PLATFORMS = {
    "x86_64-linux": ("linux-x64", "manylinux2014_x86_64"),
    "x86_64-linux-musl": ("alpine-x64", "musllinux_1_1_x86_64"),
    "aarch64-linux": ("linux-arm64", "manylinux2014_aarch64"),
    "x86_64-windows": ("win32-x64", "win_amd64"),
    "aarch64-macos": ("darwin-arm64", "macosx_14_0_arm64"),
    "x86_64-macos": ("darwin-x64", "macosx_13_0_x86_64"),
}
LICENCES = "share/doc/graphcal-ls/licences"


def is_executable(member):
    return member.external_attr >> 16 & 0o111 == 0o111


class Files(ReleaseCase):
    def setUp(self):
        super().setUp()
        self.assertTrue(TARGETS, f"build/dist/ has no release of {VERSION}")

    def test_every_file_has_its_checksum(self):
        self.project = DIST
        checked = re.findall(r"(?m)^(.*): OK$", self.call("sha256sum", "--check", "--strict", "SHA256SUMS"))
        self.assertCountEqual([*checked, "SHA256SUMS"], [file.name for file in DIST.iterdir()])
        self.assertEqual(len(checked), 3 * len(TARGETS))

    def test_archives(self):
        for target in TARGETS:
            with self.subTest(target):
                folder = unpacked(target)
                self.assertEqual(list(folder.parent.iterdir()), [folder])
                self.assertCountEqual([each.name for each in folder.iterdir()], ["bin", "share"])
                self.assertEqual(list((folder / "bin").iterdir()), [program(target)])
                for name, words in (
                    ("man/man1/graphcal-ls.1", "stdin"),
                    ("bash-completion/completions/graphcal-ls", "output-format"),
                    ("fish/vendor_completions.d/graphcal-ls.fish", "output-format"),
                    ("zsh/site-functions/_graphcal-ls", "output-format"),
                    ("doc/graphcal-ls/docs/install.md", "Installing"),
                    ("doc/graphcal-ls/examples/feeder.gcl", "param"),
                    ("doc/graphcal-ls/copyright", "MIT"),
                ):
                    self.assertIn(words, (folder / "share" / name).read_text())
                if "windows" not in target:
                    with tarfile.open(archive(target)) as packed:
                        self.assertEqual(packed.getmember(f"{stem(target)}/bin/graphcal-ls").mode, 0o755)
                        self.assertTrue(all(each.isfile() or each.isdir() for each in packed))

    def test_licences_are_those_of_what_is_linked_in(self):
        for target in TARGETS:
            with self.subTest(target):
                texts = {file.stem: file.read_text() for file in (unpacked(target) / LICENCES).glob("*.txt")}
                own = "mingw-w64" if "windows" in target else "libedit"
                for name in own, "boost", "fmt", "llvm-runtime", "musl", "tree-sitter", "wasmi":
                    self.assertIn("Copyright", texts[name])
                self.assertFalse({"gcc-runtime", "ncurses"} & texts.keys())

    def test_extensions(self):
        for target in TARGETS:
            with self.subTest(target), zipfile.ZipFile(DIST / f"{stem(target)}.vsix") as packed:
                identity = ElementTree.fromstring(packed.read("extension.vsixmanifest")).find(
                    ".//{*}Identity"
                )
                self.assertEqual(identity.get("TargetPlatform"), PLATFORMS[target][0])
                self.assertEqual(identity.get("Version"), VERSION)
                main = json.loads(packed.read("extension/package.json"))["main"]
                self.assertTrue(packed.read(f"extension/{main.removeprefix('./')}"))
                server = packed.getinfo(f"extension/server/{program_name(target)}")
                self.assertTrue(is_executable(server))
                self.assertTrue(packed.read(server) == program(target).read_bytes())
                self.assertIn(f"extension/server/{LICENCES}/wasmi.txt", packed.namelist())

    def pip_download(self, platform_tag, status=0):
        folder = self.scratch / platform_tag
        pip = [sys.executable, "-m", "pip", "download", "--no-index", "--find-links", DIST, "--dest", folder]
        self.call(*pip, "--only-binary=:all:", "--platform", platform_tag, "graphcal-ls", status=status)
        return folder

    def test_pip_takes_the_wheel_of_each_platform(self):
        for target in TARGETS:
            with self.subTest(target):
                (wheel,) = self.pip_download(PLATFORMS[target][1]).iterdir()
                # Unpacking verifies the hashes in the wheel's record.
                self.call(sys.executable, "-m", "wheel", "unpack", "--dest", wheel.parent, wheel)
                with zipfile.ZipFile(wheel) as packed:
                    script = packed.getinfo(f"graphcal_ls-{VERSION}.data/scripts/{program_name(target)}")
                    self.assertTrue(is_executable(script))
                    self.assertTrue(packed.read(script) == program(target).read_bytes())

    def test_pip_takes_no_wheel_where_none_would_run(self):
        for platform_tag in "win32", "macosx_12_0_arm64", "manylinux2010_x86_64", "manylinux2014_ppc64le":
            self.pip_download(platform_tag, status=1)

    def test_the_wheel_for_this_machine_installs_and_runs(self):
        unpacked(f"{platform.machine()}-linux")
        venv = self.scratch / "venv"
        self.call(sys.executable, "-m", "venv", venv)
        self.call(venv / "bin/pip", "install", "--no-index", "--find-links", DIST, "graphcal-ls")
        self.assertIn("twice = 4 kg", self.call(venv / "bin/graphcal-ls", "eval", "model.gcl"))
        self.assertIn("--stdin-filename", self.call("man", "graphcal-ls", MANPATH=venv / "share/man"))
        self.call(venv / "bin/pip", "uninstall", "--yes", "graphcal-ls")
        self.assertEqual(list(venv.glob("bin/graphcal*")), [])
