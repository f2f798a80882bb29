#!/usr/bin/env python3
"""Tests of the server's code actions. The binary is the first argument."""

import sys
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "server"))
from pipe_client import PipeClient

BINARY = sys.argv.pop(1)
URI = "untitled:model"
OLD = "node t: Time = 1.0 hour;"
SLIP = "node mass: Int = 1; node b: Int = @mas;"
LITERALS = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}
RESOLVES = {**LITERALS, "dataSupport": True, "resolveSupport": {"properties": ["edit"]}}


def edited(text, edit):
    for each in reversed(edit["changes"][URI]):
        start, end = (each["range"][side]["character"] for side in ("start", "end"))
        text = text[:start] + each["newText"] + text[end:]
    return text


class Actions(unittest.TestCase):
    def start(self, text, actions=LITERALS, applies=True):
        self.client = PipeClient(BINARY, "--edition", "auto")
        self.addCleanup(self.client.close)
        self.client.start(
            capabilities={"textDocument": {"codeAction": actions}, "workspace": {"applyEdit": applies}}
        )
        self.client.open(URI, text)

    def actions(self, column=0, **context):
        at = {"line": 0, "character": column}
        params = {"textDocument": {"uri": URI}, "range": {"start": at, "end": at}, "context": context}
        return self.client.ask("textDocument/codeAction", params)["result"]

    def answer_to(self, command):
        """What the server sends first when a command is run, but for diagnostics."""
        self.client.post("workspace/executeCommand", command)
        return self.client.wait(lambda message: not message.get("method", "").startswith("textDocument/"))

    def test_migration_is_computed_when_it_is_chosen(self):
        self.start(OLD)
        [action] = self.actions()
        self.assertNotIn("edit", action)
        request = self.answer_to(action["command"])
        self.assertEqual(request["method"], "workspace/applyEdit")
        self.assertEqual(edited(OLD, request["params"]["edit"]), "node t: Time = 1.0 h;")

    def test_a_client_without_apply_edit_resolves_it(self):
        self.start(OLD, RESOLVES, applies=False)
        [action] = self.actions()
        self.assertFalse({"edit", "command"} & action.keys())
        edit = self.client.ask("codeAction/resolve", action)["result"]["edit"]
        self.assertEqual(edited(OLD, edit), "node t: Time = 1.0 h;")

    def test_a_release_older_than_the_reference_is_migrated_too(self):
        old = "node n: Int = 7 / 2;"
        self.start(old)
        [action] = self.actions(only=["source.migrate.graphcal"])
        edit = self.answer_to(action["command"])["params"]["edit"]
        self.assertEqual(edited(old, edit), "node n: Int = div_trunc(7, 2);")

    def test_a_model_of_the_latest_release_is_offered_none(self):
        self.start("node n: Int = div_trunc(7, 2);")
        self.assertEqual(self.actions(only=["source"]), [])

    def test_a_refusal_is_shown_with_its_reason(self):
        self.start(OLD + "\nnode s: Dimensionless = sign(0.0);")
        message = self.answer_to(self.actions()[0]["command"])
        self.assertEqual(message["method"], "window/showMessage")
        self.assertIn(":2: `s` is 1, but after migration it is 0", message["params"]["message"])

    def test_only_the_kinds_that_are_asked_for(self):
        self.start("node mass: Time = 1.0 hour; node b: Time = @mas;")
        for only, count in (["quickfix"], 1), (["source"], 2), (["sour", "refactor"], 0), (None, 2):
            self.assertEqual(len(self.actions(45, only=only)), count, only)

    def test_a_quick_fix_is_offered_at_its_diagnostic(self):
        self.start(SLIP)
        self.assertEqual(self.actions(0), [])
        [fix] = self.actions(36)
        self.assertEqual((fix["kind"], fix["diagnostics"][0]["code"]), ("quickfix", "N002"))
        self.assertEqual(edited(SLIP, fix["edit"]), SLIP.replace("@mas", "@mass"))

    def test_a_client_without_literals_gets_commands(self):
        self.start(SLIP, {})
        [command] = self.actions(36)
        self.assertEqual(
            edited(SLIP, self.answer_to(command)["params"]["edit"]), SLIP.replace("@mas", "@mass")
        )

    def test_wrong_commands_are_refused(self):
        self.start(OLD)
        for command in "other", "graphcal.applyMigration":
            self.assertEqual(self.answer_to({"command": command, "arguments": []})["error"]["code"], -32602)


if __name__ == "__main__":
    unittest.main()
