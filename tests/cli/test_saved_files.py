"""Files as people save them, through every command and the server."""

import importlib
import json
import os
import subprocess
import sys
import unittest
from pathlib import Path

from command_case import BINARY, CommandCase

sys.path.append(str(Path(__file__).parent.parent / "server"))
from pipe_client import PipeClient
from target_system import skip_on_windows, uri_of

MIB = 1 << 20
MANIFEST = '[package]\nname = "p"\n'
MAIN, LIBRARY = "src/p/main.gcl", "src/p/lib.gcl"
PACKAGE = {
    "graphcal.toml": MANIFEST,
    LIBRARY: "// 質量 😀\npub const node bolt: Mass = 2.0 kg;\n",
    MAIN: "import p.lib::{ bolt };\nparam bolts: Dimensionless = 1.0;\nnode total: Mass = @bolt * @bolts;\n",
}
TIDY = """// Maße 😀
pub index Part = { Hull, Mast };

param mass: Mass[Part] = {
    Part#Hull: 1.0 kg, // тяжёлый
    Part#Mast: 2.0 kg,
};
"""
CLASSIC = """type Reading {
    Reading {
        level: Length,
    },
}
index Step = linspace(0.0 s, 2.0 s, step: 1.0 s);
param span: Time = 1.0 hour;
node grown: Length[Step] = unfold(
    1.0 m,
    |before, now| @grown[before] * 2.0 // doubles
);
param load: Time[2] = table[2] {
    1.0 hour;
    2.0 min;
};
"""
FORMS = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "mixed": lambda text: text.replace(";\n", ";\r\n").replace("{\n", "{\r").encode(),
    "UTF-16 LE": lambda text: ("\ufeff" + text.replace("\n", "\r\n")).encode("utf-16-le"),
    "UTF-16 BE": lambda text: ("\ufeff" + text).encode("utf-16-be"),
}


class SavedFiles(CommandCase):
    def bytes_of(self, name):
        return (self.folder / name).read_bytes()

    def assert_fails(self, words, *arguments):
        done = self.command(*arguments)
        self.assertIn(done.returncode, (1, 2), done.stdout)
        self.assertIn(words, done.stderr)

    def server(self):
        client = PipeClient(BINARY)
        self.addCleanup(client.close)
        client.start()
        return client

    def diagnostics(self, client, name, text=None):
        uri = uri_of(self.folder / name)
        if text is not None:
            client.open(uri, text)
        return client.wait(lambda message: (message.get("params") or {}).get("uri") == uri)["params"][
            "diagnostics"
        ]


class Forms(SavedFiles):
    def test_a_package_and_its_params_give_the_same_result(self):
        plain = {
            "tabs": lambda text: text.replace(" =", "\t=").encode(),
            "no end": lambda text: text.strip().encode(),
        }
        for name, form in (FORMS | plain).items():
            with self.subTest(name):
                self.write({path: form(text) for path, text in PACKAGE.items()}, "é d")
                self.write({"params.json": form('{\n"bolts": 3.0\n}\n')})
                results = self.evaluate(f"é d/{MAIN}", "--params-json-file", "params.json")
                self.assertEqual(results["node"]["total"]["si_value"], 6)

    def test_a_mistake_has_the_same_place(self):
        text = "node a: Int = @x;\n// 😀\nnode b: Int = {\n @y };\n"
        self.write({"m.gcl": text})
        expected = self.command("check").stderr
        for name, form in FORMS.items():
            self.write({"m.gcl": form(text)})
            self.assertEqual(self.command("check").stderr, expected, name)

    def test_a_rewrite_keeps_the_form(self):
        self.write({"m.gcl": CLASSIC})
        self.assertEqual(self.command("migrate", "m.gcl").returncode, 0)
        migrated = self.bytes_of("m.gcl").decode()
        for before, after, *command in (
            (TIDY.replace(": ", " :").replace("    ", "\t"), TIDY, "format"),
            (TIDY, TIDY, "format", "--check"),
            (TIDY, TIDY.replace("2.0", "7.0"), "slice", "--write", "-e", "mass(2) = 7 kg;"),
            (CLASSIC, migrated, "migrate"),
        ):
            for name, form in FORMS.items():
                # Migration turns braces, by which this form places its endings, into parentheses.
                if (name, command) != ("mixed", ["migrate"]):
                    self.write({"m.gcl": form(before)})
                    done = self.command(*command, "m.gcl")
                    self.assertEqual(done.returncode, 0, (name, done.stderr))
                    self.assertEqual(self.bytes_of("m.gcl"), form(after), name)

    def test_standard_input_keeps_its_form(self):
        for form in FORMS.values():
            self.assertEqual(
                subprocess.check_output([BINARY, "format", "-"], input=form(TIDY + "\n")), form(TIDY)
            )
            self.assertEqual(subprocess.check_output([BINARY, "migrate", "-"], input=form(TIDY)), form(TIDY))
            statements = form("x = 2; % two\nx + 1\n")
            self.assertIn(b"ans = 3", subprocess.check_output([BINARY, "slice"], input=statements))

    def test_an_empty_file_is_a_model(self):
        for form in FORMS.values():
            self.write({"m.gcl": form("")})
            for command in "check", "eval", "migrate", "format":
                self.assertEqual(self.command(command, "m.gcl").returncode, 0)

    def test_the_server_reads_them_from_disk(self):
        for name, form in FORMS.items():
            self.write({path: form(text) for path, text in PACKAGE.items()})
            client = self.server()
            self.assertEqual(self.diagnostics(client, MAIN, PACKAGE[MAIN]), [], name)
            at = {
                "textDocument": {"uri": uri_of(self.folder / MAIN)},
                "position": {"line": 2, "character": 21},
            }
            self.assertIn(
                '"start": {"line": 1, "character": 15}', json.dumps(client.ask("textDocument/definition", at))
            )

    def test_the_locale_changes_nothing(self):
        self.write({"m.gcl": TIDY + "node big: Mass = 1234.5 kg;"})
        for command in ["eval"], ["format", "--diff"], ["slice", "-e", "big + 0.25 kg"]:
            outputs = {
                subprocess.run(
                    [BINARY, *command, self.folder / "m.gcl"],
                    env={"LC_ALL": name},
                    capture_output=True,
                    check=False,
                ).stdout
                for name in ("C", "C.UTF-8", "de_DE.UTF-8", "tr_TR.ISO-8859-9")
            }
            self.assertEqual(len(outputs), 1)
            self.assertIn(b"1234.", outputs.pop())


