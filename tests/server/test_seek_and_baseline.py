"""The requests for seeking and for the baseline, over real pipes."""

import sys
import unittest

from pipe_client import PipeClient, frame
from served_project import edited

BINARY = sys.argv.pop(1)
DOCUMENT = {"uri": "untitled:model"}
MODEL = """pub index Part = { Pump, Fan };
param draw: Power[Part] = table[Part] { Pump: 300.0 W; Fan: 100.0 W; };
param count: Int = 2;
param hours: Time = 2.0 h;
node load: Power = sum(@draw) * @count -> W;
assert small = @load <= 700.0 W;
assert pumps = @draw[Part#Pump] > 280.0 W;
"""
LITERALS = {"textDocument": {"codeAction": {"codeActionLiteralSupport": {}}}}
REQUEST_CANCELLED, CONTENT_MODIFIED = -32800, -32801


class ServedCase(unittest.TestCase):
    def serve(self, text=MODEL, **capabilities):
        self.client = PipeClient(BINARY)
        self.addCleanup(self.client.close)
        self.client.start(capabilities=LITERALS | capabilities)
        self.client.open(DOCUMENT["uri"], text)

    def ask(self, method, **params):
        answer = self.client.ask(method, {"textDocument": DOCUMENT, **params})
        return answer["result"] if "result" in answer else answer["error"]["message"]

    def change(self, text):
        self.client.notify(
            "textDocument/didChange", {"textDocument": DOCUMENT, "contentChanges": [{"text": text}]}
        )

    def seek_commands(self, line):
        place = {"line": line, "character": 8}
        actions = self.ask(
            "textDocument/codeAction", range={"start": place, "end": place}, context={"diagnostics": []}
        )
        return [each["command"] for each in actions if each["title"].startswith("Seek")]

    def applied(self, edit):
        return edited(MODEL.encode(), edit["changes"][DOCUMENT["uri"]]).decode()


class Seeking(ServedCase):
    def test_the_answer_has_its_edit_and_what_it_breaks(self):
        self.serve()
        answer = self.ask("graphcal/seek", vary="draw[Pump]", goal="small")
        self.assertEqual([answer[key] for key in ("before", "after", "siValue")], ["300 W", "250 W", 250])
        self.assertEqual(answer["breaks"], ["pumps"])
        self.assertEqual(self.applied(answer["edit"]), MODEL.replace("300.0", "250.0"))
        self.assertLess(answer["tries"], 80)
        self.assertFalse(self.ask("graphcal/seek", vary="hours", goal="small")["found"])
        self.assertIn("has no unit", self.ask("graphcal/seek", vary="count", goal="load=4"))

    def test_the_inputs_are_ranked_and_include_integers(self):
        self.serve()
        inputs = self.ask("graphcal/seekInputs", goal="load=1 W")["inputs"]
        found = [(each["input"], each.get("elasticity")) for each in inputs]
        self.assertEqual(found, [("draw[Pump]", 0.75), ("draw[Fan]", 0.25), ("count", None)])

    def test_only_a_failing_assertion_has_the_action(self):
        self.serve(experimental={"graphcalSeek": True})
        (command,) = self.seek_commands(5)
        self.assertEqual((command["command"], command["arguments"][0]["goal"]), ("graphcal.seek", "small"))
        self.assertEqual(self.seek_commands(4) + self.seek_commands(6), [])

    def test_an_included_assertion_has_it_at_the_include(self):
        text = "include part(x: 9.0) as one;\ndag part { param x: Dimensionless; assert low = @x <= 5.0; }\n"
        self.serve(text, experimental={"graphcalSeek": True})
        goal = self.seek_commands(0)[0]["arguments"][0]["goal"]
        vary = self.ask("graphcal/seekInputs", goal=goal)["inputs"][0]["input"]
        (edit,) = self.ask("graphcal/seek", vary=vary, goal=goal)["edit"]["changes"][DOCUMENT["uri"]]
        self.assertEqual((edit["range"]["start"], edit["newText"]), ({"line": 0, "character": 16}, "5.0"))

    def test_a_plain_client_chooses_among_solutions(self):
        self.serve(workspace={"applyEdit": True}, window={"showMessage": {}})
        self.client.post("workspace/executeCommand", self.seek_commands(5)[0])
        question = self.client.wait(lambda message: message.get("method") == "window/showMessageRequest")
        titles = [each["title"] for each in question["params"]["actions"]]
        self.assertEqual(titles, ["draw[Pump] = 250 W (breaks pumps)", "draw[Fan] = 50 W", "count = 1"])
        self.client.write(frame({"id": question["id"], "result": {"title": titles[1]}}))
        request = self.client.wait(lambda message: message.get("method") == "workspace/applyEdit")
        self.assertEqual(self.applied(request["params"]["edit"]), MODEL.replace("100.0", "50.0"))

    def test_a_long_seek_shows_progress_leaves_the_server_free_and_can_be_stopped(self):
        slow = "param x: Dimensionless = 1.0;\n"
        slow += "node y: Dimensionless = sum(for i: Fin(1000) { sum(for k: Fin(5000) {\n"
        slow += "    sin((@x + to_float(to_int(i) * to_int(k))) * 1.0 rad) }) });\n"
        self.serve(slow, window={"workDoneProgress": True})
        question = {"textDocument": DOCUMENT, "vary": "x", "goal": "y=1e9"}
        for stop, code in (
            (lambda sent: self.client.notify("$/cancelRequest", {"id": sent}), REQUEST_CANCELLED),
            (lambda _: self.change(MODEL), CONTENT_MODIFIED),
        ):
            sent = self.client.post("graphcal/seek", question)
            self.client.wait(lambda message: message.get("method") == "window/workDoneProgress/create")
            self.assertEqual(len(self.ask("textDocument/documentSymbol")), 2)
            stop(sent)
            self.assertEqual(self.client.wait(lambda message: "error" in message)["error"]["code"], code)


