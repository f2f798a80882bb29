"""`graphcal/explain`, the ways that lead to it, and the values in the call hierarchy."""

import sys
import unittest

from pipe_client import PipeClient

BINARY = sys.argv.pop(1)
URI = "untitled:model"
MODEL = """pub index Part = { Radio, Camera };
param draw: Power[Part] = table[Part] { Radio: 8.0 W; Camera: 32.0 W; };
node total: Power = sum(@draw);
assert modest = @total < 30.0 W;
assert positive = @total > 0.0 W;
dag limit { param x: Power; assert low = @x < 1.0 W; }
include limit(x: @total) as bus;
"""


def position(text):
    before = MODEL[: MODEL.index(text)].split("\n")
    return {"line": len(before) - 1, "character": len(before[-1])}


class ExplainTest(unittest.TestCase):
    def setUp(self):
        self.client = PipeClient(BINARY, "--edition", "alpha.43")
        self.addCleanup(self.client.close)
        self.client.start()
        self.client.open(URI, MODEL)

    def ask(self, method, **params):
        answer = self.client.ask(method, {"textDocument": {"uri": URI}, **params})
        return answer["error"]["message"] if "error" in answer else answer["result"]

    def retype(self, old, new):
        change = {"text": MODEL.replace(old, new)}
        self.client.notify(
            "textDocument/didChange", {"textDocument": {"uri": URI, "version": 2}, "contentChanges": [change]}
        )

    def test_each_line_and_driver_leads_to_its_source(self):
        answer = self.ask("graphcal/explain", name="total", top=1, rows=True)
        for camera in (answer["drivers"][0], answer["tree"]["children"][0], answer["rows"][2]):
            self.assertEqual(
                (camera["location"]["uri"], camera["location"]["range"]["start"]), (URI, position("32.0"))
            )
        self.assertEqual((answer["drivers"][0]["elasticity"], answer["moreDrivers"]), (0.8, 1))

    def test_a_cell_by_its_position_in_the_text_or_on_its_axes(self):
        self.assertEqual(self.ask("graphcal/explain", position=position("2.0 W"))["name"], "draw[Camera]")
        self.assertEqual(self.ask("graphcal/explain", position=position("total <"))["name"], "total")
        self.assertEqual(self.ask("graphcal/explain", position=position("30.0"))["name"], "modest")
        self.assertEqual(self.ask("graphcal/explain", name="draw", at=[0])["name"], "draw[Radio]")
        self.assertIn("no such cell", self.ask("graphcal/explain", name="draw", at=[2]))
        self.assertIn("did you mean `total`", self.ask("graphcal/explain", name="totl"))
        self.assertIn("no value", self.ask("graphcal/explain", position=position("index Part")))

    def test_a_mistake_in_a_table_costs_only_its_cell(self):
        self.retype("8.0 W", "8.0 kg")
        self.assertEqual(self.ask("graphcal/explain", name="draw[Camera]")["value"], "32 W")
        self.assertEqual(self.ask("graphcal/explain", name="modest")["cause"]["name"], "draw[Radio]")

    def test_only_values_and_cells_get_a_link(self):
        self.assertEqual(
            self.ask("graphcal/explainable", position=position("2.0 W")), {"name": "draw[Camera]"}
        )
        self.assertIsNone(self.ask("graphcal/explainable", position=position("sum")))

    def test_a_lens_stands_on_each_failing_assertion(self):
        lenses = self.ask("textDocument/codeLens")
        found = [(each["range"]["start"]["line"], each["command"]["arguments"][0]["name"]) for each in lenses]
        self.assertEqual(found, [(3, "modest"), (6, "bus::low")])
        self.assertEqual(
            self.ask("graphcal/explain", **lenses[1]["command"]["arguments"][0])["margin"]["amount"], -39
        )
        self.retype("30.0 W", "50.0 W")
        self.assertEqual(len(self.ask("textDocument/codeLens")), 1)

    def test_the_call_hierarchy_shows_values_and_verdicts(self):
        [total] = self.ask("textDocument/prepareCallHierarchy", position=position("total:"))
        self.assertEqual(total["detail"], "Power = 40 W")
        readers = [each["from"]["detail"] for each in self.ask("callHierarchy/incomingCalls", item=total)]
        self.assertEqual(readers, ["assert: FAIL", "assert: PASS", "bound = 40 W in bus"])


if __name__ == "__main__":
    unittest.main()
