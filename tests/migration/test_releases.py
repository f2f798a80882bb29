#!/usr/bin/env python3
"""Tests of `graphcal-ls migrate --to`, between the current releases. The binary is the first argument."""

import itertools
import unittest

from migration_case import MANIFEST, Migration

INSTANTS = (
    'param a: Datetime = datetime("2024-01-01T00:00:00Z");\n'
    'param b: Datetime = datetime("2024-03-01T12:00:00Z");\n'
    'param tt: Datetime<TT> = epoch<TT>("2024-01-01T00:00:00");\n'
    "param n: Int = 60000;\n"
)
LEAP = (
    'param a: Datetime = datetime("2016-12-31T00:00:00Z");\n'
    'param b: Datetime = datetime("2070-01-01T00:00:00Z");\n'
)
HALF = "node n: Int = 7 / 2;"


class ToLatest(Migration):
    edition = "alpha.43"
    options = ("--to", "latest")


class Numbers(ToLatest):
    def test_a_quotient_takes_all_that_comes_before_it(self):
        for old, new in {
            "-7 / 2": "div_trunc(-7, 2)",
            "1 + 9 * 5 / 2 * 3 - 8/3": "1 + div_trunc(9 * 5, 2) * 3 - div_trunc(8, 3)",
            "100 / 7 / 2 % 4": "div_trunc(div_trunc(100, 7), 2) % 4",
            "(9 + 4) / (9 / 4)": "div_trunc(9 + 4, div_trunc(9, 4))",
            "2 ^ (7 / 2) * (9 / 2)": "2 ^ div_trunc(7, 2) * div_trunc(9, 2)",
            "9 // whole\n  / 2": "div_trunc(9, // whole\n  2)",
        }.items():
            self.becomes(f"node n: Int = {old};", f"node n: Int = {new};")

    def test_real_quotients_and_exact_exponents_stay(self):
        self.becomes(
            "node x: Length = (8.0 m^3) ^ (1/3) / to_float(7 / 2);",
            "node x: Length = (8.0 m^3) ^ (1/3) / to_float(div_trunc(7, 2));",
        )

    def test_quotients_in_bindings_bounds_and_subscripts(self):
        self.becomes(
            "include d(x: 9 / 2) as e; param p: Int(max: 9 / 2) = @v[3 / 2];",
            "include d(x: div_trunc(9, 2)) as e; param p: Int(max: div_trunc(9, 2)) = @v[div_trunc(3, 2)];",
            "dag d { param x: Int; } node v: Int[Fin(2)] = for i: Fin(2) { 1 };\n",
        )

    def test_a_scale_was_computed_in_reals(self):
        for old, new in {
            "(1 / 3)": "(1.0 / 3.0)",
            "(1.5 + 1)": "(1.5 + 1.0)",
            "(10 ^ -3)": "(10.0 ^ -3)",
            "(60 * 60)": "(60 * 60)",
            "9007199254740993": "9007199254740993.0",
        }.items():
            self.becomes(
                f"const unit u: Length = {old} m; node x: Length = 3.0 u;",
                f"const unit u: Length = {new} m; node x: Length = 3.0 u;",
            )

    def test_a_whole_bound_on_a_real(self):
        self.becomes(
            "param x: Dimensionless(min: -1, max: @k + 1) = 0.5; param n: Int(min: 0) = 1;",
            "param x: Dimensionless(min: -1.0, max: to_float(@k + 1)) = 0.5; param n: Int(min: 0) = 1;",
            "const node k: Int = 2;\n",
        )

    def test_a_literal_that_underflows(self):
        self.becomes("node x: Length = 1e-400 m + 1.0 m;", "node x: Length = 0.0 m + 1.0 m;")

    def test_a_conversion_that_is_no_longer_exact_is_refused(self):
        self.refuses("param n: Int = 9007199254740993; node x: Dimensionless = to_float(@n);", "`x` is")

    def test_a_base_unit_with_a_definition(self):
        self.becomes("base unit ft: Length = 0.3048 m;", "const unit ft: Length = 0.3048 m;")


