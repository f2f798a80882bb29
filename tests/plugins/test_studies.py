"""`explain` and `seek` through a plugin."""

import json
import re
import unittest

from modules import export, plugin
from plugin_case import PluginCase

LOOP = "(loop (br 0))"


class Studies(PluginCase):
    def study(self, body, start, command, *arguments):
        nodes = f"param x: Dimensionless = {start};\nnode z: Dimensionless = @y + 1.0;"
        self.write_model(plugin(export(body)), call="@x", nodes=nodes, fuel=10000)
        return self.command(command, self.main, *arguments)

    def explain(self, body, start):
        return json.loads(self.study(body, start, "explain", "z", "--format", "json").stdout)

    def test_a_step_is_named_after_its_function(self):
        floor = "(f64.floor (local.get 0))"
        self.assertIn("a step of `k::f`", self.explain(floor, "2.0")["drivers"][0]["note"])
        between = self.explain(floor, "2.5")
        self.assertIn("No small change", between["aboutDrivers"])
        self.assertIn("a step of `k::f`", between["switches"][0]["note"])
        self.assertEqual(self.explain("(f64.min (local.get 0) (f64.const 1))", "2.5")["switches"], [])

    def test_a_search_stops_where_the_fuel_runs_out(self):
        done = self.study(f"{LOOP} (local.get 0)", "2.0", "seek", "--vary", "x", "--goal", "z=5")
        said = " ".join((done.stdout + done.stderr).split())
        self.assertEqual(done.returncode, 1)
        self.assertIn("`k::f` ran out of fuel", said)
        self.assertLess(int(re.findall(r"(\d+) values were tried", said)[0]), 6)

    def test_but_goes_on_in_the_other_direction(self):
        body = f"(if (f64.lt (local.get 0) (f64.const 1)) (then {LOOP})) (local.get 0)"
        done = self.study(body, "2.0", "seek", "--vary", "x", "--goal", "z=50")
        self.assertIn("x = 49\n", done.stdout)


if __name__ == "__main__":
    unittest.main()
