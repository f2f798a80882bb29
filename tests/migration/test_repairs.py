#!/usr/bin/env python3
"""What `migrate` does about the things that only classic allowed. The binary is the first argument."""

import unittest

from migration_case import Migration


class Repairs(Migration):
    def test_what_had_no_effect_is_removed(self):
        self.becomes("#[lazy]\nnode a: Int = 1;\n", "node a: Int = 1;\n")
        self.becomes("#[assumes()]\nnode a: Int = 1;\n", "node a: Int = 1;\n")
        self.becomes("node a: Dimensionless = sqrt<3>(4.0);", "node a: Dimensionless = sqrt(4.0);")

    def test_an_assumption_is_named_once(self):
        self.becomes(
            "#[assumes(ok, ok)] node a: Int = 1;", "#[assumes(ok)] node a: Int = 1;", "assert ok = true;\n"
        )

    def test_the_last_binding_stays(self):
        self.becomes(
            "include d(x: 1, x: 2).{ y };",
            "include d(x: 2)::{ y };",
            "dag d { param x: Int; pub node y: Int = @x; }\n",
        )

    def test_real_bounds_on_an_int_are_rounded_inward(self):
        self.becomes("node a: Int(min: -0.5, max: 2.5) = 1;", "node a: Int(min: 0, max: 2) = 1;")

    def test_a_constant_that_calls_a_dag_becomes_a_node_with_its_readers(self):
        notes = self.becomes(
            "const node a: Int = @d().y; const node b: Int = @a;",
            "node a: Int = @d()::y; node b: Int = @a;",
            "dag d { pub node y: Int = 1; }\n",
        )
        self.assertIn("`b` is no longer `const`", notes)

    def test_a_unit_that_reads_a_value_is_no_longer_constant(self):
        self.becomes(
            "const unit pace: Length = (@k) m;",
            "unit pace: Length = (@k) m;",
            "const node k: Dimensionless = 2.0;\n",
        )

    def test_a_private_plot_stays_hidden(self):
        plot = "plot p = { mark: bar, encode: { x: 1.0 %s } };"
        self.becomes(plot % "hour", "#[hidden]\n" + plot % "h")

    def test_a_pattern_gains_its_fields(self):
        self.becomes(
            "node a: Bool = match Shut { Shut => true, Open => false };",
            "node a: Bool = match Shut { Shut => true, Open(gap: _) => false };",
            "type Valve { Shut, Open(gap: Length) }\n",
        )

    def test_an_instant_is_spelt_so_that_it_stays_the_same(self):
        self.becomes(
            'node a: Datetime = datetime("2024-03-31T02:30:00", "Europe/Paris");',
            'node a: Datetime = datetime("2024-03-31T01:30:00Z");',
        )
        self.becomes(
            'node a: Datetime = datetime("2024-01-01T00:00:37 TAI");',
            'node a: Datetime = to_utc(epoch<TAI>("2024-01-01T00:00:37"));',
        )

    def test_what_has_no_later_form_is_refused_with_advice(self):
        self.refuses("type Chain { End, Link(rest: Chain) }", "S034", "use an index")
        self.refuses("const unit mK: Temperature = 0.001 K;", "D014", "write its values in `K`")


if __name__ == "__main__":
    unittest.main()
