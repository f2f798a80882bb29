"""`eval` and `check` from the outside."""

import json
import unittest

from command_case import CommandCase

MODEL = """
pub index Tank = { Fore, Aft };
pub type Valve { Shut, Open(share: Dimensionless) }
param length: Length(min: 0.0 m) = 1.0 m;
param ratio: Dimensionless = 1.0;
param pumps: Int = 1;
param side: Key<Tank> = Tank#Fore;
param valve: Valve = Shut;
param fuel: Mass[Tank] = for tank: Tank { 1.0 kg };
node scaled: Length = @length * @ratio;
assert has_pumps = @pumps > 0;
"""


class Params(CommandCase):
    def setUp(self):
        super().setUp()
        self.write({"m.gcl": MODEL, "p.json": '{"pumps": 5, "length": "3.0 m"}'})

    def test_values_of_each_kind(self):
        given = ["length=2.0 km", "ratio=3", "pumps=2.0", "side=Tank#Aft", "valve=Open(share: 1)"]
        results = self.evaluate("m.gcl", *(f"--param={each}" for each in given))
        self.assertEqual(results["node"]["scaled"]["si_value"], 6000)
        self.assertEqual(results["param"]["pumps"], 2)
        self.assertEqual(results["param"]["side"], {"index": "Tank", "variant": "Aft"})
        self.assertEqual(results["param"]["valve"]["fields"], {"share": {"si_value": 1}})

    def test_each_mistake_has_its_code(self):
        for given, code in [
            ("scaled=1.0 m", "O001"),
            ("absent=1", "O002"),
            ("pumps=2.5", "O005"),
            ("ratio=PI", "O006"),
            ("length=1.0 m + 1.0 m", "O006"),
            ("length=-1.0 m", "O010"),
            ("length=1.0 s", "D002"),
        ]:
            with self.subTest(given):
                self.assert_rejected(code, "m.gcl", "--param", given)

    def test_json_from_standard_input(self):
        given = {
            "fuel": {"index": "Tank", "entries": {"Aft": "2.0 kg // spare", "Fore": "3.0 kg"}},
            "valve": {"variant": "Open", "fields": {"share": 0.5}},
        }
        params = self.evaluate("m.gcl", "--params-json-file", "-", text=json.dumps(given))["param"]
        self.assertEqual(params["fuel"]["entries"]["Aft"]["si_value"], 2)
        self.assertEqual(params["valve"]["type"], "Open")

    def test_json_that_would_lose_something_is_refused(self):
        for text, words in [
            ('{"pumps": 1, "pumps": 2}', "repeated"),
            ('{"ratio": 1e-999}', "out of range"),
            ('{"ratio": 9007199254740993}', "O004"),
            ('{"valve": {"variant": "Shut", "feilds": {}}}', "`fields`"),
            ('{"fuel": {"index": "Tank", "entries": {"Aft": "1.0 kg, Tank#Fore: 1.0 kg"}}}', "`fuel`"),
            ("[]", "object"),
            ("", "empty"),
        ]:
            with self.subTest(text):
                self.assert_rejected(words, "m.gcl", "--params-json", text)
        self.assert_rejected("8 bytes", "m.gcl", "--params-json-file", "p.json", "--params-json-max-bytes=8")

    def test_a_param_given_twice(self):
        self.assert_rejected("already", "m.gcl", "--params-json-file", "p.json", "--param", "pumps=2")
        params = self.evaluate("m.gcl", "--input", "p.json", "--set", "pumps=1 + 1")["param"]
        self.assertEqual((params["pumps"], params["length"]["si_value"]), (2, 3))

    def test_a_formula_out_of_bounds_fails_like_any_value(self):
        results = self.evaluate("m.gcl", "--set", "length=-1.0 m", status=1)
        self.assertEqual(results["node"]["scaled"]["error"]["failed_deps"], ["length"])

    def test_a_record_is_read_where_its_type_is_declared(self):
        self.write(
            {
                "graphcal.toml": '[package]\nname = "app"',
                "src/app/lib.gcl": "const unit ft: Length = 0.25 m;\npub type Order { Order(size: Length) }",
                "src/app/main.gcl": "import app.lib::{ type Order };\nparam order: Order;",
            }
        )
        given = '{"order": {"type": "Order", "fields": {"size": "8.0 ft"}}}'
        order = self.evaluate("src/app/main.gcl", "--params-json", given)["param"]["order"]
        self.assertEqual(order["fields"]["size"]["si_value"], 2)
        self.assert_rejected("O003", "src/app/main.gcl")


