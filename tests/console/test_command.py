"""`graphcal-ls slice FILE` from the outside. The first argument is the binary."""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

BINARY = os.path.abspath(sys.argv.pop(1))

BUDGET = """\
// Budget \u2013 laid out by hand.\r
pub index Part = { Radio, Camera };\r
pub index Mode = { Safe, Busy };\r
param draw: Power[Part], param duty: Dimensionless[Part, Mode]\r
  = table[Part, (_, Mode)] {\r
      :        _,        Safe,  Busy;\r
      Radio:   8.0 W,    0.5,   0.5 * 2.0;  // always on\r
      Camera:  0.02 kW,  0.25,  0.75;\r
  };\r
node total: Power = sum(for p: Part { @draw[p] * @duty[p, Mode#Safe] }) -> W;\r
assert fits = @total < 10.0 W;\r
"""
STORES = 'draw("Camera") = 40 W; duty("Radio", "Safe") = 1;'


class OnAModel(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.file = Path(folder.name) / "budget.gcl"
        self.file.write_bytes(BUDGET.encode())

    def run_on_file(self, command: str, *arguments: str, script: str = "") -> tuple[int, str, str]:
        done = subprocess.run(
            [BINARY, command, self.file.name, *arguments],
            cwd=self.file.parent,
            input=script,
            capture_output=True,
            text=True,
            check=False,
        )
        return done.returncode, done.stdout, done.stderr

    def text(self) -> str:
        return self.file.read_bytes().decode()

    def total(self, edition: str) -> float:
        output = self.run_on_file("eval", "--format", "json", "--edition", edition)[1]
        return json.loads(output)["node"]["total"]["si_value"]

    def test_writing_two_cells_changes_two_numbers_and_the_totals_in_every_edition(self) -> None:
        for edition, mark in {"classic": ".", "transitional": ".", "current": "#", "latest": "#"}.items():
            with self.subTest(edition):
                source = BUDGET.replace("#", mark)
                self.file.write_bytes(source.encode())
                self.assertEqual(self.total(edition), 9)
                status, output, errors = self.run_on_file(
                    "slice", "--edition", edition, "-e", STORES, "--write"
                )
                self.assertEqual((status, errors), (0, "wrote 2 cells to budget.gcl\n"))
                self.assertIn("total: 14 W -> 18 W", output)
                self.assertIn("assert fits: PASS -> FAIL", output)
                self.assertEqual(self.text(), source.replace("0.02 kW", "0.04 kW").replace("0.5,", "1.0,"))
                self.assertEqual(self.total(edition), 18)

    def test_a_mismatch_names_the_operator_as_it_was_typed(self) -> None:
        self.assertIn("`>` needs `Power`", self.run_on_file("slice", "-e", "total > 0")[2])

    def test_diff_previews_and_a_what_if_alone_writes_nothing(self) -> None:
        self.assertEqual(self.run_on_file("slice", "-e", STORES)[0], 0)
        output = self.run_on_file("slice", "--format", "json", "-e", STORES, "--diff")[1]
        self.assertTrue(output.startswith("--- budget.gcl\n"))
        self.assertIn("+      Camera:  0.04 kW,  0.25,  0.75;", output)
        self.run_on_file("slice", "-e", STORES + " write", "--diff")
        self.assertEqual(self.text(), BUDGET)

    def test_a_failure_writes_nothing(self) -> None:
        for code, cause in {"draw(9) = 1 W": "IndexOutOfBounds", "duty(:) = 0.1;": "`0.5 * 2.0`"}.items():
            status, _, errors = self.run_on_file("slice", "-e", STORES + code, "--write")
            self.assertEqual((status, self.text()), (1, BUDGET))
            self.assertIn(cause, errors)

    def test_a_script_writes_resets_and_forces(self) -> None:
        script = "draw(1) = 12.5 W;\nwrite\ndraw(2) = 1 W;\nreset\nduty(1, 2) = 0.9;\nwrite force\n"
        status, _, errors = self.run_on_file("slice", script=script)
        self.assertEqual(status, 0)
        self.assertIn("`0.9` replaces the formula `0.5 * 2.0`", errors)
        self.assertEqual(self.text(), BUDGET.replace("8.0 W", "12.5 W").replace("0.5 * 2.0", "0.9"))

    def test_json_and_csv_have_axes_and_unit(self) -> None:
        self.assertEqual(
            json.loads(self.run_on_file("slice", "--format", "json", "-e", "draw")[1]),
            {
                "size": [2, 1],
                "data": [8, 20],
                "axes": [{"name": "Part", "labels": ["Radio", "Camera"]}],
                "unit": "W",
            },
        )
        self.assertEqual(
            self.run_on_file("slice", "--format", "csv", "-e", "duty .* draw")[1],
            "Part,Safe [W],Busy [W]\nRadio,4,8\nCamera,5,15\n",
        )

    def test_a_missing_file_is_named(self) -> None:
        self.file.unlink()
        status, _, errors = self.run_on_file("slice", "-e", "1")
        self.assertEqual(status, 2)
        self.assertIn("budget.gcl", errors)


unittest.main()
