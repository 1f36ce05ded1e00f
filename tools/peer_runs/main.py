"""Installs third-party coders, runs `acref check` on each, and prints a Markdown table.

The program is $ACREF, or else ./acref. The exit status is 0 if every coder got a verdict, pass or
fail. With --reproduce, it is 0 if every known failure showed.
"""

import argparse
import json
import os
import shlex
import shutil
import signal
import subprocess
import sys

import catalog
import table
from catalog import Package
from install import CACHE, InstallError, toolchain_of

REPORTS = CACHE / "reports"
PASSED_ON = ("seconds", "seed", "timeout")
HANG_SECONDS = 20


def coder_arguments(package: Package, coder: str, claim: bool) -> list[str]:
    """What names this coder to `acref check` and `acref replay`."""
    command = toolchain_of(package).prepare(package.adapter) + package.coders[coder]
    if package.compressor:
        encode, decode = (shlex.join([*command, half]) for half in ("encode", "decode"))
        return ["--encode", encode, "--decode", decode]
    return ["--", *command] + ([] if claim else ["--no-claim"])


def check(package: Package, coder: str, options: argparse.Namespace) -> bool:
    """Prints the coder's row, and says whether it has a verdict."""
    folder = REPORTS / (coder if options.claim else f"{coder}-no-claim")
    kept = folder / "report.json"
    version = package.version
    if not options.kept:
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        command = [os.environ.get("ACREF") or str(catalog.ROOT / "acref"), "check", "--json"]
        command += ["--out", str(folder)]
        for name in PASSED_ON:
            if (value := getattr(options, name)) is not None:
                command += [f"--{name}", value]
        try:
            command += coder_arguments(package, coder, options.claim)
            done = subprocess.run(command, stdout=subprocess.PIPE, text=True)
            if done.returncode in (0, 1) and done.stdout:
                kept.write_text(done.stdout)
        except (InstallError, OSError) as error:
            print(f"{coder}: {error}", file=sys.stderr)
    report = json.loads(kept.read_text()) if kept.exists() else None
    if report is not None:
        version = toolchain_of(package).version()
    print(table.row(coder, package, version, report), flush=True)
    return report is not None


def reproduce(package: Package, program: str) -> bool:
    """Runs a program that uses the library alone, and says whether its failure showed."""
    command = toolchain_of(package).prepare(program)
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=HANG_SECONDS)
        seen = done.stdout + done.stderr
        if done.returncode < 0:
            seen += f"killed by {signal.Signals(-done.returncode).name}"
    except subprocess.TimeoutExpired:
        seen = f"no end within {HANG_SECONDS} s"
    expected = package.failures[program]
    if expected in seen:
        print(f"{program}: reproduced: {expected}", flush=True)
    else:
        print(f"{program}: NOT reproduced: expected `{expected}`, and got:\n{seen}", flush=True)
    return expected in seen


def parse(coders: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="tools/peers", description=__doc__, epilog="Coders: " + ", ".join(coders)
    )
    parser.add_argument("names", nargs="*", metavar="NAME", help="coders; by default, all")
    for name in PASSED_ON:
        parser.add_argument(f"--{name}", help="passed on to acref check")
    parser.add_argument(
        "--no-claim", dest="claim", action="store_false", help="adapters claim no engine"
    )
    mode = parser.add_mutually_exclusive_group()
    for flag, meaning in {
        "--kept": "print the table from the last reports, and run nothing",
        "--arguments": "only install, and print what follows `acref check` for each coder",
        "--reproduce": "run the programs that show each known failure without acref",
    }.items():
        mode.add_argument(flag, action="store_true", help=meaning)
    options = parser.parse_intermixed_args()
    for name in options.names:
        if name not in coders:
            parser.error(f"there is no coder `{name}`; choose from {', '.join(coders)}")
    return options


def main() -> int:
    packages = {coder: package for package in catalog.load() for coder in package.coders}
    options = parse(list(packages))
    chosen = {name: packages[name] for name in options.names or packages}
    if options.arguments:
        for coder, package in chosen.items():
            print(shlex.join(coder_arguments(package, coder, options.claim)), flush=True)
        return 0
    if options.reproduce:
        programs = {name: package for package in chosen.values() for name in package.failures}
        results = [reproduce(package, name) for name, package in programs.items()]
        print(f"{sum(results)} of {len(results)} known failures reproduced")
    else:
        print(table.HEAD, flush=True)
        results = [check(package, coder, options) for coder, package in chosen.items()]
        print(f"The reports and failing cases are in {REPORTS}", file=sys.stderr)
    return 0 if all(results) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except InstallError as error:
        print(f"tools/peers: {error}", file=sys.stderr)
        sys.exit(2)
