"""The drivers that `explain` ranks, against closed forms."""

import math
import unittest

from explain_case import ExplainCase


def params(**values):
    return "".join(f"param {name}: Dimensionless = {float(value)!r};\n" for name, value in values.items())


def formula(text, **values):
    return params(**values) + f"node y: Dimensionless = {text};"


def vector(name, numbers):
    return f"param {name}: Dimensionless[Fin({len(numbers)})] = table[Fin({len(numbers)})] {{ {' '.join(f'{each}.0;' for each in numbers)} }};\n"


ROCKET = """
dag stage {{
    param dry: Mass;
    param fuel: Mass;
    param exhaust: Velocity = 3000.0 m/s;
    pub node gain: Velocity = @exhaust * ln((@dry + @fuel) / @dry);
}}
param hull: Mass = 100.0 kg;
param tank: Mass = 300.0 kg;
include stage(dry: @hull * 2.0, fuel: 600.0 kg) as first;
node included: Velocity = @first{0}gain;
node called: Velocity = @stage(dry: @hull, fuel: @tank, exhaust: 2000.0 m/s){0}gain;
"""
GROWTH = "param start: Dimensionless = 3.0;\nparam rate: Frequency = 0.05 Hz;\n"
MATRIX = "param a: Dimensionless[Fin(2), Fin(2)] = table[Fin(2), Fin(2)] { 4.0, 1.0; 2.0, 3.0; };\n"