class LastBits(ToLatest):
    TERMS = "node v: Dimensionless[Fin(3)] = table[Fin(3)] { 0.1; 0.2; 0.3; };\n"

    def test_they_pass_in_silence(self):
        self.assertEqual(self.becomes("", "", self.TERMS + "node s: Dimensionless = sum(@v);"), "")

    def test_what_is_left_where_terms_cancel_gets_a_note(self):
        notes = self.becomes(
            HALF,
            "node n: Int = div_trunc(7, 2);",
            self.TERMS + "node s: Dimensionless = sum(@v); node rest: Dimensionless = @s - 0.6;\n"
            "node far: Length = @rest * 1.0e9 m; assert small = abs(@rest) < 1.0e-9;\n",
        )
        self.assertIn("note: `rest` is 1.110223e-16, but after migration it is 0", notes)
        self.assertNotIn("note: `far`", notes)

    def test_an_assertion_that_turns_on_them_is_refused(self):
        self.refuses(self.TERMS + "node s: Dimensionless = sum(@v); assert above = @s > 0.6;", "last bits")

    def test_a_value_that_a_hole_no_longer_blocks(self):
        self.becomes("", "", "node h: Int = todo<Int> {}; node n: Int = if true { 1 } else { @h };")


class Datetimes(ToLatest):
    def test_utc_arithmetic_goes_through_tai(self):
        for kind, old, new in (
            ("Time", "@b - @a", "to_tai(@b) - to_tai(@a)"),
            ("Datetime", "@a + 2.0 h - 1.0 s", "to_utc(to_tai(@a) + 2.0 h - 1.0 s)"),
            ("Datetime", "1.0 s + 2.0 h + @a", "to_utc(1.0 s + 2.0 h + to_tai(@a))"),
            ("Time", "@b - (@a + 1.0 h) + 1.0 s", "to_tai(@b) - (to_tai(@a) + 1.0 h) + 1.0 s"),
            ("Bool", "@a + 1.0 h < @b", "to_utc(to_tai(@a) + 1.0 h) < @b"),
        ):
            notes = self.becomes(f"node x: {kind} = {old};", f"node x: {kind} = {new};", INSTANTS)
            self.assertIn("leap second", notes)

    def test_comparisons_and_other_scales_stay(self):
        self.becomes("", "", INSTANTS + "node x: Bool = @a < @b; node y: Datetime<TT> = @tt + 1.0 s;")

    def test_a_leap_second_is_refused_however_long_the_span(self):
        for node in "node x: Time = @b - @a;", "node x: Datetime = @a + 48.0 h;":
            self.refuses(LEAP + node, "model.gcl:3:6", "leap seconds", "`to_unix`")

    def test_julian_dates_count_from_unix_time(self):
        for kind, old, new in (
            ("Dimensionless", "to_jd(@a)", "to_unix(@a) / 86400.0 + 2440587.5"),
            ("Dimensionless", "2.0 * to_mjd(@tt)", "2.0 * (to_unix(to_utc(@tt)) / 86400.0 + 40587.0)"),
            ("Datetime", "from_jd(2460000.25)", "from_unix((2460000.25 - 2440587.5) * 86400.0)"),
            ("Datetime", "from_mjd(@n)", "from_unix((to_float(@n) - 40587.0) * 86400.0)"),
        ):
            self.becomes(f"node x: {kind} = {old};", f"node x: {kind} = {new};", INSTANTS)

    def test_unix_time_is_a_real_of_the_utc_clock(self):
        self.becomes(
            "node x: Dimensionless = to_unix(@tt); node y: Bool = from_unix(@n) < from_unix(86400);",
            "node x: Dimensionless = to_unix(to_utc(@tt)); "
            "node y: Bool = from_unix(to_float(@n)) < from_unix(86400.0);",
            INSTANTS,
        )

    def test_civil_times_are_written_in_full(self):
        for old in "2024-11-05T10:00", "2024-11-05 10:00:00", "20241105T1000":
            self.becomes(
                f'node t: Datetime = datetime("{old}", "Asia/Tokyo");',
                'node t: Datetime = datetime("2024-11-05T10:00:00", "Asia/Tokyo");',
            )

    def test_the_sixtieth_second_was_the_one_before(self):
        notes = self.becomes(
            'node t: Datetime = datetime("2016-12-31T23:59:60Z");',
            'node t: Datetime = datetime("2016-12-31T23:59:59Z");',
        )
        self.assertIn("leap second", notes)


