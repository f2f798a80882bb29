"""`diff`, between files and against Git's revisions, and the action's summary."""

import json
import os
import subprocess
import unittest
from pathlib import Path

from command_case import BINARY, CommandCase
from target_system import skip_on_windows, skip_under_wine

MODEL = """pub index Part = { Pump, Fan };
param draw: Power[Part] = table[Part] { Pump: 300.0 W; Fan: 100.0 W; };
param mass: Mass = 350.0 g;
node load: Power = sum(@draw) -> W;
assert small = @load < 450.0 W;
"""
HEAVIER = MODEL.replace("300.0", "400.0")
PACKAGE = {
    "graphcal.toml": '[package]\nname = "yard"\n',
    "src/yard/lib.gcl": "pub const node lift: Length = 7.0 m;\n",
    "src/yard/main.gcl": "import yard.lib::{ lift };\nnode height: Length = 2.0 * @lift;\n",
}


class DiffCase(CommandCase):
    def changes(self, *arguments, status=0):
        done = self.command("diff", *arguments, "--format", "json")
        self.assertEqual(done.returncode, status, done.stderr)
        self.said = done.stderr
        return {each["name"]: each for each in json.loads(done.stdout)["changes"]}

    def between(self, old, new, *flags, status=0):
        self.write({"old.gcl": old, "new.gcl": new})
        return self.changes("old.gcl", "new.gcl", *flags, status=status)

    def git(self, *arguments):
        identity = ["-c", "user.name=A", "-c", "user.email=a@example.org", "-c", "protocol.file.allow=always"]
        plain = {"PATH": os.environ["PATH"], "HOME": str(self.folder)}
        subprocess.run(
            ["git", *identity, *arguments], cwd=self.folder, env=plain, capture_output=True, check=True
        )

    def commit(self, files, under="."):
        self.write(files, under)
        for step in (["init", "-q"], ["add", "."], ["commit", "-qm", "A change"]):
            self.git(*step)

    def refusal(self, *arguments):
        done = self.command("diff", *arguments)
        self.assertEqual((done.returncode, done.stdout), (2, ""), done.stderr)
        return done.stderr


