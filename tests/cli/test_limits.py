"""Models past a limit are refused, and long ones are not, under a cap on memory and processor time."""

import subprocess
import unittest

from command_case import BINARY, CommandCase
from target_system import EMULATOR, WINDOWS

GIB = 1 << 30
# Windows has no such caps, and an emulator needs more than they allow for itself.
CAN_CAP = not WINDOWS and not EMULATOR
if CAN_CAP:
    import resource


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (2 * GIB, 2 * GIB))
    resource.setrlimit(resource.RLIMIT_CPU, (60, 60))


def doubling(levels, use):
    """Each module uses the one before it twice."""
    files = {
        "graphcal.toml": '[package]\nname = "p"\n',
        "src/p/m0.gcl": "param x: Int = 1;\npub node y: Int = @x;",
    }
    for level in range(1, levels + 1):
        files[f"src/p/m{level}.gcl"] = "param x: Int = 1;\n" + use.format(inner=f"p.m{level - 1}")
    return files


class Limits(CommandCase):
    def capped(self, *arguments):
        done = subprocess.run(
            [BINARY, *arguments],
            cwd=self.folder,
            capture_output=True,
            text=True,
            check=False,
            preexec_fn=cap if CAN_CAP else None,
        )
        self.assertGreaterEqual(done.returncode, 0, done.stderr[-500:])
        return done

    def assert_refused(self, text, words, status=2):
        self.write({"m.gcl": text})
        done = self.capped("eval", "m.gcl")
        self.assertEqual(done.returncode, status, done.stderr[:500])
        self.assertIn(words, done.stderr[:2000])

    def assert_works(self, text, line):
        self.write({"m.gcl": text})
        self.assertEqual(self.capped("check", "m.gcl").returncode, 0)
        self.assertEqual(self.capped("format", "m.gcl").returncode, 0)
        self.assertRegex(self.capped("eval", "m.gcl").stdout, line)

    def test_a_trillion_points(self):
        self.assert_refused("index T = range(0.0, 1.0e12, step: 1.0);", "I037")
        self.assert_refused("index T = linspace(0.0, 1.0e12, step: 1.0);", "I037")
        self.assert_refused("node a: Int[Fin(1000000000000)] = for i: Fin(1000000000000) { 1 };", "1000000")

    def test_too_many_elements(self):
        self.assert_refused(
            "node a: Int[Fin(2000), Fin(2000)] = for i: Fin(2000), j: Fin(2000) { 1 };", "D035"
        )

    def test_too_much_work(self):
        loops = "sum(for i: Fin(9999) { sum(for j: Fin(9999) { sum(for k: Fin(9999) { 1.0 }) }) })"
        self.assert_refused(f"node a: Dimensionless = {loops};", "20 billion operations", status=1)

    def test_too_much_linear_algebra_in_one_declaration(self):
        matrix = "node m: Dimensionless[Fin(100), Fin(100)] = for i: Fin(100), j: Fin(100) { 1.0 };"
        products = " + ".join(["trace(matmul(@m, @m))"] * 11)
        self.write({"graphcal-ls.toml": 'edition = "alpha.44"'})
        self.assert_refused(f"{matrix}\nnode a: Dimensionless = {products};", "10 million", status=1)

    def test_deep_nesting(self):
        self.assert_refused(f"node a: Int = {'(' * 100000}1{')' * 100000};", "P015")
        self.assertEqual(self.capped("format", "m.gcl").returncode, 1)
        self.assert_refused("dag d {\n" * 10000 + "}\n" * 10000, "P015")

    def test_includes_that_double(self):
        use = "include {inner}(x: @x) as a;\ninclude {inner}(x: @x) as b;\npub node y: Int = @a::y + @b::y;"
        self.write(doubling(30, use))
        done = self.capped("eval", "src/p/m30.gcl")
        self.assertEqual(done.returncode, 2)
        self.assertIn("20,000 instances", done.stderr)
        self.assertNotIn("memory", done.stderr)

    def test_calls_that_double(self):
        dags = "dag d0 { param x: Int; pub node y: Int = @x; }\n" + "".join(
            f"dag d{n + 1} {{ param x: Int; pub node y: Int = @d{n}(x: @x)::y + @d{n}(x: 1)::y; }}\n"
            for n in range(60)
        )
        self.assert_refused(f"{dags}node a: Int = @d60(x: 1)::y;", "20 billion operations", status=1)

    def test_includes_too_deep(self):
        self.write(doubling(210, "include {inner}(x: @x) as a;\npub node y: Int = @a::y;"))
        done = self.capped("eval", "src/p/m210.gcl")
        self.assertEqual(done.returncode, 2)
        self.assertIn("200 deep", done.stderr)

    def test_calls_too_deep(self):
        dags = "dag d0 { pub node y: Int = 1; }\n" + "".join(
            f"dag d{n + 1} {{ pub node y: Int = @d{n}()::y; }}\n" for n in range(210)
        )
        self.assert_refused(f"{dags}node a: Int = @d210()::y;", "200 deep")

    def test_definitions_that_each_look_ahead(self):
        chain = "".join(f"dim D{n} = D{n + 1};\n" for n in range(2000))
        self.assert_refused(f"{chain}dim D2000 = Mass;", "more than 100 definitions")

    def test_a_long_chain_of_dimensions(self):
        chain = "".join(f"dim D{n + 1} = D{n};\n" for n in range(20000))
        self.assert_works(f"node a: D20000 = 2.0 kg;\ndim D0 = Mass;\n{chain}", "a = 2 kg")

    def test_a_long_sum(self):
        self.assert_works(f"param x: Mass = 1.0 kg;\nnode a: Mass = @x{' + @x' * 99999};", "a = 100000 kg")

    def test_a_long_chain(self):
        chain = "".join(f"node n{n + 1}: Int = @n{n} + 1;\n" for n in reversed(range(100000)))
        self.assert_works(f"{chain}param n0: Int = 0;\n", "n100000 = 100000")


if __name__ == "__main__":
    unittest.main()
