"""The files in build/dist/, and a way to run each program in them that can run here."""

import atexit
import os
import platform
import re
import shlex
import shutil
import subprocess
import tempfile
import unittest
from functools import cache
from pathlib import Path

from release_case import ROOT

DIST = ROOT / "build/dist"
VERSION = re.search(r"project\(graphcal-ls VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[1]
SCRATCH = Path(tempfile.mkdtemp(prefix="graphcal-release-"))
atexit.register(shutil.rmtree, SCRATCH)


def stem(target):
    return f"graphcal-ls-{VERSION}-{target}"


def archive(target):
    return DIST / (stem(target) + (".zip" if "windows" in target else ".tar.gz"))


def program_name(target):
    return "graphcal-ls.exe" if "windows" in target else "graphcal-ls"


ALL_TARGETS = re.findall(r"(?m)^\w\S+", (ROOT / "packaging/release/targets.txt").read_text())
TARGETS = [target for target in ALL_TARGETS if archive(target).exists()]


@cache
def unpacked(target):
    if target not in TARGETS:
        raise unittest.SkipTest(f"build/dist/ has no release for {target}")
    shutil.unpack_archive(archive(target), SCRATCH / target)
    return SCRATCH / target / stem(target)


def program(target):
    return unpacked(target) / "bin" / program_name(target)


def emulator(target):
    if "windows" in target:
        return "wine"
    return "" if target.startswith(platform.machine()) else "qemu"


def write_script(name, *command):
    """The script needs nothing of its environment, which many tests clear."""
    script = SCRATCH / name
    script.write_text(f'#!/bin/sh\nexec {shlex.join(map(str, command))} "$@"\n')
    script.chmod(0o755)
    return script


@cache
def wine():
    """Starts a Windows of its own, and returns a script that runs a program in it."""
    settings = {
        "WINEPREFIX": SCRATCH / "windows",
        "WINEDEBUG": "-all",
        "WINEDLLOVERRIDES": "mscoree,mshtml,winedbg.exe,winemenubuilder.exe=",
        # Wine decodes this machine's file names and arguments by the locale.
        "LC_ALL": "C.UTF-8",
        "TMPDIR": SCRATCH,
    }
    env = [shutil.which("env"), *(f"{name}={value}" for name, value in settings.items())]
    settings["WINEPREFIX"].mkdir()
    # Wine's own processes outlive the program that starts them, and must not keep that program's pipes open.
    apart = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    subprocess.run([*env, "wineserver", "--persistent"], check=True, **apart)
    atexit.register(subprocess.run, [*env, "wineserver", "--wait"], check=False)
    atexit.register(subprocess.run, [*env, "wineserver", "--kill"], check=False)
    # Debian's Wine fails to start if its heap, which Linux places at random, lies where Windows has a page.
    script = write_script("wine", *env, shutil.which("setarch"), "--addr-no-randomize", shutil.which("wine"))
    subprocess.run([script, "wineboot", "--init"], check=True, **apart)
    return script


@cache
def windows_tools():
    """Compiles the programs of windows/, and returns the folder that holds them."""
    folder = SCRATCH / "tools"
    folder.mkdir()
    sources = Path(__file__).parent / "windows"
    for source in sources.glob("*.c"):
        output = folder / f"{source.stem}.exe"
        subprocess.run([os.environ["WINDOWS_CC"], "-municode", source, "-o", output], check=True)
    return folder


@cache
def runnable(target):
    """The program, or a script that runs it under its emulator."""
    path = program(target)
    if emulator(target) == "wine":
        host_git = Path(__file__).parent / "windows/host-git"
        tools = [f"WINEPATH=Z:{windows_tools()}", f"HOST_GIT={host_git}"]
        return write_script(f"run-{target}", shutil.which("env"), *tools, wine(), path)
    if emulator(target) == "qemu":
        return write_script(f"run-{target}", shutil.which(f"qemu-{target.split('-')[0]}"), path)
    return path
