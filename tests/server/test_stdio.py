"""The real process, over pipes: test_stdio.py BINARY."""

import subprocess
import sys
import tempfile
import unittest

from pipe_client import PipeClient, frame
from target_system import skip_under_wine

BINARY = sys.argv.pop(1)
URI = "untitled:model"
DOCUMENT = {"textDocument": {"uri": URI}}
ALL_LINES = {
    **DOCUMENT,
    "range": {"start": {"line": 0, "character": 0}, "end": {"line": 10**6, "character": 0}},
}
SLOW = """node big: Dimensionless = sum(for i: Fin(20000) {
    sum(for j: Fin(20000) { exp(-sqrt(to_float(to_int(i) * to_int(j)))) })
});
"""
# Only a guard against a hang.
PATIENCE = 30


class OverPipes(unittest.TestCase):
    def client(self, **params):
        client = PipeClient(BINARY, "--stdio", "--edition", "latest")
        self.addCleanup(client.close)
        client.start(**params)
        return client

    def busy_client(self, **params):
        client = self.client(**params)
        client.open(URI, SLOW)
        self.assertEqual(client.ask("textDocument/inlayHint", ALL_LINES)["result"][0]["label"], "= …")
        return client

    def test_exit_ends_it_with_its_input_open(self):
        client = self.busy_client()
        self.assertIsNone(client.ask("shutdown")["result"])
        client.notify("exit")
        self.assertEqual(client.process.wait(PATIENCE), 0)

    def test_exit_without_shutdown_is_a_failure(self):
        client = self.client()
        client.notify("exit")
        self.assertEqual(client.process.wait(PATIENCE), 1)

    def test_it_ends_when_its_input_closes(self):
        client = self.busy_client()
        client.input.close()
        self.assertEqual(client.process.wait(PATIENCE), 1)

    def test_it_ends_when_its_output_closes(self):
        client = self.client()
        client.output.close()
        client.post("nothing")
        self.assertEqual(client.process.wait(PATIENCE), 1)

    @skip_under_wine("has process ids of its own, with which tests/release/windows tries this")
    def test_it_ends_with_the_editor(self):
        with subprocess.Popen(["cat"], stdin=subprocess.PIPE) as editor:
            client = self.busy_client(processId=editor.pid)
        self.assertEqual(client.process.wait(PATIENCE), 1)

    def test_navigation_answers_during_an_evaluation(self):
        client = self.busy_client()
        found = client.ask("textDocument/definition", {**DOCUMENT, "position": {"line": 1, "character": 54}})
        self.assertEqual(found["result"]["range"]["start"], {"line": 0, "character": 34})

    def test_bytes_may_arrive_one_by_one_and_after_rubbish(self):
        client = self.client()
        client.write(b"rubbish\r\n\r\n")
        self.assertEqual(client.wait(lambda message: True)["error"]["code"], -32700)
        for byte in frame({"id": "é", "method": "shutdown"}):
            client.write(bytes([byte]))
        self.assertEqual(client.wait(lambda message: True), {"jsonrpc": "2.0", "id": "é", "result": None})

    def test_a_client_that_writes_without_reading_is_not_deadlocked(self):
        client = self.client()
        client.open(URI, "".join(f"node n{each}: Int = {each};\n" for each in range(20)))
        sent = [client.post("textDocument/inlayHint", ALL_LINES) for _ in range(2000)]
        for each in sent:
            self.assertEqual(client.wait(lambda message: "result" in message)["id"], each)

    def test_a_client_that_has_stopped_reading_does_not_keep_it_alive(self):
        client = self.client()
        client.open(URI, "".join(f"node n{each}: Int = {each};\n" for each in range(200)))
        for _ in range(20):
            client.post("textDocument/inlayHint", ALL_LINES)
        client.post("shutdown")
        client.notify("exit")
        self.assertEqual(client.process.wait(PATIENCE), 0)

    def test_it_ends_when_its_input_closes_while_the_loop_itself_evaluates(self):
        client = self.client(capabilities={"workspace": {"applyEdit": True}})
        client.open(URI, "".join(SLOW.replace("big", f"big{each}") for each in range(200)))
        client.post(
            "workspace/executeCommand", {"command": "graphcal.applyMigration", "arguments": [DOCUMENT]}
        )
        client.input.close()
        self.assertEqual(client.process.wait(PATIENCE), 1)

    def test_every_request_in_a_storm_of_edits_and_cancellations_is_answered_once(self):
        client = self.busy_client()
        sent = []
        for version in range(2, 40):
            text = SLOW.replace("20000", str(1000 + version)) if version < 39 else "node a: Int = @b;"
            changed = {"textDocument": {"uri": URI, "version": version}, "contentChanges": [{"text": text}]}
            client.notify("textDocument/didChange", changed)
            sent.append(client.post("textDocument/inlayHint", ALL_LINES))
            sent.append(client.post("graphcal/slice", {**DOCUMENT, "code": "1:3"}))
            client.notify("$/cancelRequest", {"id": sent[-1 - version % 2]})
        sent.append(client.post("shutdown"))
        client.notify("exit")
        messages = client.read_to_end()
        self.assertEqual(sorted(each["id"] for each in messages if "method" not in each), sent)
        self.assertLessEqual(
            {each["error"]["code"] for each in messages if "error" in each}, {-32800, -32801}
        )
        last = [
            each["params"] for each in messages if each.get("method") == "textDocument/publishDiagnostics"
        ][-1]
        self.assertEqual((last["version"], [each["code"] for each in last["diagnostics"]]), (39, ["N002"]))
        self.assertEqual(client.process.wait(PATIENCE), 0)

    def test_a_session_can_be_played_from_a_file(self):
        opened = {"textDocument": {"uri": URI, "version": 1, "text": "node a: Int = @b;"}}
        with tempfile.TemporaryFile() as script:
            script.write(frame({"id": 1, "method": "initialize", "params": {}}))
            script.write(frame({"method": "textDocument/didOpen", "params": opened}))
            script.write(frame({"id": 2, "method": "shutdown"}) + frame({"method": "exit"}))
            script.seek(0)
            done = subprocess.run(
                [BINARY, "lsp"], stdin=script, capture_output=True, timeout=PATIENCE, check=True
            )
        self.assertIn(b'"code":"N002"', done.stdout)
        self.assertEqual(done.stderr, b"")


if __name__ == "__main__":
    unittest.main()
