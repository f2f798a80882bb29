"""Runs random statements through `graphcal-ls slice` and GNU Octave, and lists those that differ.

Octave runs them all in one process. Where the console departs from Octave on purpose, Octave is
given a statement that spells the console's rule out: stores do not grow arrays, and they broadcast.
Masks always have the length of their dimension, and no range up to `end` has a step of 0.

Three quirks of Octave 7 are avoided. With three or more subscripts it is erratic about which values fit
an empty selection; it cannot delete along a trailing dimension of extent 1; and `min` and `max` ignore
the dimension of an empty logical array.
"""

import argparse
import json
import math
import random
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

OCTAVE_PRELUDE = """1;
function show(R)
  printf("%s|%s|%s\\n", sprintf("%d ", size(R)), class(R), sprintf("%.17g ", double(R)));
end
function R = spread(R, S)
  n = 1:max(ndims(R), ndims(S));
  if all(size(R, n) == 1 | size(R, n) == size(S, n))
    R = R(reshape(1:numel(R), size(R)) + zeros(size(S)));
  elseif isempty(S)
    assert(isempty(R));
    R = S;
  end
end
"""


@dataclass
class Case:
    """Statements that leave their result in `R`."""

    ours: str
    octave: str | None = None


@dataclass
class Result:
    size: list[int]
    data: list[float]
    logical: bool


def joined(items: list[int], separator: str = ", ") -> str:
    return separator.join(map(str, items))


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)

    def shape(self, empties: bool = True) -> list[int]:
        extents = [0] * empties + [1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 5, 5]
        return self.random.choices(extents, k=self.random.choice([2, 2, 2, 3, 3, 4]))

    def array(self, shape: list[int], first: int = 1) -> str:
        return f"reshape({first}:{first + math.prod(shape) - 1}, {joined(shape)})"

    def mixed(self, shape: list[int]) -> str:
        numbers = self.random.choices([-2, -1, 0, 0, 1, 2, 3, 7], k=math.prod(shape))
        array = f"reshape([{joined(numbers)}], {joined(shape)})"
        return f"({array} > 0)" if self.random.random() < 0.2 else array

    def position(self, extent: int) -> int:
        if self.random.random() < 0.02:
            return self.random.choice([0, -1, extent + 1])
        return self.random.randint(1, max(extent, 1))

    def bound(self, extent: int) -> str:
        at = self.position(extent)
        return self.random.choice([str(at), str(at), "end", f"end-{abs(extent - at)}"])

    def subscript(self, extent: int) -> str:
        pick = self.random.choice
        positions = [self.position(extent) for _ in range(pick([1, 2, 3, 4]))]
        flags = self.random.choices([0, 1], k=extent)
        forms = [
            ":",
            ":",
            self.bound(extent),
            self.bound(extent),
            f"{self.bound(extent)}:{self.bound(extent)}",
            f"{self.bound(extent)}:{pick([-3, -2, -1, -1, 1, 2, 3])}:{self.bound(extent)}",
            f"[{joined(positions, pick([' ', '; ']))}]",
            f"reshape([{joined(positions * 2)}], {pick(['2, []', '1, 1, []', '[], 2'])})",
            f"logical([{joined(flags, pick([' ', '; ']))}])",
            pick(
                [
                    "[]",
                    "zeros(1, 0)",
                    "zeros(0, 1)",
                    "zeros(0, 3)",
                    "[1 end]",
                    "ceil(end/2)",
                    "min(end, 2):end",
                ]
            ),
        ]
        return pick(forms)

    def subscripts(self, shape: list[int]) -> list[str]:
        count = self.random.choice(
            [1, 1, len(shape), len(shape), len(shape), len(shape) + 1, max(len(shape) - 1, 2)]
        )
        if count == 1 and self.random.random() < 0.2:
            return [f"mod(A, 3) {self.random.choice(['==', '>', '<'])} {self.random.randint(0, 2)}"]
        extents = [*(shape + [1] * count)[: count - 1], math.prod(shape[count - 1 :])]
        return [self.subscript(extent) for extent in extents]

    def gather(self) -> Case:
        shape = self.shape()
        return Case(f"A = {self.array(shape)}; R = A({', '.join(self.subscripts(shape))});")

    def store(self) -> Case:
        # Octave sizes a colon from the value when the array has no extent at all.
        shape = self.shape()
        shape[0] = shape[0] if any(shape) else 1
        subscripts = self.subscripts(shape)
        target = f"A({', '.join(subscripts)})"
        kept = ", ".join(self.random.choice([":", ":", "1:min(end, 1)"]) for _ in range(5))
        value = self.random.choice(
            [
                "-7",
                "true",
                "-S",
                "-S(:)",
                "-S(:)'",
                f"-S({kept})",
                f"-S({kept})",
                "-squeeze(S)",
                self.array(self.shape(empties=False), 101),
            ]
        )
        start = f"A = {self.array(shape)}; S = {target}; V = {value};"
        spread = "spread(V, S)" if len(subscripts) > 1 else "V"
        return Case(f"{start} {target} = V; R = A;", f"{start} {target} = {spread}; R = A;")

    def deletion(self) -> Case:
        shape = self.shape(empties=False)
        subscripts = [":"] * len(shape)
        if len(shape) > 2:
            shape[-1] = max(shape[-1], 2)
        dimension = self.random.randrange(len(shape))
        subscripts[dimension] = self.subscript(shape[dimension])
        if self.random.random() < 0.3:
            length = self.random.randint(2, 5)
            shape, subscripts = self.random.choice([[1, length], [length, 1]]), [self.subscript(length)]
        target = f"R({', '.join(subscripts)})"
        return Case(f"R = {self.array(shape)}; S = {target}; {target} = [];")

    def cell(self) -> Case:
        rows, columns = self.random.randint(1, 3), self.random.randint(1, 4)
        contents = "; ".join(joined([10 * row + column for column in range(columns)]) for row in range(rows))
        expansion = f"C{{{', '.join(self.subscripts([rows, columns]))}}}"
        use = self.random.choice(["[{}]", "vertcat({})", "horzcat(0, {})", "cat(3, 1, {})", "[5, {}, 6]"])
        return Case(f"A = {self.array([rows, columns])}; C = {{{contents}}}; R = {use.format(expansion)};")

    def function(self) -> Case:
        pick = self.random.choice
        shape = self.shape()
        dimension = self.random.randint(1, 4)
        order = self.random.sample(range(1, len(shape) + 1), len(shape))
        fold, extreme = pick(["sum", "prod", "any", "all", "cumsum", "mean"]), pick(["min", "max"])
        unary = ["find", "size", "numel", "ndims", "length", "isempty", "nnz", "squeeze", "transpose"]
        if fold == "mean":
            shape = self.shape(empties=False)
        use = pick(
            [
                f"R = {fold}(A)",
                f"R = {fold}(A, {dimension})",
                f"R = {extreme}(A)",
                f"R = {extreme}(A, [], {dimension})",
                f"[~, R] = {extreme}(A, [], {dimension})",
                f"R = {pick(unary)}(A)",
                "[r, c] = find(A); R = [r, c]",
                "[a, b, c] = size(A); R = [a b c]",
                f"R = reshape(A, [], {dimension})",
                f"R = permute(A, [{joined(order)}])",
                f"R = repmat(A, {dimension - 1}, 2)",
            ]
        )
        sign = "+" if 0 in shape and extreme in use else ""
        return Case(f"A = {sign}{self.mixed(shape)}; {use};")

    def operator(self) -> Case:
        shape = self.shape()
        other = [self.random.choice([extent] * 6 + [1, 1, 1, 2]) for extent in shape]
        symbol = self.random.choice(["+", "-", ".*", "./", "==", "~=", "<", ">=", "&", "|"])
        joins = ["horzcat(A, B)", "vertcat(A, B)", "[A, [], B]", "[A; B]", "cat(3, A, B)"]
        others = ["max(A, B)", "mod(+A, +B)", "A(:, :) * B(:, :)'", "-A .^ 2 + ~B"]
        use = self.random.choice([f"A {symbol} B"] * 6 + joins + others)
        return Case(f"A = {self.mixed(shape)}; B = {self.mixed(other)}; R = {use};")


