"""The build backend that pip, and so pre-commit, calls. It takes the released wheel if it can, and else compiles.

GRAPHCAL_LS_RELEASE is the URL or folder that holds the release's files, or `none`. Without it, they come from the
GitHub release of this checkout's origin, provided that these sources are the released ones. The script `download`
does the same where there may be no Python.
"""

from __future__ import annotations

import contextlib
import hashlib
import http.client
import os
import re
import subprocess
import sys
import urllib.request
from pathlib import Path
from typing import Any, NamedTuple

# pip installs these two for the build alone.
from packaging.tags import parse_tag, sys_tags  # type: ignore[import-not-found, unused-ignore]
from scikit_build_core import build as compiling  # type: ignore[import-not-found]

ROOT = Path(__file__).resolve().parents[2]

build_sdist = compiling.build_sdist
build_editable = compiling.build_editable
get_requires_for_build_sdist = compiling.get_requires_for_build_sdist
get_requires_for_build_editable = compiling.get_requires_for_build_editable


class UnavailableError(Exception):
    """There is no released wheel for these sources and this machine. The message says why."""


class Wheel(NamedTuple):
    release: str
    name: str
    checksum: str


def shown(place: str) -> str:
    """Leaves out the password that a URL may hold."""
    return re.sub(r"://[^/]*@", "://", place)


def git(*arguments: str) -> str:
    """Returns nothing if Git fails."""
    # A hook's variables describe the repository that is being committed to.
    hook_variables = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE")
    environment = {name: value for name, value in os.environ.items() if name not in hook_variables}
    environment["GIT_TERMINAL_PROMPT"] = "0"
    try:
        output = subprocess.check_output(["git", *arguments], cwd=ROOT, env=environment, timeout=60)
    except (OSError, subprocess.SubprocessError):
        return ""
    return os.fsdecode(output).strip()


def own_release(tag: str) -> str:
    origin = git("config", "remote.origin.url") if (ROOT / ".git").exists() else ""
    if not origin:
        raise UnavailableError("Git does not know where these sources come from")
    if git("status", "--porcelain", "--untracked-files=no"):
        raise UnavailableError("these sources have changes that are not committed")
    released = git("rev-parse", "--quiet", "--verify", f"refs/tags/{tag}^{{commit}}")
    # pre-commit makes a shallow clone, which has no tags. The last line has the commit of an annotated one.
    if not released and git("rev-parse", "--is-shallow-repository") == "true":
        listed = git("ls-remote", "origin", f"refs/tags/{tag}", f"refs/tags/{tag}^{{}}")
        released = listed.rpartition("\n")[2].partition("\t")[0]
    if released != git("rev-parse", "HEAD"):
        raise UnavailableError(f"these sources are not the release {tag}")
    site = re.sub(r"^ssh://(?:[^@/]*@)?([^:/]+)(?::\d+)?/", r"https://\1/", origin)
    site = re.sub(r"^[^@/]+@([^:/]+):", r"https://\1/", site)
    return re.sub(r"(\.git)?/*$", "", site) + f"/releases/download/{tag}"


def fetch(release: str, name: str) -> bytes:
    try:
        if "://" not in release:
            return Path(release, name).read_bytes()
        with urllib.request.urlopen(f"{shown(release)}/{name}", timeout=60) as response:
            return bytes(response.read())
    except (OSError, ValueError, http.client.HTTPException) as error:
        raise UnavailableError(f"{shown(release)}/{name} could not be fetched ({error})") from error


def released_wheel() -> Wheel:
    project = (ROOT / "CMakeLists.txt").read_text(encoding="utf-8")
    (version,) = re.findall(r"project\(graphcal-ls VERSION ([0-9.]+)", project)
    release = os.environ.get("GRAPHCAL_LS_RELEASE", "").rstrip("/") or own_release(f"v{version}")
    if release == "none":
        raise UnavailableError("GRAPHCAL_LS_RELEASE is `none`")
    pattern = rf"(?m)^(\w+) [ *](graphcal_ls-{re.escape(version)}-([\w.]+-\w+-[\w.]+)\.whl)\r?$"
    supported = set(sys_tags())
    for checksum, name, tags in re.findall(pattern, fetch(release, "SHA256SUMS").decode(errors="replace")):
        if supported & parse_tag(tags):
            return Wheel(release, name, checksum)
    raise UnavailableError(f"{shown(release)}/SHA256SUMS lists no wheel of {version} for this machine")


def announce(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
    # pip and pre-commit hide a build's output unless it fails, so someone who waits is told directly.
    if not sys.stderr.isatty():
        terminal = "CONOUT$" if os.name == "nt" else "/dev/tty"
        with contextlib.suppress(OSError), open(terminal, "w", encoding="utf-8") as stream:
            print(message, file=stream)


def get_requires_for_build_wheel(config_settings: dict[str, Any] | None = None) -> list[str]:
    try:
        released_wheel()
    except UnavailableError:
        return list(compiling.get_requires_for_build_wheel(config_settings))
    return []


def build_wheel(
    wheel_directory: str, config_settings: dict[str, Any] | None = None, metadata_directory: str | None = None
) -> str:
    try:
        if config_settings:
            raise UnavailableError("the build was given settings")
        wheel = released_wheel()
        content = fetch(wheel.release, wheel.name)
    except UnavailableError as reason:
        announce(f"Compiling graphcal-ls, which takes several minutes, because {reason}.")
        return str(compiling.build_wheel(wheel_directory, config_settings, metadata_directory))
    if hashlib.sha256(content).hexdigest() != wheel.checksum:
        sys.exit(f"error: {shown(wheel.release)}/{wheel.name} does not match its checksum in SHA256SUMS")
    Path(wheel_directory, wheel.name).write_bytes(content)
    print(f"Using {wheel.name} from {shown(wheel.release)}", file=sys.stderr)
    return wheel.name
