"""`check` and `format --check` as CI runs them: which files they take, and what they print."""

import json
import os
import random
import re
import subprocess
import unittest

from command_case import BINARY, CommandCase
from target_system import WINE, seen_by_program, skip_on_windows, skip_under_wine

TIDY = "param a: Int = 1;\n"
UNTIDY = "param a:Int=1;\n"


class Selection(CommandCase):
    def taken(self, *arguments):
        return re.findall(r"(?m)^Would reformat: (.*)$", self.command("format", "--check", *arguments).stdout)

    def git(self, *arguments, text=""):
        alone = {"PATH": os.environ["PATH"], "GIT_CONFIG_NOSYSTEM": "1"}
        command = ["git", *arguments]
        return subprocess.run(
            command, cwd=self.folder, env=alone, input=text, capture_output=True, text=True, check=False
        )

    def test_every_file_is_checked_and_named_in_order(self):
        names = [f"m{number:02}.gcl" for number in range(40)]
        self.write({name: UNTIDY * (400 - 10 * number) for number, name in enumerate(names)})
        self.write({"a.gcl": "param a:;", "b.gcl": b"// \xb5\n", "tidy.gcl": TIDY})
        (self.folder / "c.gcl").symlink_to("nowhere")
        (self.folder / ".#m00.gcl").symlink_to("an editor's lock")
        done = self.command("format", "--check")
        self.assertEqual(
            (done.returncode, done.stdout), (1, "".join(f"Would reformat: {n}\n" for n in names))
        )
        # Wine does not list a link that leads nowhere.
        self.assertEqual(
            re.findall(r"\w+\.gcl", done.stderr), ["a.gcl", "b.gcl", "c.gcl"][: 2 if WINE else 3]
        )

    def test_gitignore_is_read_as_git_reads_it(self):
        folders = ["", "a/", "b/", "a/a/", "a/b/", "b/gen/", "a/b/gen/", "my dir/"]
        files = [folder + name for folder in folders for name in ("x.gcl", "y1.gcl", "#z.gcl", "!w.gcl")]
        self.write(dict.fromkeys(files, UNTIDY))
        self.git("init", "--quiet")
        patterns = [
            *(
                "x.gcl",
                "/x.gcl",
                "*.gcl",
                "y?.gcl",
                "y[0-9].gcl",
                "[!x]*.gcl",
                "y[[:digit:]].*",
                "x.gcl/",
                "X.gcl",
            ),
            *("a", "a/", "/a", "a/b", "b/*", "a/*/x.gcl", "gen/", "*/", "*", "my dir", "my\\ dir/x.gcl", "/"),
            *("**", "**/gen", "a/**", "a/**/x.gcl", "**/b/**/y1.gcl", "a/**/", "a/***/x.gcl", "x**"),
            *("#z.gcl", "\\#z.gcl", "\\!w.gcl", "x.gcl  ", " x.gcl", "x.gcl\\ ", "./x.gcl", ""),
        ]
        chance = random.Random(1)
        for _ in range(int(os.environ.get("ROUNDS", "60"))):
            rules = {
                name: chance.choice(["", "\ufeff"])
                + chance.choice(["\n", "\r\n"]).join(
                    chance.choice(["", "", "!"]) + each
                    for each in chance.sample(patterns, chance.randint(0, 4))
                )
                for name in (".git/info/exclude", ".gitignore", "a/.gitignore", "a/b/.gitignore")
            }
            self.write(rules)
            ignored = self.git("check-ignore", "-z", "--stdin", text="\0".join(files)).stdout.split("\0")
            self.assertCountEqual(self.taken(), set(files) - set(ignored), rules)

    def test_rules_above_the_searched_folder_hold_up_to_its_repository(self):
        self.write({".gitignore": "gen.gcl\n/src/old\n", "vendor/.git": ""})
        self.write(dict.fromkeys(["src/gen.gcl", "src/old/a.gcl", "src/a.gcl", "vendor/gen.gcl"], UNTIDY))
        self.assertEqual(self.taken("src"), ["src/a.gcl"])
        self.assertEqual(self.taken(), ["src/a.gcl", "vendor/gen.gcl"])
        self.assertEqual(self.taken("src/gen.gcl", "src/old"), ["src/gen.gcl", "src/old/a.gcl"])
        self.assertEqual(len(self.taken("--no-respect-gitignore")), 4)
        self.assertEqual(self.command("check", "src").stdout, "ok: src/a.gcl\n")

    def test_excludes_hold_in_a_linked_worktree_and_a_submodule(self):
        self.write({"main/a.gcl": TIDY})
        user = ["-C", "main", "-c", "user.name=a", "-c", "user.email=a@example.com"]
        for step in "init -q", "add .", "commit -qm start", "worktree add -q ../side":
            self.assertEqual(self.git(*user, *step.split()).returncode, 0)
        self.write({"main/.git/info/exclude": "try/", "main/.git/modules/part/info/exclude": "old.gcl"})
        self.write({"main/part/.git": "gitdir: ../.git/modules/part\r\n"})
        self.write(dict.fromkeys(["side/try/a.gcl", "side/old.gcl", "main/part/old.gcl"], UNTIDY))
        self.write({"main/part/try/a.gcl": UNTIDY})
        self.assertEqual(self.taken(), ["main/part/try/a.gcl", "side/old.gcl"])

    def test_no_folder_name_is_special_among_the_sources_of_a_package(self):
        self.write({"graphcal.toml": '[package]\nname = "p"'})
        self.write({"q/graphcal.toml": '[package]\nname = "q"\nsource_dir = "target/src"'})
        taken = ["q/target/src/q/a.gcl", "src/p/node_modules/a.gcl", "src/p/x/target/a.gcl"]
        skipped = ["target/a.gcl", "src/target/a.gcl", "node_modules/a.gcl", "src/p/._a.gcl"]
        self.write(dict.fromkeys(taken + skipped, UNTIDY))
        self.assertEqual(self.taken(), taken)

    def test_exclude(self):
        self.write(dict.fromkeys(["a.gcl", "old/a.gcl", "src/b.gcl", "src/old/c.gcl"], UNTIDY))
        self.assertEqual(self.taken("--exclude", "old", "."), ["a.gcl", "src/b.gcl"])
        self.assertEqual(
            self.taken("--exclude", "./old/", "--exclude", "src/*.gcl"), ["a.gcl", "src/old/c.gcl"]
        )
        self.assertEqual(self.taken("--exclude", str(self.folder / "src")), ["a.gcl", "old/a.gcl"])
        self.assertEqual(self.taken("--exclude", "old/c.gcl", "src"), ["src/b.gcl"])
        self.assertEqual(self.taken("--exclude", "old", "a.gcl", "old/a.gcl"), ["a.gcl"])

    def test_a_path_without_sources_is_said_aloud(self):
        self.write({"empty/notes.txt": "", "gen/a.gcl": TIDY, "gen/.gitignore": "*"})
        left_out = ".gitignore, graphcal-ls.toml or --exclude"
        for path, words in ("empty", "no .gcl files in empty\n"), ("gen", left_out):
            for command in ["check"], ["format", "--check"]:
                done = self.command(*command, path)
                self.assertEqual(done.returncode, 1)
                self.assertIn(words, done.stderr)

    def test_stdin_filename(self):
        named = ["--stdin-filename", "src/p/main.gcl"]
        self.assertEqual(self.command("format", *named, text=UNTIDY).stdout, TIDY)
        self.assertIn(
            "--- src/p/main.gcl\n", self.command("format", "--diff", *named, "-", text=UNTIDY).stdout
        )
        self.assertEqual(self.command("format", *named, "--exclude=src", text=UNTIDY).stdout, UNTIDY)
        self.assertEqual(self.command("format", *named, "other.gcl").returncode, 2)
        self.write({"graphcal.toml": '[package]\nname = "p"', "src/p/lib.gcl": "pub const node k: Int = 1;"})
        done = self.command("check", *named, text="import p.lib::{ k };\nnode n: Int = @k;")
        self.assertEqual(done.stdout, "ok: src/p/main.gcl\n", done.stderr)
        self.assertFalse((self.folder / "src/p/main.gcl").exists())


