"""`source.fixAll`, as an editor asks for it on saving."""

import sys
import unittest

from pipe_client import PipeClient
from served_project import edited

BINARY = sys.argv.pop(1)
URI = "untitled:model"
START = {"line": 0, "character": 0}
CAPABILITIES = {"textDocument": {"codeAction": {"codeActionLiteralSupport": {}}}}


class FixAllTest(unittest.TestCase):
    def fixed(self, text, **context):
        client = PipeClient(BINARY)
        self.addCleanup(client.close)
        client.start(capabilities=CAPABILITIES)
        client.open(URI, text)
        params = {
            "textDocument": {"uri": URI},
            "range": {"start": START, "end": START},
            "context": {"diagnostics": []} | context,
        }
        actions = client.ask("textDocument/codeAction", params)["result"]
        edits = [each["edit"]["changes"][URI] for each in actions if each["kind"] == "source.fixAll"]
        return [edited(text.encode(), each).decode() for each in edits]

    def test_it_comes_with_its_edit_when_it_is_asked_for(self):
        text = "param a: Mass = 1 kg\nparam b: Mass = 2 kg;\n"
        for kind in ("source", "source.fixAll"):
            self.assertEqual(
                self.fixed(text, only=[kind]), ["param a: Mass = 1.0 kg;\nparam b: Mass = 2.0 kg;\n"]
            )
        self.assertEqual(self.fixed(text), [])

    def test_slips_are_mended_all_together_or_not_at_all(self):
        text = "param mass: Mass = 5.0 kg;\nnode twice: Mass = 2.0 * mass;\n"
        self.assertEqual(self.fixed(text, only=["source.fixAll"]), [text.replace("* mass", "* @mass")])
        self.assertEqual(self.fixed(text + "node half: Int = 7 / 2;\n", only=["source.fixAll"]), [])


if __name__ == "__main__":
    unittest.main()
