"""Explains a value of a model that is given as text."""

import json

from command_case import CommandCase


def walk(line):
    yield line
    for child in line["children"]:
        yield from walk(child)


class ExplainCase(CommandCase):
    def explain(self, model, name, *flags, edition="latest"):
        self.write({"main.gcl": model})
        done = self.command("explain", "main.gcl", name, "--format", "json", "--edition", edition, *flags)
        self.assertEqual(done.returncode, 0, done.stderr)
        answer = json.loads(done.stdout)
        if "cause" not in answer:
            self.assertEqual(done.stderr, "")
        return answer