class Values(DiffCase):
    def test_before_after_and_percent(self):
        changes = self.between(MODEL, HEAVIER)
        self.assertEqual(list(changes), ["draw[Pump]", "load", "small"])
        watts = [{"si_value": each, "display_value": each, "unit": "W"} for each in (400.0, 500.0)]
        wanted = {"name": "load", "kind": "result", "before": watts[0], "after": watts[1], "percent": 25.0}
        self.assertEqual(changes["load"], wanted)
        self.assertEqual([changes["small"][side]["status"] for side in ("before", "after")], ["pass", "fail"])
        text = self.command("diff", "old.gcl", "new.gcl").stdout
        self.assertRegex(text, r"Inputs\n  draw\[Pump\] +300 W  ->  400 W  \+33.3%\nResults\n")
        self.assertTrue(text.endswith("3 changes, 1 assertion broken.\n"), text)

    def test_order_units_and_punctuation_are_no_change(self):
        other = MODEL.replace("Pump, Fan", "Fan, Pump").replace("350.0 g", "0.35 kg").replace("-> W", "-> kW")
        self.assertEqual(self.between(MODEL, other), {})
        key = "param main: Key<Part> = Part#Fan;\n"
        self.assertEqual(self.between(MODEL + key, other + key), {})
        one = "node one: Power = @draw[Part.Fan];\n"
        self.assertEqual(self.between(MODEL + one, MODEL + one.replace(".", "#")), {})

    def test_rows_and_values_that_appear_or_go(self):
        changes = self.between(MODEL, MODEL.replace("Fan", "Blower").replace("mass", "weight"))
        sides = {
            name: (each["before"] is not None, each["after"] is not None) for name, each in changes.items()
        }
        new, gone = (False, True), (True, False)
        self.assertEqual(sides, {"draw[Blower]": new, "draw[Fan]": gone, "weight": new, "mass": gone})

    def test_axes_are_matched_by_name_and_coordinates_by_value(self):
        head = "pub index A = { P, Q };\npub index B = { R, S, T };\n"
        body = "{ if a == A#Q && b == B#S { %d } else { 0 } };\n"
        old = head + "node n: Int[A, B] = for a: A, b: B " + body % 1
        self.assertEqual(
            list(self.between(old, head + "node n: Int[B, A] = for b: B, a: A " + body % 2)), ["n[S][Q]"]
        )
        ramp = "pub index T = range(%s s, 0.4 s, step: 0.1 s);\nnode t: Time[T] = for k: T { coord(k) };\n"
        self.assertEqual(list(self.between(ramp % "0.0", ramp % "0.1")), ["t[0 s]"])

    def test_records_dimensions_and_failures(self):
        text = "pub type Tank { Tank(width: Length, full: Bool) }\nparam t: Tank = Tank(width: 2.0 m, full: true);\n"
        self.assertEqual(list(self.between(text, text.replace("2.0", "3.0"))), ["t.width"])
        changed = self.between("param x: Length = 2.0 m;", "param x: Time = 2.0 s;")["x"]
        self.assertEqual((changed["after"]["unit"], changed["percent"]), ("s", None))
        root = "param x: Dimensionless = 4.0;\nnode y: Dimensionless = sqrt(@x);\n"
        self.assertIn(
            "error", self.between(root, root.replace("4", "-4"), "--fail-on", "assertion")["y"]["after"]
        )
        self.between(root, root.replace("4", "-4"), "--fail-on", "failure", status=1)

    def test_includes_without_a_name_keep_their_assertions(self):
        text = """dag part { param x: Int; pub node y: Int = @x; assert low = @x < 5; }
include part(x: 1)::{ y as first };
include part(x: 2)::{ y as other };
"""
        self.assertEqual(self.between(text, "// A comment moves them.\n" + text), {})

    def test_tolerance(self):
        nudged = MODEL.replace("300.0", "300.003") + "param n: Int = 1000001;\n"
        base = MODEL + "param n: Int = 1000000;\n"
        self.assertEqual(list(self.between(base, nudged)), ["draw[Pump]", "n", "load"])
        self.assertEqual(list(self.between(base, nudged, "--tolerance", "0.01%")), ["n"])
        self.assertIn("--tolerance", self.refusal("old.gcl", "new.gcl", "--tolerance", "5"))

    def test_fail_on(self):
        self.between(MODEL, HEAVIER, "--fail-on", "assertion", status=1)
        self.between(HEAVIER, MODEL, "--fail-on", "assertion")
        self.between(HEAVIER, HEAVIER.replace("400.0", "500.0"), "--fail-on", "assertion")
        self.between(MODEL, MODEL + "assert never = false;\n", "--fail-on", "assertion", status=1)
        self.between(HEAVIER, MODEL, "--fail-on", "change", status=1)
        each = MODEL + "assert each = for p: Part { @draw[p] < 110.0 W };\n"
        turned = self.between(each, each.replace("100.0", "120.0"), "--fail-on", "assertion", status=1)
        self.assertEqual(list(turned), ["draw[Fan]", "load", "each[Fan]"])

    def test_a_long_list_is_cut_short_except_in_json(self):
        text = "node n: Int[Fin(50)] = for i: Fin(50) { 1 };\n"
        self.assertEqual(len(self.between(text, text.replace("{ 1", "{ 2"))), 50)
        self.assertIn("and 30 more\n50 changes.", self.command("diff", "old.gcl", "new.gcl").stdout)

    @skip_on_windows("allows no such name for a file")
    def test_markdown_keeps_text_as_text(self):
        name = "`<b>|@me.gcl"
        self.write({"old.gcl": MODEL, name: HEAVIER.replace("small", "so_small_")})
        text = self.command("diff", "old.gcl", name, "--format", "markdown").stdout
        self.assertIn("### `` `<b>|@me.gcl `` against `old.gcl`\n", text)
        self.assertIn("| `draw[Pump]` | `300 W` | `400 W` | +33.3% |\n", text)
        self.assertIn("| `so_small_` |  | `FAIL` | new: `", text)


