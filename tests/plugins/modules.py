"""Plugins for tests and benchmarks, built from WebAssembly text."""

import json
import sys
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
sys.path += [str(CHECKOUT / folder) for folder in ("scripts", "tests/cli", "tests/server")]

from build_plugin import assemble, build, manifest_section  # noqa: F401 (`build` is for its importers)

FAIL = '(import "graphcal" "fail" (func $fail (param i32 i32)))'
MEMORY = '(memory (export "memory") 1)'
FREE = '(func (export "graphcal_free") (param i32 i32))'
ALLOCATOR = f"""(global $free (mut i32) (i32.const 1024))
(func (export "graphcal_alloc") (param i32) (result i32)
  (global.get $free) (global.set $free (i32.add (global.get $free) (local.get 0))))
{FREE}"""


def quantity(**powers):
    """A name of one letter is a variable. A power is an integer, or a numerator and a denominator."""
    factors = {"vars": [], "fixed": []}
    for name, power in powers.items():
        num, den = power if isinstance(power, tuple) else (power, 1)
        group, key = ("vars", "var") if len(name) == 1 else ("fixed", "dim")
        factors[group].append({key: name, "pow": {"num": num, "den": den}})
    return {"quantity": factors}


def array(element, indexes):
    return {"array": {"element": element, "indexes": list(indexes)}}


def named(kinds):
    return [{"name": name, "kind": kind} for name, kind in kinds.items()]


def record(**fields):
    return {"struct": {"fields": named(fields)}}


NUMBER = quantity()


def function(name="f", result=NUMBER, dims="", indexes="", **params):
    variables = {"dim_vars": list(dims), "index_vars": list(indexes)}
    return {"name": name, **variables, "params": named(params), "result": result}


def manifest(*functions):
    return {"abi_version": 5, "functions": list(functions or [function(x=NUMBER)])}


def export(body="(local.get 0)", name="f"):
    return f'(func (export "{name}") (param f64) (result f64) {body})'


def plugin(text, *manifests):
    """By default, its manifest lists `f` from a number to a number. The text need not be valid."""
    sections = [
        each if isinstance(each, bytes) else json.dumps(each).encode() for each in manifests or [manifest()]
    ]
    return assemble(f"(module {text})", "--enable-all", "--no-check") + b"".join(
        map(manifest_section, sections)
    )


def gain(kind, dims="", imports=""):
    """Its function `twice` takes and gives that kind."""
    text = imports + export("(f64.mul (local.get 0) (f64.const 2))", "twice")
    return plugin(text, manifest(function("twice", kind, dims, x=kind)))
