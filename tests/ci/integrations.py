"""The hooks, the Action and the GitLab job, used as their users use them. Run it through scripts/test-ci."""

import functools
import http.server
import json
import os
import shutil
import subprocess
import tempfile
import threading
import unittest
from pathlib import Path

import yaml
from action_runner import ActionRun
from mock_release import AUTHOR, ROOT, TAG, MockRelease

BUILD = Path(os.environ["GRAPHCAL_BUILD"]).resolve()
TIDY = "param mass: Mass = 2.0 kg;\nnode twice: Mass = 2.0 * @mass;\n"
UNTIDY = TIDY.replace(": ", ":")
WRONG = "node length: Length = 2.0 kg;\n"
COMPILING = "Compiling graphcal-ls, which takes several minutes, because "


class CiCase(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.scratch = Path(scratch.name)
        self.project = self.scratch / "a project"
        self.project.mkdir()
        self.model = self.project / "model.gcl"
        self.model.write_text(TIDY)
        # Builds in temporary folders then share the compiler's cache.
        self.environment = os.environ | {"TMPDIR": scratch.name, "CCACHE_BASEDIR": scratch.name}
        self.environment["PRE_COMMIT_HOME"] = str(self.scratch / "pre-commit")

    @functools.cached_property
    def release(self):
        return MockRelease(self.scratch / "site/team/graphcal-ls", BUILD / "graphcal-ls")

    def call(self, *command, status=0, **variables):
        done = subprocess.run(
            command,
            cwd=self.project,
            env=self.environment | variables,
            capture_output=True,
            text=True,
            check=False,
        )
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done.stdout if "--output-format=sarif" in command else done.stdout + done.stderr

    def run_gitlab_job(self, **options):
        job = yaml.safe_load((ROOT / "editors/ci/gitlab-ci.yml").read_text())["graphcal"]
        return self.call("bash", "-ec", "\n".join(job["before_script"] + job["script"]), **options)


class Schemas(CiCase):
    def test_sarif_follows_its_schema(self):
        (self.project / "untidy é.gcl").write_text(UNTIDY)
        (self.project / "wrong.gcl").write_text(WRONG + WRONG + "node a: Int = ;\n")
        (self.project / "latin.gcl").write_bytes(b"// \xb5\n")
        for status, *arguments in (
            (0, "check", "model.gcl"),
            (1, "check", ".", "missing.gcl"),
            (1, "format", "--diff", self.project),
        ):
            log = self.scratch / "log.json"
            log.write_text(
                self.call(BUILD / "graphcal-ls", *arguments, "--output-format=sarif", status=status)
            )
            self.assertEqual(bool(json.loads(log.read_text())["runs"][0]["results"]), status == 1)
            self.call(
                "check-jsonschema", "--regex-variant=python", "--schemafile", os.environ["SARIF_SCHEMA"], log
            )

    def test_definitions_follow_their_schemas(self):
        self.call("check-jsonschema", "--builtin-schema=vendor.github-actions", ROOT / "action.yml")
        self.call("check-jsonschema", "--builtin-schema=vendor.gitlab-ci", ROOT / "editors/ci/gitlab-ci.yml")


class Hooks(CiCase):
    def install(self, rev, **variables):
        hooks = [{"id": "graphcal-format"}, {"id": "graphcal-check"}]
        repository = {"repo": str(self.release.folder), "rev": rev, "hooks": hooks}
        (self.project / ".pre-commit-config.yaml").write_text(yaml.safe_dump({"repos": [repository]}))
        self.call("git", "init", "--quiet")
        self.call("pre-commit", "install")
        self.environment |= variables

    def commit(self, status=0):
        self.call("git", "add", ".")
        return self.call("git", *AUTHOR, "commit", "--message=step", status=status)

    def commit_at_a_terminal(self):
        self.call("git", "add", ".")
        return self.call("script", "-qec", " ".join(["git", *AUTHOR, "commit -m step"]), "/dev/null")

    def compiled(self):
        return any((self.scratch / "pre-commit").glob("repo*/build-wheel"))

    def test_commits_with_the_released_wheel(self):
        self.install(TAG)
        package = self.project / "src/p"
        package.mkdir(parents=True)
        (self.project / "graphcal.toml").write_text('[package]\nname = "p"\n')
        (package / "lib.gcl").write_text("pub const node k: Int = 1;\n")
        (package / "main.gcl").write_text("import p.lib::{ k };\nnode n: Int = @k;\n")
        self.model.write_text(UNTIDY)
        self.assertIn("Formatted: model.gcl", self.commit(status=1))
        self.commit()
        self.assertFalse(self.compiled())
        for name, text, words in (
            ("src/p/lib.gcl", "pub const node j: Int = 1;\n", "src/p/main.gcl:1:"),
            ("src/p/lib.gcl", None, "M002"),
            ("graphcal.toml", "[package", "M015"),
            ("graphcal.toml", None, "src/p/main.gcl:1:"),
            ("graphcal-ls.toml", "editon = 1", "editon"),
            ("wrong.gcl", WRONG, "wrong.gcl:1:"),
        ):
            (self.project / name).write_text(text) if text else (self.project / name).unlink()
            self.assertIn(words, self.commit(status=1))
            self.call("git", "reset", "--hard")
        (self.project / "notes.txt").write_text("no model")
        self.commit()

    def test_a_frozen_revision_is_the_release_too(self):
        self.install(self.release.released)
        self.commit()
        self.assertFalse(self.compiled())

    def test_other_sources_are_compiled_and_the_user_is_told(self):
        self.install(self.release.unreleased)
        self.assertIn(f"{COMPILING}these sources are not the release {TAG}", self.commit_at_a_terminal())
        self.assertTrue(self.compiled())

    def test_a_damaged_wheel_is_refused(self):
        self.release.damage()
        self.install(self.release.unreleased, GRAPHCAL_LS_RELEASE=str(self.release.files))
        self.assertIn("does not match its checksum", self.commit(status=1))
        self.assertFalse(self.compiled())


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


class Action(CiCase):
    def setUp(self):
        super().setUp()
        self.release.git("update-server-info")
        self.release.folder.joinpath("info").symlink_to(".git/info")
        self.release.folder.joinpath("HEAD").symlink_to(".git/HEAD")
        handler = functools.partial(QuietHandler, directory=self.scratch / "site")
        server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        self.variables = {
            "GITHUB_SERVER_URL": f"http://127.0.0.1:{server.server_port}",
            "no_proxy": "127.0.0.1",
        }
        # The runner fetches an action as an archive, without Git's folder.
        self.action = self.scratch / "action"
        left_out = shutil.ignore_patterns(".git", "releases", "info", "HEAD")
        shutil.copytree(self.release.folder, self.action, ignore=left_out)

    def use(self, ref=TAG, **inputs):
        source = ("team/graphcal-ls", ref)
        return ActionRun(
            self.action, self.project, self.scratch, inputs, source=source, variables=self.variables
        )

    def assert_downloaded(self, run):
        self.assertEqual((run.ran, run.failed), (["Download graphcal-ls", "Check"], False), run.log)

    def assert_compiled(self, run, reason):
        self.assertFalse(run.failed, run.log)
        self.assertRegex(run.log, f"::warning::{COMPILING}.*{reason}")
        shutil.rmtree(self.scratch / "cache")

    def pretend(self, runner, system, machine):
        (self.scratch / "uname").write_text(f'#!/bin/sh\n[ "$1" = -s ] && echo {system} || echo {machine}\n')
        (self.scratch / "uname").chmod(0o755)
        self.variables |= {"RUNNER_OS": runner, "PATH": f"{self.scratch}:{os.environ['PATH']}"}

    def test_every_name_of_the_released_commit_downloads(self):
        for ref in TAG, "v7", self.release.released:
            self.assert_downloaded(self.use(ref))

    def test_other_sources_are_compiled_once(self):
        for ref in "main", self.release.unreleased:
            self.assert_compiled(self.use(ref), f"{ref} is not the release {TAG}")
        self.assertIn("Save the build", self.use("main").ran)
        again = self.use("main")
        self.assertEqual(("Build graphcal-ls" in again.ran, again.failed), (False, False), again.log)

    def test_an_action_in_the_workspace_asks_git(self):
        self.action = self.scratch / "checkout"
        self.call("git", "clone", "--quiet", "--depth=1", self.release.folder.as_uri(), self.action)
        self.assert_compiled(self.use(""), "is not the release")
        self.call("git", "-C", self.action, "fetch", "--depth=1", "origin", TAG)
        self.call("git", "-C", self.action, "checkout", "FETCH_HEAD")
        self.assert_downloaded(self.use(""))
        (self.action / "server/a").write_text("a local change")
        self.assert_compiled(self.use(""), "not committed")

    def test_the_release_as_an_input(self):
        self.assert_downloaded(self.use("main", release=str(self.release.files)))
        self.assert_compiled(self.use(release="none"), "`none`")
        self.assert_compiled(self.use(release="no such folder"), "SHA256SUMS could not be fetched")

    def test_a_damaged_archive_is_refused(self):
        self.release.damage()
        run = self.use()
        self.assertEqual((run.ran, run.failed), (["Download graphcal-ls"], True))
        self.assertIn("does not match its checksum", run.log)

    def test_each_system_takes_its_own_archive(self):
        for target, *system in (
            ("aarch64-macos", "macOS", "Darwin", "arm64"),
            ("x86_64-macos", "macOS", "Darwin", "x86_64"),
            ("x86_64-windows", "Windows", "MINGW64_NT-10.0", "x86_64"),
        ):
            self.release.add_archive(target, f"#!/bin/sh\necho ran {target}".encode())
            self.pretend(*system)
            run = self.use()
            self.assert_downloaded(run)
            self.assertIn(f"ran {target}", run.log)
        refused = self.use("main")
        self.assertTrue(refused.failed)
        self.assertIn("On Windows the action cannot compile", refused.log)
        self.pretend("Linux", "Linux", "riscv64")
        self.assert_compiled(self.use(), "lists no graphcal-ls-.*-riscv64-linux")
        self.release.add_archive("riscv64-linux", b"#!/bin/sh\nexit 126")
        self.assert_compiled(self.use(), "does not run on this machine")

    def test_inputs(self):
        (self.project / "$(un) tidy.gcl").write_text(UNTIDY)
        (self.project / "wrong.gcl").write_text(WRONG)
        run = self.use()
        self.assertTrue(run.failed)
        self.assertIn("::error file=$(un) tidy.gcl,line=1,", run.log)
        self.assertIn("::error file=wrong.gcl,line=1,", run.log)
        self.assertFalse(self.use(exclude="wrong.gcl\n*tidy.gcl").failed)
        self.assertTrue(self.use(commands="fromat").failed)
        program = str(BUILD / "graphcal-ls")
        given = self.use(paths="$(un) tidy.gcl\nmodel.gcl\n", commands="check", program=program)
        self.assertEqual((given.ran, given.failed), (["Check"], False))


class GitLab(CiCase):
    def test_the_release_is_downloaded_and_cached(self):
        log = self.run_gitlab_job(GRAPHCAL_LS_URL=self.release.folder, GRAPHCAL_LS_REF=TAG)
        self.assertRegex(log, "(?s)Using graphcal-ls-.*ok: model.gcl")
        # From here on the program is in the job's cache, and nothing is cloned.
        self.model.write_text(UNTIDY)
        self.assertIn("+param mass: Mass", self.run_gitlab_job(status=1))

    def test_other_sources_are_compiled(self):
        log = self.run_gitlab_job(GRAPHCAL_LS_URL=self.release.folder, GRAPHCAL_LS_REF="main")
        self.assertRegex(log, f"(?s){COMPILING}.*ok: model.gcl")

    def test_a_damaged_archive_is_refused(self):
        self.release.damage()
        log = self.run_gitlab_job(status=1, GRAPHCAL_LS_URL=self.release.folder, GRAPHCAL_LS_REF=TAG)
        self.assertIn("does not match its checksum", log)
        self.assertNotIn(COMPILING, log)


class Compiling(CiCase):
    """Each of these compiles the real sources."""

    def setUp(self):
        super().setUp()
        self.environment["GRAPHCAL_LS_RELEASE"] = "none"
        self.clone = self.scratch / "clone"
        self.call("git", "clone", "--quiet", ROOT, self.clone)

    def test_pre_commit(self):
        self.call("git", "init", "--quiet")
        self.call("git", "add", ".")
        self.assertEqual(self.call("pre-commit", "try-repo", self.clone, "--all-files").count("Passed"), 2)

    def test_github_action(self):
        run = ActionRun(self.clone, self.project, self.scratch, {"release": "none"})
        self.assertEqual(("Build graphcal-ls" in run.ran, run.failed), (True, False), run.log)

    def test_gitlab_job(self):
        self.assertIn(
            "ok: model.gcl", self.run_gitlab_job(GRAPHCAL_LS_URL=self.clone, GRAPHCAL_LS_REF="HEAD")
        )


if __name__ == "__main__":
    unittest.main()
