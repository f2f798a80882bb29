"""Pipes, standard input, odd files and the inputs that `eval` needs."""

import json
import os
import subprocess
import unittest

from command_case import BINARY, CommandCase
from target_system import WINDOWS, skip_on_windows, skip_under_wine

MANIFEST = {"graphcal.toml": '[package]\nname = "app"\n'}


class Streams(CommandCase):
    def test_format_reads_standard_input(self):
        done = self.command("format", "-", text="param x:Int=1;")
        self.assertEqual((done.returncode, done.stdout), (0, "param x: Int = 1;\n"))
        done = self.command("format", "--check", "-", text=done.stdout)
        self.assertEqual((done.returncode, done.stdout, done.stderr), (0, "", ""))
        done = self.command("format", "--check", "-", text="param x:Int=1;")
        self.assertEqual((done.returncode, done.stdout), (1, "Would reformat: <stdin>\n"))
        self.assertIn("<stdin> would be reformatted", done.stderr)

    def test_standard_input_has_the_limit_of_a_file(self):
        done = self.command("format", "-", text=" " * (17 << 20))
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertIn("16 MiB", done.stderr)

    @skip_under_wine("does not report that a pipe of this machine is closed")
    def test_a_closed_pipe_ends_a_command_quietly(self):
        self.write({"a.gcl": "param x:Int=1;"})
        for arguments in (["eval"], ["eval", "--format", "json"], ["format", "--diff"]):
            reader, writer = os.pipe()
            os.close(reader)
            done = subprocess.run(
                [BINARY, *arguments, "a.gcl"],
                cwd=self.folder,
                stdout=writer,
                stderr=subprocess.PIPE,
                check=False,
            )
            os.close(writer)
            self.assertEqual((done.returncode, done.stderr), (141, b""), arguments)

    @unittest.skipIf(WINDOWS or not os.path.exists("/dev/full"), "no device stands for a full disk")
    def test_output_that_cannot_be_written_fails_every_command(self):
        self.write({"a.gcl": "param x: Int = 1;\n"})
        for arguments in ["check"], ["eval"], ["explain", "x"], ["slice", "-e", "x"], ["diff", "a.gcl"]:
            line = [BINARY, arguments[0], "a.gcl", *arguments[1:]]
            with open("/dev/full", "w") as full:
                done = subprocess.run(line, cwd=self.folder, stdout=full, stderr=subprocess.PIPE, check=False)
            self.assertEqual((done.returncode, done.stderr), (1, b"error: cannot write to standard output\n"))

    @skip_on_windows("keeps no pipes among its files")
    def test_a_named_pipe_is_refused(self):
        self.write({"a.gcl": "param x: Int = 1;\n"})
        os.mkfifo(self.folder / "pipe.gcl")
        for arguments in (["check"], ["format"], ["eval", "a.gcl", "--params-json-file"]):
            done = self.command(*arguments, "pipe.gcl")
            self.assertNotEqual(done.returncode, 0)
            self.assertIn("named pipe", done.stderr)

    def test_a_folder_that_is_named_is_never_skipped(self):
        self.write({"target/a.gcl": "node x:Int=true;", "src/b.gcl": "node x: Int = 1;\n"})
        self.assertEqual(self.command("check", ".").returncode, 0)
        self.assertEqual(self.command("check", "target", "src").returncode, 1)
        self.assertEqual(self.command("format", "--check", "target", "src").returncode, 1)

    def test_odd_json_params_are_refused(self):
        self.write({"a.gcl": "param x: Int = 1;\n"})
        deep = '{"variant": "A", "fields": {"f": ' * 70 + "1" + "}}" * 70
        self.assert_rejected("nested too deeply", "a.gcl", "--params-json", f'{{"x": {deep}}}')
        self.assert_rejected(
            "expected a number", "a.gcl", "--params-json", '{"x": ' + "[" * 9000 + "]" * 9000 + "}"
        )
        twice = json.dumps({"x": {"index": "a::b::I", "variant": "A"}})
        self.assert_rejected("inside a module's path", "a.gcl", "--params-json", twice)


class Modules(CommandCase):
    def codes(self, edition):
        return self.command("check", "--edition", edition, "src/app/main.gcl").stderr

    def test_escaping_modules_have_a_code(self):
        self.write(MANIFEST | {"src/app/main.gcl": "import app.lib;\n"}, "inner")
        self.write({"lib.gcl": ""})
        (self.folder / "inner/src/app/lib.gcl").symlink_to(self.folder / "lib.gcl")
        self.folder /= "inner"
        self.assertIn("M008", self.codes("alpha.45"))
        self.assertIn("M002", self.codes("alpha.44"))

    @skip_on_windows("keeps no pipes among its files")
    def test_unreadable_modules_have_a_code(self):
        self.write(MANIFEST | {"src/app/main.gcl": "import app.lib;\n"})
        os.mkfifo(self.folder / "src/app/lib.gcl")
        self.assertIn("M039", self.codes("alpha.45"))
        self.assertIn("M000", self.codes("alpha.44"))

    def test_a_misnamed_file_still_passes_without_an_edition(self):
        self.write(MANIFEST | {"src/app/main.gcl": "import app.Lib;\n", "src/app/Lib.gcl": ""})
        done = self.command("check", "src")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("M040", done.stderr)

    def test_only_what_a_value_lacks_stops_eval(self):
        unused = "pub(bind) dim Stuff;\npub(bind) type Item;\nparam share: Stuff / Stuff = 0.5;\n"
        self.write(
            {
                "a.gcl": unused,
                "b.gcl": "pub(bind) type Item;\nparam b: Item;\n",
                "c.gcl": "pub(bind) index I;\n",
            }
        )
        self.assertEqual(self.evaluate("a.gcl")["param"]["share"]["si_value"], 0.5)
        self.assert_rejected("I010", "b.gcl")
        self.assert_rejected("I010", "c.gcl")


if __name__ == "__main__":
    unittest.main()
