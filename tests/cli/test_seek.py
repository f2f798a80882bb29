"""`seek`, against closed forms."""

import json
import math
import unittest

from command_case import CommandCase

BUDGET = """pub index Part = { Pump, Fan };
param draw: Power[Part] = table[Part] { Pump: 0.3 kW; Fan: -40.0 W; };
param spare: Dimensionless = 1.5;
param hours: Time = 2.0 h;
node load: Power = sum(@draw) * @spare -> W;
assert small = @load < 300.0 W;
assert at_most = @load <= 300.0 W;
assert busy = @load > 350.0 W;
"""
STAGE = """dag stage {
    param dry: Mass;
    param fuel: Mass = 900.0 kg;
    pub node gain: Velocity = ln((@dry + @fuel) / @dry) * 3000.0 m/s;
}
param payload: Mass = 100.0 kg;
include stage(dry: @payload + 50.0 kg, fuel: 800.0 kg) as upper;
node called: Velocity = @stage(dry: @payload, fuel: 900.0 kg)::gain;
"""
SAVINGS = """pub index Year = range(0.0 s, 10.0 s, step: 1.0 s);
param rate: Dimensionless = 0.02;
node saved: Dimensionless[Year] = unfold(Year, 100.0, |before, last, now| before * (1.0 + @rate));
"""
CLASSIC_SAVINGS = SAVINGS.replace(
    "Year, 100.0, |before, last, now| before", "100.0, |last, now| @saved[last]"
)


class SeekCase(CommandCase):
    def seek(self, text, vary, goal, *flags, status=0):
        self.write({"m.gcl": text})
        done = self.command("seek", "m.gcl", "--vary", vary, "--goal", goal, *flags)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def solves(self, text, vary, goal, wanted, *flags, tolerance=1e-10):
        found = json.loads(self.seek(text, vary, goal, "--format", "json", *flags).stdout)
        if isinstance(wanted, int):
            self.assertEqual(repr(found), repr(wanted))
        else:
            self.assertTrue(math.isclose(found["si_value"], wanted, rel_tol=tolerance), (found, wanted))

    def written(self, text, vary, goal, *flags):
        self.seek(text, vary, goal, "--write", *flags)
        return (self.folder / "m.gcl").read_text()


def function(formula, start, bounds=""):
    return f"param x: Dimensionless{bounds} = {start};\nnode y: Dimensionless = {formula};\n"


def condition(formula, start):
    return f"param x: Dimensionless = {start};\nassert ok = {formula};\n"


