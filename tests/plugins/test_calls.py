"""Each kind of argument and result, and each way in which a call can go wrong."""

import json
import math
import unittest

from modules import (
    ALLOCATOR,
    CHECKOUT,
    FAIL,
    FREE,
    MEMORY,
    NUMBER,
    array,
    build,
    export,
    function,
    manifest,
    plugin,
    quantity,
    record,
)
from plugin_case import PluginCase

D, E, LENGTH = quantity(D=1), quantity(E=1), quantity(Length=1)
KIT = {
    "answer() -> Int": function("answer", "int"),
    "root<B: Dim, A: Dim>(a: A, b: B) -> (A * B)^(1/2)": function(
        "root", quantity(E=(1, 2), D=(2, 4)), "DE", x=D, y=E
    ),
    "choose(first: Bool, a: Int, b: Int) -> Int": function("choose", "int", c="bool", a="int", b="int"),
    "is_odd(n: Int) -> Bool": function("is_odd", "bool", n="int"),
    "dot<D: Dim, I: Index>(a: D[I], b: Force[I]) -> D * Force": function(
        "dot",
        quantity(D=1, Mass=1, Length=1, Time=-2),
        "D",
        "K",
        a=array(D, "K"),
        b=array(quantity(Time=-2, Length=1, Mass=1), "K"),
    ),
    "invert<I: Index>(a: Bool[I]) -> Bool[I]": function(
        "invert", array("bool", "I"), "", "I", a=array("bool", "I")
    ),
    "one_minus<I: Index>(a: Int[I]) -> Int[I]": function(
        "one_minus", array("int", "I"), "", "I", a=array("int", "I")
    ),
    "rotate<D: Dim, I: Index, J: Index, K: Index>(a: D[I, J, K]) -> D[K, I, J]": function(
        "rotate", array(D, "KIJ"), "D", "IJK", a=array(D, "IJK")
    ),
    "survey<I: Index>(a: Length[I]) -> Survey": function(
        "survey", record(first=LENGTH, size="int", several="bool"), "", "I", a=array(LENGTH, "I")
    ),
    "remember(x: Dimensionless) -> Dimensionless": function("remember", x=NUMBER),
}
KIT_TEXT = MEMORY + ALLOCATOR + (CHECKOUT / "tests/plugins/kit.wat").read_text()
KIT_MODULE = plugin(KIT_TEXT, manifest(*KIT.values()))
FIRST = '(func (export "f") (param i32 i32) (result f64) (f64.load (local.get 0)))'