def run_octave(cases: list[Case]) -> list[Result | None]:
    lines = [f'try, {case.octave or case.ours} show(R); catch, disp("error"); end' for case in cases]
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "cases.m")
        script.write_text(OCTAVE_PRELUDE + "\n".join(lines) + "\n", encoding="utf-8")
        command = ["octave-cli", "--norc", "--quiet", "--no-history", str(script)]
        output = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    results: list[Result | None] = []
    for line in output.splitlines():
        if line == "error":
            results.append(None)
            continue
        size, kind, data = line.split("|")
        results.append(
            Result([int(n) for n in size.split()], [float(x) for x in data.split()], kind == "logical")
        )
    return results


def run_ours(binary: str, case: Case) -> Result | None:
    command = [binary, "slice", "--format", "json", "-e", f"{case.ours} R"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode == 1 and "MATLAB:" in done.stderr:
        return None
    if done.returncode != 0:
        sys.exit(f"status {done.returncode} from: {case.ours}\n{done.stderr}")
    value = json.loads(done.stdout)
    return Result(
        value["size"], [float(x) for x in value["data"]], any(isinstance(x, bool) for x in value["data"])
    )


def agree(ours: Result | None, theirs: Result | None) -> bool:
    if ours is None or theirs is None:
        return ours is theirs
    if ours.size != theirs.size or (ours.data and ours.logical != theirs.logical):
        return False
    pairs = zip(ours.data, theirs.data, strict=True)
    return all(math.isclose(a, b, rel_tol=1e-12) or (math.isnan(a) and math.isnan(b)) for a, b in pairs)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", help="the graphcal-ls to test")
    parser.add_argument("--count", type=int, default=5000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()

    generator = Generator(options.seed)
    kinds: list[Callable[[], Case]] = [generator.gather, generator.store] * 3
    kinds += [generator.deletion, generator.cell, generator.function, generator.operator]
    cases = [kinds[number % len(kinds)]() for number in range(options.count)]
    tally: Counter[str] = Counter()
    for case, theirs in zip(cases, run_octave(cases), strict=True):
        ours = run_ours(options.binary, case)
        if agree(ours, theirs):
            tally["errors" if ours is None else "values" if ours.data else "empty results"] += 1
        else:
            tally["differences"] += 1
            print(f"{case.ours}\n    ours:   {ours}\n    Octave: {theirs}")
    print(
        f"{len(cases)} statements: {tally['differences']} differ; agreed on",
        ", ".join(f"{tally[kind]} {kind}" for kind in ("values", "empty results", "errors")),
    )
    return 1 if tally["differences"] else 0


if __name__ == "__main__":
    sys.exit(main())
