"""Runs Coq on the proofs of this folder, in a scratch copy."""

import json
import re
import shutil
import subprocess
from pathlib import Path

HERE = Path(__file__).parent
SOURCES = sorted(HERE.glob("*.v"))
CLOSED = "Closed under the global context"


class Rejected(Exception):
    """Coq did not accept a file."""


class Prover:
    def __init__(self, folder):
        self.folder = folder
        for source in SOURCES:
            shutil.copy(source, folder)
        for name in self._run("coqdep", "-sort", *(source.name for source in SOURCES)).split():
            self._run("coqc", "-q", "-w", "+default", name)

    def _run(self, program, *arguments):
        command = [program, "-Q", ".", "Acref", *arguments]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        if done.returncode != 0:
            raise Rejected(done.stderr)
        return done.stdout

    def check(self, text):
        """Checks one more file, and returns what it prints."""
        (self.folder / "Scratch.v").write_text(text)
        return self._run("coqc", "-q", "Scratch.v")

    def _assumptions_of_all(self, preamble, theorems):
        uses = "".join(f"let use{i} := @{name} in " for i, name in enumerate(theorems))
        return self.check(f"{preamble}\nDefinition all := {uses}I.\nPrint Assumptions all.").strip()

    def assumptions(self, preamble, theorems):
        """What each theorem rests on. A question is slow, so the first covers them all."""
        if self._assumptions_of_all(preamble, theorems) == CLOSED:
            return dict.fromkeys(theorems, CLOSED)
        return {name: self._assumptions_of_all(preamble, [name]) for name in theorems}

    def evaluate(self, terms):
        """The value of each term of Evaluate.v: a list of numbers, or None."""
        queries = "".join(f"Eval vm_compute in {term}.\n" for term in terms)
        printed = self.check(
            f"From Acref Require Import Evaluate.\nSet Printing Depth 1000000.\n{queries}"
        )
        values = re.findall(r"= (?:None|Some\s+(\[[^]]*\]))\s+: option \(list Z\)", printed)
        assert len(values) == len(terms), printed[:1000]
        return [json.loads(value.replace(";", ",")) if value else None for value in values]


def term(value):
    """A Python value in Coq's notation. Text stands as it is."""
    if isinstance(value, list):
        return "[" + ";".join(map(term, value)) + "]"
    return str(value).lower() if isinstance(value, bool) else str(value)
