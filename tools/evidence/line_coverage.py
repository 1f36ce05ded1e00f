"""Measures which lines of fast/ and reference/ the tests run, with llvm-cov.

Prints the lines that they miss. Exits with 1 if a test fails or either folder is below 95%.
"""

import argparse
import itertools
import subprocess
import sys
import tempfile
from pathlib import Path

from parts import PARTS
from scratch import SEARCHES, Scratch, output_of

FOLDERS = ("fast/", "reference/")
LEAST_PERCENT = 95
SLOW = (SEARCHES, "proofs-tests/conformance/oracles/")
INSTRUMENT = ["-fprofile-instr-generate", "-fcoverage-mapping"]


def run_suites(scratch: Scratch) -> bool:
    passed = True
    linked = set()
    for suite in scratch.suites:
        if suite.name.startswith(SLOW):  # Instrumented, they would take minutes.
            continue
        print(f"Running {suite.name}", file=sys.stderr)
        for command in suite.links:
            if output_of(command) not in linked:
                scratch.link(command, INSTRUMENT)
                linked.add(output_of(command))
        done = scratch.run(suite, 1200)
        if done.returncode != 0:
            print(done.stdout.decode(errors="replace"), file=sys.stderr)
            passed = False
    return passed


def line_counts(root: Path, objects: list[str]) -> dict[str, dict[int, int]]:
    """How often each line of each file ran."""

    def call(*command: str) -> str:
        return subprocess.check_output(command, cwd=root, text=True)

    # Every object, so that code which no test links counts as missed.
    call("clang++-19", "-shared", *INSTRUMENT, *objects, "-o", "all.so")
    call("llvm-profdata-19", "merge", "-o", "all.profdata", "profiles")
    records = call("llvm-cov-19", "export", "-format=lcov", "-instr-profile=all.profdata", "all.so")
    files: dict[str, dict[int, int]] = {}
    for record in records.splitlines():
        key, _, value = record.partition(":")
        if key == "SF":
            lines = files.setdefault(value.removeprefix(f"{root}/"), {})
        elif key == "DA":
            line, count = map(int, value.split(","))
            lines[line] = count
    return files


def runs_of(numbers: list[int]) -> str:
    """[3, 4, 5, 9] is `3-5 9`."""
    groups = itertools.groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    runs = [[number for _, number in group] for _, group in groups]
    return " ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def main() -> int:
    argparse.ArgumentParser("tools/coverage", description=__doc__).parse_args()
    with tempfile.TemporaryDirectory(prefix="acref-coverage-") as temporary:
        print("Building", file=sys.stderr)
        scratch = Scratch(Path(temporary).resolve(), [PARTS["fast"], PARTS["standards"]])
        objects = [path for path, unit in scratch.units.items() if unit.source.startswith(FOLDERS)]
        if not scratch.compile(objects, INSTRUMENT):
            sys.exit("the instrumented build failed")
        passed = run_suites(scratch)
        files = line_counts(scratch.root, objects)

    for path, lines in sorted(files.items()):
        missed = [line for line, count in lines.items() if count == 0]
        if missed and path.startswith(FOLDERS):
            print(f"{path}: missed {runs_of(missed)}")
    for folder in FOLDERS:
        counts = [n for path in files if path.startswith(folder) for n in files[path].values()]
        covered = sum(count > 0 for count in counts)
        print(f"{folder} {covered} of {len(counts)} lines, {100 * covered / len(counts):.1f}%")
        passed = passed and 100 * covered >= LEAST_PERCENT * len(counts)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
