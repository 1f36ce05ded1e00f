"""Runs the built program for the end-to-end tests."""

import json
import os
import subprocess
from pathlib import Path

# Under Bazel this is the runfiles tree; run by hand, it is the checkout.
ROOT = Path.cwd()
BUILT = ROOT if (ROOT / "cli/acref").is_file() else ROOT / "bazel-bin"
ACREF = Path(os.environ.get("ACREF", BUILT / "cli/acref"))
# The public test data; set only for the tests tagged "data".
DATA = Path(os.environ.get("ACREF_DATA", "ACREF_DATA is not set"))


def run(*arguments, status=0, stdin=b"", **options):
    """Runs acref, checks its exit status and returns the finished process."""
    command = [str(word) for word in (ACREF, *arguments)]
    done = subprocess.run(command, input=stdin, capture_output=True, **options)
    assert done.returncode == status, (command, done.stdout[-2000:], done.stderr[-2000:])
    return done


def report(*arguments, **options):
    """The parsed output of a command with --json."""
    return json.loads(run(arguments[0], "--json", *arguments[1:], **options).stdout)


def refusal(*arguments, **options):
    """The message of a command that must end with status 2."""
    return run(*arguments, status=2, **options).stderr.decode(errors="replace")
