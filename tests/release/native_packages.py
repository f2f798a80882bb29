"""The packages that are made from this machine's own build, used as their users use them."""

import json
import os
import re
import shutil
import sys
from pathlib import Path

from release_case import ROOT, UNTIDY, ReleaseCase

BUILD = Path(os.environ["GRAPHCAL_BUILD"]).resolve()


class Packages(ReleaseCase):
    def assert_installed(self, prefix):
        program = prefix / "bin/graphcal-ls"
        self.model.write_text(UNTIDY)
        self.assertIn("model.gcl", self.call(program, "format", "--check", status=1))
        self.call(program, "format")
        self.call(program, "check")
        results = json.loads(self.call(program, "eval", "--format", "json", "model.gcl"))
        self.assertEqual(results["node"]["twice"]["si_value"], 4.0)

        needed = re.findall(r"\(NEEDED\).*\[(.*)\]", self.call("readelf", "--dynamic", program))
        self.assertEqual([name for name in needed if not re.match(r"lib[cm]\.so|ld-linux", name)], [])
        self.assertIn(
            "--stdin-filename", self.call("man", "graphcal-ls", MANPATH=prefix / "share/man", MANWIDTH="200")
        )
        for name in (
            "bash-completion/completions/graphcal-ls",
            "fish/vendor_completions.d/graphcal-ls.fish",
            "zsh/vendor-completions/_graphcal-ls",
        ):
            self.assertIn("output-format", (prefix / "share" / name).read_text())
        for name in (
            "copyright",
            "licences/tree-sitter.txt",
            "licences/boost.txt",
            "licences/gcc-runtime.txt",
        ):
            self.assertIn("Copyright", (prefix / "share/doc/graphcal-ls" / name).read_text())

    def pack(self, generator, pattern):
        self.call(
            "cpack", "--config", BUILD / "CPackConfig.cmake", "-G", generator, "-B", self.scratch / "out"
        )
        (package,) = (self.scratch / "out").glob(pattern)
        return package

    def pip(self, *arguments):
        if not (self.scratch / "venv").exists():
            self.call(sys.executable, "-m", "venv", self.scratch / "venv")
        self.call(self.scratch / "venv/bin/pip", *arguments)

    def test_cmake_install(self):
        self.call("cmake", "--install", BUILD, "--prefix", self.scratch / "prefix")
        self.assert_installed(self.scratch / "prefix")

    def test_tarball(self):
        (self.scratch / "prefix").mkdir()
        archive = self.pack("TGZ", "*.tar.gz")
        self.call("tar", "-xf", archive, "--strip-components=1", "-C", self.scratch / "prefix")
        self.assert_installed(self.scratch / "prefix")

    def test_deb(self):
        package = self.pack("DEB", "*.deb")
        self.assertRegex(self.call("dpkg-deb", "--field", package, "Depends"), r"^libc6 \(>= [0-9.]+\)$")
        self.assertIn(
            "Inst graphcal-ls", self.call("apt-get", "install", "--simulate", "--reinstall", package)
        )
        # Into a root of its own, which leaves this machine alone but has no libc6 in its database.
        root = self.scratch / "root"
        (root / "var/lib/dpkg").mkdir(parents=True)
        dpkg = ["dpkg", f"--root={root}", "--log=/dev/null", "--force-depends,not-root,bad-path"]
        self.call(*dpkg, "--path-include=*", "--install", package)
        self.assert_installed(root / "usr")
        self.call(*dpkg, "--remove", "graphcal-ls")
        self.assertFalse((root / "usr/bin/graphcal-ls").exists())

    def test_wheel(self):
        clone = self.clone()
        self.pip("wheel", "--wheel-dir", self.scratch / "out", clone)
        shutil.rmtree(clone)
        (wheel,) = (self.scratch / "out").glob("graphcal_ls-*-py3-none-*.whl")
        self.pip("install", "--no-index", wheel)
        self.assert_installed(self.scratch / "venv")

    def test_git_url(self):
        self.pip("install", f"git+{ROOT.as_uri()}")
        self.assert_installed(self.scratch / "venv")


class Shells(ReleaseCase):
    CASES = (
        ("graphcal-ls form", "format"),
        ("graphcal-ls format --stdin-f", "--stdin-filename"),
        ("graphcal-ls check --output-format sa", "sarif"),
        ("graphcal-ls eval mo", "model.gcl"),
    )

    def script(self, shell, name):
        (self.scratch / name).write_text(self.call(BUILD / "graphcal-ls", "generate", shell))
        return self.scratch / name

    def test_fish(self):
        script = self.script("fish", "graphcal-ls.fish")
        for line, word in self.CASES:
            offers = self.call("fish", "--no-config", "-c", f"source '{script}'; complete -C '{line}'")
            self.assertEqual(offers.split()[0], word)

    def test_zsh(self):
        self.script("zsh", "_graphcal-ls")
        # Zsh completes only at a terminal. The line that Tab leaves is echoed instead of being run.
        driver = r"""
            zmodload zsh/zpty
            zpty shell zsh -f -i
            zpty -w shell "fpath=($1 \$fpath); autoload compinit; compinit -u -D; bindkey -e; echo rea''dy"
            zpty -r shell seen '*ready*'
            zpty -w shell "$2"$'\t\001'"echo got''ten "$'\005'" do''ne"
            zpty -r shell seen '*gotten*done*'
            print -r -- "${seen##*gotten}"
        """
        for line, word in self.CASES:
            completed = self.call(
                "timeout", "60", "zsh", "-fc", driver, "zsh", self.scratch, line, TERM="xterm"
            )
            self.assertEqual(completed.split()[-2].rstrip("="), word)