class ReservedNames(ToLatest):
    def test_a_unit_stays_the_unit_and_its_namesake_is_renamed(self):
        notes = self.becomes(
            "node v: Velocity[I, I] = for s: I, m: I { 2.0 km / s * @k[s] * @k[m] };",
            "node v: Velocity[I, I] = for s_2: I, m: I { 2.0 km / s * @k[s_2] * @k[m] };",
            "index I = { A }; node k: Dimensionless[I] = for i: I { 1.0 };\n",
        )
        self.assertIn("this `s` is the unit", notes)

    def test_the_new_functions_take_their_names(self):
        self.becomes(
            "node div_ceil: Int = 1; node v: Int[Fin(2)] = for div_floor: Fin(2) { @div_ceil };",
            "node div_ceil_value: Int = 1; "
            "node v: Int[Fin(2)] = for div_floor_2: Fin(2) { @div_ceil_value };",
        )

    def test_an_alias_is_renamed_only_for_a_release_that_refuses_it(self):
        old = "dag d { pub node y: Int = 1; } include d() as outer; node n: Int = @outer::y;"
        self.becomes(old, old.replace("outer", "outer_module"))
        self.options = ("--to", "alpha.45")
        self.becomes(old, old)

    def test_modules_and_items_of_a_package(self):
        self.write(
            {
                "graphcal.toml": MANIFEST,
                "src/app/second.gcl": "pub const node k: Int = 1;\npub const unit ft: Length = 0.3 m;\n",
                "src/app/main.gcl": "import app.second;\ninclude app.second()::{ unit ft as km };\n"
                "node n: Int = @second::k;\n",
            }
        )
        done = self.migrate("--edition", "alpha.43", "--to", "latest", "src")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(
            self.read("src/app/main.gcl"),
            "import app.second as second_module;\ninclude app.second()::{ unit ft as km_unit };\n"
            "node n: Int = @second_module::k;\n",
        )


class Modules(ToLatest):
    PROBE = (
        "dag probe { pub(bind) dim Q = Mass; pub type Sample { Sample(value: Q) } param raw: Q;\n"
        "  param kept: Sample = Sample(value: @raw); pub node twice: Q = @raw * 2.0; }\n"
    )

    def test_a_rebound_type_joins_the_list(self):
        self.becomes(
            "include probe(dim Q: Time, raw: 3.0 s)::{ kept };",
            "include probe(dim Q: Time, raw: 3.0 s)::{ kept, type Sample };",
            self.PROBE,
        )

    def test_a_path_from_the_stem_becomes_whole(self):
        old = "pub const node k: Int = 1;\ndag d { import a::{ k }; pub node y: Int = @k; }\n"
        self.write({"graphcal.toml": MANIFEST, "src/app/a.gcl": old})
        self.assertEqual(self.migrate("--edition", "alpha.43", "--to", "latest", "src").returncode, 0)
        self.assertEqual(self.read("src/app/a.gcl"), old.replace("import a", "import app.a"))

    def test_a_generic_of_a_plugin_stops_hiding_a_dimension(self):
        old = 'import plugin "graphcal:demo" as demo { fn inverse<Length: Dim>(x: Length) -> Length^-1; }'
        self.becomes(old, old.replace("Length", "LengthParam"))

    def test_what_cannot_be_rewritten_comes_with_advice(self):
        self.refuses("dag d { pub(bind) dim T; base unit one: T; }", "D036", "beside the dimension")
        self.write({"graphcal.toml": MANIFEST, "src/app/Parts.gcl": "pub const node k: Int = 1;"})
        self.refuses("import app.Parts::{ k };", "M040", "lower_snake_case", name="src/app/main.gcl")


