"""What holds for every method, on the real process: test_methods.py BINARY."""

import copy
import itertools
import pathlib
import re
import sys
import tempfile
import unittest

from pipe_client import PipeClient, frame
from target_system import uri_of

BINARY = sys.argv.pop(1)
FEATURES = pathlib.Path(__file__).parents[2] / "server/lsp/features"
SOURCES = "".join(path.read_text() for path in sorted(FEATURES.glob("*.cpp")))
# Read from the routes, so that a new method is tested without being listed here.
REQUESTS = re.findall(r'routes\.requests\["(.+?)"\]', SOURCES)
NOTIFICATIONS = re.findall(r'routes\.notifications\["(.+?)"\]', SOURCES)

MODEL = """// 😀 Two parts,
// one of them a spare.
pub index Part = { Radio, Spare };
type Pair { Pair(left: Int) }
const node unused: Int = 1;
param draw: Power[Part], param fitted: Int[Part] = table[Part, (_, _)] {
    : _, _;
    Radio: 8.0 W, 1;
    Spare: 2.0 * 1.0 W, 0;
};
node total: Power = sum(@draw) + @drew[Part#Radio];
node total: Mass = least(1.0 kg, 2.0 s);
"""


def position(line, character):
    return {"line": line, "character": character}


def params_at(uri, at):
    """Parameters that suit every method, since each reads only its own."""
    span = {"start": at, "end": at}
    return {
        "textDocument": {"uri": uri},
        "position": at,
        "positions": [at],
        "range": span,
        "context": {"diagnostics": [], "includeDeclaration": True},
        "item": {"name": "draw", "uri": uri, "selectionRange": span},
        "newName": "renamed",
        "query": "",
        "previousResultId": "0",
        "previousResultIds": [],
        "files": [{"oldUri": uri, "newUri": uri + "2"}],
        "code": "draw",
        "text": "Tank\tmass [kg]\nLeft\t1",
        "format": "tsv",
        "at": [0],
        "label": "sum",
    }


def every_word():
    for number, line in enumerate(MODEL.splitlines()):
        yield from (position(number, word.start()) for word in re.finditer(r"\b\w", line))


