"""What `check` finds in a module, its manifest and its package, without running it. The codes are upstream's."""

import json
import re
import unittest

from modules import (
    ALLOCATOR,
    FAIL,
    MEMORY,
    NUMBER,
    array,
    export,
    function,
    manifest,
    plugin,
    quantity,
    record,
)
from plugin_case import PluginCase

D = quantity(D=1)
WASI = '(import "wasi_snapshot_preview1" "fd_write" (func))'


class Loading(PluginCase):
    def finds(self, code, words, module=None, **model):
        if module is not None:
            self.write_model(module, **model)
        done = self.command("check", self.main)
        with self.subTest(words):
            self.assertEqual(set(re.findall(r"\[(\w\d{3})\]", done.stderr)), {code}, done.stderr)
            self.assertIn(words, " ".join(done.stderr.split()))

    def passes(self, *flags):
        done = self.command("check", self.main, *flags)
        self.assertEqual(done.returncode, 0, done.stderr)

    def test_a_module_must_be_valid_and_within_the_limits(self):
        self.finds("W006", "not a WebAssembly module", b"(module)")
        self.finds("W006", "invalid", plugin(export())[:-5])
        for words, text in {
            "type mismatch": export("(i32.const 1)"),
            "SIMD": export("(drop (v128.const i64x2 0 0)) (local.get 0)"),
            "memories": "(memory 1)" * 2 + export(),
            "shared": "(memory 1 1 shared)" + export(),
            "1000 global": "(global i32 (i32.const 0))" * 1001 + export(),
            "too many": export(f"(local {'f64 ' * 60000}) (local.get 0)"),
            "start": "(func $s (param i32)) (start $s)" + export(),
        }.items():
            self.finds("W006", words, plugin(text))

    def test_it_imports_only_fail(self):
        self.finds("W007", "wasi_snapshot_preview1::fd_write", plugin(WASI + export()))
        self.finds("W007", "env::memory", plugin('(import "env" "memory" (memory 1))' + export()))
        self.finds("W006", "`() -> ()`", plugin('(import "graphcal" "fail" (func))' + MEMORY + export()))
        self.finds("W006", "does not export `memory`", plugin(FAIL + export()))

    def test_its_exports_fit_its_manifest(self):
        self.finds(
            "W006", "does not export `g`", plugin(export(), manifest(function(x=NUMBER), function("g")))
        )
        self.finds("W006", "`() -> (f64)`", plugin('(func (export "f") (result f64) (f64.const 1))'))
        gives_record = manifest(function(result=record(a=NUMBER)))
        for name in "memory", "graphcal_alloc", "graphcal_free":
            text = (MEMORY + ALLOCATOR).replace(f'"{name}"', '"other"') + '(func (export "f") (param i32))'
            self.finds("W006", f"does not export `{name}`", plugin(text, gives_record))

    def test_its_manifest_is_well_formed(self):
        self.finds("W006", "no custom section", plugin(export()).replace(b"graphcal-", b"whatever-"))
        self.finds("W006", "more than one", plugin(export(), manifest(), manifest()))
        for words, wrong in {
            "not JSON": b"{",
            "`abi_version` is missing": b"[" * 100_000 + b"]" * 100_000,
            "256 KiB": json.dumps(manifest()).encode() + b" " * 262_144,
            "a key twice": b'{"abi_version": 5, ' + json.dumps(manifest()).encode()[1:],
            "version 6": {"abi_version": 6},
            "`notes`": manifest() | {"notes": ""},
            "`functions` is empty": manifest() | {"functions": []},
            "at most 256": manifest(*(function(f"f{n}") for n in range(257))),
            "`f` is given twice": manifest(function(), function()),
            "without a dot": manifest(function("a.b")),
            "`D` is not declared": manifest(function(x=D)),
            "`D` must first stand alone": manifest(function(dims="D", x=quantity(D=2))),
            "`E` must first stand alone": manifest(function(dims="E")),
            "`I` must first stand alone": manifest(function(result=array(NUMBER, "I"), indexes="I")),
            "`Velocity` is no built-in base": manifest(function(x=quantity(Velocity=1))),
            "0/1 is no exponent": manifest(function(x=quantity(Time=0))),
            "1/0 is no exponent": manifest(function(x=quantity(Time=(1, 0)))),
            "32 bits": manifest(function(x=quantity(Time=2**31))),
            "a kind is": manifest(function(x=record(a=NUMBER))),
            "cannot have a variable": manifest(function(result=record(a=D), dims="D", x=D)),
            "33 WebAssembly parameters": manifest(function(indexes="I", x=array(NUMBER, "I" * 31), y=NUMBER)),
        }.items():
            self.finds("W006", words, plugin(export(), wrong))

    def test_a_declaration_must_have_the_shape_in_the_manifest(self):
        generic = plugin(export(), manifest(function(result=quantity(D=(1, 2), Time=-1), dims="D", x=D)))
        self.finds("W005", "`fn f<D: Dim>(x: D) -> D^(1/2) * Time^-1;`", generic)
        self.finds("W005", "`fn f(x: Int) -> Dimensionless;`", plugin(export(), manifest(function(x="int"))))
        text = MEMORY + ALLOCATOR + '(func (export "f") (param f64 i32))'
        pair = plugin(text, manifest(function(result=record(low="int", high="int"), x=NUMBER)))
        for fields in "high: Int, low: Int", "low: Int, top: Int", "low: Int, high: Bool", "low: Int":
            self.finds("W005", "{ low: Int, high: Int }", pair, result="R", nodes=f"type R {{ R({fields}) }}")
        self.finds(
            "W003", "no function `f`", plugin(export() + export(name="g"), manifest(function("g", x=NUMBER)))
        )

    def test_a_declaration_has_no_variable_that_no_parameter_gives(self):
        for sort in "Dim", "Index":
            self.finds("W001", "no parameter gives", plugin(export()), takes=f"<V: {sort}>(x: Dimensionless)")

    def test_a_declaration_has_no_bounds_and_only_a_plain_record(self):
        module = plugin(export())
        self.finds("W001", "has no bounds", module, takes="(x: Dimensionless(max: 1.0))")
        self.finds("W001", "has no bounds", module, result="Dimensionless(max: 1.0)")
        for constructor in "R(a: Int(max: 1))", "Other(a: Int)":
            self.finds("W001", "a record of single", module, result="R", nodes=f"type R {{ {constructor} }}")

    def test_only_a_command_that_evaluates_runs_it(self):
        self.write_model(plugin("(func $s unreachable) (start $s)" + export()))
        self.passes()
        for command in ["check"], ["format", "--check"], ["migrate", "--diff"]:
            done = self.command(*command, self.main)
            self.assertNotIn("unreachable", done.stdout + done.stderr)
        self.assertIn("unreachable", self.command("eval", self.main).stderr)

    def test_a_constant_or_a_bound_cannot_call_it(self):
        for nodes in (
            "const node c: Dimensionless = k::f(1.0);",
            "param p: Dimensionless(min: k::f(1.0)) = 2.0;",
        ):
            self.finds("W004", "cannot call a plugin", plugin(export()), nodes=nodes)

    def test_a_symbolic_link_may_lead_to_its_folder_but_not_to_the_file(self):
        self.write_model(plugin(export()))
        (self.folder / "here").symlink_to(".")
        self.write({"linked.gcl": (self.folder / self.main).read_text().replace("k.wasm", "here/k.wasm")})
        self.evaluate("linked.gcl")
        (self.folder / "k.wasm").rename(self.folder / "real.wasm")
        (self.folder / "k.wasm").symlink_to("real.wasm")
        self.finds("W006", "symbolic link")

    def test_the_pin_is_checked_before_the_module_is_read(self):
        self.write_model(plugin(export()), fuel=1000)
        self.passes()
        self.write({"k.wasm": b"anything else"})
        self.finds("W010", "has changed")
        (self.folder / "graphcal.lock").unlink()
        self.finds("W009", "does not list")

    def test_a_function_can_have_its_own_fuel(self):
        def limit(fuel, function="f", path="k.wasm"):
            return f'[[plugins.function_limits]]\nplugin = "{path}"\nfunction = "{function}"\nfuel_per_call = {fuel}\n'

        self.write_model(plugin(export("(loop (br 0)) (local.get 0)")), fuel=1)
        self.write_limits("[plugins]\nfuel_per_call = 70\n" + limit(50) + limit(60, path="unused.wasm"))
        self.assertIn("after 50 units", self.command("eval", self.main).stderr)
        for words, limits in {
            "the function `g`": limit(50, "g"),
            "given once": limit(50) + limit(60),
            "`.wasm` file": limit(50, path="k.txt"),
        }.items():
            self.write_limits(limits)
            self.finds("M015", words)

    def test_older_plugin_interfaces(self):
        self.write_model(plugin(export(), manifest() | {"abi_version": 4}))
        self.finds("W006", "rebuild it for version 5")
        self.write({self.main: (self.folder / self.main).read_text().replace("::", ".")})
        self.passes("--edition", "transitional")
        self.assertIn(
            "rebuild it for version 5", self.command("eval", self.main, "--edition", "transitional").stderr
        )


if __name__ == "__main__":
    unittest.main()