class ClosedForms(SeekCase):
    def test_through_an_include_a_call_and_an_unfold(self):
        for release, member, savings in (
            ("classic", ".", CLASSIC_SAVINGS),
            ("alpha.43", "::", SAVINGS),
            ("latest", "::", SAVINGS),
        ):
            with self.subTest(release):
                flags, stage = ("--edition", release), STAGE.replace("::", member)
                ratio = math.exp(4000 / 3000) - 1
                self.solves(stage, "payload", f"upper{member}gain=4 km/s", 800 / ratio - 50, *flags)
                self.solves(stage, "payload", "called=4000 m/s", 900 / ratio, *flags)
                self.solves(stage, f"upper{member}fuel", f"upper{member}gain=4 km/s", 150 * ratio, *flags)
                self.solves(savings, "rate", "saved[10 s]=200", 2**0.1 - 1, *flags)

    def test_json_is_what_eval_prints(self):
        found = json.loads(self.seek(BUDGET, "draw[Pump]", "load=0.6 kW", "--format", "json").stdout)
        self.assertEqual(found, {"si_value": 440.0, "display_value": 0.44, "unit": "kW"})

    def test_the_nearest_solution_either_way_and_at_any_size(self):
        for formula, start, target, wanted in (
            ("@x * @x", 0.5, 2, math.sqrt(2)),
            ("@x * @x", -0.5, 2, -math.sqrt(2)),
            ("(@x - 1.0) * (@x - 10.0)", 5.6, 0, 10.0),
            ("(@x - 1.0) * (@x - 10.0)", 5.4, 0, 1.0),
            ("sin(@x * 1.0 rad)", 100.0, 0.5, 32 * math.pi + math.pi / 6),
            ("ln(@x)", 1.0, 50, math.exp(50)),
            ("ln(@x)", 1.0, -50, math.exp(-50)),
            ("@x * 1.0e20", 0.0, 3, 3e-20),
            ("@x * 1.0e-20", 0.0, -3, -3e20),
            ("@x + 5.0", 3.0, 5, 0.0),
            ("1.0e6 + @x * 0.3", 1.0, 1000001, 1 / 0.3),
        ):
            with self.subTest(formula=formula, start=start):
                self.solves(function(formula, start), "x", f"y={target}", wanted, tolerance=1e-8)

    def test_solutions_between_two_points_of_the_scan(self):
        self.solves(function("(@x - 70.0) * (@x - 70.1)", 1.0), "x", "y=0", 70.0)
        self.solves(function("(@x - 3.3) * (@x - 3.3) + 1.0", 1.0), "x", "y=1", 3.3, tolerance=1e-6)
        self.solves(function("abs(@x * @x - 7.0)", 1.0), "x", "y=0", math.sqrt(7), tolerance=1e-8)

    def test_regions_without_a_value(self):
        self.solves(function("sqrt(@x - 2.0)", 9.0), "x", "y=0.001", 2.000001)
        self.solves(function("sqrt(@x - 2.0)", 9.0), "x", "y=0", 2.0)
        self.solves(function("sqrt(@x - 2.0)", -1.0), "x", "y=3", 11.0)
        self.solves(function("@x * sqrt(@x * @x - 9.0)", 4.0), "x", "y=-20", -5.0)

    def test_a_pole_is_passed_for_a_solution_beyond_it(self):
        self.solves(function("1.0 / (@x - 2.0)", 1.0), "x", "y=0.25", 6.0)

    def test_bounds(self):
        self.solves(function("@x * @x", 0.5, "(min: -5.0, max: 1.0)"), "x", "y=4", -2.0)
        self.solves(function("@x * @x", 0.5, "(min: 0.0, max: 3.0)"), "x", "y=9", 3.0)
        said = self.seek(function("@x", 0.5, "(min: 0.0, max: 3.0)"), "x", "y=4", status=1).stderr
        self.assertIn("from its minimum of 0 to its maximum of 3", said)
        self.assertIn("closest at 3", said)

    def test_integers(self):
        text = "param n: Int = 3;\nnode y: Int = @n * @n;\nassert ok = @y > 1000000;\n"
        text += "assert round_number = @n % 7 == 0 && @n > 0;\n"
        self.solves(text, "n", "y=144", 12)
        self.solves(text, "n", "ok", 1001)
        self.solves(text, "n", "round_number", 7)
        said = self.seek(text, "n", "y=150", status=1).stderr
        self.assertIn("At 12, `y` is 144, and at 13, `y` is 169", said)

    def test_other_targets(self):
        text = function("@x * @x", 5.0) + "node z: Dimensionless = @x + 2.0;\n"
        self.solves(text, "x", "y=z", 2.0)
        self.solves(text, "x", "y <= 25%", 0.5)

    def test_a_field_of_a_record(self):
        text = "pub type Tank { Tank(width: Length, height: Length(max: 5.0 m)) }\n"
        text += "param tank: Tank = Tank(width: 2.0 m, height: 50.0 cm);\n"
        text += "node side: Area = @tank.width * @tank.height;\n"
        self.assertEqual(self.written(text, "tank.height", "side=3 m^2"), text.replace("50.0", "150.0"))
        self.seek(text, "tank.height", "side=30 m^2", status=1)


