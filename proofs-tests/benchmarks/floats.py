"""The tables on coding with floats: from Python beside its peers, and in C++ beside one sum."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

import in_memory
import installed
from tables import Headline, both, show


def from_python(_: Sequence[Path]) -> list[Headline]:
    with tempfile.TemporaryDirectory() as folder:
        path = [installed.acref(Path(folder)), *map(installed.peer, ("constriction", "torchac"))]
        command = [sys.executable, "-B", str(Path(__file__).with_name("floats_in_python.py"))]
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, path))}
        results = json.loads(subprocess.check_output(command, env=environment))
    ours = {(row["alphabet"], row["calls"]): row for row in results if row["coder"] == "acref"}
    rows, headlines = [], []
    for peer in (row for row in results if row["coder"] != "acref"):
        mine = ours[peer["alphabet"], peer["calls"]]
        ratios = [theirs / own for theirs, own in zip(peer["seconds"], mine["seconds"])]
        times = [both(1e6 * seconds for seconds in row["seconds"]) for row in (mine, peer)]
        sizes = [f"{row['bytes']:,}" for row in (mine, peer)]
        alphabet = f"{peer['alphabet']:,}"
        rows.append((alphabet, peer["calls"], peer["coder"], both(ratios, 1), *times, *sizes))
        if peer["calls"] == "whole" and peer["coder"] == "constriction":
            headlines.append(Headline(f"floats, {alphabet} symbols", peer["coder"], *ratios))
    head = ("alphabet", "calls", "peer", "times as fast", "µs a row", "their µs")
    show("Floats, from Python", (*head, "bytes", "their bytes"), rows)
    return headlines


def beside_a_sum(_: Sequence[Path]) -> None:
    results = in_memory.measure("fast/benchmarks/floats", "floats", 7)
    times = {
        key: [1e9 * timing.seconds / timing.symbols for timing in timings]
        for key, timings in results.items()
    }
    coding, quantising = [], []
    for (sample, coder), ours in times.items():
        alphabet, place = sample.split()
        (summing,) = times[sample, "sum"]
        if coder == "acref":
            ratios = both(time / summing for time in ours)
            coding.append((f"{int(alphabet):,}", place, both(ours, 3), f"{summing:.3f}", ratios))
        elif coder not in ("sum", "scalar"):
            scalar = times[sample, "scalar"]
            figures = (both(ours, 1), both(scalar, 1), f"{scalar[0] / ours[0]:.1f}")
            quantising.append((f"`{coder}`", f"{int(alphabet):,}", *figures))
    head = ("alphabet", "the rows are in", "ns a weight", "ns to sum it", "times as long")
    show("Floats, in C++, against one pass that sums them", head, coding)
    head = ("function", "alphabet", "ns a weight", "ns in the scalar `Quantise`", "times as fast")
    show("Floats to a table with a total of 2^24", head, quantising)