class Output(CommandCase):
    def test_failures_go_to_standard_error(self):
        self.write({"m.gcl": "node a: Int = 1;\nnode b: Int = 1 / 0;\nassert c = @a > 1;"})
        done = self.command("eval", "m.gcl")
        self.assertEqual((done.returncode, done.stdout), (1, "a = 1\n\nAssertions:\n"))
        self.assertRegex(done.stderr, r"b = ERROR.*\n  c  FAIL")

    def test_only_a_whole_value_is_a_grid(self):
        source = """type Box { Box(cells: Length[Fin(1), Fin(2)]) }
node grid: Length[Fin(1), Fin(2)] = table[Fin(1), Fin(2)] { -1.0 m, 2.0 m; };
node box: Box = Box(cells: @grid);"""
        self.write({"m.gcl": source})
        printed = self.command("eval", "m.gcl").stdout
        self.assertTrue(printed.startswith("\ngrid (m):\n"), printed)
        self.assertIn("box.cells[#0][#1] = 2 m\n", printed)

    def test_holes(self):
        self.write({"m.gcl": "node a: Int = todo<Int> {};\nassert b = @a > 1;"})
        self.assertTrue(self.evaluate("m.gcl", status=1)["incomplete"])
        done = self.command("eval", "m.gcl", "--allow-incomplete")
        self.assertEqual(done.returncode, 0)
        self.assertIn("b  BLOCKED", done.stdout)
        self.assertEqual(self.command("check", "m.gcl").stdout, "ok: m.gcl (1 unfinished)\n")
        self.assertEqual(self.command("check", "m.gcl", "--deny-todo").returncode, 1)

    def test_output_view(self):
        self.write({"m.gcl": "dag d { node a: Int = 1; pub node b: Int = @a; }\ninclude d() as e;"})
        self.assertEqual(list(self.evaluate("m.gcl")["node"]), ["e::b"])
        self.assertEqual(list(self.evaluate("m.gcl", "--output-view", "all")["node"]), ["e::a", "e::b"])

    def test_transitional_members_take_a_dot(self):
        self.write({"m.gcl": "dag d { pub node b: Int = 1; }\ninclude d() as e;"})
        self.assertEqual(list(self.evaluate("m.gcl", "--edition", "transitional")["node"]), ["e.b"])

    def test_a_missing_file(self):
        self.assert_rejected("M000", "absent.gcl")
        self.assertEqual(self.command("check", "absent.gcl").returncode, 1)


