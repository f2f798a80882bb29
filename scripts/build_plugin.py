#!/usr/bin/env python3
"""Builds the plugin NAME.wasm from the WebAssembly text NAME.wat and the manifest NAME.json. Needs wabt."""

import subprocess
import sys
import tempfile
from pathlib import Path


def leb128(number: int) -> bytes:
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + leb128(number >> 7)


def manifest_section(manifest: bytes) -> bytes:
    name = b"graphcal-manifest"
    content = leb128(len(name)) + name + manifest
    return b"\0" + leb128(len(content)) + content


def assemble(text: str, *flags: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "module.wat")
        source.write_text(text)
        subprocess.run(["wat2wasm", *flags, source.name], cwd=folder, check=True)
        return source.with_suffix(".wasm").read_bytes()


def build(source: Path) -> bytes:
    return assemble(source.read_text()) + manifest_section(source.with_suffix(".json").read_bytes())


if __name__ == "__main__":
    if len(sys.argv) != 2 or not sys.argv[1].endswith(".wat"):
        sys.exit("usage: scripts/build_plugin.py NAME.wat")
    Path(sys.argv[1]).with_suffix(".wasm").write_bytes(build(Path(sys.argv[1])))
