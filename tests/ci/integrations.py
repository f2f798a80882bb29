"""The hooks, the Action and the GitLab job, used as their users use them. Run it through scripts/test-ci."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import yaml
from action_runner import ActionRun

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["GRAPHCAL_BUILD"]).resolve()
TIDY = "param mass: Mass = 2.0 kg;\nnode twice: Mass = 2.0 * @mass;\n"
UNTIDY = TIDY.replace(": ", ":")
WRONG = "node length: Length = 2.0 kg;\n"


class ReleaseCase(unittest.TestCase):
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
        return done.stdout

    def clone(self):
        self.call("git", "clone", "--quiet", ROOT, self.scratch / "clone")
        return self.scratch / "clone"


class Integrations(ReleaseCase):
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

    def test_pre_commit(self):
        self.model.write_text(UNTIDY)
        (self.project / "wrong.gcl").write_text(WRONG)
        (self.project / "notes.txt").write_text("no model")
        self.call("git", "init", "--quiet")
        self.call("git", "add", ".")
        hooks = ["pre-commit", "try-repo", self.clone(), "--all-files"]
        output = self.call(*hooks, status=1, PRE_COMMIT_HOME=self.scratch / "home")
        self.assertIn("Formatted: model.gcl", output)
        self.assertIn("wrong.gcl:1:", output)
        self.assertEqual(self.model.read_text(), TIDY)
        (self.project / "wrong.gcl").write_text(TIDY)
        self.assertEqual(self.call(*hooks, PRE_COMMIT_HOME=self.scratch / "home").count("Passed"), 2)

    def test_github_action(self):
        clone = self.clone()

        def run(**inputs):
            return ActionRun(clone, self.project, self.scratch, inputs)

        first = run()
        self.assertFalse(first.failed, first.log)
        self.assertIn("Build graphcal-ls", first.ran)
        (self.project / "$(un) tidy.gcl").write_text(UNTIDY)
        (self.project / "wrong.gcl").write_text(WRONG)
        second = run()
        self.assertTrue(second.failed)
        self.assertNotIn("Build graphcal-ls", second.ran)
        self.assertIn("::error file=$(un) tidy.gcl,line=1,", second.log)
        self.assertIn("::error file=wrong.gcl,line=1,", second.log)
        self.assertFalse(run(exclude="wrong.gcl\n*tidy.gcl").failed)
        self.assertTrue(run(commands="fromat").failed)
        given = run(paths="$(un) tidy.gcl\nmodel.gcl\n", commands="check", program=str(BUILD / "graphcal-ls"))
        self.assertEqual((given.ran, given.failed), (["Check"], False))

    def test_gitlab_job(self):
        job = yaml.safe_load((ROOT / "editors/ci/gitlab-ci.yml").read_text())["graphcal"]
        shell = ["bash", "-ec", "\n".join(job["before_script"] + job["script"])]
        commit = self.call("git", "-C", ROOT, "rev-parse", "HEAD").strip()
        self.assertIn("ok: model.gcl", self.call(*shell, GRAPHCAL_LS_URL=ROOT, GRAPHCAL_LS_REF=commit))
        # From here on the program is in the job's cache, and nothing is cloned.
        self.model.write_text(UNTIDY)
        self.assertIn("+param mass: Mass", self.call(*shell, status=1))


if __name__ == "__main__":
    unittest.main()