def paths_in(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from paths_in(value[key], (*path, key))


def with_replaced(value, path, replacement):
    if not path:
        return replacement
    changed = copy.copy(value)
    changed[path[0]] = with_replaced(value[path[0]], path[1:], replacement)
    return changed


def objects_in(value):
    if isinstance(value, dict):
        yield value
    if isinstance(value, dict | list):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from objects_in(inner)


class EveryMethod(unittest.TestCase):
    def setUp(self):
        self.assertGreater(len(REQUESTS), 20)
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.root = uri_of(pathlib.Path(folder.name))
        self.uri = self.root + "/model.gcl"
        self.client = PipeClient(BINARY, "--stdio")
        self.addCleanup(self.client.close)
        self.unasked = []

    def start(self, capabilities=None):
        self.client.start(rootUri=self.root, capabilities=capabilities or {})
        self.client.open(self.uri, MODEL)

    def ask(self, method, params):
        sent = self.client.post(method, params)
        while "method" in (message := self.client.read()):
            self.unasked.append(message)
        self.assertEqual(message["id"], sent)
        return message

    def errors(self, params):
        return {self.ask(method, params).get("error", {}).get("code") for method in REQUESTS}

    def assert_it_goes_on(self):
        self.client.open(self.uri, "node a: Int = 41 + 1;")
        hover = self.ask("textDocument/hover", params_at(self.uri, position(0, 5)))
        self.assertIn("42", hover["result"]["contents"]["value"])

    def test_requests_before_initialize_and_after_shutdown_are_refused(self):
        params = params_at(self.uri, position(5, 6))
        self.assertEqual(self.errors(params), {-32002})
        self.start()
        self.ask("shutdown", None)
        self.assertEqual(self.errors(params), {-32600})

    def test_parameters_of_the_wrong_type_are_invalid_and_never_an_internal_error(self):
        self.start()
        for wrong in (None, 3, "text", []):
            self.assertEqual(self.errors(wrong), {-32602})
        params = params_at(self.uri, position(5, 6))
        for path, wrong in zip(
            list(paths_in(params)) * 2, itertools.cycle((None, -1, "x", [], 1e99, {}, 0.5))
        ):
            broken = with_replaced(params, path, wrong)
            self.assertLessEqual(self.errors(broken), {None, -32602, -32803}, broken)
            for method in NOTIFICATIONS:
                self.client.notify(method, broken)
            self.client.open(self.uri, MODEL)
        self.assert_it_goes_on()

    def test_odd_positions_and_documents_are_answered(self):
        self.start()
        uris = ["untitled:Untitled-1", "git:/a/graphcal.gcl?%7B%22ref%22%3A%22~%22%7D", "cell://host/a#1"]
        for uri in uris:
            self.client.open(uri, MODEL)
        self.client.open(self.root + "/graphcal.toml", "[package")
        others = [
            self.uri,
            self.root,
            self.root + "/graphcal.toml",
            self.root + "/gone.gcl",
            "untitled:closed",
        ]
        for uri in uris + others:
            for at in (position(0, 4), position(5, 6), position(5, 2**31 - 1), position(2**32, 0)):
                for method in REQUESTS:
                    error = self.ask(method, params_at(uri, at)).get("error", {})
                    self.assertIn(error.get("code"), (None, -32602, -32803), (method, uri, at, error))
        for uri in uris:
            found = self.ask("textDocument/definition", params_at(uri, position(10, 26)))["result"]
            self.assertEqual(found, {"uri": uri, "range": {"start": position(5, 6), "end": position(5, 10)}})

    def test_a_manifest_is_offered_no_graphcal(self):
        self.start()
        uri = self.root + "/graphcal.toml"
        self.client.open(uri, '[package]\nname = "p"\n')
        for method in ("completion", "signatureHelp", "hover"):
            self.assertIsNone(self.ask(f"textDocument/{method}", params_at(uri, position(1, 4)))["result"])

    def test_a_client_that_offers_nothing_gets_nothing_optional(self):
        self.start()
        results = {
            method: [self.ask(method, params_at(self.uri, at)).get("result") for at in every_word()]
            for method in REQUESTS
            if method.startswith(("textDocument/", "workspace/"))
        }
        self.client.notify("workspace/didChangeConfiguration", {"settings": None})
        self.client.notify(
            "workspace/didChangeConfiguration", {"settings": {"graphcal": {"edition": "classic"}}}
        )
        self.ask("shutdown", None)
        self.assertEqual({each["method"] for each in self.unasked}, {"textDocument/publishDiagnostics"})

        optional = {
            *("relatedInformation", "tags", "codeDescription", "relatedDocuments", "deprecated"),
            *("documentChanges", "changeAnnotations", "targetUri", "children", "collapsedText"),
            *("isPreferred", "disabled", "edit", "itemDefaults", "labelDetails", "preselect", "insert"),
            *("commitCharacters", "insertTextMode"),
        }
        for each in objects_in([self.unasked, results]):
            self.assertFalse(optional & each.keys(), each)
            self.assertNotEqual(each.get("kind"), "markdown")
            self.assertNotEqual(each.get("insertTextFormat"), 2)
        for each in objects_in(
            [method_results for name, method_results in results.items() if "ymbol" in name]
        ):
            self.assertLessEqual(each.get("kind", 1), 18)
        for each in objects_in(
            [results.get("textDocument/completion"), results["textDocument/prepareCallHierarchy"]]
        ):
            if "label" in each or "name" in each:
                self.assertLessEqual(each.get("kind", 1), 18)
        for signature in objects_in(results.get("textDocument/signatureHelp")):
            self.assertIsInstance(signature.get("label", ""), str)
            self.assertFalse("label" in signature and "activeParameter" in signature)

    def test_the_first_of_the_markup_kinds_is_the_one_used(self):
        self.start({"textDocument": {"hover": {"contentFormat": ["plaintext", "markdown"]}}})
        hover = self.ask("textDocument/hover", params_at(self.uri, position(5, 6)))
        self.assertEqual(hover["result"]["contents"]["kind"], "plaintext")

    def test_a_client_that_sends_no_settings_is_asked_for_them(self):
        self.start({"workspace": {"configuration": True}, "experimental": {"graphcalStatus": True}})
        self.ask("textDocument/hover", params_at(self.uri, position(5, 6)))
        (asked,) = [each for each in self.unasked if each["method"] == "workspace/configuration"]
        self.client.write(frame({"id": asked["id"], "result": [{"edition": "transitional"}]}))
        self.ask("shutdown", None)
        editions = [each["params"]["edition"] for each in self.unasked if each["method"] == "graphcal/status"]
        self.assertEqual(editions[-1], "transitional")


if __name__ == "__main__":
    unittest.main()
