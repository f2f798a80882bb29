"""Times `eval` on sweeps of calls into a plugin that has as much memory as one built from Rust."""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.append(str(Path(__file__).parent.parent / "plugins"))
from modules import ALLOCATOR, NUMBER, array, export, function, manifest, plugin

# Like compiled code, they use a stack in memory, and the allocator grows the memory.
TEXT = f"""(memory (export "memory") 17) (data (i32.const 1048576) "{"constant" * 1000}")
(global $stack (mut i32) (i32.const 1048576))
{ALLOCATOR.replace("(result i32)", "(result i32) (drop (memory.grow (i32.const 1)))")}
(func $root (param $x f64) (param $steps i32) (result f64)
  (global.set $stack (i32.sub (global.get $stack) (i32.const 16)))
  (f64.store (global.get $stack) (local.get $x))
  (loop $newton
    (f64.store (global.get $stack) (f64.mul (f64.const 0.5)
      (f64.add (f64.load (global.get $stack)) (f64.div (local.get $x) (f64.load (global.get $stack))))))
    (br_if $newton (local.tee $steps (i32.sub (local.get $steps) (i32.const 1)))))
  (f64.load (global.get $stack))
  (global.set $stack (i32.add (global.get $stack) (i32.const 16))))
{export("(call $root (local.get 0) (i32.const 12))", "short")}
{export("(call $root (local.get 0) (i32.const 5000))", "long")}
(func (export "last") (param i32 i32) (result f64) (f64.load offset=56 (local.get 0)))"""
FUNCTIONS = (
    function("short", x=NUMBER),
    function("long", x=NUMBER),
    function("last", indexes="I", x=array(NUMBER, "I")),
)
MODEL = """import plugin "roots.wasm" as roots {{
    fn short(x: Dimensionless) -> Dimensionless;
    fn long(x: Dimensionless) -> Dimensionless;
    fn last<I: Index>(x: Dimensionless[I]) -> Dimensionless;
}}
node total: Dimensionless = sum(for i: Fin({count}) {{ {call} }});
"""
SWEEPS = {
    "1 call": (1, "roots::short(2.0)"),
    "10,000 short calls": (10_000, "roots::short(to_float(to_int(i) + 1))"),
    "10,000 calls of 5,000 steps": (10_000, "roots::long(to_float(to_int(i) + 1))"),
    "10,000 calls with an array": (10_000, "roots::last(for j: Fin(8) { to_float(to_int(i)) })"),
}


def timed_eval(binary: str, model: Path) -> tuple[float, bytes]:
    times = []
    for _ in range(5):
        start = time.perf_counter()
        output = subprocess.check_output([binary, "eval", model])
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times), output


def report_plugins(options: argparse.Namespace) -> None:
    print(f"{'milliseconds':30}{'ours':>10}" + (f"{'peer':>10}{'ratio':>10}" if options.peer else ""))
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder, "main.gcl")
        model.with_name("roots.wasm").write_bytes(plugin(TEXT, manifest(*FUNCTIONS)))
        for name, (count, call) in SWEEPS.items():
            model.write_text(MODEL.format(count=count, call=call))
            ours, output = timed_eval(options.binary, model)
            beside = ""
            if options.peer:
                peer, expected = timed_eval(options.peer, model)
                assert output == expected, (output, expected)
                beside = f"{peer:10.2f}{peer / ours:9.1f}x"
            print(f"{name:30}{ours:10.2f}{beside}")