class NoSolution(SeekCase):
    def test_steps_poles_and_limits(self):
        for formula, goal, words in (
            ("if @x < 2.0 { @x } else { @x + 1.0 }", "y=2.5", "jumps past the target at 2"),
            ("floor(@x)", "y=2.5", "jumps past the target at 3"),
            ("1.0 / (@x * @x - 2.0)", "y=0.0", "No value of `x`"),
            ("@x * @x", "y=-1", "closest at 0"),
            ("@x / (1.0 + abs(@x))", "y=1", "tends to the target"),
            ("exp(-@x)", "y=0", "No value of `x`"),
        ):
            with self.subTest(formula):
                done = self.seek(function(formula, 1.0), "x", goal, "--format", "json", "--write", status=1)
                self.assertIn(words, done.stderr)
                self.assertEqual(done.stdout, "")
                self.assertEqual((self.folder / "m.gcl").read_text(), function(formula, 1.0))

    def test_an_input_with_no_effect(self):
        said = self.seek(BUDGET, "hours", "load=45 W", status=1).stderr
        self.assertRegex(said, r"\d+ values were tried, from -2e30 h to 2e30 h\. None made any difference")

    def test_questions_that_make_no_sense(self):
        for vary, goal, words in (
            ("spare", "load=45", "has no unit; write the goal as `load=45 W`"),
            ("spare", "load=45 kg", "is a `Mass`; write the goal as `load=45 W`"),
            ("spare", "load=45 Wat", "Wat"),
            ("spare", "load=1,200 W", "no separators"),
            ("spare", "load=", "as in `load=390 W`"),
            ("spare", "load", "as in `load=390 W`"),
            ("spare", "load=hours", "`hours` is a `Time`"),
            ("spare", "laod=4 W", "did you mean `load`"),
            ("spare", "small=true", "the goal is just `small`"),
            ("load", "small", "only a param can be varied"),
            ("draw", "small", "such as `draw[Pump]`"),
        ):
            with self.subTest(vary=vary, goal=goal):
                self.assertIn(words, self.seek(BUDGET, vary, goal, status=2).stderr)


class Assertions(SeekCase):
    def test_strict_and_not(self):
        self.assertIn("Fan: -100.0 W;", self.written(BUDGET, "draw[Fan]", "at_most"))
        self.assertIn("Fan: -100.0001 W;", self.written(BUDGET, "draw[Fan]", "small"))
        self.assertIn("Pump: 0.2399999 kW;", self.written(BUDGET, "draw[Pump]", "small"))
        self.solves(BUDGET, "draw[Pump]", "small", 240.0)
        self.assertIn("= 0.0;", self.written(condition("@x >= 0.0", -2.0), "x", "ok"))
        self.assertRegex(self.written(condition("@x > 0.0", -2.0), "x", "ok"), r"= (1\.0e-0?6|0\.000001);")
        self.assertIn("= 2.000001;", self.written(condition("@x > 2.0", 2.0), "x", "ok"))

    def test_narrow_ranges(self):
        for formula, wanted in (
            ("@x > 77.7 && @x < 77.7001", 77.7),
            ("@x < -50.0 || @x * @x * @x > 1000.0", 10.0),
            ("!(@x <= 40.0 || @x >= 40.001)", 40.0),
            ("@x * @x ~= 900.0 +/- 0.001", math.sqrt(899.999)),
            ("(@x - 500.0) * (@x - 500.0) < 0.01", 499.9),
            ("@x * 4.0 == 50.0", 12.5),
        ):
            with self.subTest(formula):
                self.solves(condition(formula, 1.0), "x", "ok", wanted)
                self.written(condition(formula, 1.0), "x", "ok")
                self.evaluate("m.gcl")

    def test_indexed(self):
        text = """pub index Side = { Left, Right };
param x: Dimensionless = 1.0;
node gap: Dimensionless[Side] = { Side#Left: 30.0 - @x, Side#Right: @x - 30.2 };
assert ok = for s: Side { @gap[s] <= 0.0 };
"""
        self.solves(text, "x", "ok", 30.0)
        self.solves(text.replace("= 1.0", "= 90.0"), "x", "ok", 30.2)
        self.solves(text.replace("= 1.0", "= 90.0"), "x", "ok[Left]", 90.0)
        self.solves(text.replace("assert", "#[expected_fail(Side#Right)]\nassert"), "x", "ok", 30.2)

    def test_what_the_answer_breaks(self):
        said = self.seek(BUDGET + "node root: Dimensionless = sqrt(@spare - 1.2);\n", "spare", "small").stderr
        self.assertIn("breaks `busy`", said)
        self.assertIn("breaks `root`", said)
        self.assertNotIn("at_most", said)


