"""What `eval` and `check` say of holes, and of cells without a value."""

import unittest

from command_case import CommandCase

CARGO = """
pub index Bay = { Fore, Mid, Aft };
node cargo: Mass[Bay] = table[Bay] { Fore: 4.0 kg; Mid: todo<Mass> {}; Aft: 8.0 kg; };
node padded: Mass[Bay] = for bay: Bay { @cargo[bay] * 1.5 };
"""
LIBRARY = """
pub const node open: Mass = todo<Mass> {};
pub const node fixed: Mass = 1.0 kg;
pub dag part { node later: Mass = todo<Mass> {}; pub node out: Mass = @later; pub node fine: Mass = 1.0 kg; }
pub dag frame { include app.lib.part() as inner; pub node out: Mass = @inner::out; }
pub dag picks { include app.lib.part()::{ out as chosen }; pub node out: Mass = @chosen; }
pub dag calls { import app.lib::{ part }; pub node fine: Mass = @part()::fine; }
pub dag gate { pub assert shut = false; #[assumes(shut)] pub node a: Int = 1; #[assumes(shut)] node b: Int = 1; }
"""


class Cells(CommandCase):
    def test_json_has_the_cells(self):
        self.write({"m.gcl": CARGO})
        nodes = self.evaluate("m.gcl", status=1)["node"]
        self.assertEqual(nodes["cargo"]["status"], "todo")
        self.assertEqual(nodes["cargo"]["cells"]["index"], "Bay")
        self.assertEqual(
            nodes["cargo"]["cells"]["entries"]["Mid"], {"status": "todo", "declaration": "cargo"}
        )
        self.assertEqual(nodes["padded"]["cells"]["entries"]["Aft"]["si_value"], 12)
        self.assertEqual(nodes["padded"]["cells"]["entries"]["Mid"]["unfinished"], ["cargo"])
        self.assertNotIn("cells", self.evaluate("m.gcl", "--edition", "alpha.45", status=1)["node"]["cargo"])

    def test_text_has_a_line_for_each_cell(self):
        self.write({"m.gcl": CARGO})
        lines = [" ".join(line.split()) for line in self.command("eval", "m.gcl").stdout.splitlines()]
        self.assertEqual(
            lines[:3], ["cargo[Fore] = 4 kg", "cargo[Mid] = TODO — unfinished", "cargo[Aft] = 8 kg"]
        )
        self.assertIn("padded[Mid] = BLOCKED — waiting for cargo", lines)

    def test_a_hole_that_no_result_reaches_still_fails(self):
        self.write({"m.gcl": "node a: Int = if true { 1 } else { todo<Int> {} };"})
        done = self.command("eval", "m.gcl")
        self.assertEqual((done.returncode, done.stdout), (1, "a = 1\n"))
        self.assertIn("no result needs them", done.stderr)
        self.assertTrue(self.evaluate("m.gcl", "--allow-incomplete")["incomplete"])

    def test_a_failing_cell_is_not_allowed_as_incomplete(self):
        self.write({"m.gcl": "node a: Int[Fin(2)] = table[Fin(2)] { todo<Int> {}; 1 % 0; };"})
        entries = self.evaluate("m.gcl", "--allow-incomplete", status=1)["node"]["a"]["cells"]["entries"]
        self.assertEqual(entries["#1"]["error"]["kind"], "eval_failed")

    def test_records_in_grids(self):
        self.write(
            {
                "m.gcl": "type R { R(n: Int) } node a: R[Fin(1), Fin(1)] = for i: Fin(1), j: Fin(1) { R(n: 7) };"
            }
        )
        self.assertEqual(self.command("eval", "m.gcl").stdout, "a[#0][#0].n = 7\n")
        self.assertIn("│ #0 │  R │", self.command("eval", "m.gcl", "--edition", "alpha.44").stdout)

    def test_each_number_that_does_not_fit_its_unit_has_a_notice(self):
        self.write(
            {"m.gcl": "node a: Length[Fin(3)] = table[Fin(3)] { 1.0 m; 5.0e306 m; 6.0e306 m; } -> mm;"}
        )
        results = self.evaluate("m.gcl", status=1)
        self.assertEqual(results["node"]["a"]["entries"]["#1"], {"si_value": 5e306, "unit": "m"})
        self.assertEqual(len(results["presentation_diagnostics"]), 2)


class Modules(CommandCase):
    MAIN = "src/app/main.gcl"

    def model(self, text, library=LIBRARY):
        self.write(
            {"graphcal.toml": '[package]\nname = "app"\n', "src/app/lib.gcl": library, self.MAIN: text}
        )

    def results(self, text, status=1):
        self.model(text, LIBRARY.replace("pub const node open: Mass = todo<Mass> {};", ""))
        return self.evaluate(self.MAIN, "--edition", "alpha.43", status=status)

    def test_only_holes_in_reach_count(self):
        for text, status in [
            ("import app.lib::{ open, fixed }; node a: Mass = @fixed;", 0),
            ("import app.lib::{ open }; node a: Mass = @open;", 1),
            ("import app.lib as lib; node a: Mass = lib::open;", 1),
            ("import app.lib::{ open }; plot p = { mark: point, encode: { x: @open, y: @open } };", 1),
            ("import app.lib::{ part }; node a: Mass = @part()::out;", 1),
            ("include app.lib.part()::{ out };", 1),
            ("import app.lib::{ open }; dag d { param x: Mass; } include d(x: @open) as i;", 1),
            ("dag unused { node a: Int = todo<Int> {}; }", 1),
        ]:
            with self.subTest(text):
                self.model(text)
                self.assertEqual(self.command("check", self.MAIN).returncode, 0)
                self.assertEqual(self.command("check", "--deny-todo", self.MAIN).returncode, status)

    def test_unused_holes_count(self):
        self.model("import app.lib as lib;", "pub node a: Int = todo<Int> {};")
        for edition, status in [("alpha.44", 1), ("alpha.45", 0)]:
            self.assertEqual(
                self.command("check", "--deny-todo", "--edition", edition, self.MAIN).returncode, status
            )

    def test_a_hole_in_a_call_is_named_after_its_module(self):
        results = self.results("import app.lib::{ frame }; node a: Mass = @frame()::out;")
        self.assertEqual(results["node"]["a"]["unfinished"], ["app.lib.frame::inner::later"])
        self.assertEqual(results["unfinished_calls"], [])
        self.assertEqual(
            self.results("include app.lib.calls() as c;")["unfinished_calls"], ["app.lib.part::later"]
        )

    def test_a_call_that_is_not_made_is_not_listed(self):
        results = self.results(
            "import app.lib::{ part }; node a: Mass = if true { 1.0 kg } else { @part()::fine };", 0
        )
        self.assertEqual((results["unfinished_calls"], results["incomplete"]), ([], False))

    def test_a_nested_include_without_a_name_goes_by_its_place(self):
        (name,) = self.results("include app.lib.picks() as p;")["node"]["p::out"]["unfinished"]
        self.assertRegex(name, r"^p\.<include@\d+>::later$")

    def test_affected_nodes_have_the_names_that_the_file_gives_them(self):
        results = self.results(
            "include app.lib.gate()::{ shut, a as mine }; #[assumes(shut)] node z: Int = 1;"
        )
        self.assertEqual(results["assert"]["shut"]["affected_nodes"], ["z", "mine", "gate::b"])


if __name__ == "__main__":
    unittest.main()
