"""Runs the steps of a composite action as GitHub's runner does, with a folder for its cache service."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import yaml


class ActionRun:
    def __init__(self, action, workspace, scratch, inputs, *, source=("", ""), variables=None):
        """`source` is the repository and the ref that the runner has fetched the action from."""
        self.definition = yaml.safe_load((action / "action.yml").read_text())
        defaults = {name: each["default"] for name, each in self.definition["inputs"].items()}
        self.context = {f"inputs.{name}": value for name, value in (defaults | inputs).items()}
        self.context["github.action_repository"], self.context["github.action_ref"] = source
        self.cache = scratch / "cache"
        self.temporary = scratch / "runner"
        shutil.rmtree(self.temporary, ignore_errors=True)
        self.temporary.mkdir()
        self.workspace = workspace
        self.environment = os.environ | {
            "GITHUB_ACTION_PATH": str(action),
            "GITHUB_WORKSPACE": str(workspace),
            "GITHUB_OUTPUT": str(self.temporary / "output"),
            "GITHUB_STEP_SUMMARY": str(self.temporary / "summary"),
            "RUNNER_TEMP": str(self.temporary),
            "RUNNER_OS": "Linux",
        }
        self.environment |= variables or {}
        self.ran, self.log, self.failed = [], "", False
        for step in self.definition["runs"]["steps"]:
            if not self.failed and self.holds(step.get("if")):
                self.ran.append(step["name"])
                outputs = self.run_script(step) if "run" in step else self.use_cache(step)
                self.context |= {f"steps.{step.get('id')}.outputs.{key}": value for key, value in outputs}

    def expand(self, text):
        return re.sub(r"\$\{\{ (\S+) \}\}", lambda found: self.context[found[1]], text)

    def holds(self, condition):
        terms = condition.split(" && ") if condition else []
        parts = [re.fullmatch(r"(\S+) ([=!])= '(.*)'", term).groups() for term in terms]
        return all((self.context.get(name, "") == value) == (sign == "=") for name, sign, value in parts)

    def run_script(self, step):
        outputs = Path(self.environment["GITHUB_OUTPUT"])
        outputs.write_text("")
        done = subprocess.run(
            [step["shell"], "--noprofile", "--norc", "-eo", "pipefail", "-c", self.expand(step["run"])],
            cwd=self.workspace,
            env=self.environment | {name: self.expand(value) for name, value in step.get("env", {}).items()},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            check=False,
        )
        self.log += done.stdout
        self.failed = done.returncode != 0
        return [line.split("=", 1) for line in outputs.read_text().splitlines()]

    def use_cache(self, step):
        stored, folder = self.cache / self.expand(step["with"]["key"]), self.expand(step["with"]["path"])
        if step["uses"].startswith("actions/cache/save@"):
            shutil.copytree(folder, stored)
            return []
        assert step["uses"].startswith("actions/cache/restore@"), step["uses"]
        if not stored.exists():
            return []
        shutil.copytree(stored, folder)
        return [("cache-hit", "true")]
