"""The server runs plugins only on its client's word, and answers while they run."""

import json
import time
import unittest

from modules import export, plugin
from pipe_client import PipeClient
from plugin_case import PluginCase
from target_system import uri_of


def times(factor):
    return plugin(export(f"(f64.mul (local.get 0) (f64.const {factor}))"))


class Trust(PluginCase):
    def serve(self, **options):
        self.client = PipeClient(self.binary)
        self.addCleanup(self.client.close)
        refreshes = {"workspace": {"inlayHint": {"refreshSupport": True}}}
        self.client.start(rootUri=uri_of(self.folder), capabilities=refreshes, initializationOptions=options)
        self.document = {"textDocument": {"uri": uri_of(self.folder / self.main)}}
        self.client.open(self.document["textDocument"]["uri"], (self.folder / self.main).read_text())

    def ask(self, method, **params):
        return json.dumps(self.client.ask(method, self.document | params), ensure_ascii=False)

    def hover(self, line=1, character=5):
        return self.ask("textDocument/hover", position={"line": line, "character": character})

    def shows(self, words):
        for _ in range(3000):
            if words in self.hover():
                return
            time.sleep(0.02)
        self.fail(f"no {words} in {self.hover()}")

    def test_no_setting_and_no_file_grants_trust(self):
        self.write_model(times(617))
        self.write({".vscode/settings.json": '{"graphcal.workspaceTrusted": true}'})
        self.serve(edition="auto")
        self.client.notify(
            "workspace/didChangeConfiguration", {"settings": {"graphcal": {"workspaceTrusted": True}}}
        )
        self.assertIn("GraphcalTrust", self.hover())
        self.assertNotIn("1234", self.ask("graphcal/slice", code="y"))
        self.write({"graphcal-ls.toml": "workspaceTrusted = true\n"})
        self.client.notify("textDocument/didSave", self.document)
        self.assertIn("GraphcalTrust", self.hover())

    def test_trust_is_granted_and_withdrawn_at_once(self):
        self.write_model(times(617))
        self.serve()
        self.client.notify("graphcal/didChangeTrust", {"workspaceTrusted": True})
        self.shows("1234")
        self.assertIn("1234", self.ask("graphcal/slice", code="y"))
        self.client.notify("workspace/didChangeConfiguration", {"settings": {"graphcal": {}}})
        self.shows("1234")
        self.client.notify("graphcal/didChangeTrust", {"workspaceTrusted": "yes"})
        self.assertIn("GraphcalTrust", self.hover())

    def test_a_rebuilt_module_is_picked_up_with_or_without_a_watcher(self):
        self.write_model(times(617))
        self.serve(workspaceTrusted=True)
        self.shows("1234")
        self.write({"k.wasm": times(618)})
        change = {"uri": uri_of(self.folder / "k.wasm"), "type": 2}
        self.client.notify("workspace/didChangeWatchedFiles", {"changes": [change]})
        self.shows("1236")
        self.write({"k.wasm": times(619)})
        self.client.notify("textDocument/didSave", self.document)
        self.shows("1238")

    def test_the_editor_is_told_to_draw_its_hints_again(self):
        self.write_model(times(617))
        self.serve()
        self.client.wait(lambda message: message.get("method") == "textDocument/publishDiagnostics")
        self.client.notify("graphcal/didChangeTrust", {"workspaceTrusted": True})
        self.client.wait(lambda message: message.get("method") == "workspace/inlayHint/refresh")
        self.shows("1234")
        self.write({"k.wasm": times(618)})
        self.client.notify("textDocument/didSave", self.document)
        self.client.wait(lambda message: message.get("method") == "workspace/inlayHint/refresh")
        self.shows("1236")

    def test_a_module_that_differs_from_its_pin_does_not_run(self):
        self.write_model(times(617), fuel=1000)
        self.write({"k.wasm": times(618)})
        self.serve(workspaceTrusted=True)
        self.assertIn("W010", self.ask("textDocument/diagnostic"))
        self.assertNotIn("1236", self.ask("graphcal/slice", code="y"))
        self.pin(times(618))
        self.client.notify("textDocument/didSave", self.document)
        self.shows("1236")

    def test_it_answers_while_a_plugin_spins(self):
        self.write_model(plugin(export("(loop (br 0)) (local.get 0)")), fuel=2_000_000_000)
        self.serve(workspaceTrusted=True)
        self.assertIn("being computed", self.hover())
        self.assertIn("apart", self.hover(line=2))

    def test_hover_and_signature_help_need_no_trust(self):
        self.write_model(times(617))
        self.serve()
        column = len("node y: Dimensionless = k::")
        self.assertIn("f(x: Dimensionless) -> Dimensionless", self.hover(character=column))
        inside = {"line": 1, "character": column + 2}
        self.assertIn(
            "f(x: Dimensionless) -> Dimensionless", self.ask("textDocument/signatureHelp", position=inside)
        )


if __name__ == "__main__":
    unittest.main()