class PreCommit(CommandCase):
    LIBRARY = "pub const node k: Int = 1;\n"
    PACKAGE = ("p/src/p/lib.gcl", "p/src/p/main.gcl")

    def setUp(self):
        super().setUp()
        for name in "p", "q":
            files = {
                "graphcal.toml": f'[package]\nname = "{name}"\n',
                f"src/{name}/lib.gcl": self.LIBRARY,
                f"src/{name}/main.gcl": f"import {name}.lib::{{ k }};\nnode n: Int = @k;\n",
            }
            self.write(files, under=name)
        self.write({"p/note.gcl": TIDY, "lone/a.gcl": TIDY, "lone/b.gcl": TIDY})
        self.git("init", "--quiet")
        self.commit()

    def call(self, *command, folder=".", **variables):
        alone = {"PATH": os.environ["PATH"], "GIT_CONFIG_NOSYSTEM": "1"} | variables
        return subprocess.run(
            command, cwd=self.folder / folder, env=alone, capture_output=True, text=True, check=False
        )

    def git(self, *arguments):
        done = self.call("git", "-c", "user.name=a", "-c", "user.email=a@example.com", *arguments)
        self.assertEqual(done.returncode, 0, done.stderr)

    def commit(self):
        self.git("add", ".")
        self.git("commit", "--quiet", "--message=step")

    def hook(self, *arguments, status=0, **options):
        done = self.call(BINARY, "check", "--pre-commit", *arguments, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stderr if status else re.findall(r"(?m)^ok: (.*)$", done.stdout)

    def test_a_changed_module_brings_its_importers(self):
        self.write({"p/src/p/lib.gcl": self.LIBRARY.replace(" k", " j")})
        self.assertEqual(self.command("check", "p/src/p/lib.gcl").returncode, 0)
        self.assertIn("p/src/p/main.gcl:1:", self.hook("p/src/p/lib.gcl", status=1))
        self.assertIn(" src/p/main.gcl:1:", self.hook("src/p/lib.gcl", status=1, folder="p"))
        self.assertEqual(self.hook("p/src/p/lib.gcl", "--exclude=main.gcl"), ["p/src/p/lib.gcl"])

    def test_what_each_kind_of_file_brings(self):
        whole = ["p/note.gcl", *self.PACKAGE]
        for changed, checked in {
            "p/src/p/main.gcl": list(self.PACKAGE),
            "p/note.gcl": ["p/note.gcl"],
            "lone/a.gcl": ["lone/a.gcl"],
            "p/graphcal.toml": whole,
            "p/graphcal.lock": whole,
            "p/plugins/air.wasm": whole,
            "lone/plugins/air.wasm": ["lone/a.gcl", "lone/b.gcl"],
            "lone/graphcal-ls.toml": ["lone/a.gcl", "lone/b.gcl"],
            "p/src/p/part/graphcal-ls.toml": list(self.PACKAGE),
            "web/app.wasm": [],
            "README.md": [],
        }.items():
            self.assertEqual(self.hook(changed), checked, changed)

    def test_a_broken_manifest_or_settings_file_fails(self):
        self.write({"p/graphcal.toml": "[package", "q/graphcal-ls.toml": "editon = 1"})
        self.assertIn("M015", self.hook("p/graphcal.toml", status=1))
        self.assertIn("editon", self.hook("q/graphcal-ls.toml", status=2))

    def test_what_the_commit_removes_counts_without_being_named(self):
        for step in (
            "rm p/src/p/lib.gcl",
            "rm --cached p/src/p/lib.gcl",
            "mv p/src/p/lib.gcl lone/lib.gcl",
            "rm p/graphcal.toml",
        ):
            self.git(*step.split())
            self.assertIn("p/src/p/main.gcl", self.hook(status=1, PRE_COMMIT="1"), step)
            self.git("reset", "--hard")
        self.git("rm", "-r", "p", "lone/a.gcl")
        self.assertEqual(self.hook(PRE_COMMIT="1"), [])

    def test_a_deletion_counts_in_a_range_of_commits(self):
        self.git("rm", "p/src/p/lib.gcl")
        self.commit()
        self.assertEqual(self.hook(PRE_COMMIT="1"), [])
        pushed = {"PRE_COMMIT": "1", "PRE_COMMIT_FROM_REF": "HEAD^", "PRE_COMMIT_TO_REF": "HEAD"}
        self.assertIn("M002", self.hook(status=1, **pushed))

    def test_an_untracked_file_counts_only_if_it_is_used(self):
        self.write({"p/src/p/draft.gcl": "node", "p/src/p/new.gcl": self.LIBRARY})
        self.assertEqual(self.hook("p/src/p/lib.gcl"), list(self.PACKAGE))
        self.write({"p/src/p/main.gcl": "import p.new::{ k };\nnode n: Int = @k;\n"})
        self.assertIn("p/src/p/new.gcl, which is not part", self.hook("p/src/p/main.gcl", status=1))
        self.git("add", "p/src/p/new.gcl")
        self.hook("p/src/p/main.gcl")

    def test_without_names_it_takes_what_is_staged_unless_pre_commit_chose_none(self):
        self.write({"lone/a é.gcl": TIDY, "p/src/p/lib.gcl": self.LIBRARY + TIDY})
        self.git("add", ".")
        self.assertEqual(self.hook(), ["lone/a é.gcl", *self.PACKAGE])
        self.assertEqual(self.hook(PRE_COMMIT="1"), [])

    def test_misuse_is_refused(self):
        self.assertIn("takes changed files", self.hook("p", status=2))
        self.assertIn("no standard input", self.hook("--stdin-filename=a.gcl", status=2))
        self.assertIn("could not ask Git", self.hook(status=2, folder=".git"))

    @skip_under_wine("has a PATH of its own")
    def test_it_needs_git(self):
        self.assertIn("--pre-commit needs the program `git`", self.hook(status=2, PATH=str(self.folder)))


class OutputFormats(CommandCase):
    def setUp(self):
        super().setUp()
        self.write(
            {
                "good.gcl": TIDY,
                "bad é.gcl": '\ufeffnode a: Int = 1; node a: Int = 2;\r\nnode b: Int = f("😀") +;\r\n',
            }
        )

    def printed(self, form, *arguments, status=1):
        done = self.command(*arguments, "--output-format", form)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stdout if form == "github" else json.loads(done.stdout)

    def test_json(self):
        self.assertEqual(self.printed("json", "check", "-v", "good.gcl", status=0), [])
        missing, *found = self.printed("json", "check", "./bad é.gcl", "gone.gcl")
        self.assertEqual((missing["file"], missing["code"], missing["start"]), ("gone.gcl", "M000", None))
        self.assertEqual([each["code"] for each in found], ["N001", "N004", "P001"])
        self.assertEqual(found[0]["related"][0]["start"], {"line": 1, "column": 6})
        self.assertEqual((found[2]["file"], found[2]["start"]), ("bad é.gcl", {"line": 2, "column": 23}))

    def test_an_unformatted_file_is_found_at_its_first_change(self):
        self.write({"untidy.gcl": TIDY + UNTIDY})
        broken, untidy = self.printed("json", "format", "--diff")
        self.assertEqual((broken["code"], untidy["code"]), ("P001", "unformatted"))
        self.assertEqual(untidy["start"], {"line": 2, "column": 9})
        self.assertIn("-" + UNTIDY, untidy["help"])
        self.assertEqual(self.command("format", "--output-format", "json").returncode, 2)

    @skip_on_windows("allows no such name for a file")
    def test_github_commands_keep_text_as_text(self):
        name = "a,b:%0A\n::warning::.gcl"
        self.write({name: "// 100%\r\n" + UNTIDY})
        (line,) = self.printed("github", "format", "--diff", name).splitlines()
        properties, message = line.removeprefix("::error ").split("::", 1)
        self.assertEqual(
            properties,
            "file=a%2Cb%3A%250A%0A%3A%3Awarning%3A%3A.gcl,line=2,endLine=2,col=9,endColumn=9,"
            "title=graphcal-ls (unformatted)",
        )
        self.assertIn("// 100%25%0D%0A", message)
        self.assertEqual(self.printed("github", "check", "good.gcl", status=0), "")

    def test_sarif(self):
        (run,) = self.printed("sarif", "check")["runs"]
        self.assertEqual([rule["id"] for rule in run["tool"]["driver"]["rules"]], ["N001", "N004", "P001"])
        place = run["results"][2]["locations"][0]["physicalLocation"]
        self.assertEqual(place["artifactLocation"], {"uri": "bad%20%C3%A9.gcl"})
        self.assertEqual((run["columnKind"], place["region"]["startColumn"]), ("unicodeCodePoints", 23))

    def test_sarif_has_what_github_requires(self):
        self.write({"untidy.gcl": UNTIDY})
        for command in ["check", ".", "gone.gcl"], ["format", "--check"]:
            (run,) = self.printed("sarif", *command)["runs"]
            for rule in run["tool"]["driver"]["rules"]:
                for field in "shortDescription", "fullDescription", "help":
                    self.assertTrue(rule[field]["text"])
            for result in run["results"]:
                region = result["locations"][0]["physicalLocation"]["region"]
                self.assertEqual(sorted(region), ["endColumn", "endLine", "startColumn", "startLine"])
                self.assertGreaterEqual(min(region.values()), 1)

    def test_sarif_paths_count_from_the_root_of_the_repository(self):
        self.write({"repo/.git/HEAD": "", "repo/part/.git": "", "untidy.gcl": UNTIDY})
        self.write({"repo/models/a.gcl": UNTIDY, "repo/part/b.gcl": UNTIDY})
        for folder, path, uri in (
            ("repo/models", "a.gcl", "models/a.gcl"),
            ("repo/models", "../part", "part/b.gcl"),
            ("repo", str(self.folder / "repo/models"), "models/a.gcl"),
            (".", "repo/models", "models/a.gcl"),
            ("repo", "../untidy.gcl", seen_by_program((self.folder / "untidy.gcl").resolve()).as_uri()),
        ):
            command = [BINARY, "format", "--check", "--output-format=sarif", path]
            done = subprocess.run(command, cwd=self.folder / folder, capture_output=True, check=False)
            (result,) = json.loads(done.stdout)["runs"][0]["results"]
            self.assertEqual(result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"], uri)


class Generated(CommandCase):
    def test_every_option_of_the_help_is_completed_and_in_the_manual(self):
        texts = {what: self.command("generate", what).stdout for what in ("bash", "zsh", "fish", "man")}
        texts["man"] = texts["man"].replace("\\-", "-")
        commands = re.findall(r"(?m)^  (\w+) ", self.command("--help").stdout)
        self.assertIn("format", commands)
        for command in commands:
            for option in re.findall(r"(?m)^  (?:-\w, )?--([\w-]+)", self.command(command, "--help").stdout):
                for what, text in texts.items():
                    self.assertIn(f"-l {option}" if what == "fish" else f"--{option}", text)

    def test_bash_completes(self):
        self.write({"completion": self.command("generate", "bash").stdout, "my model.gcl": "", "my.txt": ""})
        script = (
            'source ./completion; COMP_WORDS=(x "$@"); COMP_CWORD=$#; _graphcal_ls; echo "${COMPREPLY[@]}"'
        )
        for *words, offered in (
            ("for", "format"),
            ("format", "--ch", "--check"),
            ("check", "--edition", "c", "classic current"),
            ("check", "--output-format", "=", "s", "sarif"),
            ("eval", "my", "my model.gcl"),
        ):
            printed = subprocess.check_output(
                ["bash", "-c", script, "bash", *words], cwd=self.folder, text=True
            )
            self.assertEqual(printed.strip(), offered)


if __name__ == "__main__":
    unittest.main()
