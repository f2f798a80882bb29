#!/usr/bin/env python3
"""Tests of `graphcal-ls migrate`, as a user runs it. The binary is the first argument."""

import os
import unittest

from migration_case import MANIFEST, Migration

AXIS = "index I = { A, B }; node v: Mass[I] = for i: I { 1.0 kg };\n"
TICKS = "index T = linspace(0.0 s, 2.0 s, step: 1.0 s);\n"
NEW_TICKS = "index T = range(0.0 s, 2.0 s, step: 1.0 s);\n"


class Formulas(Migration):
    def test_a_position_is_converted_only_where_it_is_a_number(self):
        self.becomes(
            "node v: Int[4] = for i: range(4) { i * 2 };\n"
            "node w: Int[3] = for i: range(3) { @v[i] + @v[i + 1] + @v[3 - i] + @v[0] };",
            "node v: Int[Fin(4)] = for i: Fin(4) { to_int(i) * 2 };\n"
            "node w: Int[Fin(3)] = for i: Fin(3) "
            "{ @v[i] + @v[i + 1] + @v[fin_key(Fin(4), 3 - to_int(i))] + @v[0] };",
        )

    def test_unfold_gains_its_axis_and_previous_value(self):
        self.becomes(
            TICKS + "node x: Time[T] = unfold(1.0 s, |a, b| @x[a] + (b - a));",
            NEW_TICKS + "node x: Time[T] = unfold(T, 1.0 s, |prev_x, a, b| prev_x + (coord(b) - coord(a)));",
        )

    def test_an_axis_ends_where_its_steps_stopped(self):
        self.becomes(
            "index T = linspace(0.0 km, 1.0 km, step: 0.3 km); index U = linspace(0.0, 1.0, step: 1e12);",
            "index T = range(0.0 km, 0.9 km, step: 0.3 km); index U = range(0.0, 0.0, step: 1e12);",
        )

    def test_functions_follow_their_arguments(self):
        self.becomes(
            "node a: Mass = min(max(@v), 2.0 kg) / count(@v); node n: Int = to_int(count(@v)) + to_int(3.7);",
            "node a: Mass = least(maximum(@v), 2.0 kg) / to_float(count(@v)); "
            "node n: Int = count(@v) + to_int(trunc(3.7));",
            AXIS,
        )

    def test_exponents_change_only_on_dimensions(self):
        self.becomes(
            "node a: Length = ((2.0 m) ^ 2.0) ^ 0.5 * 2.0 ^ 1.5;",
            "node a: Length = ((2.0 m) ^ 2) ^ (1/2) * 2.0 ^ 1.5;",
        )

    def test_the_unit_hour_changes_and_the_function_stays(self):
        self.becomes(
            'const node k: Time = 2.0 hour; node a: Int = hour(datetime("2024-01-01") + k);',
            "const node k: Time = 2.0 h; "
            'node a: Int = hour(to_utc(to_tai(datetime("2024-01-01T00:00:00Z")) + @k));',
        )

    def test_weekdays_still_count_from_zero(self):
        self.becomes(
            "node a: Int = weekday(@d); node b: Int = 2 * weekday(@d);",
            "node a: Int = weekday(@d) - 1; node b: Int = 2 * (weekday(@d) - 1);",
            'node d: Datetime = datetime("2024-11-05T12:00:00Z");\n',
        )

    def test_calendar_fields_are_still_read_in_utc(self):
        self.becomes(
            'node a: Int = second(epoch("2024-01-01T00:00:00", TAI));',
            'node a: Int = second(to_utc(epoch<TAI>("2024-01-01T00:00:00")));',
        )

    def test_tolerances_rounding_and_conversions(self):
        self.becomes(
            "node a: Length = floor(@x) + (@x -> km); assert near = @a ~= 5.0 m +/- 20%;",
            "node a: Length = (floor(@x / (1.0 m)) * (1.0 m)) + (@x); "
            "assert near = @a ~= 5.0 m +/- abs(5.0 m) * 20.0 / 100.0;",
            "param x: Length = 2.5 m;\n",
        )

    def test_indexed_values_are_compared_by_element(self):
        self.becomes(
            "node same: Bool = @v == @v;",
            "node same: Bool = sum(for each: I { if @v[each] == @v[each] { 0.0 } else { 1.0 } }) == 0.0;",
            AXIS,
        )

    def test_labels_payloads_and_patterns(self):
        self.becomes(
            "type S { On { a: Int, b: I }, Off } node n: Int = match On(a: 1, b: I.A) "
            "{ On(a: x) => x, Off => 0 };",
            "type S { On(a: Int, b: Key<I>), Off } node n: Int = match On(a: 1, b: I#A) "
            "{ On(a: x, b: _) => x, Off => 0 };",
            AXIS,
        )

    def test_transitional_changes_punctuation_and_not_meaning(self):
        self.becomes(
            'node a: Mass = @v[I.B] * @x.k; node w: Int = weekday(datetime("2024-11-05T12:00:00Z"));',
            'node a: Mass = @v[I#B] * @x.k; node w: Int = weekday(datetime("2024-11-05T12:00:00Z"));',
            AXIS + "type R { R(k: Dimensionless) } node x: R = R(k: 2.0 ^ 2);\n",
            "transitional",
        )


