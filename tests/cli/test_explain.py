"""The tree that `explain` shows, and the names that it takes."""

import unittest
from pathlib import Path

from explain_case import ExplainCase, walk

BUDGET = """pub index Part = { Radio, Camera, Arm };
pub index Mode = { Safe, Imaging };
param draw: Power[Part] = table[Part] {
    Radio: 8.0 W;
    Camera: 20.0 W;
    Arm: 12.0 W;
};
param duty: Dimensionless[Part, Mode] = table[Part, Mode] {
    : Safe, Imaging;
    Radio: 1.0, 0.5;
    Camera: 0.0, 1.0;
    Arm: 0.25, 2.0 * 0.25;
};
param margin: Dimensionless = 1.25;
node load: Power[Mode] = for m: Mode { sum(for p: Part { @draw[p] * @duty[p, m] }) * @margin };
node peak: Power = maximum(@load);
assert modest = @peak <= 30.0 W;
"""
NUMBERS = "param a: Dimensionless = 1.0;\nparam b: Dimensionless = 2.0;\nparam c: Dimensionless = 5.0;\n"
TICKS = "index T = range(0.0 s, 50.0 s, step: 1.0 s);\n"


def names(line):
    return [each["name"] for each in line["children"]]


def line_named(answer, name):
    return next(each for each in walk(answer["tree"]) if each["name"] == name)


class TreeTest(ExplainCase):
    def tree(self, formula, kind="Dimensionless", declared=""):
        return self.explain(f"{NUMBERS}{declared}node y: {kind} = {formula};", "y")["tree"]

    def test_an_assertion_leads_down_to_the_cells_of_its_inputs(self):
        answer = self.explain(BUDGET, "modest")
        root = answer["tree"]
        self.assertEqual(
            (root["state"], root["formula"], root["withValues"]),
            ("fail", "@peak <= 30.0 W", "37.5 W <= 30.0 W"),
        )
        self.assertEqual(answer["margin"]["amount"], -7.5)
        self.assertEqual(names(line_named(answer, "peak")), ["load[Imaging]"])
        load = line_named(answer, "load[Imaging]")
        self.assertEqual(load["withValues"], "30 W * 1.25")
        terms = load["children"][0]["children"]
        self.assertEqual(
            [(each["name"], round(30 * each["share"], 9)) for each in terms],
            [("[Camera]", 20), ("[Arm]", 6), ("[Radio]", 4)],
        )
        self.assertEqual(names(terms[0]), ["draw[Camera]", "duty[Camera][Imaging]"])
        camera = line_named(answer, "draw[Camera]")
        self.assertEqual((camera["role"], camera["location"]), ("input", {"file": "main.gcl", "line": 5}))
        self.assertEqual(line_named(answer, "duty[Arm][Imaging]")["formula"], "2.0 * 0.25")

    def test_the_text_has_the_tree_the_margin_and_the_drivers(self):
        self.write({"main.gcl": BUDGET})
        text = self.command("explain", "main.gcl", "modest", "--depth", "1", "--top", "1").stdout
        self.assertRegex(
            text,
            r"^modest: FAIL +main.gcl:17\n│ = @peak <= 30.0 W\n│ = 37.5 W <= 30.0 W\n└─ peak = 37.5 W  … ",
        )
        self.assertIn("The margin is -7.5 W (25% of the right side)", text)
        self.assertRegex(text, r"\n  margin +1.25 +\+5 +█+\n  and 6 more\n$")
        self.assertNotIn("load", text)

    def test_only_what_was_read_is_followed(self):
        mode = "pub index Mode = { Low, High };\nparam mode: Key<Mode> = Mode#High;\n"
        for formula, kind, values, read in [
            ("if @a > 3.0 { @b } else { @c }", "Dimensionless", "if 1 > 3.0 { … } else { 5 }", ["a", "c"]),
            (
                "match @mode { Mode#Low => @a, Mode#High => -@b }",
                "Dimensionless",
                "match Mode#High { …, Mode#High => -2 }",
                ["mode", "b"],
            ),
            ("@a > 3.0 && @b > 0.0", "Bool", "1 > 3.0 && …", ["a"]),
            ("@a > 3.0 || @b > 0.0 || @c > 0.0", "Bool", "1 > 3.0 || 2 > 0.0 || …", ["a", "b"]),
            ("greatest(@a, @b) * @b", "Dimensionless", "greatest(1, 2) * 2", ["b"]),
        ]:
            tree = self.tree(formula, kind, mode)
            self.assertEqual((tree["withValues"], names(tree)), (values, read))

    def test_a_written_sum_has_shares_too(self):
        tree = self.tree("@a * @b + @c + 3.0")
        self.assertEqual(
            [(each["name"], each["share"]) for each in tree["children"]],
            [("c", 0.5), ("3.0", 0.3), ("@a * @b", 0.2)],
        )

    def test_a_long_sum_lists_its_largest_terms(self):
        tree = self.tree("sum(for i: Fin(100) { @a * to_float(to_int(i)) })")
        self.assertEqual(names(tree), [f"[#{each}]" for each in range(99, 91, -1)])
        self.assertEqual(tree["notes"], ["the largest 8 of 100 terms; the rest make up 84.6%"])

    def test_a_recurrence_shows_its_last_steps_and_its_start(self):
        answer = self.explain(
            NUMBERS + TICKS + "node y: Dimensionless[T] = unfold(T, @c, |old, before, now| old + @b);",
            "y[50 s]",
        )
        self.assertEqual(answer["tree"]["withValues"], "103 + 2")
        steps = [each["name"] for each in walk(answer["tree"]) if each["name"] != "b"]
        self.assertEqual(steps, ["y[50 s]", "y[49 s]", "y[48 s]", "y[0 s]", "c"])

    def test_a_scan_leads_to_its_item(self):
        answer = self.explain(
            BUDGET + "node so_far: Power[Part] = scan(@draw, 0.0 W, |total, item| total + item);",
            "so_far[Camera]",
        )
        self.assertEqual(sorted(names(answer["tree"])), ["draw[Camera]", "so_far[Radio]"])

    def test_an_include_and_a_call_lead_back_to_their_arguments(self):
        for edition, separator in [("classic", "."), ("latest", "::")]:
            model = (
                NUMBERS
                + f"""dag twice {{ param x: Dimensionless; pub node out: Dimensionless = @x * 2.0; }}
                include twice(x: @b * @b) as part;
                node y: Dimensionless = @part{separator}out * @twice(x: @c - 1.0){separator}out;"""
            )
            answer = self.explain(model, "y", edition=edition)
            self.assertEqual(names(answer["tree"]), ["part::out", "twice::out"])
            self.assertEqual(line_named(answer, "part::x")["withValues"], "2 * 2")
            self.assertEqual(names(line_named(answer, "twice::x")), ["c"])

    def test_a_value_is_explained_once(self):
        doubling = "".join(
            f"node n{each + 1}: Dimensionless = @n{each} * @m{each};\nnode m{each + 1}: Dimensionless = @m{each} * @n{each};\n"
            for each in range(19)
        )
        answer = self.explain(
            "param n0: Dimensionless = 1.0;\nparam m0: Dimensionless = 1.0;\n" + doubling, "n19"
        )
        self.assertLess(len(list(walk(answer["tree"]))), 80)
        self.assertEqual(answer["drivers"][0]["elasticity"], 2**18)

    def test_a_param_can_be_given(self):
        answer = self.explain(BUDGET, "modest", "--param", "margin=0.5")
        self.assertEqual((answer["value"], answer["margin"]["amount"]), ("PASS", 15))


