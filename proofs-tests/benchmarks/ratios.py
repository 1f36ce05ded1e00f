#!/usr/bin/env python3
"""Prints the tables of docs/speed.md and speed-tables.md. Run it on an idle machine."""

import argparse
import os
import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

import chart
import floats
import in_memory
import installed
import processes
import standard_engines
from tables import Headline, show

PARTS: dict[str, Callable[[Sequence[Path]], list[Headline] | None]] = {
    "floats": floats.from_python,
    "sums": floats.beside_a_sum,
    "peers": in_memory.peers,
    "files": processes.file_to_file,
    "start": processes.start_up,
    "pairs": in_memory.pairs,
    "alphabets": in_memory.alphabets,
    "container": in_memory.container,
    "threads": processes.threads,
    "pipe": processes.pipe,
    "standards": standard_engines.part,
    "exact": in_memory.exact,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "files", nargs="+", type=Path, help="files to code; the first also serves for long inputs"
    )
    parser.add_argument("--only", action="append", choices=PARTS, help="print just this part")
    parser.add_argument("--chart", type=Path, help="draw the summary in this SVG file")
    arguments = parser.parse_args()
    caller = Path(os.environ.get("BUILD_WORKING_DIRECTORY", "."))  # Set by `bazel run`.
    files = [(caller / file).absolute() for file in arguments.files]
    for file in files:
        if not file.is_file() or file.stat().st_size == 0:
            parser.error(f"{file} is missing or empty")
    if len({file.name for file in files}) < len(files):
        parser.error("two files have the same name, which is what tells their rows apart")
    try:
        lines = [line for part in arguments.only or PARTS for line in PARTS[part](files) or []]
        if lines:
            rows = [
                (line.what, line.peer, f"{line.encode:.2f}", f"{line.decode:.2f}") for line in lines
            ]
            show("Summary: times as fast as the peer", ("ours", "peer", "encode", "decode"), rows)
        if arguments.chart:
            chart.draw(lines, caller / arguments.chart)
    except (OSError, ValueError, subprocess.CalledProcessError, installed.InstallError) as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