class Names(Migration):
    def test_a_clashing_name_is_renamed_and_the_builtin_is_not(self):
        notes = self.becomes(
            "param E: Dimensionless = 2.0; node E_value: Dimensionless = @E * E;",
            "param E_value_2: Dimensionless = 2.0; node E_value: Dimensionless = @E_value_2 * E;",
        )
        self.assertIn("`E_value_2`", notes)

    def test_a_record_is_renamed_with_its_constructor(self):
        self.becomes(
            "type Complex { Complex(re: Int) } node z: Complex = Complex(re: 1); node a: Int = @z.re;",
            "type ComplexType { ComplexType(re: Int) } node z: ComplexType = ComplexType(re: 1); "
            "node a: Int = @z.re;",
        )

    def test_variables_stop_hiding(self):
        self.becomes(
            "node w: Mass[I, I, I] = for v: I { for j: I { for j: I { @v[v] + @v[j] } } };",
            "node w: Mass[I, I, I] = for v_2: I { for j: I { for j_2: I { @v[v_2] + @v[j_2] } } };",
            AXIS,
        )

    def test_a_copy_of_a_builtin_is_removed(self):
        self.becomes(
            "dim Velocity = Length / Time;\nunit h: Time = 3600.0 s;\nnode v: Velocity = 1.0 km/h;\n",
            "node v: Velocity = 1.0 km/h;\n",
        )

    def test_a_dag_imports_what_it_saw(self):
        self.becomes(
            "unit ft: Length = 0.3 m;\r\ndag f {\r\n  // Input.\r\n  param x: Length = 1.0 ft;\r\n"
            "  node y: Length = @x;\r\n  assert fits = @x > 0.0 m;\r\n}\r\ninclude f().{ y };\r\n",
            "pub const unit ft: Length = 0.3 m;\r\ndag f {\r\n  import model::{ unit ft };\r\n  // Input.\r\n"
            "  param x: Length = 1.0 ft;\r\n  pub node y: Length = @x;\r\n  pub assert fits = @x > 0.0 m;\r\n"
            "}\r\ninclude f()::{ y, fits as f_fits };\r\n",
        )

    def test_a_dag_is_imported_from_only_in_a_package(self):
        old = "dag f { dim D = Mass; dag g { param x: D; } }"
        self.refuses(old, "out of the dag")
        self.write({"graphcal.toml": MANIFEST, "src/app/a.gcl": old})
        self.assertEqual(self.migrate("src").returncode, 0)
        self.assertEqual(
            self.read("src/app/a.gcl"),
            "pub dag f { pub dim D = Mass; dag g { import app.a.f::{ dim D }; param x: D; } }",
        )

    def test_an_index_as_a_type_argument(self):
        self.becomes(
            "node h: H<I> = H<I>(x: I.A);",
            "node h: H<Key<I>> = H<Key<I>>(x: I#A);",
            AXIS + "type H<T: Type> { H(x: T) }\n",
        )

    def test_a_dag_does_not_hide_the_file_that_it_imports(self):
        self.becomes(
            "dim D = Mass; dag model { param x: D; }",
            "pub dim D = Mass; dag model_dag { import model::{ dim D }; param x: D; }",
        )


class Layout(Migration):
    def test_columns_and_comments_stay(self):
        head = "pub index R = { A, B }; pub index C = { X, Y }; const node k: Time = 1.0 s;\n"
        self.becomes(
            "param t: Time[R, C] = table[R, C] {\n"
            "     : X,        Y;\n"
            "    A: 1.0 hour, 2.0 s; // first\n"
            "    B: k,        3.0 s; // second\n};",
            "param t: Time[R, C] = table[R, C] {\n"
            "     : X,         Y;\n"
            "    A: 1.0 h,     2.0 s; // first\n"
            "    B: @k,        3.0 s; // second\n};",
            head,
        )

    def test_a_unit_joins_its_number(self):
        self.becomes("node a: Mass = 1.0\nkg + 2.0 // why\nkg;", "node a: Mass = 1.0 kg + 2.0 kg // why\n;")