class Baseline(ServedCase):
    def marks(self, *targets):
        marks = self.ask("graphcal/marks", targets=[{"name": name, "at": at} for name, *at in targets])
        return marks and [mark and mark["text"] for mark in marks]

    def test_marks_follow_the_labels(self):
        self.serve()
        self.assertIsNone(self.marks(["load"]))
        self.ask("graphcal/setBaseline")
        self.assertEqual(self.marks(["load"], ["draw", 0], ["draw", 7], ["none"]), [None] * 4)
        self.change(
            MODEL.replace("Pump, Fan", "Lamp, Fan, Pump").replace("300.0 W;", "0.15 kW; Lamp: 0.0 W;")
        )
        marks = self.marks(["draw", 0], ["draw", 1], ["draw", 2], ["draw"], ["load"], ["small"], ["hours"])
        self.assertEqual(marks, ["new", None, "-50%", "2 changed", "-37.5%", "was FAIL", None])
        self.change(MODEL.replace("sum(@draw)", "sum(@"))
        self.assertEqual(self.marks(["load"], ["small"]), [None, None])
        self.ask("graphcal/setBaseline", clear=True)
        self.assertIsNone(self.marks(["load"]))

    def test_changes_list_what_went_too(self):
        record = "pub type Tank { Tank(width: Length) }\nparam tank: Tank = Tank(width: 2.0 m);\n"
        self.serve(MODEL + record)
        self.assertIn("no baseline yet", self.ask("graphcal/changes"))
        self.ask("graphcal/setBaseline")
        self.change(MODEL.replace("Fan", "Lamp").replace("hours", "span") + record.replace("2.0", "3.0"))
        changes = [
            (each["name"], each["before"], each["after"]) for each in self.ask("graphcal/changes")["changes"]
        ]
        self.assertEqual(
            changes,
            [
                ("draw[Lamp]", None, "100 W"),
                ("draw[Fan]", "100 W", None),
                ("span", None, "2 h"),
                ("tank.width", "2 m", "3 m"),
                ("hours", "2 h", None),
            ],
        )


if __name__ == "__main__":
    unittest.main()
