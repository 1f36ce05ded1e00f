#!/usr/bin/env python3
"""Prints the tables of docs/speed.md as Markdown. Run it on a machine with nothing else to do."""

import argparse
import os
import subprocess
import sys
from pathlib import Path

import in_memory
import processes
import standard_engines

PARTS = {
    "peers": in_memory.peers,
    "files": processes.file_to_file,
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
    arguments = parser.parse_args()
    caller = Path(os.environ.get("BUILD_WORKING_DIRECTORY", "."))  # Set by `bazel run`.
    files = [(caller / file).absolute() for file in arguments.files]
    for file in files:
        if not file.is_file() or file.stat().st_size == 0:
            parser.error(f"{file} is missing or empty")
    if len({file.name for file in files}) < len(files):
        parser.error("two files have the same name, which is what tells their rows apart")
    try:
        for part in arguments.only or PARTS:
            PARTS[part](files)
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