class DriversTest(ExplainCase):
    def assert_drivers(self, model, wanted, name="y", edition="latest"):
        drivers = self.explain(model, name, edition=edition)["drivers"]
        found = {each["input"]: each["elasticity"] for each in drivers}
        self.assertEqual(found.keys(), wanted.keys(), model)
        for key, elasticity in wanted.items():
            self.assertAlmostEqual(found[key], elasticity, delta=1e-8, msg=f"{key} in {model}")
        sizes = [abs(each) for each in found.values()]
        self.assertEqual(sizes, sorted(sizes, reverse=True))

    def marks(self, model, name="y"):
        answer = self.explain(model, name)
        return [
            {each["input"]: (each.get("mark"), each["elasticity"]) for each in answer[part]}
            for part in ("drivers", "switches")
        ]

    def test_an_include_and_a_call_in_each_release(self):
        slope = 0.75 / math.log(4)
        for edition, separator in [
            ("classic", "."),
            ("transitional", "."),
            ("alpha.43", "::"),
            ("latest", "::"),
        ]:
            model = ROCKET.format(separator)
            wanted = {"first::exhaust": 1, "hull": -slope, "first::fuel": slope}
            self.assert_drivers(model, wanted, "included", edition)
            self.assert_drivers(model, {"hull": -slope, "tank": slope}, "called", edition)

    def test_calls_in_a_loop_share_the_default_of_a_param(self):
        model = (
            vector("x", [1, 2, 3])
            + """
            dag square { param v: Dimensionless; param k: Dimensionless = 5.0; pub node out: Dimensionless = @k * @v ^ 2; }
            node y: Dimensionless = sum(for i: Fin(3) { @square(v: @x[i])::out });"""
        )
        self.assert_drivers(model, {"x[#0]": 2 / 14, "x[#1]": 8 / 14, "x[#2]": 18 / 14, "square::k": 1})

    def test_an_unfold_in_each_release(self):
        wanted = {"start": 1, "rate": 40 * 0.05 / 1.05}
        classic = """index T = linspace(0.0 s, 40.0 s, step: 1.0 s);
            node x: Dimensionless[T] = unfold(@start, |before, now| @x[before] * (1.0 + @rate * (now - before)));"""
        self.assert_drivers(GROWTH + classic, wanted, "x[40 s]", "classic")
        current = """index T = range(0.0 s, 40.0 s, step: 1.0 s);
            node x: Dimensionless[T] = unfold(T, @start, |old, before, now| old * (1.0 + @rate * (coord(now) - coord(before))));"""
        for edition in ("alpha.43", "latest"):
            self.assert_drivers(GROWTH + current, wanted, "x[40 s]", edition)

    def test_values_that_recur_together(self):
        model = (
            GROWTH
            + """index T = range(0.0 s, 10.0 s, step: 1.0 s);
            node gain: Dimensionless[T] = for t: T { @x[t] * @rate * 1.0 s };
            node x: Dimensionless[T] = unfold(T, @start, |old, before, now| old + @gain[before]);"""
        )
        self.assert_drivers(model, {"start": 1, "rate": 10 * 0.05 / 1.05}, "x[#10]")

    def test_a_scan(self):
        model = vector("x", [1, 2, 3]) + params(k=2, first=4)
        model += "node y: Dimensionless[Fin(3)] = scan(@x, @first, |total, item| total * @k + item);"
        self.assert_drivers(model, {"first": 16 / 20, "k": 34 / 20, "x[#0]": 2 / 20, "x[#1]": 2 / 20}, "y[1]")

    def test_every_smooth_function(self):
        plain = ["sqrt", "exp", "expm1", "log1p", "log2", "log10", "sinh", "cosh", "tanh", "asinh", "atanh"]
        cases = {f"{name}(@x)": getattr(math, name) for name in plain}
        cases |= {f"{name}(@x * 1.0 rad)": getattr(math, name) for name in ("sin", "cos", "tan")}
        cases |= {f"{name}(@x) / 1.0 rad": getattr(math, name) for name in ("asin", "acos", "atan")}
        cases |= {
            "cbrt(@x) - ln(@x)": lambda x: x ** (1 / 3) - math.log(x),
            "acosh(1.0 + @x)": lambda x: math.acosh(1 + x),
            "log(@x, 2.0 + @x)": lambda x: math.log(x, 2 + x),
            "atan2(@x, 1.0 - @x ^ 2) / 1.0 rad": lambda x: math.atan2(x, 1 - x * x),
            "hypot(@x, 1.0 / @x)": lambda x: math.hypot(x, 1 / x),
            "@x ^ @x + (-@x) ^ (1/3) + abs(-@x)": lambda x: x**x - x ** (1 / 3) + x,
            "clamp(@x, 0.0, 1.0) + least(@x, 2.0 * @x)": lambda x: 2 * x,
            "abs(complex(@x, 2.0) * polar(@x, @x * 1.0 rad) / conj(exp(complex(1.0, @x)) + to_complex(@x)))": lambda x: (
                math.hypot(x, 2) * x / math.hypot(math.e * math.cos(x) + x, math.e * math.sin(x))
            ),
            "phase(complex(@x, 2.0)) / 1.0 rad + re(complex(@x, 1.0) * complex(@x, 3.0))": lambda x: (
                math.atan2(2, x) + x * x - 3
            ),
            " + ".join(["@x * @x"] + ["@x"] * 150) + " - 1.0": lambda x: x * x + 150 * x - 1,
        }
        for text, function in cases.items():
            slope = (function(0.3 + 1e-6) - function(0.3 - 1e-6)) / 2e-6
            self.assert_drivers(formula(text, x=0.3), {"x": slope * 0.3 / function(0.3)})

    def test_functions_of_a_whole_table(self):
        for text, wanted in {
            "mean(@x)": [1 / 9, 4 / 9, 4 / 9],
            "product(@x)": [1, 1, 1],
            "rss(@x)": [1 / 33, 16 / 33, 16 / 33],
            "dot(@x, @x)": [2 / 33, 32 / 33, 32 / 33],
            "trace(outer(@x, @x))": [2 / 33, 32 / 33, 32 / 33],
            "minimum(@x)": [1],
        }.items():
            model = vector("x", [1, 4, 4]) + formula(text)
            self.assert_drivers(model, {f"x[#{place}]": each for place, each in enumerate(wanted)})

    def test_linear_algebra(self):
        determinant = {"a[#0][#0]": 1.2, "a[#0][#1]": -0.2, "a[#1][#0]": -0.2, "a[#1][#1]": 1.2}
        self.assert_drivers(MATRIX + formula("det(@a)"), determinant)
        squared = {name: 2 * each for name, each in determinant.items()}
        self.assert_drivers(MATRIX + formula("det(matmul(transpose(@a), @a))"), squared)
        inverse = {name: -each for name, each in determinant.items()}
        self.assert_drivers(MATRIX + formula("det(inverse(@a))"), inverse)
        # By Cramer's rule the first unknown is (5 * 3 - 1 * 7) / 10.
        wanted = inverse | {
            "b[#0]": 15 / 8,
            "b[#1]": -7 / 8,
            "a[#0][#1]": 0.2 - 7 / 8,
            "a[#1][#1]": 15 / 8 - 1.2,
        }
        self.assert_drivers(
            MATRIX + vector("b", [5, 7]) + "node y: Dimensionless[Fin(2)] = solve(@a, @b);", wanted, "y[0]"
        )
        model = (
            vector("u", [1, 2, 3]) + vector("v", [4, 5, 7]) + "node y: Dimensionless[Fin(3)] = cross(@u, @v);"
        )
        self.assert_drivers(model, {"u[#1]": -14, "v[#2]": -14, "u[#2]": 15, "v[#1]": 15}, "y[0]")

    def test_fields_of_records_and_unions(self):
        model = """pub index Side = { Left, Right };
            pub type Box { Box(side: Length, weight: Mass) }
            pub type Drive { Belt, Gear(ratio: Dimensionless) }
            param boxes: Box[Side] = { Side#Left: Box(side: 2.0 m, weight: 1.0 kg), Side#Right: Box(side: 1.0 m, weight: 1.0 kg) };
            param drive: Drive = Gear(ratio: 3.0);
            node y: Volume = sum(for s: Side { @boxes[s].side ^ 3 }) * (match @drive { Belt => 1.0, Gear(ratio: r) => 1.0 / r });"""
        self.assert_drivers(
            model, {"boxes[Left].side": 24 / 9, "boxes[Right].side": 3 / 9, "drive.ratio": -1}
        )

    def test_a_unit_whose_size_is_an_input(self):
        model = "param per_bag: Dimensionless = 25.0;\nunit bag: Mass = (@per_bag) kg;\nnode y: Mass = 3.0 bag + 25.0 kg;"
        self.assert_drivers(model, {"per_bag": 0.75})

    def test_inputs_without_effect_are_left_out(self):
        model = formula("@a * @b / @b + 0.0 * @c + (if true { 0.0 } else { @d })", a=2, b=0.3, c=1, d=1, e=1)
        self.assertEqual(self.marks(model), [{"a": (None, 1)}, {}])

    def test_equals_keep_the_order_of_the_text(self):
        drivers = self.explain(formula("@a * @m / @z", z=0.7, m=0.1, a=0.3), "y")["drivers"]
        self.assertEqual([each["input"] for each in drivers], ["z", "m", "a"])

    def test_steps_and_kinks_get_no_slope(self):
        for text, mark in {
            "floor(@x)": "step",
            "to_float(to_int(ceil(@x * 0.1 * 10.0)))": "step",
            "if @x >= 3.0 { @x } else { 1.0 }": "step",
            "if @x >= 3.0 { @x } else { 3.0 }": "kink",
            "1.0 + abs(@x - 3.0)": "kink",
            "greatest(@x, 3.0)": "kink",
            "clamp(@x, 0.0, 3.0)": "kink",
            "1.0 + sqrt(@x - 3.0)": "kink",
        }.items():
            self.assertEqual(self.marks(formula(text, x=3)), [{"x": (mark, None)}, {}], text)

    def test_a_tie_marks_only_the_inputs_that_can_break_it(self):
        model = vector("x", [2, 1, 2]) + formula("maximum(for i: Fin(3) { @x[i] * @k })", k=5)
        self.assertEqual(
            self.marks(model)[0], {"k": (None, 1), "x[#0]": ("kink", None), "x[#2]": ("kink", None)}
        )
        self.assertIn("0 below, +1 above", self.explain(model, "y")["drivers"][1]["note"])

    def test_a_step_that_is_not_near(self):
        model = formula("ceil(@x) * (if @limit > 9.0 { 1.0 } else { @k })", x=2.5, limit=1, k=2)
        distant = ("distant step", None)
        self.assertEqual(self.marks(model), [{"k": (None, 1)}, {"x": distant, "limit": distant}])

    def test_a_bound_leaves_the_slope_to_one_side(self):
        model = "param x: Dimensionless(max: 1.0) = 1.0;\nnode y: Dimensionless = @x ^ 2;"
        self.assertEqual(self.marks(model)[0], {"x": ("bound", 2)})

    def test_zeros_are_said_aloud(self):
        self.assertEqual(
            self.marks(formula("@a + @b", a=0, b=2))[0], {"b": (None, 1), "a": ("zero input", 0)}
        )
        zero = ("zero result", None)
        self.assertEqual(self.marks(formula("@a * 3.0 - @b", a=0.1, b=0.3))[0], {"a": zero, "b": zero})
        self.assertEqual(self.marks(formula("@x * (2.0 - @x)", x=1))[0], {"x": ("flat", 0)})

    def test_an_assertion_is_driven_through_its_margin(self):
        model = params(a=5, b=4, c=1) + "node fits: Bool = @a <= @b;\n"
        for condition, margin, wanted in [
            ("@a <= @b", -1, {"a": 5, "b": -4}),
            ("@c > 0.0 && @fits", -1, {"a": 5, "b": -4}),
            ("!@fits", 1, {"a": 5, "b": -4}),
            ("@a > 1.0 && @b > 3.5", 0.5, {"b": 8}),
            ("@a < 1.0 || @b < 3.5", -0.5, {"b": 8}),
            ("@a ~= @b +/- 3.0 * @c", 2, {"a": -2.5, "b": 2, "c": 1.5}),
        ]:
            text = model + f"assert y = {condition};"
            self.assert_drivers(text, wanted)
            answer = self.explain(text, "y")
            self.assertEqual(answer["margin"]["amount"], margin, condition)
            self.assertIn("the margin of `y`", answer["aboutDrivers"])

    def test_the_worst_entry_gives_the_margin(self):
        table, check = vector("x", [1, 7, 9]), "assert y = for i: Fin(3) { @x[i] < 5.0 };"
        self.assert_drivers(table + check, {"x[#2]": 9 / 4})
        self.assert_drivers(table + "#[expected_fail(#1, #2)]\n" + check, {"x[#1]": 7 / 2})


if __name__ == "__main__":
    unittest.main()