class Plots(CommandCase):
    SOURCE = """
index Tank = { Fore, Aft };
node size: Length[Tank] = for tank: Tank { 2.0 km };
pub plot shown = {
    mark: bar { opacity: 0.5 }, encode: { x: for tank: Tank { tank }, y: @size }, width: 128.0,
};
plot inner = { mark: line, encode: { y: @size } };
layer both = { plots: [shown, inner], title: "Both" };
"""

    def specs(self, edition):
        self.write({"m.gcl": self.SOURCE})
        charts = self.evaluate("m.gcl", "--plot", "json", "--edition", edition)
        return {chart["name"]: chart["spec"] for chart in charts}

    def test_current(self):
        specs = self.specs("current")
        self.assertEqual(list(specs), ["shown", "inner", "both"])
        labels = {"field": "x", "type": "nominal", "title": None, "sort": None}
        self.assertEqual(
            specs["shown"],
            {
                "$schema": "https://vega.github.io/schema/vega-lite/v5.json",
                "data": {"values": [{"x": "Fore", "y": 2}, {"x": "Aft", "y": 2}]},
                "encoding": {
                    "x": {**labels, "axis": {"labelAngle": 0}},
                    "y": {"field": "y", "type": "quantitative", "title": "Length (km)"},
                },
                "mark": {"type": "bar", "opacity": 0.5},
                "width": 128,
            },
        )
        self.assertEqual(specs["both"]["layer"][0]["encoding"]["x"], labels)

    def test_classic(self):
        specs = self.specs("classic")
        self.assertEqual(list(specs), ["shown", "both"])
        self.assertEqual(specs["shown"]["data"]["values"][0], {"x": "Fore", "y": 2000})
        self.assertEqual(specs["shown"]["encoding"]["y"]["axis"], {"title": "Length"})

    def test_a_plot_that_cannot_be_drawn_fails_the_run(self):
        self.write({"m.gcl": "plot p = { mark: bar, encode: { x: 1.0 / 0.0 } };"})
        self.assertEqual(self.evaluate("m.gcl", "--plot", "json", status=1), [])
        self.assertIn("`p` cannot be drawn", self.command("eval", "m.gcl").stderr)

    def test_mixed_units_are_plotted_in_si(self):
        self.write({"m.gcl": "plot p = { mark: bar, encode: { x: table[Fin(2)] { 1.0 km; 2.0 m; } } };"})
        rows = self.evaluate("m.gcl", "--plot", "json", status=1)[0]["spec"]["data"]["values"]
        self.assertEqual(rows, [{"x": 1000}, {"x": 2}])
        self.assertEqual(len(self.evaluate("m.gcl", status=1)["presentation_diagnostics"]), 1)

    def test_other_modes_are_refused(self):
        for mode in ["browser", "page.html"]:
            self.assert_rejected("only `json`", "m.gcl", "--plot", mode)


class Advice(CommandCase):
    def test_a_failing_comparison_is_quoted_where_there_is_more(self):
        x, y = (
            "in `@x > 4.0`, the left side is 3, the right 4",
            "in `@y > 2.0`, the left side is 1, the right 2",
        )
        for formula, message in [
            ("(@x > 4.0)", "the left side is 3, the right 4"),
            ("@x > 4.0 && @y < 2.0", x),
            ("@x < 4.0 && @y // low\n  > 2.0", y),
            ("@x > 4.0 || @y > 2.0", f"{x}; {y}"),
            ("(@x > 4.0 || @y < 2.0) && @y > 2.0", y),
            ("if @x > 0.0 { @y > 2.0 } else { true }", y),
            ("!(@x < 4.0)", "in `!(@x < 4.0)`, the left side is 3, the right 4"),
            ("!(@x > 4.0) && !(@x <= 3.0)", "in `!(@x <= 3.0)`, both sides are 3"),
            ("!(@x < 4.0 || @y > 2.0)", "it is false"),
        ]:
            text = f"param x: Dimensionless = 3.0;\nparam y: Dimensionless = 1.0;\nassert a = {formula};\n"
            self.write({"m.gcl": text})
            shown = self.command("eval", "m.gcl", "--format", "table").stdout
            self.assertEqual(" ".join(shown.split("FAIL: ")[1].split()), message)

    def test_a_cell_or_a_shown_value_as_a_param(self):
        text = "param c: Complex<Length> = complex(1.0 m, 2.0 m);\n"
        self.write({"m.gcl": MODEL + text + 'param t: Datetime = datetime("2026-01-01T00:00:00Z");\n'})
        for given, words in [
            ("fuel[Aft]=2 kg", "one cell cannot be given"),
            ("fuels[Aft]=2 kg", "no such param"),
            ("c=3 - 4i m", "complex("),
            ("t=2026-01-31T12:00:00 UTC", "datetime("),
        ]:
            self.assert_rejected(words, "m.gcl", "--param", given)
        self.evaluate(
            "m.gcl", "--param=c=complex(3.0 m, -4.0 m)", '--param=t=datetime("2026-01-31T12:00:00Z")'
        )


if __name__ == "__main__":
    unittest.main()
