"""What each released program asks of its system, read from its file. For macOS, that is the only test."""

import hashlib
import os
import re
import struct
from pathlib import Path

from distribution import TARGETS, program
from release_case import ReleaseCase

# These come with Windows 10.
WINDOWS_LIBRARIES = r"api-ms-win-(core|crt)-.*|(advapi32|kernel32|mswsock|ntdll|shell32|userenv|ws2_32)\.dll"


class Executables(ReleaseCase):
    def programs(self, system):
        found = [(target, program(target)) for target in TARGETS if system in target]
        if not found:
            self.skipTest(f"build/dist/ has no release for {system}")
        return found

    def test_each_has_the_interpreter_for_plugins(self):
        for target, file in self.programs("-"):
            self.assertTrue(b"wasmparser" in file.read_bytes(), target)

    def test_linux_needs_no_library_or_only_an_old_glibc(self):
        for target, file in self.programs("linux"):
            listing = self.call(
                "llvm-readelf", "--file-header", "--dynamic", "--version-info", "--segments", file
            )
            self.assertRegex(listing, "Machine: +AArch64" if "aarch64" in target else "Machine: .*X86-64")
            needed = set(re.findall(r"\(NEEDED\).*\[(.*)\]", listing))
            if target == "x86_64-linux":
                glibc = {"libc.so.6", "libm.so.6", "libpthread.so.0", "libdl.so.2", "ld-linux-x86-64.so.2"}
                self.assertLessEqual(needed, glibc)
                self.assertLessEqual(max(map(int, re.findall(r"GLIBC_2\.(\d+)", listing))), 17)
            else:
                self.assertEqual(needed, set())
                self.assertNotIn("INTERP", listing)

    def test_windows_needs_only_its_own_libraries(self):
        for _, file in self.programs("windows"):
            listing = self.call("llvm-readobj", "--file-headers", "--coff-imports", file)
            for words in "MACHINE_AMD64", "SUBSYSTEM_WINDOWS_CUI", "DYNAMIC_BASE", "NX_COMPAT":
                self.assertIn(words, listing)
            libraries = re.findall(r"(?m)^  Name: (.*)", listing.lower().replace("name:", "Name:"))
            self.assertIn("kernel32.dll", libraries)
            self.assertEqual([name for name in libraries if not re.fullmatch(WINDOWS_LIBRARIES, name)], [])

    def test_macos_architecture_and_oldest_system(self):
        for target, file in self.programs("macos"):
            listing = self.call("llvm-objdump", "--macho", "--private-headers", file)
            self.assertRegex(
                listing, f"MH_MAGIC_64 +{'ARM64' if 'aarch64' in target else 'X86_64'} .* EXECUTE"
            )
            self.assertRegex(listing, r"NOUNDEFS .*TWOLEVEL .*PIE")
            self.assertRegex(listing, r"platform macos\n(.*\n)? +minos 13\.0\n")

    def test_macos_takes_every_symbol_from_libsystem(self):
        exports = (Path(os.environ["ZIG_FOLDER"]) / "lib/libc/darwin/libSystem.tbd").read_text()
        exported = set(re.findall(r"[\w$.]+", exports))
        for _, file in self.programs("macos"):
            libraries = self.call("llvm-objdump", "--macho", "--dylibs-used", file).splitlines()[1:]
            self.assertEqual([line.split()[0] for line in libraries], ["/usr/lib/libSystem.B.dylib"])
            listing = self.call("llvm-objdump", "--macho", "--bind", "--lazy-bind", file)
            bound = re.findall(r"(?m)^__DATA.* (\S+) +(\S+)$", listing.replace(" (weak_import)", ""))
            self.assertIn(("libSystem", "_malloc"), bound)
            self.assertEqual(
                [each for each in bound if each[0] != "libSystem" or each[1] not in exported], []
            )

    def test_macos_on_arm64_has_a_signature_that_matches_each_page(self):
        for _, file in self.programs("aarch64-macos"):
            listing = self.call("llvm-objdump", "--macho", "--private-headers", file)
            signature = int(re.search(r"LC_CODE_SIGNATURE\n.*\n +dataoff (\d+)", listing)[1])
            data = file.read_bytes()
            magic, kind, offset = struct.unpack_from(">I8x2I", data, signature)
            self.assertEqual((magic, kind), (0xFADE0CC0, 0))
            directory = signature + offset
            magic, hashes, pages, end, power = struct.unpack_from(">I12xI8x2I3xB", data, directory)
            self.assertEqual((magic, end), (0xFADE0C02, signature))
            starts = range(0, end, 1 << power)
            digests = b"".join(
                hashlib.sha256(data[at : min(at + (1 << power), end)]).digest() for at in starts
            )
            self.assertEqual(pages, len(starts))
            self.assertTrue(data.startswith(digests, directory + hashes))
