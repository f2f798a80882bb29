"""`eval --format table`."""

import subprocess
import unicodedata
import unittest
from pathlib import Path

from command_case import BINARY, CommandCase

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
INDEXES = """
pub index Part = { Arm, Radio };
pub index Mode = { Idle, Busy };
"""
BUDGET = (
    INDEXES
    + """
param draw: Power[Part], param on: Bool[Part, Mode], param weight: Mass[Part] = table[Part, (_, Mode, _)] {
    : _, Idle, Busy, _;
    Arm: 12.0 W, false, true, 350.0 g;
    Radio: 8.0 W, true, true, -40.0 g;
};
node third: Power[Part] = for p: Part { @draw[p] / 3.0 };
node load: Power = sum(@draw);
node heavy: Bool[Part] = for p: Part { @weight[p] > 0.0 kg };
assert modest = @load < 15.0 W;
"""
)


def cells(line: str) -> int:
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in line)


class Table(CommandCase):
    def table(self, source: str | Path, *arguments: str, columns: int = 80) -> str:
        if isinstance(source, str):
            self.write({"a.gcl": source})
        done = subprocess.run(
            [
                BINARY,
                "eval",
                "a.gcl" if isinstance(source, str) else str(source),
                "--format",
                "table",
                *arguments,
            ],
            cwd=self.folder,
            env={"COLUMNS": str(columns)},
            capture_output=True,
            encoding="utf-8",
            check=False,
        )
        self.assertIn(done.returncode, (0, 1), done.stderr)
        self.assertLessEqual(max(map(cells, done.stdout.splitlines())), columns, done.stdout)
        return done.stdout

    def test_slots_share_a_table_and_so_do_results_over_one_axis(self) -> None:
        self.assertEqual(
            self.table(BUDGET, "--digits", "3"),
            "             on\n"
            "Part   draw  Idle   Busy  weight\n"
            "─────  ────  ───────────  ──────\n"
            "Arm    12 W  false  true   350 g\n"
            "Radio   8 W  true   true   -40 g\n"
            "\n"
            "Part    third  heavy\n"
            "─────  ──────  ─────\n"
            "Arm       4 W  true\n"
            "Radio  2.67 W  false\n"
            "\n"
            "load = 20 W\n"
            "\n"
            "Assertions:\n"
            "  modest  FAIL: the left side is 20 W, the right 15 W\n",
        )

    def test_sections_become_a_column_of_labels(self) -> None:
        text = self.table(
            INDEXES + "param a: Int[Mode, Part], param b: Int[Mode, Part] = table[Mode, Part, (_, _)] {"
            " [Mode#Idle] : _, _; Arm: 1, 2; Radio: 3, 4; [Mode#Busy] : _, _; Arm: 5, 6; Radio: 7, 8; };"
        )
        self.assertRegex(text, r"^Mode +Part +a +b\n")
        self.assertRegex(text, r"Busy +Arm +5 +6\n")

    def test_records_name_their_constructor(self) -> None:
        text = self.table(
            INDEXES + "pub type Valve { Shut, Open(bore: Length, share: Dimensionless) }"
            "param one: Valve = Open(bore: 4.0 mm, share: 0.5);"
            "node mixed: Valve[Part] = { Part#Arm: Shut, Part#Radio: @one };"
            "node alike: Valve[Mode] = for m: Mode { @one };"
        )
        self.assertIn("one = Open(bore: 4 mm, share: 0.5)\n", text)
        self.assertRegex(text, r"Arm +Shut\nRadio +Open\(bore: 4 mm, share: 0.5\)\n")
        self.assertRegex(text, r"alike \(Open\)\nMode +bore +share\n")

    def test_gaps_give_their_reasons(self) -> None:
        text = self.table(
            BUDGET + "node per: Dimensionless[Part] = for p: Part { 1.0 W / (@draw[p] - 8.0 W) };"
        )
        self.assertRegex(text, r"Radio .* ERROR\n +per at Part#Radio: ERROR: .*zero")

    def test_a_long_last_axis_runs_down(self) -> None:
        text = self.table(INDEXES + "node n: Int[Part, Fin(30)] = for p: Part, i: Fin(30) { to_int(i) };")
        self.assertRegex(text, r"#29 +29 +29\n")

    def test_nothing_is_lost_in_a_narrow_terminal(self) -> None:
        text = self.table(BUDGET, columns=20)
        self.assertRegex(text, r"(?s)Arm +12 W.*Arm +false +true.*Arm +350 g")
        name = "a_very_long_name_" * 4
        self.assertIn(name, "".join(self.table(f"param {name}: Int = 1;", columns=30).split()))

    def test_the_examples_fit(self) -> None:
        for path in [*EXAMPLES.glob("*.gcl"), *EXAMPLES.glob("*/src/*/main.gcl")]:
            for columns in (40, 80):
                with self.subTest(path=path, columns=columns):
                    self.assertIn("Assertions:", self.table(path, columns=columns))

    def test_digits_are_checked(self) -> None:
        self.write({"a.gcl": BUDGET})
        self.assert_rejected("from 1 to 15", "a.gcl", "--format", "table", "--digits", "0")
        self.assert_rejected("--format table", "a.gcl", "--digits", "3")


if __name__ == "__main__":
    unittest.main()