class CauseTest(ExplainCase):
    def assert_cause(self, model, way, reason, editions=("alpha.43", "latest")):
        for edition in editions:
            answer = self.explain(NUMBERS + model, way[0], edition=edition)
            missing = [each["name"] for each in walk(answer["tree"]) if each["state"] != "known"]
            self.assertEqual(
                (missing, answer["cause"]["name"], answer["drivers"]), (way, way[-1], []), edition
            )
            self.assertIn(reason, answer["cause"]["reason"])

    def test_a_failure(self):
        model = "node x: Dimensionless = @c + @b / (@a - 1.0);\nnode y: Dimensionless = @c * @x;"
        self.assert_cause(
            model, ["y", "x"], "division by zero, in `@b / (@a - 1.0)`", ("classic", "alpha.43", "latest")
        )

    def test_one_cell_of_many(self):
        model = """node x: Dimensionless[Fin(3)] = for i: Fin(3) { 1.0 / to_float(to_int(i) - 2) };
            node y: Dimensionless = sum(@x);"""
        self.assert_cause(model, ["y", "x[#2]"], "division by zero", ["latest"])
        self.assert_cause(model, ["y", "x", "x[#2]"], "division by zero", ["alpha.43"])

    def test_a_recurrence_that_stops(self):
        model = TICKS + "node y: Dimensionless[T] = unfold(T, @c, |old, before, now| old - 1.0 + 0.0 / old);"
        self.assert_cause(model, ["y[50 s]", "y[6 s]"], "division by zero")

    def test_a_bound(self):
        model = "node x: Dimensionless(max: 4.0) = @b * @c;\nnode y: Dimensionless = @x;"
        self.assert_cause(model, ["y", "x"], "above its maximum")

    def test_a_hole(self):
        model = "node x: Dimensionless = todo<Dimensionless> { @a };\nnode y: Dimensionless = @x * @b;"
        self.assert_cause(model, ["y", "x"], "unfinished", ["latest"])

    def test_inside_a_call(self):
        dag = "dag root { param x: Dimensionless; pub node out: Dimensionless = sqrt(@x); assert small = @x < 3.0; }\n"
        self.assert_cause(
            dag + "node y: Dimensionless = @root(x: -@a)::out;", ["y", "root::out"], "`sqrt` of -1"
        )
        self.assert_cause(
            dag + "node y: Dimensionless = @root(x: @c)::out;", ["y", "root::small"], "the assertion fails"
        )

    def test_a_mistake_a_cycle_and_a_missing_input(self):
        for declared, reason in [
            ("node x: Dimensionless = @nothing;", "`nothing`"),
            ("node x: Dimensionless = @x;", "depends on itself"),
            ("param x: Dimensionless;", "nothing gives it a value"),
        ]:
            self.assert_cause(declared + "node y: Dimensionless = @x * @a;", ["y", "x"], reason)

    def test_the_cause_is_found_beyond_the_depth(self):
        chain = "".join(f"node n{each + 1}: Int = @n{each};\n" for each in range(100))
        self.assertEqual(
            self.explain(
                "node n0: Dimensionless = 1.0 / 0.0;\n" + chain.replace("Int", "Dimensionless"), "n100"
            )["cause"]["name"],
            "n0",
        )


