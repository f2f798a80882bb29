"""Choosing a release on the command line, and `graphcal-ls.toml`."""

import unittest

from command_case import CommandCase

SLIP = "param mass: Mass = 5.0 kg;\nnode twice: Mass = mass * 2.0;\n"


class Slips(CommandCase):
    def setUp(self):
        super().setUp()
        self.write({"a.gcl": SLIP})

    def test_a_slip_passes_with_a_warning_unless_warnings_are_denied(self):
        done = self.command("check", "a.gcl")
        self.assertEqual((done.returncode, done.stdout), (0, "ok: a.gcl\n"))
        self.assertIn("warning[N017]", done.stderr)
        self.assertEqual(self.command("check", "--deny-warnings", "a.gcl").returncode, 1)

    def test_eval_gives_the_values_and_the_warning(self):
        done = self.command("eval", "a.gcl")
        self.assertEqual(done.returncode, 0)
        self.assertIn("10 kg", done.stdout)
        self.assertIn("read as classic", done.stderr)

    def test_a_slip_in_an_imported_file_is_reported_there(self):
        self.write(
            {
                "graphcal.toml": '[package]\nname = "app"\n',
                "src/app/lib.gcl": "pub const node k: Int = 7 / 2;\n",
                "src/app/main.gcl": "import app.lib::{ k };\n",
            }
        )
        done = self.command("check", "--deny-warnings", "src/app/main.gcl")
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stderr, r"warning\[D043\].*\n.*src/app/lib.gcl:1")

    def test_verbose_names_the_release(self):
        self.assertIn("the classic edition (alpha.12), since", self.command("check", "-v", "a.gcl").stdout)
        said = self.command("check", "-v", "--edition", "alpha.44", "a.gcl").stdout
        self.assertIn("the current edition (alpha.44), since it was asked for", said)

    def test_a_pin_quiets_it_and_the_flag_overrides_the_pin(self):
        self.write({"graphcal-ls.toml": 'edition = "classic"\n'})
        done = self.command("check", "-v", "--deny-warnings", "a.gcl")
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        self.assertIn("`graphcal-ls.toml` pins it", done.stdout)
        self.assertIn("error[N017]", self.command("check", "--edition", "latest", "a.gcl").stderr)
        self.assertIn("warning[N017]", self.command("check", "--edition", "auto", "a.gcl").stderr)


class Excluding(CommandCase):
    def setUp(self):
        super().setUp()
        self.untidy = "node  a: Mass = 1.0 m;\n"
        self.write(
            {
                "graphcal-ls.toml": 'exclude = ["scratch/", "/models/*.old.gcl"]\n',
                "models/good.gcl": "node a: Int = 1;\n",
                "models/bad.old.gcl": self.untidy,
                "models/scratch/deep/bad.gcl": self.untidy,
            }
        )

    def test_check_and_format_leave_out_what_is_excluded_even_if_it_is_named(self):
        for paths in ([], ["models"], ["models/good.gcl", "models/bad.old.gcl", "models/scratch/deep"]):
            self.assertEqual(self.command("check", *paths).stdout, "ok: models/good.gcl\n")
            self.assertEqual(self.command("format", *paths).returncode, 0)
        self.assertEqual((self.folder / "models/scratch/deep/bad.gcl").read_text(), self.untidy)

    def test_a_misspelt_key_is_named_and_nothing_is_rewritten(self):
        self.write({"graphcal-ls.toml": 'exlude = ["scratch/"]\n'})
        for arguments in (["check"], ["format"], ["eval", "models/good.gcl"]):
            done = self.command(*arguments)
            self.assertEqual(done.returncode, 2)
            self.assertIn("graphcal-ls.toml` cannot be used: unknown key `exlude`", done.stderr)
        self.assertEqual((self.folder / "models/bad.old.gcl").read_text(), self.untidy)


if __name__ == "__main__":
    unittest.main()