class Refusals(SavedFiles):
    def test_other_encodings_are_named_and_left_alone(self):
        for words, content in (
            ("line 2 is not UTF-8: the byte 0xB5", b"param a:Int=1;\r// \xb5m"),
            ("UTF-16 without a byte-order mark", "param a:Int=1;".encode("utf-16-le")),
            ("UTF-32", "param a:Int=1;".encode("utf-32")),
            ("half a character", "param a:Int=1; // 😀".encode("utf-16")[:-2]),
            ("half a character", "param a:Int=1;".encode("utf-16") + b"\n"),
        ):
            self.write({**PACKAGE, LIBRARY: content})
            for command in ["check"], ["eval"], ["format"], ["migrate"], ["slice", "--write", "-e", "a = 2"]:
                self.assert_fails(words, *command, LIBRARY)
            self.assert_fails(words, "check", MAIN)
            self.assertIn(words, str(self.diagnostics(self.server(), MAIN, PACKAGE[MAIN])))
            self.assertEqual(self.bytes_of(LIBRARY), content)

    def test_a_package_is_not_migrated_or_renamed_around_a_file_that_is_no_text(self):
        self.write({**PACKAGE, "src/p/other.gcl": b"// \xb5m\nimport p.lib::{ bolt };"})
        client = self.server()
        self.diagnostics(client, MAIN, PACKAGE[MAIN])
        at = {
            "textDocument": {"uri": uri_of(self.folder / MAIN)},
            "position": {"line": 2, "character": 21},
        }
        self.assertIn(
            "not UTF-8", client.ask("textDocument/rename", {**at, "newName": "nut"})["error"]["message"]
        )
        self.write({MAIN: CLASSIC, "src/p/other.gcl": b"// \xb5m"})
        self.assert_fails("not UTF-8", "migrate", MAIN)
        self.assertEqual(self.bytes_of(MAIN).decode(), CLASSIC)

    def test_lookalikes_are_named_in_the_manifest_and_in_params(self):
        self.write(PACKAGE)
        self.assert_fails("curly quote", "eval", MAIN, "--params-json", "{“bolts”: 1}")
        self.assert_fails("minus sign", "eval", MAIN, "--params-json", '{"bolts": \u22121}')
        self.assert_fails("minus sign", "eval", MAIN, "--param", "bolts=\u22121.0")
        self.assert_fails("decimal comma", "eval", MAIN, "--param", "bolts=1,5")
        self.write({"graphcal.toml": "[package]\nname = “p”\n"})
        self.assert_fails("line 2: `“` (U+201C) is a curly quote", "check", MAIN)

    def test_each_kind_of_file_has_a_largest_size(self):
        for name, limit in (LIBRARY, 16), ("graphcal.toml", 1), ("graphcal.lock", 4):
            dependency = f'[dependencies]\nd = {{ git = "https://example.invalid/d", rev = "{"a" * 40}" }}'
            self.write({**PACKAGE, "graphcal.lock": ""})
            if name == "graphcal.lock":
                self.write({"graphcal.toml": MANIFEST + dependency})
            os.truncate(self.folder / name, limit * MIB + 1)
            self.assert_fails(f"larger than the limit of {limit} MiB", "check", MAIN)
        self.write({**PACKAGE, "graphcal.toml": MANIFEST.ljust(MIB)})
        self.assertEqual(self.command("check", MAIN).returncode, 0)
        self.assertIn("16 MiB", self.command("format", "-", text=" " * (16 * MIB + 1)).stderr)

    def test_a_buffer_that_is_too_large_is_analysed_once_it_has_shrunk(self):
        client = self.server()
        (refusal,) = self.diagnostics(client, "m.gcl", "node a: Int = @b;\n" + " " * (16 * MIB))
        self.assertIn("16 MiB", refusal["message"])
        document = {"textDocument": {"uri": uri_of(self.folder / "m.gcl"), "version": 2}}
        self.assertIn("16 MiB", client.ask("textDocument/formatting", document)["error"]["message"])
        rest = {"start": {"line": 1, "character": 0}, "end": {"line": 2, "character": 0}}
        client.notify("textDocument/didChange", {**document, "contentChanges": [{"range": rest, "text": ""}]})
        self.assertIn("`b`", self.diagnostics(client, "m.gcl")[0]["message"].replace("@", ""))

    @skip_on_windows("keeps no pipes among its files")
    def test_pipes_devices_and_cycles_are_refused(self):
        for words, make in (
            ("a named pipe", os.mkfifo),
            ("symbolic links form a cycle", lambda path: path.symlink_to(path.name)),
        ):
            for name in LIBRARY, "graphcal.toml":
                self.write(PACKAGE)
                (self.folder / name).unlink()
                make(self.folder / name)
                self.assert_fails(words, "check", MAIN)
                self.assert_fails(words, "format", name)
                self.assert_fails(words, "check", ".")
                self.assertIn(words, str(self.diagnostics(self.server(), MAIN, PACKAGE[MAIN])))
                (self.folder / name).unlink()
        self.assert_fails("a device", "eval", "/dev/zero")
        self.assertEqual(self.command("check", "/dev/stdin", text=TIDY).returncode, 0)

    def test_a_link_out_of_a_package_has_no_say_in_it(self):
        self.write({"graphcal.toml": MANIFEST, MAIN: "param a: Int = 1;"}, "inner")
        self.write({"outside.gcl": CLASSIC})
        (self.folder / "inner" / LIBRARY).symlink_to(self.folder / "outside.gcl")
        self.assertIn("the current edition", self.command("check", "-v", f"inner/{MAIN}").stdout)
        self.write({MAIN: CLASSIC}, "inner")
        self.assertEqual(self.command("migrate", f"inner/{MAIN}").stdout, f"Migrated: inner/{MAIN}\n")
        self.assertEqual(self.bytes_of("outside.gcl").decode(), CLASSIC)
        manifest = self.folder / "inner/graphcal.toml"
        manifest.symlink_to(manifest.rename(self.folder / "outside.toml"))
        self.assert_fails("leads out of its package", "check", f"inner/{MAIN}")