class Kinds(PluginCase):
    def holds(self, *claims, given=""):
        source = f'import plugin "kit.wasm" as kit {{ {"".join(f"fn {each};" for each in KIT)} }}\n'
        source += "type Survey { Survey(first: Length, size: Int, several: Bool) }\n"
        source += "index Leg = { Up, Over };\n"
        source += "node legs: Length[Leg] = { Leg#Up: 2.0 km, Leg#Over: 3.0 m };\n"
        source += given + "".join(f"\nassert claim_{n} = {claim};" for n, claim in enumerate(claims))
        self.write({"kit.wasm": KIT_MODULE, "main.gcl": source})
        for edition in "alpha.43", "latest":
            verdicts = self.evaluate("main.gcl", "--edition", edition)["assert"]
            self.assertEqual([each["status"] for each in verdicts.values()], ["pass"] * len(claims))

    def test_single_values(self):
        self.holds(
            "kit::answer() == 42",
            "kit::root(4.0 km, 10.0 m) == 200.0 m",
            "kit::choose(true, -9007199254740994, 2) == -9007199254740994",
            "kit::choose(false, 1, 2) == 2",
            "kit::is_odd(7) && !kit::is_odd(-8)",
        )

    def test_arrays(self):
        self.holds(
            "kit::dot(@legs, for leg: Leg { 2.0 N }) == 4006.0 J",
            "for i: Fin(3) { @inverted[i] == (to_int(i) != 1) }",
            "for i: Fin(3) { @rest[i] == 1 - 5 * to_int(i) }",
            "for k: Fin(4), leg: Leg, j: Fin(3) { @turned[k, leg, j] == @cube[leg, j, k] }",
            given="""node inverted: Bool[Fin(3)] = kit::invert(for i: Fin(3) { to_int(i) == 1 });
            node rest: Int[Fin(3)] = kit::one_minus(for i: Fin(3) { 5 * to_int(i) });
            node cube: Length[Leg, Fin(3), Fin(4)] = for leg: Leg, j: Fin(3), k: Fin(4) {
                @legs[leg] * to_float(1 + 10 * to_int(j) + to_int(k))
            };
            node turned: Length[Fin(4), Leg, Fin(3)] = kit::rotate(@cube);""",
        )

    def test_a_record(self):
        self.holds(
            "@found.first == 2000.0 m && @found.size == 2 && @found.several",
            given="node found: Survey = kit::survey(@legs);",
        )

    def test_each_call_starts_afresh_and_runs_the_start_function(self):
        self.holds("for i: Fin(5) { kit::remember(to_float(to_int(i))) == to_float(to_int(i) + 8) }")

    def test_no_call_sees_what_another_left_anywhere_in_a_grown_memory(self):
        # It adds up a byte at each multiple of its argument, and leaves a 1 there.
        body = """(local $at i32) (local $sum i32)
        (drop (memory.grow (i32.const 150)))
        (loop
          (local.set $sum (i32.add (local.get $sum) (i32.load8_u (local.get $at))))
          (i32.store8 (local.get $at) (i32.const 1))
          (local.set $at (i32.add (local.get $at) (i32.trunc_f64_u (local.get 0))))
          (br_if 0 (i32.lt_u (local.get $at) (i32.const 10944512))))
        (f64.convert_i32_u (local.get $sum))"""
        nodes = "node seen: Dimensionless = sum(for i: Fin(4) { k::f(to_float(4 - to_int(i)) * 4095.0) });"
        self.write_model(plugin("(memory 17)" + export(body)), call="65535.0", nodes=nodes)
        results = self.evaluate("main.gcl")["node"]
        self.assertEqual([results[name]["si_value"] for name in ("y", "seen")], [0, 0])

    def test_a_dag_and_a_scan_call_it(self):
        self.holds(
            "@parity(n: 3)::odd",
            "@grown[Leg#Over] == 16.0",
            given="""dag parity { param n: Int; pub node odd: Bool = kit::is_odd(@n); }
            node grown: Dimensionless[Leg] = scan(@legs, 0.0, |total, leg| kit::remember(total));""",
        )

    def test_the_example_is_built_from_its_source_and_gives_the_standard_atmosphere(self):
        source = CHECKOUT / "examples/balloon/atmosphere.wat"
        self.assertEqual(build(source), source.with_suffix(".wasm").read_bytes())
        results = self.evaluate(str(source.with_name("balloon.gcl")))
        exponent = 9.80665 / 287.05287
        at_12_km = 101325 * (216.65 / 288.15) ** (exponent / 0.0065) * math.exp(-exponent * 1000 / 216.65)
        self.assertEqual(results["node"]["ceiling"]["si_value"], 12000)
        pressure = results["node"]["air_at_ceiling"]["fields"]["pressure"]["si_value"]
        self.assertAlmostEqual(pressure / at_12_km, 1, places=6)

    def test_slice_runs_plugins_and_stores_a_cell_beside_a_call(self):
        table = "param t: Dimensionless[Fin(2)] = table[Fin(2)] { k::f(4.0); 1.0; };"
        self.write_model(plugin(export("(f64.sqrt (local.get 0))")), nodes=table)
        self.assertIn("3", self.command("slice", "main.gcl", "-e", "sum(t)").stdout)
        done = self.command("slice", "main.gcl", "--write", "-e", "t(2) = 7;")
        self.assertIn("k::f(4.0); 7.0;", (self.folder / "main.gcl").read_text(), done.stderr)


