"""The command line as a newcomer meets it: test_usage.py BINARY"""

import itertools
import re
import shlex
import unittest

from command_case import CommandCase

MANIFEST = '[package]\nname = "app"\n'


class Help(CommandCase):
    def commands(self):
        listing = self.command("--help").stdout.split("Commands:")[1].split("Options:")[0]
        return re.findall(r"(?m)^  (\w+) ", listing)

    def test_no_arguments_prints_the_help(self):
        done = self.command()
        self.assertEqual((done.returncode, done.stdout), (2, self.command("help").stdout))
        self.assertIn("Usage: graphcal-ls COMMAND", done.stdout)

    def test_each_help_has_examples_and_fits_a_terminal(self):
        self.assertIn("eval", self.commands())
        for name in self.commands():
            done = self.command("help", name)
            self.assertEqual((done.returncode, done.stdout), (0, self.command(name, "--help").stdout))
            described, examples = done.stdout.split("Examples:")
            self.assertNotRegex(described, r"TEXT|REQUIRED|Excludes:|Needs:|Positionals")
            self.assertLessEqual(max(map(len, described.splitlines())), 80, name)
            self.assertIn(f"  graphcal-ls {name}", examples)
            for line in re.findall(r"(?m)^  graphcal-ls (.*)", examples):
                words = itertools.takewhile(lambda word: word not in ("|", ">"), shlex.split(line))
                self.assertNotIn("has examples", self.command(*words).stderr, line)

    def test_what_is_mistyped_gets_a_suggestion(self):
        for line, words in (
            ("chekc", "did you mean `check`?"),
            ("evaluate m.gcl", "did you mean `eval`?"),
            ("fmt", "did you mean `format`?"),
            ("m.gcl", "graphcal-ls eval m.gcl"),
            ("help evl", "did you mean `eval`?"),
            ("--verbose check", "after the command"),
            ("check --deny-warn", "did you mean `--deny-warnings`?"),
            ("check --verbose=much", "takes no value"),
            ("eval m.gcl --format jsn", "did you mean `json`?"),
            ("eval m.gcl --param", "--param needs a value"),
            ("eval", "FILE is missing"),
            ("eval a.gcl b.gcl", "`b.gcl` is one argument too many"),
            ("slice m.gcl --write --diff", "cannot be used together"),
        ):
            done = self.command(*line.split())
            self.assertEqual((done.returncode, done.stdout), (2, ""), line)
            self.assertIn(words, done.stderr)


class Entry(CommandCase):
    def test_a_folder_stands_for_the_file_that_no_other_uses(self):
        files = {
            "graphcal.toml": MANIFEST,
            "src/app/lib.gcl": "pub const node k: Int = 2;\n",
            "src/app/study.gcl": "import app.lib::{ k };\nnode twice: Int = 2 * @k;\n",
        }
        self.write(files, under="pack")
        self.assertEqual(self.evaluate("pack")["node"], {"twice": 4})
        self.assertIn("pack/src/app/study.gcl", self.command("eval", "pack").stderr)

        self.write({"pack/src/app/other.gcl": "node other: Int = 1;\n"})
        self.assert_rejected("pack/src/app/other.gcl\n  pack/src/app/study.gcl\n", "pack")
        self.write({"pack/src/app/main.gcl": "node main: Int = 7;\n"})
        self.assertEqual(self.evaluate("pack")["node"], {"main": 7})

    def test_wildcards_that_no_shell_expanded_choose_files(self):
        self.write(
            dict.fromkeys(["b.gcl", "a.gcl", "a.txt", "parts/c1.gcl", "parts/c22.gcl"], "param x:Int=1;")
        )
        done = self.command("format", "--check", "*", "parts/c?.gcl")
        named = [line.split()[-1] for line in done.stdout.splitlines()]
        self.assertEqual(named, ["a.gcl", "b.gcl", "parts/c1.gcl"])
        done = self.command("check", "z*.gcl")
        self.assertNotEqual(done.returncode, 0)
        self.assertIn("cannot read z*.gcl", done.stderr)

    def test_a_folder_without_models_says_so(self):
        self.write({"empty/notes.txt": ""})
        self.assert_rejected(".gcl", "empty")


class WholeNumbers(CommandCase):
    def test_a_given_quantity_needs_no_decimal_point(self):
        self.write({"m.gcl": "param area: Area = 1.0 m^2;\nparam rate: Frequency = 1.0 Hz;\n"})
        for arguments in (
            ("--param", "area=-3 km^2"),
            ("--param", "area=-3km^2"),
            ("--set", "area=1 km * -3 km"),
            ("--params-json", '{"area": "-3 km^2"}'),
        ):
            self.assertEqual(self.evaluate("m.gcl", *arguments)["param"]["area"]["si_value"], -3e6)
        self.assertEqual(self.evaluate("m.gcl", "--param", "rate=5 1/s")["param"]["rate"]["si_value"], 5)
        self.assert_rejected("did you mean `area`?", "m.gcl", "--param", "aera=1 m^2")


if __name__ == "__main__":
    unittest.main()
