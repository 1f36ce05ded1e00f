"""Finds and runs the program `acref`, which pip installs with this package."""

from __future__ import annotations

import functools
import os
import re
import subprocess
from pathlib import Path

from acref._native import Error


@functools.cache
def path() -> str:
    """The program of this very installation; another on PATH may be of another release."""
    if "ACREF_PROGRAM" in os.environ:
        return os.path.abspath(os.environ["ACREF_PROGRAM"])
    from importlib import metadata  # It takes longer to import than all of acref.

    packages = Path(__file__).parent.parent
    places = [packages / "bin/acref"]  # After pip install --target, whose record is wrong.
    for distribution in metadata.distributions(name="acref", path=[str(packages)]):
        places += [Path(file.locate()) for file in distribution.files or () if file.name == "acref"]
    for place in places:
        if place.is_file():
            return os.path.realpath(place)
    raise Error(
        f"the program acref is missing from the installation in {packages}; "
        "install the wheel again, or set ACREF_PROGRAM to the program's path"
    )


def failure(status: int, errors: bytes) -> Error:
    """The exception for a run that the program refused, or did not finish."""
    message = errors.decode(errors="replace").strip().removeprefix("acref: ")
    return Error(message or f"the program acref ended with status {status}")


def output(*arguments: str) -> str:
    done = subprocess.run([path(), *arguments], stdin=subprocess.DEVNULL, capture_output=True)
    if done.returncode != 0:
        raise failure(done.returncode, done.stderr)
    return done.stdout.decode()


@functools.cache
def options(command: str) -> dict[str, bool]:
    """The options of a command as keywords, each with whether it takes a value."""
    found = re.findall(r"^  --([a-z-]+)( \S)?", output(command, "--help"), re.MULTILINE)
    return {name.replace("-", "_"): bool(value) for name, value in found}
