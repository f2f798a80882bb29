"""Follows the tutorial and the manual's examples as a reader would, and checks the links of every page.

The words after a block's opening fence say what is done with it. Readers see none of them.

    console            Its commands are run, and print what it shows. One that fails is followed by `echo $?`.
    LANG write FILE    It becomes the file.
    LANG append FILE   It is added to the file, after an empty line.
    LANG patch FILE    Its `-` lines are replaced by its `+` lines.
    LANG paste FILE    Its cells are pasted into the file through the server, and update the table if there is one.
    LANG equals FILE   It is what the file holds.
    LANG hints FILE    Each of its lines is a line of the file, with the server's hints between « and ».
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
import unittest
from contextlib import closing
from pathlib import Path
from urllib.parse import unquote

from markdown import ROOT, anchors, blocks, links

sys.path.insert(0, str(ROOT / "tests/server"))
from pipe_client import PipeClient
from served_project import edited, position

BINARY = os.path.abspath(sys.argv.pop(1))
TOPICS = [
    "tutorial",
    "hints",
    "units",
    "mistakes",
    "tables",
    "explain",
    "seek",
    "diff",
    "formatting",
    "command-line",
]
PAGES = ["README.md", *(f"docs/{topic}.md" for topic in TOPICS)]
ENVIRONMENT = {
    "PATH": os.environ["PATH"],
    "GIT_CONFIG_NOSYSTEM": "1",
    **{f"GIT_{role}_NAME": "Test" for role in ("AUTHOR", "COMMITTER")},
    **{f"GIT_{role}_EMAIL": "test@example.invalid" for role in ("AUTHOR", "COMMITTER")},
}


def read(path):
    return path.read_text(encoding="utf-8")


class Examples(unittest.TestCase):
    maxDiff = None

    def test_each_page_shows_what_happens(self):
        for page in PAGES:
            with self.subTest(page), tempfile.TemporaryDirectory() as scratch:
                self.folder = Path(scratch).resolve()
                shutil.copytree(ROOT / "examples", self.folder / "examples")
                steps = [
                    each for each in blocks(read(ROOT / page)) if each.words == ["console"] or each.words[1:]
                ]
                self.assertTrue(steps, "the page has no example to follow")
                for block in steps:
                    self.place = f"{page}:{block.line}"
                    if block.words == ["console"]:
                        self.follow_console(block.text)
                    else:
                        _, verb, name = block.words
                        getattr(self, f"follow_{verb}")(block.text, self.folder / name)

    def follow_console(self, text):
        steps = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.MULTILINE)
        self.assertTrue(text.startswith("$ "), self.place)
        status = 0
        for command, shown in steps:
            if command == "echo $?":
                printed, status = f"{status}\n", 0
            else:
                self.assertEqual(status, 0, self.place)
                printed, status = self.run_command(*shlex.split(command))
            self.assertEqual(shown, printed, f"{self.place}: {command}")
        self.assertEqual(status, 0, self.place)

    def run_command(self, program, *arguments):
        if program == "cd":
            self.folder = self.folder.joinpath(*arguments)
            return "", 0
        done = subprocess.run(
            [BINARY if program == "graphcal-ls" else program, *arguments],
            cwd=self.folder,
            env=ENVIRONMENT,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            check=False,
        )
        return done.stdout, done.returncode

    def follow_write(self, text, file):
        file.write_bytes(text.encode())

    def follow_append(self, text, file):
        self.follow_write(f"{read(file)}\n{text}", file)

    def follow_patch(self, text, file):
        lines = text.splitlines(keepends=True)
        old, new = ("".join(line[1:] for line in lines if line[0] in (sign, " ")) for sign in "-+")
        self.assertEqual(read(file).count(old), 1, self.place)
        self.follow_write(read(file).replace(old, new), file)

    def follow_equals(self, text, file):
        self.assertEqual(text, read(file), self.place)

    def follow_paste(self, text, file):
        before = file.read_bytes() if file.exists() else b""
        cursor = position(before, max(before.find(b"table["), 0))
        answer = self.ask(before, file, "graphcal/pasteTable", position=cursor, text=text, update=True)
        file.write_bytes(edited(before, answer["edit"]["changes"][file.as_uri()]))

    def follow_hints(self, text, file):
        source = file.read_bytes()
        whole = {"start": position(source, 0), "end": position(source, len(source))}
        edits = [
            {
                "range": {"start": hint["position"], "end": hint["position"]},
                "newText": f" «{hint['label'].strip()}» ",
            }
            for hint in self.ask(source, file, "textDocument/inlayHint", range=whole)
            if hint["label"].strip()
        ]
        # A page spaces its hints for the eye.
        drawn = ["".join(line.split()) for line in edited(source, edits).decode().splitlines()]
        for line in text.splitlines():
            self.assertIn("".join(line.split()), drawn, self.place)

    def ask(self, source, file, method, **params):
        question = {"textDocument": {"uri": file.as_uri()}, **params}
        with closing(PipeClient(BINARY)) as client:
            client.start(capabilities={"general": {"positionEncodings": ["utf-8"]}})
            client.open(file.as_uri(), source.decode())
            # On a busy machine, the first answers can come before the values do.
            while "pending" in (
                each["state"] for each in client.ask("graphcal/values", question)["result"]["values"]
            ):
                time.sleep(0.1)
            response = client.ask(method, question)
        self.assertNotIn("error", response, self.place)
        return response["result"]

    def test_the_tutorials_workflow_gives_inputs_that_the_action_has(self):
        (workflow,) = (
            each.text for each in blocks(read(ROOT / "docs/tutorial.md")) if each.words == ["yaml"]
        )
        given = re.findall(r"^ +([\w-]+): \S", workflow.partition("/graphcal-ls@")[2], re.MULTILINE)
        self.assertTrue(given)
        for name in given:
            self.assertIn(f"\n  {name}:", read(ROOT / "action.yml"))


def markdown_files():
    for folder, folders, names in os.walk(ROOT):
        generated = re.compile(r"\.(?!github$).*|build(-.*)?|node_modules|target")
        folders[:] = [name for name in folders if not generated.fullmatch(name)]
        yield from (Path(folder, name) for name in names if name.endswith(".md"))


def broken_links(file):
    for link in links(read(file)):
        if re.match(r"[a-z]+:", link):
            continue
        path, _, anchor = unquote(link).partition("#")
        target = file.parent / path if path else file
        if not target.exists() or (anchor and target.suffix == ".md" and anchor not in anchors(read(target))):
            yield link


class Links(unittest.TestCase):
    maxDiff = None

    def test_every_relative_link_leads_somewhere(self):
        files = sorted(markdown_files())
        self.assertIn(ROOT / "docs/tutorial.md", files)
        self.assertEqual(
            [f"{file.relative_to(ROOT)}: {link}" for file in files for link in broken_links(file)], []
        )

    def test_a_missing_file_or_heading_is_found(self):
        with tempfile.TemporaryDirectory() as scratch:
            page = Path(scratch, "page.md")
            page.write_text(
                "# The `a.toml` file\n## Use\n## Use\n```sh\n# Comment\n[x](in-a-block.md)\n```\n`[x](in-code.md)`\n"
                "[a](#the-atoml-file) [`b`](page.md#use-1) [c](#use-2) [d](#comment) ![e](gone.png)\n"
            )
            self.assertEqual(list(broken_links(page)), ["#use-2", "#comment", "gone.png"])

    def test_the_readme_lists_every_page(self):
        listed = links(read(ROOT / "README.md").partition("\n## Manual\n")[2])
        pages = [f"docs/{page.name}" for page in sorted(ROOT.glob("docs/*.md"))]
        self.assertEqual([page for page in pages if page not in listed], [])


if __name__ == "__main__":
    unittest.main()