class Targets(Migration):
    def test_each_release_gets_only_what_it_needs(self):
        steps = (
            ("alpha.44", HALF, "node n: Int = div_trunc(7, 2);"),
            ("alpha.45", "param x: Dimensionless(min: 0) = 1.0;", "param x: Dimensionless(min: 0.0) = 1.0;"),
            (
                "alpha.46",
                'node t: Datetime<TT> = epoch<TT>("2024-01-01T12:00");',
                'node t: Datetime<TT> = epoch<TT>("2024-01-01T12:00:00");',
            ),
        )

        def model(release):
            return " ".join(new if release >= since else old for since, old, new in steps)

        for older, newer in itertools.combinations(("alpha.43", "alpha.44", "alpha.45", "alpha.46"), 2):
            self.options = ("--to", newer)
            self.becomes(model(older), model(newer), edition=older)

    def test_classic_goes_to_the_latest_unless_told_otherwise(self):
        old = "node v: Int[3] = for i: range(3) { i / 2 };"
        self.becomes(old, "node v: Int[Fin(3)] = for i: Fin(3) { div_trunc(to_int(i), 2) };")
        self.options = ("--to", "alpha.43")
        self.becomes(old, "node v: Int[Fin(3)] = for i: Fin(3) { to_int(i) / 2 };")

    def test_a_current_model_is_left_alone_without_a_target(self):
        self.becomes(HALF, HALF, edition="alpha.43")

    def test_the_lockfile_names_the_usual_target_and_is_mentioned_when_it_falls_behind(self):
        lock = (
            'lock_version = 1\ncreated_by = "graphcal"\ngraphcal_version = "0.0.1-alpha.43"\n'
            'stdlib_version = "0.0.1-alpha.43"\nroot = "app"\n[[package]]\nid = "app"\nname = "app"\n'
            'source_dir = "src"\nsource = { type = "path", path = "." }\n'
        )
        old = "node v: Int[1] = table[1] { 7 / 2; };"
        self.write({"graphcal.toml": MANIFEST, "graphcal.lock": lock, "src/app/a.gcl": old})
        self.assertEqual(self.migrate("src").returncode, 0)
        self.assertEqual(self.read("src/app/a.gcl"), old.replace("[1]", "[Fin(1)]"))
        self.assertIn("graphcal deps lock", self.migrate("--to", "latest", "src").stderr)
        self.assertIn("div_trunc(7, 2)", self.read("src/app/a.gcl"))

    def test_going_backwards_is_refused(self):
        new = "node n: Int = div_trunc(7, 2);"
        self.write({"model.gcl": new})
        for edition in "auto", "alpha.46":
            done = self.migrate("--edition", edition, "--to", "alpha.43", "model.gcl")
            self.assertEqual((done.returncode, self.read()), (1, new))
            self.assertIn("cannot be migrated backwards, from alpha.46 to alpha.43", done.stderr)
        self.assertEqual(self.migrate("--to", "classic", "model.gcl").returncode, 2)

    def test_a_pin_that_is_left_behind_is_named(self):
        self.write({"graphcal-ls.toml": 'edition = "classic"\n', "model.gcl": "node t: Time = 1.0 hour;"})
        done = self.migrate("model.gcl")
        self.assertEqual((done.returncode, self.read()), (0, "node t: Time = 1.0 h;"))
        self.assertIn("graphcal-ls.toml still pins classic", done.stderr)
        self.assertIn('edition = "alpha.46"', done.stderr)

    def test_a_formatted_file_stays_formatted(self):
        call = "node x: Dimensionless = max(" + ", ".join([" * ".join(["1000.0"] * 4)] * 2) + ");\n"
        self.write({"model.gcl": "node t: Time = 1.0 hour;\n" + call})
        self.assertEqual(self.command("format", "--check", "model.gcl").returncode, 0)
        self.assertEqual(self.migrate("--edition", "classic", "model.gcl").returncode, 0)
        self.assertIn("greatest(\n", self.read())
        self.assertEqual(self.command("format", "--check", "model.gcl").returncode, 0)


if __name__ == "__main__":
    unittest.main()
