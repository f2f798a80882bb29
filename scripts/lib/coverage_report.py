"""Sums up an lcov file for scripts/coverage."""

import argparse
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = ("parser", "formatter", "analysis", "server")
GENERATED = "parser/tree-sitter-graphcal"
LEAST_PERCENT = 90


def read_counts(lcov: Path) -> dict[Path, dict[int, int]]:
    """How often each line of each hand-written file ran."""
    counts: dict[Path, dict[int, int]] = {}
    lines: dict[int, int] = {}
    for record in lcov.read_text().splitlines():
        kind, _, rest = record.partition(":")
        if kind == "SF":
            lines = counts.setdefault(Path(rest).resolve(), {})
        elif kind == "DA":
            number, count = map(int, rest.split(","))
            lines[number] = count
    own = {path.relative_to(ROOT): each for path, each in counts.items() if path.is_relative_to(ROOT)}
    return {
        path: each
        for path, each in sorted(own.items())
        if path.parts[0] in FOLDERS and not path.is_relative_to(GENERATED)
    }


def print_uncovered(path: Path, lines: dict[int, int]) -> None:
    for number, text in enumerate((ROOT / path).read_text("utf-8").split("\n"), start=1):
        if lines.get(number) == 0:
            print(f"{path}:{number}: {text}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lcov", type=Path)
    parser.add_argument("--uncovered", nargs="*", metavar="PATH")
    arguments = parser.parse_args()
    counts = read_counts(arguments.lcov)
    if arguments.uncovered is not None:
        for path, lines in counts.items():
            if any(path.is_relative_to(wanted) for wanted in arguments.uncovered or FOLDERS):
                print_uncovered(path, lines)

    too_low = []
    for folder in FOLDERS:
        runs = [count for path in counts if path.parts[0] == folder for count in counts[path].values()]
        reached = sum(count > 0 for count in runs)
        percent = 100 * reached / max(len(runs), 1)
        print(f"{folder:<10}{percent:6.1f}%  {reached:>6} of {len(runs):>6} lines")
        if percent < LEAST_PERCENT:
            too_low.append(folder)
    if too_low:
        print(f"error: below {LEAST_PERCENT}%: {', '.join(too_low)}", file=sys.stderr)
    return 1 if too_low else 0


if __name__ == "__main__":
    sys.exit(main())