@skip_on_windows("cannot limit the size of files")
class FailedWrites(SavedFiles):
    def on_a_full_disk(self, *arguments):
        """No file may grow beyond 2 KB."""
        resource = importlib.import_module("resource")
        done = subprocess.run(
            [BINARY, *arguments],
            cwd=self.folder,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2048, 2048)),
            capture_output=True,
            text=True,
            check=False,
        )
        self.assertEqual(done.returncode, 1, done.stderr)
        self.assertEqual(list(self.folder.rglob(".*")), [])
        return done

    def test_format_says_which_files_were_written(self):
        large = "param a:Int=1;\n" + "// padding\n" * 300
        self.write(
            {"a.gcl": "param a:Int=1;", "b.gcl": large, "c.gcl": "param a:Int=1;", "d.gcl": "param a:Int=1;"}
        )
        (self.folder / "c.gcl").chmod(0o444)
        done = self.on_a_full_disk("format")
        self.assertEqual(done.stdout, "Formatted: a.gcl\nFormatted: d.gcl\n")
        self.assertIn("cannot write b.gcl", done.stderr)
        self.assertIn("cannot write c.gcl: it is read-only", done.stderr)
        self.assertEqual(
            (self.bytes_of("b.gcl").decode(), self.bytes_of("c.gcl")), (large, b"param a:Int=1;")
        )

    def test_migrate_puts_back_what_it_wrote(self):
        files = {"graphcal.toml": MANIFEST, LIBRARY: CLASSIC, MAIN: CLASSIC + "// padding\n" * 300}
        self.write(files)
        done = self.on_a_full_disk("migrate", ".")
        self.assertIn(
            f"{LIBRARY} was written, and has been put back\nno file of this model is changed", done.stderr
        )
        self.assertEqual({name: self.bytes_of(name).decode() for name in files}, files)

    def test_slice_says_that_nothing_was_written(self):
        self.write({"m.gcl": TIDY + "// padding\n" * 300})
        before = self.bytes_of("m.gcl")
        done = self.on_a_full_disk("slice", "m.gcl", "--write", "-e", "mass(1) = 3 kg;")
        self.assertIn("nothing was written", done.stderr)
        self.assertEqual(self.bytes_of("m.gcl"), before)


if __name__ == "__main__":
    unittest.main()
