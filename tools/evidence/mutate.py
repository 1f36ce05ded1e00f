"""Puts small faults into a copy of one part of acref, one at a time, and
reports which the tests catch.

Exits with 1 if one survives that tools/evidence/equivalent.toml does not explain.
"""

import argparse
import shutil
import signal
import sys
import tempfile
import tomllib
from collections import Counter
from pathlib import Path

from mutations import Mutation, all_mutations, shuffled
from parts import PARTS, Part
from scratch import SEARCHES, Scratch, Suite, output_of, processor_seconds

EQUIVALENT = Path("tools/evidence/equivalent.toml")
COMPILE_SECONDS = 3  # Roughly, for one file; it only orders the suites.
LINK_SECONDS = 0.3
ADAPTER_TESTS = "proofs-tests/conformance/"
SLOWDOWN = 20  # A suite that takes this many times as long is taken to hang.


class Judge:
    """Runs every suite once as it is, to see that it passes, what it links and what it costs."""

    def __init__(self, scratch: Scratch, part: Part) -> None:
        self.scratch = scratch
        self.flags = ["-O1"] if part.long_tests else []
        self.suites: list[Suite] = []
        self.objects: dict[str, set[str]] = {}
        self.seconds: dict[str, float] = {}
        self.catches: Counter[tuple[str, str]] = Counter()  # By the mutated file and the suite.
        taken: dict[str, set[str]] = {}
        for whole in scratch.suites:
            for command in whole.links:
                if output_of(command) not in taken:
                    taken[output_of(command)] = scratch.link(command, [])
            split = part.long_tests and whole.name.endswith(".cc")
            for suite in scratch.cases(whole) if split else [whole]:
                started = processor_seconds()
                done = scratch.run(suite, 600)
                if done.returncode != 0:
                    sys.exit(f"{done.stdout.decode()}\n{suite.name} fails with no mutation")
                self.suites.append(suite)
                self.objects[suite.name] = set().union(*(taken[output_of(c)] for c in suite.links))
                self.seconds[suite.name] = processor_seconds() - started

    def verdict(self, mutation: Mutation) -> tuple[str, str]:
        """`caught`, `survived` or `invalid` (it does not compile), and the details."""
        root = self.scratch.root
        stale = {path for path, unit in self.scratch.units.items() if mutation.path in unit.reads}
        saved = [mutation.path, *stale]
        for path in saved:
            shutil.copyfile(root / path, root / f"{path}.saved")
        try:
            source = root / mutation.path
            source.write_text(mutation.applied_to(source.read_text()))
            return self._try_suites(mutation.path, stale)
        finally:
            for path in saved:
                (root / f"{path}.saved").replace(root / path)

    def _try_suites(self, path: str, stale: set[str]) -> tuple[str, str]:
        linked: set[str] = set()

        def cost(suite: Suite) -> float:
            rebuilt = len(stale & self.objects[suite.name])
            links = len({output_of(command) for command in suite.links} - linked)
            # A search spends nearly all its time in the code that is no longer optimised.
            slower = 10 if suite.name.startswith(SEARCHES) and not self.flags else 1
            # A suite that is named after the file, or has caught a fault in it, is the likelier.
            named = Path(path).stem in suite.name.lower()
            odds = 1 + 10 * (named + self.catches[path, suite.name])
            running = slower * self.seconds[suite.name] + LINK_SECONDS * links
            return running / odds + COMPILE_SECONDS * rebuilt

        waiting = [suite for suite in self.suites if stale & self.objects[suite.name]]
        while waiting:
            suite = min(waiting, key=cost)
            waiting.remove(suite)
            if not self.scratch.compile(stale & self.objects[suite.name], self.flags):
                return "invalid", ""
            stale = stale - self.objects[suite.name]
            for command in suite.links:
                if output_of(command) not in linked:
                    self.scratch.link(command, [])
                    linked.add(output_of(command))
            if status := self._status(suite):
                self.catches[path, suite.name] += 1
                how = f" ({signal.strsignal(-status)})" if status < 0 else ""
                return "caught", suite.name + how
        return "survived", ""

    def _status(self, suite: Suite) -> int:
        seconds = 5 + int(SLOWDOWN * self.seconds[suite.name])
        status = self.scratch.run(suite, seconds).returncode
        # The tests of adapters have limits on the clock, so one failure may be the machine's.
        if status != 0 and suite.name.startswith(ADAPTER_TESTS) and suite.name.endswith(".py"):
            return self.scratch.run(suite, seconds).returncode
        return status


def main() -> int:
    parser = argparse.ArgumentParser("tools/mutate", description=__doc__)
    parser.add_argument("--part", choices=PARTS, default="fast", help="where (default: fast)")
    parser.add_argument("--count", type=int, default=44, help="how many to try (default: 44)")
    parser.add_argument("--seed", type=int, default=1, help="which ones (default: 1)")
    parser.add_argument("names", nargs="*", help="try only these, as an earlier run named them")
    options = parser.parse_args()
    part = PARTS[options.part]
    mutations = shuffled(all_mutations(Path(), part), options.seed)
    if unknown := set(options.names) - {mutation.name for mutation in mutations}:
        parser.error(
            f"no mutation is called {min(unknown)}; pass its --part, or its line has changed"
        )
    if options.count < 0:
        parser.error(f"--count is {options.count}; pass 1 or more, or 0 to run only the tests")

    tally: Counter[str] = Counter()
    with tempfile.TemporaryDirectory(prefix="acref-mutate-") as folder:
        print("Building, and running the tests with no mutation", file=sys.stderr)
        judge = Judge(Scratch(Path(folder), [part]), part)
        prepared = processor_seconds()
        equivalent = tomllib.loads(EQUIVALENT.read_text())
        for mutation in shuffled(all_mutations(Path(folder), part), options.seed):
            if tally.total() == (len(options.names) or options.count):
                break
            if options.names and mutation.name not in options.names:
                continue
            if mutation.name in equivalent and not options.names:
                verdict, details = "equivalent", equivalent[mutation.name]["reason"]
            else:
                verdict, details = judge.verdict(mutation)
            if verdict == "invalid":
                continue
            tally[verdict] += 1
            print(f"{mutation.name} {mutation.path}:{mutation.line} {verdict} {details}".rstrip())
            print(f"  - {mutation.before.strip()}\n  + {mutation.after.strip()}", flush=True)
    print(
        f"{tally.total()} of {len(mutations)} mutations: {tally['caught']} caught,",
        f"{tally['equivalent']} equivalent, {tally['survived']} survived",
        f"({processor_seconds() - prepared:.0f} s of processor time,",
        f"after {prepared:.0f} s to prepare)",
    )
    return 1 if tally["survived"] else 0


if __name__ == "__main__":
    sys.exit(main())
