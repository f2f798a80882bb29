"""How far the numbers of the released programs differ, in units in the last place. docs/install.md states it."""

import json
import random
import re
import struct
import sys

from distribution import TARGETS, runnable
from release_case import ReleaseCase

SAMPLES = 3000


def sizes(low, high):
    """Spread evenly over those powers of ten."""
    return lambda chance: 10 ** chance.uniform(low, high)


def signed(draw):
    return lambda chance: chance.choice([-1, 1]) * draw(chance)


ANY, POSITIVE, FRACTION = signed(sizes(-8, 8)), sizes(-30, 30), signed(sizes(-3, 0))
EXPONENT, ANGLE = signed(sizes(-4, 2.84)), signed(sizes(-3, 18))
# A formula in x and y, and how each is drawn.
EXACT = {
    "x * y + x": (ANY, ANY),
    "x / y - y": (ANY, ANY),
    "sqrt(x)": (POSITIVE, ANY),
    "round(x) + floor(y)": (ANY, ANY),
}
TRANSCENDENTAL = {
    **dict.fromkeys(["sin(x * 1.0 rad)", "cos(x * 1.0 rad)", "tan(x * 1.0 rad)"], (ANGLE, ANY)),
    **dict.fromkeys(["asin(x) / 1.0 rad", "acos(x) / 1.0 rad", "atanh(x)", "log1p(x)"], (FRACTION, ANY)),
    **dict.fromkeys(["atan(x) / 1.0 rad", "atan2(x, y) / 1.0 rad", "hypot(x, y)", "asinh(x)"], (ANY, ANY)),
    **dict.fromkeys(["exp(x)", "expm1(x)", "sinh(x)", "cosh(x)", "tanh(x)"], (EXPONENT, ANY)),
    **dict.fromkeys(["ln(x)", "log2(x)", "log10(x)", "log(x, y)", "cbrt(x)"], (POSITIVE, POSITIVE)),
    "acosh(1.0 + x)": (sizes(-6, 8), ANY),
    "x ^ y": (sizes(-3, 3), signed(sizes(-2, 2))),
}
LARGEST_DIFFERENCE = 4


def model(formula, draws):
    chance = random.Random(formula)
    lines = []
    for number in range(SAMPLES):
        text = formula
        for name, draw in zip("xy", draws, strict=True):
            lines.append(f"param {name}{number}: Dimensionless = {draw(chance):.17e};")
            text = re.sub(rf"\b{name}\b", f"@{name}{number}", text)
        lines.append(f"node r{number}: Dimensionless = {text};")
    return "\n".join(lines)


def rank(number):
    """Neighbouring reals have neighbouring ranks."""
    (bits,) = struct.unpack("<q", struct.pack("<d", abs(number)))
    return bits if number >= 0 else -bits


class Accuracy(ReleaseCase):
    def differences(self, formulas):
        targets = [target for target in TARGETS if "macos" not in target]
        if len(targets) < 2:
            self.skipTest("build/dist/ has no two programs that can run here")
        found = {}
        for formula, draws in formulas.items():
            self.model.write_text(model(formula, draws))
            results = []
            for target in targets:
                printed = self.call(
                    runnable(target), "eval", "--edition=latest", "--format=json", "model.gcl"
                )
                results.append([rank(each["si_value"]) for each in json.loads(printed)["node"].values()])
                self.assertEqual(len(results[-1]), SAMPLES)
            found[formula] = max(max(each) - min(each) for each in zip(*results, strict=True))
        return found

    def test_arithmetic_is_the_same_to_the_last_bit(self):
        self.assertEqual(self.differences(EXACT), dict.fromkeys(EXACT, 0))

    def test_transcendental_functions_differ_only_in_the_last_places(self):
        found = self.differences(TRANSCENDENTAL)
        for formula, difference in found.items():
            print(f"\n    {difference} {formula}", end=" ", file=sys.stderr)
        self.assertLessEqual(max(found.values()), LARGEST_DIFFERENCE)