class NamesTest(ExplainCase):
    MODEL = (
        BUDGET
        + TICKS
        + """pub type Box { Box(side: Length) }
        param box: Box = Box(side: 2.0 m);
        node clock: Time[T] = for t: T { coord(t) };
        dag inner { param x: Int = 1; }
        include inner() as stage;"""
    )

    def test_each_spelling(self):
        for written, name in {
            "@duty[Part#Camera, Mode#Safe]": "duty[Camera][Safe]",
            "duty[ Part.Camera ][Safe]": "duty[Camera][Safe]",
            "duty[Camera]": "duty[Camera]",
            "clock[0.5 min]": "clock[30 s]",
            "clock[#2]": "clock[2 s]",
            "box.side": "box.side",
            "stage.x": "stage::x",
        }.items():
            self.assertEqual(self.explain(self.MODEL, written)["name"], name)

    def test_a_wrong_name_gets_advice(self):
        self.write({"main.gcl": self.MODEL})
        for written, advice in {
            "laod": "did you mean `load`?",
            "x": "did you mean `stage::x`?",
            "load[Imagin]": "did you mean `Imaging`?",
            "load[Radio]": "it has `Safe`, `Imaging`",
            "peak[Safe]": "`peak` is a single value",
            "box.sid": "did you mean `side`?",
            "clock[0.5 s]": "it runs from `0 s` to `50 s`",
            "load[Safe": "write a cell as",
        }.items():
            done = self.command("explain", "main.gcl", written)
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertIn(advice, done.stderr)

    def test_a_table_says_which_of_its_cells_has_drivers(self):
        self.assertIn("such as `load[Safe]`", self.explain(BUDGET, "load")["aboutDrivers"])


class Wording(ExplainCase):
    def test_the_margin_names_the_tolerance(self):
        for tolerance, margin, allowed in [("0.1 m", "-0.9 m", "0.1 m"), ("@x / 10.0", "-0.7 m", "0.3 m")]:
            answer = self.explain(f"param x: Length = 3.0 m;\nassert a = @x ~= 4.0 m +/- {tolerance};", "a")
            self.assertEqual(
                answer["margin"]["sentence"], f"The margin is {margin}, in 3 m ~= 4 m +/- {allowed}."
            )

    def test_the_text_fits_and_says_a_shared_note_once(self):
        examples = Path(__file__).resolve().parents[2] / "examples"
        for file, name in [("cabin_heating.gcl", "inside[8 h]"), ("feeder.gcl", "voltage_holds")]:
            self.write({file: (examples / file).read_bytes()})
            text = self.command("explain", file, name).stdout
            self.assertLessEqual(max(map(len, text.splitlines())), 80)
        self.assertEqual(text.count("a step of `argmin`"), 1)


if __name__ == "__main__":
    unittest.main()
