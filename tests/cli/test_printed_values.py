"""How `eval` prints each type of value, as text and as JSON."""

import unittest

from command_case import CommandCase


class Printed(CommandCase):
    def json_of(self, declared, formula):
        self.write(
            {
                "m.gcl": f"index Tick = range(0.0 min, 1.0 min, step: 1.0 min);\nnode a: {declared} = {formula};"
            }
        )
        return self.evaluate("m.gcl")["node"]["a"]

    def test_instants(self):
        self.assertEqual(
            self.json_of("Datetime<TAI>", 'epoch<TAI>("2030-01-02T03:04:05")'),
            {"datetime": "2030-01-02T03:04:05 TAI", "time_scale": "TAI"},
        )
        self.assertEqual(
            self.json_of("Datetime", 'datetime("2030-01-02T03:04:05Z") -> "Asia/Tokyo"'),
            {
                "datetime": "2030-01-02T12:04:05+09:00[Asia/Tokyo]",
                "time_scale": "UTC",
                "display_tz": "Asia/Tokyo",
            },
        )

    def test_a_position_is_a_number_and_a_coordinate_a_quantity(self):
        self.assertEqual(self.json_of("Key<Fin(3)>", "key(Fin(3), 2)"), 2)
        self.assertEqual(
            self.json_of("Key<Tick>", "ceil_key(Tick, 1.0 s)"),
            {"si_value": 60, "display_value": 1, "unit": "min"},
        )

    def test_three_axes_are_a_grid_for_each_slice(self):
        source = """index Side = { Left, Right };
node a: Int[Side, Fin(1), Fin(1)] =
    for s: Side, i: Fin(1), j: Fin(1) { if s == Side#Left { 7 } else { 8 } };"""
        self.write({"m.gcl": source})
        self.assertRegex(
            self.command("eval", "m.gcl").stdout, r"(?s)\[Side#Left\]\n.* 7 .*\[Side#Right\]\n.* 8 "
        )

    def test_assertions_and_the_values_that_assume_them(self):
        source = """assert holds = true;
assert fails = false;
#[assumes(fails)]
node a: Int = 1;"""
        self.write({"m.gcl": source})
        done = self.command("eval", "m.gcl")
        self.assertEqual((done.returncode, done.stdout), (1, "a = 1\n\nAssertions:\n  holds  PASS\n"))
        self.assertRegex(done.stderr, r"fails  FAIL.*\n +affected: a\n")


if __name__ == "__main__":
    unittest.main()
