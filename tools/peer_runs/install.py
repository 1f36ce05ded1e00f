"""Installs a package by name, in a folder of its own, and builds our programs against it."""

import json
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from catalog import PEERS, ROOT, Package

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "acref" / "peers"


class InstallError(Exception):
    pass


class Toolchain:
    """What one language needs. `fetch` runs once for a package, and `build` for each program."""

    directory: str  # Of proofs-tests/peers.
    shared: tuple[str, str]  # A link to the loop of examples/adapters, and what fits them to it.

    def __init__(self, package: Package) -> None:
        self.package = package
        self.pins = {package.name: package.version, **package.needs}
        self.folder = CACHE / re.sub(r"[^\w.]+", "-", f"{package.name}-{package.version}").strip(
            "-"
        )

    def fetch(self) -> None:
        raise NotImplementedError

    def build(self, program: Path) -> None:
        """Languages that run from source have nothing to do."""

    def command(self, program: Path) -> list[str]:
        return [str(program.with_suffix(""))]

    def version(self) -> str:
        return self.package.version

    def prepare(self, name: str) -> list[str]:
        """Does whatever is not yet done, and returns the command that runs the named program."""
        self.folder.mkdir(parents=True, exist_ok=True)
        inputs = [self.pins, self.package.sources, self.package.flags]
        self.once("package", inputs, self.fetch)
        texts = {file: (PEERS / self.directory / file).read_text() for file in (*self.shared, name)}

        def copy_and_build() -> None:
            for file, text in texts.items():
                (self.folder / file).write_text(text)
            self.build(self.folder / name)

        self.once(name, [inputs, texts], copy_and_build)
        return self.command(self.folder / name)

    def once(self, what: str, inputs: object, action: Callable[[], None]) -> None:
        stamp = self.folder / f".{what}.done"
        if not stamp.exists() or stamp.read_text() != json.dumps(inputs):
            print(f"{self.package.name}: preparing {what}", file=sys.stderr)
            stamp.unlink(missing_ok=True)
            action()
            stamp.write_text(json.dumps(inputs))

    def run(self, *command: str | Path) -> str:
        try:
            done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        except FileNotFoundError as error:
            raise InstallError(f"{command[0]} is not on PATH; install it") from error
        if done.returncode != 0:
            words = " ".join(map(str, command))
            raise InstallError(f"`{words}` failed in {self.folder}:\n{done.stdout}{done.stderr}")
        return done.stdout

    def link_crate(self) -> None:
        """Makes `source` stand for a crate's files, without building it or what it depends on."""
        name, version = self.package.name, self.package.version
        self.run("cargo", "info", "--registry", "crates-io", f"{name}@{version}")
        home = Path(os.environ.get("CARGO_HOME") or Path.home() / ".cargo")
        unpacked = next(home.glob(f"registry/src/*/{name}-{version}"), None)
        if unpacked is None:
            raise InstallError(f"cargo left no {name}-{version} in {home}; update cargo")
        (self.folder / "source").unlink(missing_ok=True)
        (self.folder / "source").symlink_to(unpacked)


class Python(Toolchain):
    directory, shared = "python", ("example_loop.py", "protocol.py")

    def fetch(self) -> None:
        pins = [f"{name}=={version}" for name, version in self.pins.items()]
        pip = [sys.executable, "-m", "pip", "install", "--upgrade", "--target", "."]
        self.run(*pip, *self.package.flags, *pins)

    def build(self, program: Path) -> None:
        # torchac compiles itself when it is first imported, which no hello could wait for.
        if program.name == self.package.adapter:
            self.run(sys.executable, "-c", f"import {program.stem}")

    def command(self, program: Path) -> list[str]:
        return [sys.executable, str(program)]


