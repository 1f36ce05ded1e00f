"""A copy of the checkout with Bazel's objects and commands, in which single files can be rebuilt.

Changing a flag or a source under Bazel would rebuild far more, and would touch the checkout.
"""

import json
import os
import re
import resource
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable

from parts import Part

SEARCHES = "proofs-tests/proofs/exhaustive/"
PYTEST = ["/usr/bin/python3", "-B", "-m", "pytest", "-qx", "-p", "no:cacheprovider"]
# Quick to compile, and an index past the end of a container stops the program.
REBUILD_FLAGS = ["-O0", "-U_FORTIFY_SOURCE", "-w", "-D_GLIBCXX_ASSERTIONS"]
MEMORY_LIMIT = 4 << 30


@dataclass
class Unit:
    source: str
    command: list[str]
    reads: set[str]


@dataclass
class Suite:
    name: str
    links: list[list[str]]
    command: list[str]


def output_of(command: list[str]) -> str:
    return command[command.index("-o") + 1]


def path_of(label: str) -> str:
    return label.removeprefix("//").replace(":", "/")


def processor_seconds() -> float:
    """Used so far by finished child processes."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


class Scratch:
    """Builds the suites in the current directory, and copies what rebuilds them to `root`."""

    def __init__(self, root: Path, parts: list[Part]) -> None:
        self.root = root
        self.units: dict[str, Unit] = {}  # By the path of the object.
        self.suites: list[Suite] = []
        self.with_asan = {name for part in parts for name in part.with_asan}
        wanted = " + ".join(f"({part.tests})" for part in parts)
        tests = self._bazel("query", wanted).decode().split()
        others = {label: words for part in parts for label, words in part.programs.items()}
        python = {
            str(path): labels
            for part in parts
            for pattern, labels in part.python.items()
            for path in sorted(Path().glob(pattern))
            if not str(path).startswith(part.without)
        }
        programs = sorted({*tests, *others}.union(*python.values()))
        self._bazel("build", *programs)
        query = f'mnemonic("CppCompile|CppLink", deps({" + ".join(programs)}))'
        actions = json.loads(self._bazel("aquery", "--output=jsonproto", query))["actions"]
        ignored = shutil.ignore_patterns(".*", "bazel-*")
        shutil.copytree(".", root, symlinks=True, ignore=ignored, dirs_exist_ok=True)
        (root / "bazel-bin").symlink_to("bazel-out/k8-opt/bin")

        links = {}
        for action in actions:
            command = [word for word in action["arguments"] if not word.startswith("@")]
            if action["mnemonic"] == "CppCompile":
                self._copy_unit(command)
            elif "-o" in command:
                links[output_of(command).split("/bin/", 1)[1]] = command
        # Some oracles are objects taken out of a library, and not compiled here.
        for word in {word for command in links.values() for word in command}:
            if word.startswith("bazel-out/") and word.endswith(".o") and word not in self.units:
                if Path(word).exists():
                    (root / word).parent.mkdir(parents=True, exist_ok=True)
                    shutil.copyfile(word, root / word)
        for label in tests:
            self._split(links[path_of(label)])
        for label, words in others.items():
            link = links[path_of(label)]
            self.suites.append(Suite(path_of(label), [link], [output_of(link), *words]))
        for name, labels in python.items():
            used = [links[path_of(label)] for label in labels]
            self.suites.append(Suite(name, used, [*PYTEST, name]))

    @staticmethod
    def _bazel(verb: str, *arguments: str) -> bytes:
        done = subprocess.run(["bazel", verb, "--noshow_progress", *arguments], capture_output=True)
        if done.returncode != 0:
            sys.exit(done.stderr.decode(errors="replace"))
        return done.stdout

    def _copy_unit(self, command: list[str]) -> None:
        built = Path(output_of(command))
        if not built.name.endswith(".pic.o") or not built.exists():
            return
        (self.root / built).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(built, self.root / built)
        reads = {os.path.normpath(word) for word in built.with_suffix(".d").read_text().split()}
        # Precompiled headers hold only under the flags that made them.
        command = [word for word in command if word != "-include-pch" and not word.endswith(".pch")]
        self.units[str(built)] = Unit(command[command.index("-c") + 1], command, reads)

    def _split(self, link: list[str]) -> None:
        """A program for each test file, so that it links only the objects that this file needs."""
        tests = [word for word in link if word.endswith("_test.pic.o")]
        for test in tests:
            program = test.removesuffix(".pic.o")
            command = [word for word in link if word == test or word not in tests]
            command[command.index("-o") + 1] = program
            self.suites.append(
                Suite(self.units[test].source, [command], [program, "--gtest_fail_fast"])
            )

    def compile(self, objects: Iterable[str], flags: list[str]) -> bool:
        """Rebuilds the objects. False if one does not compile."""

        def compile_one(path: str) -> bool:
            command = [*self.units[path].command, *REBUILD_FLAGS, *flags]
            return subprocess.run(command, cwd=self.root, capture_output=True).returncode == 0

        with ThreadPoolExecutor(os.cpu_count()) as pool:
            return all(list(pool.map(compile_one, objects)))

    def link(self, command: list[str], flags: list[str]) -> set[str]:
        """Returns the objects that the linker took."""
        (self.root / output_of(command)).parent.mkdir(parents=True, exist_ok=True)
        if subprocess.run([*command, *flags, "-Wl,-Map=link.map"], cwd=self.root).returncode != 0:
            sys.exit(f"{output_of(command)} does not link; run again with no other build under way")
        return set(re.findall(r"bazel-out/\S+\.pic\.o", (self.root / "link.map").read_text()))

    def run(self, suite: Suite, seconds: int) -> "subprocess.CompletedProcess[bytes]":
        """The limit is on processor time, so a busy machine cannot make a suite fail.

        A far longer one on the clock ends a suite that waits for ever.
        """
        limits = ["timeout", "--signal=KILL", str(600 + 10 * seconds), "prlimit", "--core=0"]
        limits += [f"--cpu={seconds}:{seconds + 1}"]
        if suite.name not in self.with_asan:
            limits += [f"--data={MEMORY_LIMIT}"]
        # Programs with the same objects in another order get the same %m, but cannot share a file.
        profile = re.sub(r"\W", "_", suite.name) + "-%m.profraw"
        environment = {
            "LLVM_PROFILE_FILE": f"{self.root}/profiles/{profile}",
            "PYTHONPATH": f"{self.root}/proofs-tests/cli",
            "RC_PARAMS": "seed=1987 noshrink=1",
        }
        # A file, because a process that a faulty program leaves behind would hold a pipe open.
        with tempfile.TemporaryFile() as output:
            done = subprocess.run(
                limits + suite.command,
                cwd=self.root,
                env=os.environ | environment,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
            )
            output.seek(0)
            return subprocess.CompletedProcess(done.args, done.returncode, output.read())

    def cases(self, suite: Suite) -> list[Suite]:
        """Each test of a linked GoogleTest suite, as a suite of its own."""
        listing = subprocess.check_output([*suite.command, "--gtest_list_tests"], cwd=self.root)
        names, group = [], ""
        for line in listing.decode(errors="replace").splitlines():
            if line.startswith("  "):
                names.append(group + line.split()[0])
            elif line:
                group = line.split()[0]
        return [
            Suite(f"{suite.name} {name}", suite.links, [*suite.command, f"--gtest_filter={name}"])
            for name in names
        ]
