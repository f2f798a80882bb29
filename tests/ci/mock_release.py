"""A repository of graphcal-ls with a tagged release, laid out as GitHub serves one.

It has this checkout's Action, hooks and build backend. Its build only copies a finished program, so that the
tests of falling back to a build take seconds.
"""

import hashlib
import io
import platform
import shutil
import subprocess
import sysconfig
import tarfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
VERSION = "7.8.9"
TAG = f"v{VERSION}"
AUTHOR = ["-c", "user.name=a", "-c", "user.email=a@example.com"]


class MockRelease:
    def __init__(self, folder, program):
        self.folder = folder
        self.files = folder / "releases/download" / TAG
        shutil.copytree(ROOT / "editors/ci", folder / "editors/ci")
        for name in "action.yml", "pyproject.toml", ".pre-commit-hooks.yaml", "README.md", "LICENSE":
            shutil.copy(ROOT / name, folder)
        for name in "layers.txt", "analysis/a", "formatter/a", "packaging/a", "parser/a", "server/a":
            self.write(name, "")
        self.write(".gitignore", "/build*/\n/releases/\n__pycache__/\n")
        self.write(
            "CMakeLists.txt",
            "cmake_minimum_required(VERSION 3.25)\n"
            f"project(graphcal-ls VERSION {VERSION} LANGUAGES NONE)\n"
            f"install(PROGRAMS [[{program}]] DESTINATION ${{SKBUILD_SCRIPTS_DIR}})\n",
        )
        self.write("scripts/build", f'#!/bin/sh\ninstall -D "{program}" "${{0%/*}}/../build/graphcal-ls"\n')
        (folder / "scripts/build").chmod(0o755)
        self.git("init", "--quiet", "--initial-branch=main")
        self.released = self.commit()
        self.git("tag", "--annotate", "--message=release", TAG)
        self.git("tag", "v7")
        self.write("server/a", "a change after the release")
        self.unreleased = self.commit()

        self.files.mkdir(parents=True)
        self.add_archive(f"{platform.machine()}-linux", program.read_bytes())
        self.add_wheel("win_amd64", b"for another machine")
        self.add_wheel(sysconfig.get_platform().replace("-", "_"), program.read_bytes())

    def write(self, name, text):
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_text(text)

    def git(self, *arguments):
        return subprocess.check_output(["git", *AUTHOR, *arguments], cwd=self.folder, text=True).strip()

    def commit(self):
        self.git("add", ".")
        self.git("commit", "--quiet", "--message=step")
        return self.git("rev-parse", "HEAD")

    def add_archive(self, target, program):
        name = f"graphcal-ls-{VERSION}-{target}"
        if target.endswith("windows"):
            self.add_zip(f"{name}.zip", {f"{name}/bin/graphcal-ls.exe": program})
            return
        with tarfile.open(self.files / f"{name}.tar.gz", "w:gz", compresslevel=0) as archive:
            entry = tarfile.TarInfo(f"{name}/bin/graphcal-ls")
            entry.size, entry.mode = len(program), 0o755
            archive.addfile(entry, io.BytesIO(program))
        self.add_checksum(f"{name}.tar.gz")

    def add_wheel(self, machine, program):
        name = f"graphcal_ls-{VERSION}"
        files = {
            f"{name}.data/scripts/graphcal-ls": program,
            f"{name}.dist-info/METADATA": f"Metadata-Version: 2.1\nName: graphcal-ls\nVersion: {VERSION}\n",
            f"{name}.dist-info/WHEEL": f"Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: py3-none-{machine}\n",
            f"{name}.dist-info/RECORD": "",
        }
        self.add_zip(f"{name}-py3-none-{machine}.whl", files)

    def add_zip(self, name, files):
        with zipfile.ZipFile(self.files / name, "w") as archive:
            for path, content in files.items():
                entry = zipfile.ZipInfo(path)
                entry.external_attr = 0o100755 << 16
                archive.writestr(entry, content)
        self.add_checksum(name)

    def add_checksum(self, name):
        with (self.files / "SHA256SUMS").open("a") as sums:
            print(hashlib.sha256((self.files / name).read_bytes()).hexdigest(), name, sep="  ", file=sums)

    def damage(self):
        for path in self.files.glob("graphcal*"):
            with path.open("ab") as file:
                file.write(b"\0")
