"""Puts small faults into a copy of fast/, one at a time, and reports which the tests catch.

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
from scratch import SEARCHES, Scratch, Suite, processor_seconds

EQUIVALENT = Path("tools/evidence/equivalent.toml")
COMPILE_SECONDS = 3  # Roughly, for one file; it only orders the suites.
SLOWDOWN = 20  # A suite that takes this many times as long is taken to hang.


class Judge:
    """Runs every suite once as it is, to see that it passes, what it links and what it costs."""

    def __init__(self, scratch: Scratch) -> None:
        self.scratch = scratch
        self.objects: dict[str, set[str]] = {}
        self.seconds: dict[str, float] = {}
        for suite in scratch.suites:
            started = processor_seconds()
            taken = [scratch.link(command, []) for command in suite.links]
            done = scratch.run(suite, 600)
            if done.returncode != 0:
                sys.exit(f"{done.stdout.decode()}\n{suite.name} fails with no mutation")
            self.objects[suite.name] = set().union(*taken)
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
            return self._try_suites(stale)
        finally:
            for path in saved:
                (root / f"{path}.saved").replace(root / path)

    def _try_suites(self, stale: set[str]) -> tuple[str, str]:
        def cost(suite: Suite) -> float:
            rebuilt = len(stale & self.objects[suite.name])
            # A search spends nearly all its time in the code that is no longer optimised.
            slower = 10 if suite.name.startswith(SEARCHES) else 1
            return slower * self.seconds[suite.name] + COMPILE_SECONDS * rebuilt

        waiting = [suite for suite in self.scratch.suites if stale & self.objects[suite.name]]
        while waiting:
            suite = min(waiting, key=cost)
            waiting.remove(suite)
            if not self.scratch.compile(stale & self.objects[suite.name], []):
                return "invalid", ""
            stale = stale - self.objects[suite.name]
            for command in suite.links:
                self.scratch.link(command, [])
            status = self.scratch.run(
                suite, 5 + int(SLOWDOWN * self.seconds[suite.name])
            ).returncode
            if status != 0:
                how = f" ({signal.strsignal(-status)})" if status < 0 else ""
                return "caught", suite.name + how
        return "survived", ""


def main() -> int:
    parser = argparse.ArgumentParser("tools/mutate", description=__doc__)
    parser.add_argument("--count", type=int, default=44, help="how many to try (default: 44)")
    parser.add_argument("--seed", type=int, default=1, help="which ones (default: 1)")
    parser.add_argument("names", nargs="*", help="try only these, as an earlier run named them")
    options = parser.parse_args()
    mutations = shuffled(all_mutations(Path()), options.seed)
    if unknown := set(options.names) - {mutation.name for mutation in mutations}:
        parser.error(f"no mutation is called {min(unknown)}; its line may have changed")
    if options.count < 1:
        parser.error(f"--count is {options.count}; pass 1 or more")

    tally: Counter[str] = Counter()
    with tempfile.TemporaryDirectory(prefix="acref-mutate-") as folder:
        print("Building, and running the tests with no mutation", file=sys.stderr)
        judge = Judge(Scratch(Path(folder)))
        equivalent = tomllib.loads(EQUIVALENT.read_text())
        for mutation in shuffled(all_mutations(Path(folder)), options.seed):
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
        f"({processor_seconds():.0f} s of processor time)",
    )
    return 1 if tally["survived"] else 0


if __name__ == "__main__":
    sys.exit(main())
