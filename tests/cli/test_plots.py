"""The Vega-Lite that `eval --plot json` prints in the latest release."""

import unittest

from command_case import CommandCase

MODEL = """
index Part = { Pump, Fan };
index Tick = range(0.0 s, 2.0 s, step: 2.0 s);
node load: Power[Part] = { Part#Pump: 1.5 kW, Part#Fan: 0.25 kW };
"""


class Plots(CommandCase):
    def specs(self, source, status=0):
        self.write({"m.gcl": MODEL + source})
        charts = self.evaluate("m.gcl", "--plot", "json", "--edition", "latest", status=status)
        return {chart["name"]: chart["spec"] for chart in charts}

    def spec(self, encode, more="", mark="point"):
        return self.specs(f"plot chart = {{ mark: {mark}, encode: {{ {encode} }}, {more} }};")["chart"]

    def test_each_mark(self):
        for mark in "point", "line", "bar", "area", "rect", "tick":
            self.assertEqual(self.spec("x: 1.0", mark=mark)["mark"], mark)

    def test_the_properties_of_a_mark(self):
        mark = """line {
    stroke_width: 2.0, opacity: 0.5, size: 9, color: "red", filled: true, interpolate: "step",
}"""
        self.assertEqual(
            self.spec("x: 1.0", mark=mark)["mark"],
            {
                "type": "line",
                "strokeWidth": 2,
                "opacity": 0.5,
                "size": 9,
                "color": "red",
                "filled": True,
                "interpolate": "step",
            },
        )

    def test_title_size_and_labels(self):
        more = 'title: "Loads", width: 2.0 * 150.0, height: 100, x_label: "Across", y_label: "Up"'
        spec = self.spec("x: 1.0 m, y: @load", more)
        self.assertEqual((spec["title"], spec["width"], spec["height"]), ("Loads", 300, 100))
        self.assertEqual([spec["encoding"][each]["title"] for each in "xy"], ["Across", "Up"])

    def test_each_type_of_value(self):
        spec = self.spec('x: 2.0 km, y: 3, color: true, shape: Part#Fan, text: "note", size: key(Fin(3), 2)')
        self.assertEqual(
            spec["data"]["values"],
            [{"x": 2, "y": 3, "color": "true", "shape": "Fan", "text": "note", "size": 2}],
        )
        numeric = [name for name, channel in spec["encoding"].items() if channel["type"] == "quantitative"]
        self.assertCountEqual(numeric, ["x", "y", "size"])

    def test_an_instant_is_plotted_in_utc(self):
        spec = self.spec('x: epoch<TAI>("2024-01-01T00:00:37.5")')
        self.assertEqual(spec["data"]["values"], [{"x": "2024-01-01T00:00:00.5Z"}])
        self.assertEqual(spec["encoding"]["x"]["type"], "temporal")

    def test_a_title_names_the_dimension_and_the_unit(self):
        spec = self.spec("x: @load, y: 2.0 m / 4.0 s, color: 1.0 kg * 1.0 m, size: 0.5")
        self.assertEqual(
            {name: channel["title"] for name, channel in spec["encoding"].items()},
            {"x": "Power (kW)", "y": "Velocity (m/s)", "color": "Length * Mass (m*kg)", "size": None},
        )

    def test_rows_follow_the_channel_with_most_axes(self):
        spec = self.spec(
            "x: for t: Tick { t }, color: for p: Part { p }, "
            "y: for p: Part, t: Tick { @load[p] * coord(t) } -> kJ"
        )
        self.assertEqual(
            [(row["color"], row["x"], row["y"]) for row in spec["data"]["values"]],
            [("Pump", 0, 0), ("Pump", 2, 3), ("Fan", 0, 0), ("Fan", 2, 0.5)],
        )

    def test_a_figure_sets_plots_side_by_side_and_a_layer_stacks_them(self):
        specs = self.specs(
            """#[hidden] plot bars = { mark: bar, encode: { y: @load } };
#[hidden] plot limit = { mark: tick, encode: { y: 2.0 kW } };
figure page = { plots: [limit, bars], title: "Page" };
layer stack = { plots: [bars, limit], height: 80.0 };"""
        )
        self.assertEqual(list(specs), ["page", "stack"])
        self.assertEqual([each["mark"] for each in specs["page"]["hconcat"]], ["tick", "bar"])
        self.assertEqual([each["mark"] for each in specs["stack"]["layer"]], ["bar", "tick"])
        self.assertEqual((specs["page"]["title"], specs["stack"]["height"]), ("Page", 80))

    def test_what_cannot_be_drawn_is_left_out(self):
        for fields in [
            "encode: { x: 1.0 }, width: 0.0",
            "encode: { x: 9007199254740993 }",
            "encode: { x: for p: Part { sqrt(-1.0) } }",
        ]:
            with self.subTest(fields):
                self.assertEqual(self.specs(f"plot chart = {{ mark: bar, {fields} }};", status=1), {})


if __name__ == "__main__":
    unittest.main()