class Revisions(DiffCase):
    def test_the_whole_package_is_read_and_nothing_is_touched(self):
        self.commit(PACKAGE, "deep/a folder")
        moved = {"graphcal.toml": '[package]\nname = "yard"\nsource_dir = "lib"\n'}
        self.write({"src/yard/lib.gcl": "pub const node lift: Length = 8.0 m;\n"}, "deep/a folder")
        index = (self.folder / ".git/index").read_bytes()
        main = "deep/a folder/src/yard/main.gcl"
        self.assertEqual(self.changes(main, "--base", "HEAD")["height"]["before"]["si_value"], 14.0)
        self.write(moved, "deep/a folder")
        (self.folder / "deep/a folder/src").rename(self.folder / "deep/a folder/lib")
        changes = self.changes(main, main.replace("src", "lib"), "--base", "HEAD")
        self.assertEqual(changes["height"]["after"]["si_value"], 16.0)
        self.assertEqual((self.folder / ".git/index").read_bytes(), index)

    def test_the_base_has_its_own_release(self):
        text = "node half: Int = 7 / 2;\n"
        self.commit({"m.gcl": text, "graphcal-ls.toml": 'edition = "classic"\n'})
        self.write(
            {"m.gcl": "node half: Int = div_floor(7, 2);\n", "graphcal-ls.toml": 'edition = "latest"\n'}
        )
        self.assertEqual((self.changes("m.gcl", "--base", "HEAD"), self.said), ({}, ""))

    def test_the_base_has_its_own_plugin(self):
        example = Path(__file__).resolve().parents[2] / "examples/balloon"
        self.commit({name: (example / name).read_bytes() for name in ("balloon.gcl", "atmosphere.wasm")})
        self.assertEqual((self.changes("balloon.gcl", "--base", "HEAD"), self.said), ({}, ""))
        (self.folder / "atmosphere.wasm").unlink()
        self.write({"balloon.gcl": ""})
        gone = self.changes("balloon.gcl", "--base", "HEAD")
        self.assertTrue(gone)
        self.assertNotIn("error", json.dumps(gone))

    def test_linked_worktrees_links_and_submodules(self):
        self.write({"lib.gcl": PACKAGE["src/yard/lib.gcl"]}, "parts")
        for step in (["init", "-q"], ["add", "."], ["commit", "-qm", "A part"]):
            self.git("-C", "parts", *step)
        self.write({name: text for name, text in PACKAGE.items() if "lib" not in name})
        (self.folder / "src/yard/lib.gcl").symlink_to("../../parts/lib.gcl")
        self.commit({"m.gcl": MODEL})
        self.write({"parts/lib.gcl": "pub const node lift: Length = 8.0 m;\n"})
        self.assertEqual(
            self.changes("src/yard/main.gcl", "--base", "HEAD")["height"]["before"]["si_value"], 14.0
        )
        self.git("worktree", "add", "-q", "other")
        self.write({"other/m.gcl": HEAVIER})
        self.assertIn("load", self.changes("other/m.gcl", "--base", ":/A change"))

    def test_a_file_that_is_new_removed_or_was_broken(self):
        self.commit({"gone/m.gcl": MODEL, "broken.gcl": MODEL.replace("sum(@draw)", "@drew")})
        self.write({"new.gcl": MODEL, "broken.gcl": HEAVIER})
        self.assertEqual(list(self.changes("new.gcl", "--base", "HEAD")), ["draw", "mass", "load", "small"])
        self.assertIn("new.gcl does not exist at HEAD", self.said)
        self.assertEqual(
            self.changes("broken.gcl", "--base", "HEAD")["draw[Pump]"]["after"]["si_value"], 400.0
        )
        self.assertIn("HEAD has 1 error", self.said)
        self.assertIn("broken.gcl:4:", self.said)
        self.git("rm", "-rq", "gone")
        self.assertIsNone(self.changes("gone/m.gcl", "--base", "HEAD")["load"]["after"])
        self.assertIn("nowhere.gcl", self.refusal("nowhere.gcl", "--base", "HEAD"))
        self.write({"broken.gcl": "node x: Mass = 1.0 m;"})
        self.assertIn("broken.gcl:1:", self.refusal("broken.gcl", "--base", "HEAD"))

    def test_what_keeps_git_from_answering(self):
        self.write({"m.gcl": MODEL})
        self.assertIn("say what to compare with", self.refusal("m.gcl"))
        self.assertIn("in a Git repository", self.refusal("m.gcl", "--base", "HEAD"))
        self.git("init", "-q")
        self.assertIn("no commit yet", self.refusal("m.gcl", "--base", "HEAD"))
        self.commit({})
        self.commit({"m.gcl": HEAVIER})
        self.assertIn("is no revision", self.refusal("m.gcl", "--base=--all"))
        for revision in ("mian", "HEAD:m.gcl", "HEAD~1..HEAD", "$(touch made)"):
            self.assertIn("names no commit", self.refusal("m.gcl", "--base", revision))
        self.assertFalse((self.folder / "made").exists())
        self.git("clone", "-q", "--depth=1", self.folder.as_uri(), "shallow")
        self.assertIn("shallow clone", self.refusal("shallow/m.gcl", "--base", "HEAD^"))

    @skip_under_wine("has a PATH of its own")
    def test_it_needs_git(self):
        self.commit({"m.gcl": MODEL})
        line = [BINARY, "diff", "m.gcl", "--base", "HEAD"]
        done = subprocess.run(
            line, cwd=self.folder, env={"PATH": str(self.folder)}, capture_output=True, check=False
        )
        self.assertIn(b"not on the PATH", done.stderr)

    def test_the_action_writes_the_summary(self):
        self.commit({"a model.gcl": MODEL})
        self.commit({"a model.gcl": HEAVIER})
        summary = self.folder / "summary"

        def action(**given):
            summary.write_text("")
            inputs = {
                "paths": ".",
                "exclude": "",
                "commands": "check",
                "program": BINARY,
                "compare": "a model.gcl\n",
            }
            inputs |= {"base": "HEAD^", "tolerance": "1e-12", "fail_on": "never"} | given
            variables = {f"INPUT_{name.upper()}": value for name, value in inputs.items()}
            variables |= {"PATH": os.environ["PATH"], "RUNNER_TEMP": ".", "GITHUB_STEP_SUMMARY": str(summary)}
            line = [Path(__file__).resolve().parents[2] / "editors/ci/github-action", "check"]
            return subprocess.run(
                line, cwd=self.folder, env=variables, capture_output=True, check=False
            ).returncode

        self.assertEqual(action(), 0)
        self.assertIn("| `load` | `400 W` | `500 W` | +25% |", summary.read_text())
        self.assertEqual(action(fail_on="assertion"), 1)
        self.assertIn("| `small` | `PASS` | `FAIL` |", summary.read_text())
        self.assertEqual(action(base="HEAD~5"), 1)
        self.assertIn("could not be compared", summary.read_text())


class Includes(DiffCase):
    def test_a_literal_binding_is_an_input(self):
        old = """dag d { param a: Dimensionless; param b: Dimensionless; pub node o: Dimensionless = @a * @b; }
param x: Dimensionless = 2.0;
include d(a: 0.5, b: @x) as part;
"""
        changes = self.between(old, old.replace("0.5", "0.6").replace("2.0", "3.0"))
        kinds = {name: change["kind"] for name, change in changes.items()}
        self.assertEqual(kinds, {"x": "input", "part::a": "input", "part::b": "result", "part::o": "result"})


if __name__ == "__main__":
    unittest.main()