class Rust(Toolchain):
    directory, shared = "rust", ("example_loop.rs", "protocol.rs")

    def fetch(self) -> None:
        if self.package.sources:
            self.link_crate()

    def build(self, program: Path) -> None:
        crates = {"serde_json": "1.0.145", **self.pins}
        if self.package.sources:
            del crates[self.package.name]
        # The dev profile keeps assertions and overflow checks, which do a sanitizer's work.
        manifest = [
            f'[package]\nname = "{program.stem}"\nedition = "2021"\n[workspace]',
            f'[[bin]]\nname = "{program.stem}"\npath = "{program.name}"',
            f"[features]\ndefault = {json.dumps(self.package.flags)}",
            *(f"{feature} = []" for feature in self.package.flags),
            "[profile.dev]\nopt-level = 1\ndebug = false\nincremental = false\n[dependencies]",
            *(f'{name} = "={version}"' for name, version in crates.items()),
        ]
        (self.folder / "Cargo.toml").write_text("\n".join(manifest) + "\n")
        target = CACHE / "cargo-target"
        self.run("cargo", "build", "--target-dir", target)
        shutil.copy(target / "debug" / program.stem, program.with_suffix(""))


class Go(Toolchain):
    directory, shared = "go", ("example_loop.go", "protocol.go")

    def fetch(self) -> None:
        (self.folder / "go.mod").write_text("module peer\n\ngo 1.24\n")
        module = f"{self.package.name}@v{self.package.version}"
        self.run("go", "get", module)
        unpacked = Path(json.loads(self.run("go", "mod", "download", "-json", module))["Dir"])
        # Go shows private names only to their own package, so these files join ours.
        for source in self.package.sources:
            text = (unpacked / source).read_text()
            text = re.sub(r"^package \w+", "package main", text, count=1, flags=re.MULTILINE)
            (self.folder / Path(source).name).write_text(text)

    def build(self, program: Path) -> None:
        files = [program.name, *(Path(source).name for source in self.package.sources)]
        if program.name == self.package.adapter:
            files += self.shared
        self.run("go", "build", "-mod=mod", "-o", program.stem, *files)
        self.run("go", "vet", *files)


class Java(Toolchain):
    directory, shared = "java", ("Protocol.java", "Peer.java")

    def fetch(self) -> None:
        for name, version in self.pins.items():
            artifact = f"-Dartifact={name}:{version}"
            self.run("mvn", "-B", "dependency:copy", artifact, f"-DoutputDirectory={self.folder}")

    def build(self, program: Path) -> None:
        # The jars name annotations and other jars that no adapter needs.
        lint = ["-Xlint:all,-classfile,-path", "-Werror"]
        self.run("javac", *lint, "-cp", "*", "-d", ".", program, *self.shared)

    def command(self, program: Path) -> list[str]:
        path = f"{self.folder}:{self.folder}/*"
        return ["java", "-ea", "-XX:+UseSerialGC", "-Xmx1g", "-cp", path, program.stem]


class JavaScript(Toolchain):
    directory, shared = "javascript", ("example_loop.mjs", "protocol.mjs")

    def fetch(self) -> None:
        pins = [f"{name}@{version}" for name, version in self.pins.items()]
        self.run("npm", "install", "--prefix", ".", "--ignore-scripts", "--omit=optional", *pins)

    def command(self, program: Path) -> list[str]:
        return ["node", str(program)]


class Cpp(Toolchain):
    """A library of Debian's, or with `sources`, headers that come in a crate."""

    directory, shared = "cpp", ("example_loop.hpp", "protocol.h")

    def fetch(self) -> None:
        self.run(ROOT / "tools" / "setup", "build", "fuzz", "test")
        if self.package.sources:
            self.link_crate()

    def build(self, program: Path) -> None:
        sanitizers = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
        options = ["-std=c++20", "-O1", "-gline-tables-only", "-Wall", "-Werror", *sanitizers]
        self.run("clang++-19", *options, program, *self.package.flags, "-o", program.stem)

    def version(self) -> str:
        if self.package.sources:
            return self.package.version
        # Debian serves one version, whichever was asked for.
        return self.run("dpkg-query", "--show", "--showformat=${Version}", self.package.name)


TOOLCHAINS: dict[str, type[Toolchain]] = {
    "Python": Python,
    "Rust": Rust,
    "Go": Go,
    "Java": Java,
    "JavaScript": JavaScript,
    "C": Cpp,
}


def toolchain_of(package: Package) -> Toolchain:
    return TOOLCHAINS[package.language](package)
