"""Completion and signature help, for clients that can do much and that can do nothing."""

import sys
import unittest

from pipe_client import PipeClient

BINARY = sys.argv.pop(1)
URI = "untitled:model"
DECLARED = """// Drawn *when* on.
const node draw: Power = 2.0 W;
dag pick { param a: Int[Fin(2)] = table[Fin(2)] { 100000; 200000; 300000; }; param b: Int; }
"""
ABLE = {
    "textDocument": {
        "completion": {
            "completionItem": {
                "snippetSupport": True,
                "insertReplaceSupport": True,
                "documentationFormat": ["markdown"],
            },
            "completionItemKind": {"valueSet": list(range(1, 26))},
        },
        "signatureHelp": {
            "signatureInformation": {
                "documentationFormat": ["markdown"],
                "parameterInformation": {"labelOffsetSupport": True},
            }
        },
    }
}


def columns(span):
    return span["start"]["character"], span["end"]["character"]


class CompletionTest(unittest.TestCase):
    def ask(self, capabilities, method, line, **params):
        client = PipeClient(BINARY, "--edition", "latest")
        self.addCleanup(client.close)
        client.start(capabilities=capabilities)
        client.open(URI, DECLARED + line.replace("$0", ""))
        position = {"line": DECLARED.count("\n"), "character": line.index("$0")}
        params |= {"textDocument": {"uri": URI}, "position": position}
        return client.ask("textDocument/" + method, params)["result"]

    def items(self, capabilities, line, **params):
        found = self.ask(capabilities, "completion", line, **params)["items"]
        return {item["label"]: item for item in found}

    def test_no_client_loses_the_number_after_the_cursor(self):
        for capabilities in (ABLE, {}):
            draw = self.items(capabilities, "node x: Power = dr$02.0 W;")["@draw"]
            self.assertEqual(columns(draw["textEdit"]["range"]), (16, 18))

    def test_an_able_client_gets_snippets_markdown_and_both_ranges(self):
        items = self.items(ABLE, "node x: Power = dr$0aw;")
        draw = items["@draw"]
        self.assertEqual((draw["kind"], draw["filterText"], draw["detail"]), (21, "draw", "Power = 2 W"))
        self.assertIn(r"Drawn \*when\* on.", draw["documentation"]["value"])
        self.assertEqual(columns(draw["textEdit"]["range"]), (16, 20))
        self.assertEqual(columns(items["abs"]["textEdit"]["insert"]), (16, 18))
        self.assertEqual(columns(items["abs"]["textEdit"]["replace"]), (16, 20))
        self.assertEqual(
            (items["abs"]["insertTextFormat"], items["abs"]["textEdit"]["newText"]), (2, "abs($0)")
        )
        self.assertLess(draw["sortText"], items["abs"]["sortText"])

    def test_a_plain_client_gets_none_of_those(self):
        items = self.items({}, "node x: Power = dr$0aw;")
        self.assertIn("Drawn *when* on.", items["@draw"]["documentation"])
        for item in items.values():
            self.assertLessEqual(item["kind"], 18)
            self.assertNotIn("insertTextFormat", item)
            self.assertEqual(columns(item["textEdit"]["range"]), (16, 20))

    def test_a_single_colon_triggers_nothing(self):
        self.assertIn("Mass", self.items({}, "node x:$0"))
        self.assertEqual(self.items({}, "node x:$0", context={"triggerKind": 2, "triggerCharacter": ":"}), {})

    def test_parameters_are_offsets_or_strings(self):
        line = "node x: Int = @pick(b: $0"
        by_offsets = self.ask(ABLE, "signatureHelp", line)
        signature = by_offsets["signatures"][0]
        self.assertEqual(signature["label"], "pick(a: Int[Fin(2)] = …, b: Int)")
        start, end = signature["parameters"][by_offsets["activeParameter"]]["label"]
        self.assertEqual(signature["label"][start:end], "b: Int")
        self.assertEqual(
            self.ask({}, "signatureHelp", line)["signatures"][0]["parameters"][1]["label"], "b: Int"
        )
        self.assertIsNone(self.ask({}, "signatureHelp", "node x: Int = $0"))


if __name__ == "__main__":
    unittest.main()
