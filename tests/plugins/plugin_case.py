"""A model that calls the function `f` of a plugin, alone or in a package."""

import hashlib

import modules  # noqa: F401 (it extends the path)
from command_case import BINARY, CommandCase

LOCK = """lock_version = 1
root = "app"
package = [{ id = "app", name = "app", source_dir = "src", source = { type = "path", path = "." } }]
"""


class PluginCase(CommandCase):
    binary = BINARY
    main = "main.gcl"

    def write_model(
        self, module, takes="(x: Dimensionless)", result="Dimensionless", call="2.0", nodes="", fuel=None
    ):
        """With `fuel`, it is a package that pins the module."""
        if fuel is not None:
            self.main = "src/app.gcl"
            self.write_limits(f"[plugins]\nfuel_per_call = {fuel}")
            self.pin(module)
        source = f'import plugin "k.wasm" as k {{ fn f{takes} -> {result}; }}\n'
        source += f"node y: {result} = k::f({call});\nnode apart: Dimensionless = 1.0;\n{nodes}\n"
        self.write({"k.wasm": module, self.main: source})

    def write_limits(self, limits):
        self.write({"graphcal.toml": f'[package]\nname = "app"\n{limits}\n'})

    def pin(self, module):
        digest = hashlib.sha256(module).hexdigest()
        self.write({"graphcal.lock": f'{LOCK}plugin = [{{ path = "k.wasm", sha256 = "{digest}" }}]\n'})
