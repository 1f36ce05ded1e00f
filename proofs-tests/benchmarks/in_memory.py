"""The tables that come from the two Google Benchmark programs."""

import json
import math
import re
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from tables import DIRECTIONS, PEERS, Headline, both, program, show


@dataclass(frozen=True)
class Timing:
    """The best of a benchmark's repetitions."""

    seconds: float  # Of processor time.
    wall_seconds: float
    cycles: float  # A symbol.
    symbols: int
    size: int


# For each (sample, coder), in the order of registration: encoding, then decoding.
Results = dict[tuple[str, str], list[Timing]]


def measure(path: str, group: str, repetitions: int, files: Sequence[Path] = ()) -> Results:
    """Runs a group in shuffled order, so that a slow spell of the machine favours no coder."""
    flags = {
        "filter": f"^{group}/",
        "format": "json",
        "min_time": 0.003,
        "repetitions": repetitions,
        "enable_random_interleaving": "true",
    }
    command = [str(program(path)), *(f"--benchmark_{key}={flags[key]}" for key in flags)]
    output = subprocess.run([*command, *map(str, files)], stdout=subprocess.PIPE, check=True).stdout
    runs = [run for run in json.loads(output)["benchmarks"] if run["run_type"] == "iteration"]
    results: Results = {}
    for family in sorted({run["family_index"] for run in runs}):
        repeats = [run for run in runs if run["family_index"] == family]
        best = min(repeats, key=lambda run: float(run["cpu_time"]))
        name = re.fullmatch(r"\w+/([^/]+)/(.+)/(?:en|de)code.*", best["run_name"])
        assert name
        results.setdefault((name[1], name[2]), []).append(
            Timing(
                seconds=best["cpu_time"] / 1e9,
                wall_seconds=min(run["real_time"] for run in repeats) / 1e9,
                cycles=best.get("cycles", 0),
                symbols=int(best["symbols"]),
                size=int(best.get("size", 0)),
            )
        )
    return results


def coders(group: str, repetitions: int, files: Sequence[Path] = ()) -> Results:
    """As measure. `rans` is the fastest of that coder's instruction sets, in each direction."""
    results: Results = {}
    runs = measure("fast/benchmarks/coders", group, repetitions, files)
    for (sample, coder), timings in runs.items():
        key = (sample, "rans" if coder.startswith("rans:") else coder)
        both_runs = zip(results.get(key, timings), timings)
        results[key] = [min(pair, key=lambda timing: timing.seconds) for pair in both_runs]
    return results


def cycles(timings: Sequence[Timing], digits: int = 1) -> str:
    return both((timing.cycles for timing in timings), digits)


def quotients(above: Sequence[Timing], below: Sequence[Timing]) -> str:
    return both(first.seconds / second.seconds for first, second in zip(above, below))


def peers(files: Sequence[Path]) -> list[Headline]:
    results = coders("peers", 7, files)
    for ours, theirs in PEERS.items():
        rows = []
        for sample in (sample for sample, coder in results if coder == ours):
            mine, peer = results[sample, ours], results[sample, theirs]
            speeds = both((timing.symbols / timing.seconds / 1e6 for timing in mine), 0)
            sizes = (f"{mine[0].size:,}", f"{peer[0].size:,}")
            ratios = quotients(peer, mine)
            if peer[0].size >= peer[0].symbols * (2 if sample.endswith("-65536") else 1):
                ratios = ratios.split(" / ")[0] + " / they copy"  # It stored the input as it is.
            rows.append((sample, ratios, speeds, cycles(mine), cycles(peer), *sizes))
        head = ("data", "times as fast", "million symbols a second", "cycles", "their cycles")
        show(f"`{ours}` against `{theirs}`, in memory", (*head, "bytes", "their bytes"), rows)
    headlines = []
    for ours in ("adaptive+range", "static+interleaved"):
        for sample in (files[0].name, "skewed-256", "text-65536", "skewed-65536"):
            pairs = zip(results[sample, PEERS[ours]], results[sample, ours])
            encode, decode = (peer.seconds / mine.seconds for peer, mine in pairs)
            what, whose = f"`{ours}`, {sample}", f"htscodecs {PEERS[ours]}"
            headlines.append(Headline(what, whose, encode, decode))
    return headlines


def pairs(_: Sequence[Path]) -> None:
    cells = {tuple(coder.split("+")): value for (_, coder), value in coders("pairs", 3).items()}
    engines = list(dict.fromkeys(engine for _, engine in cells))
    rows = [
        [f"`{model}`", *(cycles(cells.get((model, engine), []), 0) for engine in engines)]
        for model in dict.fromkeys(model for model, _ in cells)
    ]
    show("Cycles a symbol, for every pair", ["model", *(f"`{name}`" for name in engines)], rows)


def alphabets(_: Sequence[Path]) -> None:
    results = coders("alphabets", 2)
    rows = []
    for coder in dict.fromkeys(coder for _, coder in results):
        small, same, large = (results[name, coder] for name in ("text-256", "spread", "text-65536"))
        model = "`" + coder.removesuffix("+range").replace(",", ", ") + "`"
        rows.append((model, *(cycles(t, 0) for t in (small, same, large)), quotients(same, small)))
    head = ("model, with `range`", "cycles at 256", "the same message at 65,536")
    tail = ("a message of many symbols at 65,536", "the same message: times as long")
    show("An alphabet 256 times as large", (*head, *tail), rows)


def container(_: Sequence[Path]) -> None:
    results = coders("container", 4)
    once, tenfold = results["once", "threads=1"], results["tenfold", "threads=1"]
    shared = results["tenfold", "threads=2"]
    gains = both(one.wall_seconds / two.wall_seconds for one, two in zip(tenfold, shared))
    rows = [
        ("two threads against one, 20 MiB: times as fast", gains),
        ("20 MiB against 2 MiB: times as long", quotients(tenfold, once)),
    ]
    show("Threads and scaling, in memory", ("", " / ".join(DIRECTIONS)), rows)


def exact(files: Sequence[Path]) -> None:
    results = measure("proofs-tests/benchmarks/exact", "(exact|stepwise)", 1, files[:1])
    name = files[0].name
    whole, tenth = results[name, "whole"], results[name, "tenth"]
    steps = [results[name, count][0] for count in ("1000", "2000", "4000")]
    first, last = steps[0], steps[-1]
    if first.symbols == last.symbols:
        raise ValueError(f"{name} is too short to extrapolate from; name a longer file first")
    power = math.log(last.seconds / first.seconds) / math.log(last.symbols / first.symbols)
    longer = whole[0].symbols / last.symbols

    def extrapolated(exponent: float) -> str:
        seconds = last.seconds * longer**exponent
        return f"{seconds:,.0f} s, {seconds / whole[0].seconds:,.0f} times `exact`"

    rows = [
        ("`exact`, seconds", both(timing.seconds for timing in whole)),
        ("decoding against encoding: times as long", f"{whole[1].seconds / whole[0].seconds:.2f}"),
        ("the whole against its first tenth: times as long", quotients(whole, tenth)),
        (
            "step by step, 1,000, 2,000 and 4,000 symbols, seconds",
            ", ".join(f"{step.seconds:.3f}" for step in steps),
        ),
        ("step by step: the power of n that these grow as", f"{power:.2f}"),
        ("step by step, the whole, at the power 2", extrapolated(2)),
        ("step by step, the whole, at the power 1", extrapolated(1)),
    ]
    show(f"The exact coder on {name}", ("", ""), rows)