class Writing(SeekCase):
    def test_only_when_asked(self):
        self.seek(BUDGET, "spare", "load=520 W")
        self.assertIn(
            "+param spare: Dimensionless = 2.0;", self.seek(BUDGET, "spare", "load=520 W", "--diff").stdout
        )
        self.assertEqual((self.folder / "m.gcl").read_text(), BUDGET)
        self.assertEqual(self.written(BUDGET, "spare", "busy"), BUDGET)

    def test_digits(self):
        self.assertIn("= 1.414214;", self.written(function("@x * @x", 1.0), "x", "y>=2"))
        self.assertIn("= 1.414213;", self.written(function("@x * @x", 9.0), "x", "y<=2"))
        self.assertIn("= 1000000.125;", self.written(function("@x - 1000000.0", 5.0), "x", "y=0.125"))

    def test_a_formula_needs_force(self):
        text = "param x: Length = 1.0 m + 1.0 m;\nnode y: Area = @x * @x;\n"
        self.assertIn("--force", self.seek(text, "x", "y=9 m^2", "--write", status=1).stderr)
        self.assertEqual((self.folder / "m.gcl").read_text(), text)
        self.assertIn("x: Length = 3.0 m;", self.written(text, "x", "y=9 m^2", "--force"))

    def test_into_a_binding_but_not_into_a_shared_default(self):
        goal = f"upper::gain={3000 * math.log(3)} m/s"
        self.assertEqual(self.written(STAGE, "upper::fuel", goal), STAGE.replace("800.0", "300.0"))
        unbound = STAGE.replace(", fuel: 800.0 kg", "")
        self.assertIn(
            "bind it in the include", self.seek(unbound, "upper::fuel", goal, "--write", status=1).stderr
        )


class Obstacles(SeekCase):
    def test_an_input_that_starts_on_a_step(self):
        choice = "if @x > 2.5 { 10.0 } else { 1.0 }"
        for formula, start, goal, wanted in [
            ("ceil(@x)", "3.0", "y=4", "3.000001"),
            ("floor(@x)", "3.0", "y=2", "2.999999"),
            ("ceil(@x)", "0.0", "y=1", "0.000001"),
            (choice, "2.5", "y=10", "2.500001"),
            (choice, "2.5", "y>=10", "2.500001"),
        ]:
            with self.subTest(formula=formula, goal=goal):
                written = self.written(function(formula, start), "x", goal)
                self.assertEqual(float(written.split("= ")[1].split(";")[0]), float(wanted))

    def test_a_comparison_that_the_input_does_not_move(self):
        for part, words in [
            ("@y > 2.0", "`@y > 2.0` still fails"),
            ("!(@y < 2.0)", "`@y < 2.0` still holds"),
        ]:
            text = "param y: Dimensionless = 1.0;\n" + condition(f"@x > 3.0 && {part}", "3.0")
            self.assertIn(f"{words}, and `x` does not move it", self.said(text, "x", "ok", 1))
        self.assertNotIn("does not move", self.said(condition("@x > 3.0 && @x < 2.0", "3.0"), "x", "ok", 1))

    def test_the_default_of_a_called_dag(self):
        text = "dag f { param k: Dimensionless = 2.0; pub node o: Dimensionless = @k; }\n"
        text += "node y: Dimensionless = @f()::o;\n"
        self.assertIn("pass it in the call, as in `k: @k`", self.said(text, "f::k", "y=9", 2))
        self.assertIn("has no value or assertion", self.said(text, "f::kk", "y=9", 2))

    def said(self, text, vary, goal, status):
        done = self.seek(text, vary, goal, status=status)
        return " ".join((done.stdout + done.stderr).split())


if __name__ == "__main__":
    unittest.main()
