"""The rules of rules.inc that only show in a command's output, each on both sides of its change."""

import unittest

from command_case import CommandCase


class RuleCase(CommandCase):
    def run_in(self, edition, source, *arguments):
        self.write({"m.gcl": source})
        return self.command(*arguments, "m.gcl", "--edition", edition)

    def results(self, edition, source, *arguments, status=0):
        self.write({"m.gcl": source})
        return self.evaluate("m.gcl", "--edition", edition, *arguments, status=status)

    def specs(self, edition, source, status=0):
        charts = self.results(edition, source, "--plot", "json", status=status)
        return {chart["name"]: chart["spec"] for chart in charts}


class Results(RuleCase):
    def test_six_decimals(self):
        source = "node tiny: Dimensionless = 1.0e-9;\nnode long: Dimensionless = 1234.56789012;"
        self.assertEqual(self.run_in("classic", source, "eval").stdout, "tiny = 0\nlong = 1234.56789\n")
        self.assertEqual(self.run_in("transitional", source, "eval").stdout, "tiny = 1e-9\nlong = 1234.568\n")

    def test_short_json(self):
        source = "node n: Int = 1;"
        short = {"const": {}, "param": {}, "node": {"n": 1}}
        self.assertEqual(self.results("classic", source), short)
        self.assertEqual(
            self.results("transitional", source), {**short, "incomplete": False, "unfinished_calls": []}
        )

    def test_dotted_result_names(self):
        source = "dag one { pub node n: Int = 1; }\ninclude one() as first;"
        self.assertEqual(self.results("transitional", source)["node"], {"first.n": 1})
        self.assertEqual(self.results("alpha.43", source)["node"], {"first::n": 1})

    def test_notices_pass(self):
        source = """param rate: Dimensionless = 0.0;
unit pace: Length = (@rate) m;
node span: Length = 2.0 m -> pace;"""
        for edition, status in ("classic", 0), ("transitional", 1):
            self.assertEqual(self.results(edition, source, status=status)["node"]["span"]["si_value"], 2)

    def test_all_assertions_run(self):
        self.write(
            {
                "graphcal.toml": '[package]\nname = "app"',
                "src/app/lib.gcl": "pub const node n: Int = 1;\nassert never = false;",
                "src/app/main.gcl": "import app.lib;",
            }
        )
        self.assertEqual(
            len(self.evaluate("src/app/main.gcl", "--edition", "classic", status=1)["assert"]), 1
        )
        self.assertNotIn("assert", self.evaluate("src/app/main.gcl", "--edition", "transitional"))


class Messages(RuleCase):
    def test_set_flag(self):
        source = "param dry: Mass;"
        self.assertIn("--set", self.run_in("classic", source, "eval").stderr)
        self.assertIn("--param", self.run_in("transitional", source, "eval").stderr)

    def test_private_param_types(self):
        source = "index Part = { Pump };\nparam spares: Int[Part];"
        for edition, status, level in ("classic", 0, "warning"), ("transitional", 1, "error"):
            done = self.run_in(edition, source, "check")
            self.assertEqual(done.returncode, status)
            self.assertIn(f"{level}[V003]", done.stderr)


class Plots(RuleCase):
    def test_hidden_attribute(self):
        source = "plot private = { mark: bar, encode: { x: 1.0 } };"
        self.assertEqual(list(self.specs("classic", source)), [])
        self.assertEqual(list(self.specs("transitional", source)), ["private"])
        self.assertEqual(list(self.specs("transitional", "#[hidden]\npub " + source)), [])

    def test_unaligned_channels(self):
        source = """index Part = { Pump, Fan };
pub plot bars = { mark: bar, encode: { x: for p: Part { 2.0 km }, y: 7.0 } };"""
        self.assertEqual(
            self.specs("classic", source)["bars"]["data"]["values"], [{"x": 2000, "y": 7}, {"x": 2000}]
        )
        self.assertEqual(self.specs("transitional", source)["bars"]["data"]["values"], [{"x": 2, "y": 7}] * 2)

    def test_plots_may_fail(self):
        source = """pub plot bad = { mark: bar, encode: { x: 1.0 / 0.0 } };
pub plot good = { mark: bar, encode: { x: 1.0 } };
figure both = { plots: [bad, good] };"""
        self.assertEqual(list(self.specs("classic", source)), ["good", "both"])
        self.assertEqual(list(self.specs("transitional", source, status=1)), ["good"])

    def test_includes_show_all_plots(self):
        source = """dag part { pub plot view = { mark: bar, encode: { x: 1.0 } }; }
include part() as first;"""
        self.assertEqual(list(self.specs("classic", source)), ["first.view"])
        self.assertEqual(list(self.specs("transitional", source)), [])

    def test_plain_plot_titles(self):
        source = "plot bars = { mark: bar, encode: { x: 2.0 m * 3.0 } };"
        self.assertEqual(
            self.specs("transitional", source)["bars"]["encoding"]["x"]["axis"], {"title": "Length"}
        )
        self.assertEqual(self.specs("alpha.43", source)["bars"]["encoding"]["x"]["title"], "Length (m)")


if __name__ == "__main__":
    unittest.main()