class Refusals(Migration):
    def test_only_the_cause_of_a_difference_is_named(self):
        errors = self.refuses(
            "node t: Time = 1.0 hour;\nnode s: Dimensionless = sign(0.0);\nnode u: Time = @s * @t;",
            "model.gcl:2:6",
            "`s` is 1, but after migration it is 0",
            "help: `sign` of zero",
        )
        self.assertNotIn("`u`", errors)

    def test_an_obstacle_is_placed_in_the_original_text(self):
        self.refuses("node t: Time = 1.0 hour; assert a = @t ~= @t +/- -1.0 s;", "model.gcl:1:50", "A015")

    def test_a_model_with_errors(self):
        self.refuses("node t: Mass = 1.0 hour;", "D002", "correct this first")

    def test_a_comment_is_never_dropped(self):
        self.refuses('node t: Datetime<TT> = epoch("2024-01-01T00:00:00", // mind\nTT);', "this comment")

    def test_a_file_that_cannot_be_imported(self):
        self.refuses("dim D = Mass; dag f { param x: D; }", "save the file under", name="my-model.gcl")

    def test_a_model_that_two_editions_read_differently_gets_a_note(self):
        self.write({"model.gcl": 'node w: Int = weekday(datetime("2024-11-05T12:00:00Z"));'})
        result = self.migrate("model.gcl")
        self.assertEqual((result.returncode, result.stdout), (0, ""))
        self.assertIn("--edition classic", result.stderr)


class Packages(Migration):
    def setUp(self):
        super().setUp()
        self.files = {
            "graphcal.toml": MANIFEST,
            "src/app/lib.gcl": "pub(bind) index Part;\nparam m: Mass[Part];\npub node sum: Mass = max(@m);\n",
            "src/app/parts.gcl": "pub index P = { A };\npub unit lb: Mass = 0.45 kg;\n",
            "src/app/main.gcl": "import app.parts.{ P, lb };\n"
            "include app.lib(Part: P, m: { P.A: 2.0 lb }) as stage;\nnode total: Mass = @stage.sum;\n",
        }
        self.write(self.files)

    def assert_untouched(self):
        self.assertEqual({name: self.read(name) for name in self.files}, self.files)

    def test_one_file_stands_for_its_package(self):
        result = self.migrate("src/app/lib.gcl")
        self.assertEqual((result.returncode, result.stdout.count("Migrated: ")), (0, 3), result.stderr)
        self.assertEqual(
            self.read("src/app/main.gcl"),
            "import app.parts::{ index P, unit lb };\n"
            "include app.lib(index Part: P, m: { P#A: 2.0 lb }) as stage;\n"
            "node total: Mass = @stage::sum_value;\n",
        )
        self.assertEqual(self.migrate("--check", ".").returncode, 0)

    def test_one_obstacle_stops_the_whole_package(self):
        self.files["src/app/zero.gcl"] = "node s: Dimensionless = sign(0.0);"
        self.write(self.files)
        result = self.migrate(".")
        self.assertEqual((result.returncode, result.stderr.count("src/app/zero.gcl:1:6")), (1, 1))
        self.assert_untouched()

    def test_a_file_that_cannot_be_written_undoes_the_others(self):
        (self.folder / "src/app/parts.gcl").chmod(0o444)
        result = self.migrate(".")
        if os.geteuid() == 0 and result.returncode == 0:
            self.skipTest("root can write any file")
        self.assertEqual(result.returncode, 1)
        self.assertIn("cannot write", result.stderr)
        self.assert_untouched()

    def test_check_and_diff_write_nothing(self):
        check = self.migrate("--check", ".")
        self.assertEqual((check.returncode, check.stdout.count("Would migrate: src/app/")), (1, 3))
        diff = self.migrate("--diff", ".")
        self.assertEqual(diff.returncode, 1)
        self.assertIn("\n+pub const unit lb: Mass = 0.45 kg;\n", diff.stdout)
        self.assert_untouched()

    def test_standard_input_and_missing_paths(self):
        self.assertEqual(self.migrate("-", text="node t: Time = 1.0 hour;").stdout, "node t: Time = 1.0 h;")
        missing = self.migrate("nowhere.gcl")
        self.assertEqual(missing.returncode, 1)
        self.assertIn("nowhere.gcl", missing.stderr)


if __name__ == "__main__":
    unittest.main()
