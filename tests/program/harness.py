"""Runs the built program, whose path is in the environment variable PORTIQUE."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "cases"
ACCEPTANCE = ROOT / "tests" / "acceptance"


def portique(*arguments, **options):
    command = [os.environ["PORTIQUE"], *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=600, **options)


def attempt(model, *arguments):
    """Runs a model, given as a path, as text or as a dictionary, with the JSON on standard output."""
    with tempfile.TemporaryDirectory() as folder:
        if isinstance(model, (dict, str)):
            path = Path(folder) / "model.yaml"
            path.write_text(model if isinstance(model, str) else json.dumps(model))
            model = path
        return portique("run", model, "-o", folder, "--no-report", "--json", "-", *arguments)


def solve(model, *arguments):
    done = attempt(model, *arguments)
    if done.returncode != 0:
        raise AssertionError(done.stderr)
    return json.loads(done.stdout)


def refusal(model):
    """The message with which a model is refused as bad input."""
    done = attempt(model)
    if done.returncode != 2:
        raise AssertionError(f"exit status {done.returncode}: {done.stderr}")
    return done.stderr


def calculate(line):
    """A calculator's values, and by their symbols those of its steps and of the cells of its tables."""
    done = portique("calc", *line.split(), "--json", "-")
    if done.returncode != 0:
        raise AssertionError(done.stderr)
    found = json.loads(done.stdout)
    cells = {f"{row['symbol']}_{column}": value for table in found["tables"] for row in table["rows"]
             for column, value in zip(table["columns"], row["values"], strict=True)}
    return cells | {step["symbol"]: step["value"] for step in found["steps"]} | found["values"]


def outcome(line, status="pass"):
    """The steps, values and choices of a calculator that must end with this status, and `why` it does."""
    done = portique("calc", *line.split(), "--json", "-")
    assert done.returncode == (status != "pass"), done.stderr + done.stdout[-300:]
    found = json.loads(done.stdout)
    assert found["status"] == status and None not in found["values"].values(), found.get("reason")
    steps = {step["symbol"]: step["value"] for step in found["steps"]}
    return steps | found["choices"] | found["values"] | {"why": found.get("reason")}


def checks(data, rule, member=""):
    return [check for check in data["checks"] if (check["rule"], check["member"]) == (rule, member)]


class InFolder(unittest.TestCase):
    """Each test works in an empty folder of its own."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def run_program(self, *arguments, status=0, **options):
        done = portique(*arguments, cwd=self.folder, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def write(self, name, text, encoding="utf-8"):
        (self.folder / name).write_bytes(text.encode(encoding))
        return name