class Misbehaviour(PluginCase):
    def fails(self, words, module, **model):
        """That value fails, and another is computed."""
        self.write_model(module, **model)
        with self.subTest(words):
            nodes = self.evaluate(self.main, status=1)["node"]
            self.assertIn(words, nodes["y"]["error"]["message"])
            self.assertIn("`k::f`", nodes["y"]["error"]["message"])
            self.assertEqual(nodes["apart"]["si_value"], 1)

    def gives(self, number, text):
        self.write_model(plugin(text))
        self.assertEqual(self.evaluate("main.gcl")["node"]["y"]["si_value"], number)

    def test_fail_ends_the_call_with_a_printable_message(self):
        def failing(data, start, size):
            body = f"(call $fail (i32.const {start}) (i32.const {size})) (loop (br 0)) (local.get 0)"
            return plugin(FAIL + MEMORY + f'(data (i32.const 0) "{data}")' + export(body))

        self.fails("failed: too cold: 3 °C", failing("too cold: 3 °C", 0, 15))
        self.fails("failed: a� [2J b c", failing(r"a\ff\1b[2J\0ab\c2\9bc", 0, 11))
        self.fails("outside its memory", failing("", 65530, 7))
        self.fails("outside its memory", failing("", -1, -1))
        self.fails("xx…", failing("x" * 5000, 0, 5000))

    def test_traps(self):
        for words, text in {
            "unreachable": export("unreachable"),
            "outside its memory": MEMORY + export("(f64.load (i32.const -8))"),
            "divide by zero": export("(f64.convert_i32_s (i32.div_s (i32.const 1) (i32.const 0)))"),
            "nested too deeply": export("(call 0 (local.get 0))"),
            "too deeply": export(f"(local {'f64 ' * 20000}) (call 0 (local.get 0))"),
            "uninitialized element": "(table 1 funcref)"
            + export("(call_indirect (i32.const 0)) (local.get 0)"),
            "outside its table": "(table 1 funcref) (elem (i32.const 5) 0)" + export(),
            "an `unreachable`": "(func $s unreachable) (start $s)" + export(),
            "address outside": MEMORY + '(data (i32.const 65536) "x")' + export(),
        }.items():
            self.fails(words, plugin(text))

    def test_endless_work_runs_out_of_fuel(self):
        everything = "(i32.const 0) (i32.const 0) (i32.const 65536)"
        for step in (
            "",
            f"(memory.fill {everything})",
            f"(memory.copy {everything})",
            "(drop (memory.grow (i32.const 0)))",
            "(drop (memory.grow (i32.const 2000)))",
            "(drop (table.grow 0 (ref.null func) (i32.const 1)))",
            "(table.fill 0 (i32.const 0) (ref.null func) (i32.const 1))",
            "(call $roomy)",
        ):
            text = f"{MEMORY} (table 1 funcref) (func $roomy (local {'i64 ' * 20000}))"
            self.write_model(plugin(text + export(f"(loop {step} (br 0)) (local.get 0)")), fuel=3_000_000)
            with self.subTest(step):
                self.assertIn("ran out of fuel after 3000000 units", self.command("eval", self.main).stderr)

    def test_a_start_function_has_the_default_fuel_too(self):
        self.fails("after 100000000 units", plugin("(func $s (loop (br 0))) (start $s)" + export()))

    def test_fuel_is_counted_exactly_across_pauses(self):
        # Upstream needs 800,002 units, since it does not charge one for clearing the local.
        count = "(local.tee 1 (i32.add (local.get 1) (i32.const 1)))"
        module = plugin(
            export(f"(local i32) (loop (br_if 0 (i32.lt_u {count} (i32.const 100000)))) (local.get 0)")
        )
        for fuel, status in (800_003, 0), (800_002, 1):
            self.write_model(module, fuel=fuel)
            self.evaluate(self.main, status=status)

    def test_memory_and_tables_are_limited(self):
        self.gives(2, "(memory 1024) (table 10000 funcref)" + export())
        self.fails("64 MiB", plugin("(memory 1025)" + export()))
        self.fails("64 MiB", plugin("(memory i64 4000000000)" + export()))
        self.fails("10000 elements", plugin("(table 4000000000 funcref)" + export()))
        self.fails("one table", plugin("(table 1 funcref)" * 2 + export()))
        for pages, answer in (1023, 1), (1024, -1):
            self.gives(answer, MEMORY + export(f"(f64.convert_i32_s (memory.grow (i32.const {pages})))"))

    def test_numbers_that_do_not_fit_their_type(self):
        for kind, written, number, words in (
            (NUMBER, "Dimensionless", "nan", "not finite"),
            (NUMBER, "Dimensionless", "-inf", "not finite"),
            ("bool", "Bool", "2", "2 as a `Bool`"),
            ("int", "Int", "1.5", "1.5 as an `Int`"),
            ("int", "Int", "0x1p63", "as an `Int`"),
            ("int", "Int", "nan", "as an `Int`"),
        ):
            single = plugin(export(f"(f64.const {number})"), manifest(function(result=kind, x=NUMBER)))
            self.fails(words, single, result=written)
            store = (
                f'(func (export "f") (param f64 i32) (f64.store offset=8 (local.get 1) (f64.const {number})))'
            )
            pair = plugin(
                MEMORY + ALLOCATOR + store, manifest(function(result=record(a=kind, b=kind), x=NUMBER))
            )
            self.fails(
                "in the field `b`", pair, result="R", nodes=f"type R {{ R(a: {written}, b: {written}) }}"
            )
        takes_int = plugin(export(), manifest(function(x="int")))
        self.fails("9007199254740993", takes_int, takes="(x: Int)", call="9007199254740993")

    def test_the_allocator_is_not_trusted(self):
        def allocating(body, free=FREE):
            text = f'{MEMORY} {free} {FIRST} (func (export "graphcal_alloc") (param i32) (result i32) {body})'
            return plugin(text, manifest(function(indexes="I", x=array(NUMBER, "I"))))

        model = {"takes": "<I: Index>(x: Dimensionless[I])", "call": "for i: Fin(3) { 1.0 }"}
        self.fails("no room for 24 bytes", allocating("(i32.const 0)"), **model)
        self.fails("no multiple of 8", allocating("(i32.const 4)"), **model)
        self.fails("has no 24 bytes", allocating("(i32.const 65520)"), **model)
        self.fails("has no 24 bytes", allocating("(i32.const -8)"), **model)
        self.fails("out of fuel", allocating("(loop (br 0)) (i32.const 8)"), **model)
        self.fails("unreachable", allocating("(i32.const 8)", FREE.replace("))", ") unreachable)")), **model)

    def test_a_result_larger_than_the_memory(self):
        text = MEMORY + ALLOCATOR + '(func (export "f") (param i32 i32 i32))'
        outer = plugin(
            text, manifest(function(result=array(NUMBER, "IIIIIIII"), indexes="I", x=array(NUMBER, "I")))
        )
        source = """import plugin "k.wasm" as k {
            fn f<I: Index>(x: Dimensionless[I]) -> Dimensionless[I, I, I, I, I, I, I, I];
        }
        node y: Dimensionless = k::f(for i: Fin(256) { 1.0 })[0, 0, 0, 0, 0, 0, 0, 0];"""
        self.write({"k.wasm": outer, "main.gcl": source})
        self.assertIn("larger than a plugin's memory", self.command("eval", "main.gcl").stderr)

    def test_a_failure_costs_one_cell_and_what_reads_it(self):
        nodes = """node cells: Dimensionless[Fin(3)] = for i: Fin(3) { k::f(to_float(to_int(i))) };
        node sound: Dimensionless = @cells[2];
        node spoilt: Dimensionless = @cells[0];"""
        self.write_model(plugin(export("(f64.div (f64.const 1) (local.get 0))")), nodes=nodes)
        results = self.evaluate("main.gcl", "--edition", "latest", status=1)["node"]
        self.assertEqual(results["sound"]["si_value"], 0.5)
        self.assertIn("dependency_failed", json.dumps(results["spoilt"]))


if __name__ == "__main__":
    unittest.main()
