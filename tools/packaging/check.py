"""Uses acref as people outside this repository do, each time in an empty folder.

It builds the packages, unpacks them, and installs nothing. The last line counts the checks.
"""

import argparse
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = "share/acref/examples"
ADAPTER = "adapters/adapter.py"


class Failure(Exception):
    pass


def expect(condition: object, complaint: str) -> None:
    if not condition:
        raise Failure(complaint)


@dataclass
class Place:
    """An empty folder, and the packages."""

    folder: Path
    deb: Path
    tarball: Path

    def run(self, *command: str | Path, **environment: str) -> str:
        done = subprocess.run(
            command,
            cwd=self.folder,
            env=os.environ | environment,
            capture_output=True,
            text=True,
            timeout=1200,
        )
        line = shlex.join(map(str, command))
        expect(done.returncode == 0, f"{line}\n{done.stdout[-3000:]}{done.stderr[-3000:]}")
        return done.stdout

    def round_trip(self, *command: str | Path, **environment: str) -> None:
        expect("round trip ok" in self.run(*command, **environment), f"{command[0]} did not say ok")

    def from_deb(self) -> Path:
        self.run("dpkg-deb", "--extract", self.deb, "root")
        return self.folder / "root/usr"

    def from_tarball(self, name: str = "prefix") -> Path:
        (self.folder / name).mkdir()
        self.run("tar", "-xf", self.tarball, "--strip-components=1", "-C", name)
        return self.folder / name

    def has_big_numbers(self, binary: str | Path) -> bool:
        """Whether Boost, GMP or MPFR is linked into the binary, or loaded by it."""
        listing = self.run("nm", binary) + self.run("ldd", binary)
        return re.search("5boost|gmp|mpfr", listing) is not None


def check_program(place: Place) -> None:
    prefix = place.from_deb()
    acref = prefix / "bin/acref"
    adapter = ["--", sys.executable, str(prefix / EXAMPLES / ADAPTER)]
    (place.folder / "m.txt").write_text("1 2 1 0 1\n")
    model = ["--input", "text", "--model", "static:freq=1/6/3"]
    length = json.loads(place.run(acref, "length", "m.txt", "--json", *model))
    expect(length["codeword_bits"] == 9, f"length gave {length}")
    expect(json.loads(place.run(acref, "check", "--json", *adapter))["passed"], "check failed")
    place.run(acref, "fuzz", "--seconds", "2", "--out", "found", *adapter)
    place.run(acref, "vectors", prefix / "share/acref/vectors", "--only", "carry")
    place.run(acref, "vectors", *adapter)


def check_link(place: Place) -> None:
    """The static program alone writes a coder, fuzzes it, and finds a fault planted in it."""
    acref = shutil.copy(place.from_tarball() / "bin/acref", place.folder)
    shutil.rmtree(place.folder / "prefix")
    place.run(acref, "init", "c", "--link")
    fuzz = ["fuzz", "--json", "--seconds", "2", "--jobs", "1", "--link", "example_coder.c"]
    expect(json.loads(place.run(acref, *fuzz))["executions"] > 18, "nothing was fuzzed")
    coder = place.folder / "example_coder.c"
    coder.write_text("#define PENDING uint8_t\n" + coder.read_text())
    found = place.run("sh", "-c", '"$@"; test $? = 1', "sh", acref, *fuzz)
    expect("the coder fails" in json.loads(found)["failures"][0]["what"], f"it found {found}")


def check_bare_root(place: Place) -> None:
    """The tarball's program, in a root that holds no library, shell or /proc."""
    root = place.from_tarball("bare")
    shutil.rmtree(root / "lib")
    for folder in ("dev", "tmp"):
        (root / folder).mkdir()
    (root / "dev/null").touch()
    shutil.copytree(ROOT / "fuzz/regressions/images", root / "images")
    enter = ["unshare", f"--root={root}", *(["--map-root-user"] if os.geteuid() != 0 else [])]

    def acref(line: str) -> str:
        return place.run(*enter, "/bin/acref", *shlex.split(line), TMPDIR="/tmp")

    text = "share/doc/acref/copyright"
    acref(f"encode {text} text.acr --threads 2")
    acref("decode text.acr text")
    expect((root / "text").read_bytes() == (root / text).read_bytes(), "the text came back changed")
    acref("encode images/colour.tif tiff.acr --codec edp")
    acref("decode tiff.acr image.png")
    acref("encode image.png png.acr --codec edp")
    expect((root / "png.acr").read_bytes() == (root / "tiff.acr").read_bytes(), "the image changed")
    acref("encode images/deflate.tif deflate.acr --codec edp")
    acref("length share/doc/acref/README.md")
    acref("vectors")
    coder = "--encode '/bin/acref encode {in} {out}' --decode '/bin/acref decode {in} {out}'"
    expect(json.loads(acref(f"check --json --seconds 2 {coder}"))["passed"], "check failed")

    shutil.copy(place.from_deb() / "bin/acref", root / "bin/dynamic")
    dynamic = subprocess.run([*enter, "/bin/dynamic", "--version"], capture_output=True)
    expect(dynamic.returncode == 127, "the root runs a program that needs libraries")


def check_notices(place: Place) -> None:
    """The terms of every archive that the program's link names are in the package."""
    notices = (place.from_tarball() / "share/doc/acref/copyright").read_text()
    query = ["bazel", "aquery", "mnemonic(CppLink, //tools/packaging:program)"]
    archives = set(re.findall(r"-l:(lib\S+\.a)", place.run("env", "-C", ROOT, *query)))
    expect("libgmp.a" in archives, f"the search for archives found only {archives}")
    for archive in sorted(archives | {"libc.a", "libgcc.a"}):
        path = Path(place.run("gcc", f"-print-file-name={archive}").strip()).resolve()
        package = place.run("dpkg-query", "--search", path).split(":")[0]
        expect(f"== {package}," in notices, f"add {package} to tools/packaging/copyright")


def check_contents(place: Place) -> None:
    prefix = place.from_deb()
    place.run("diff", "-r", "--no-dereference", "--exclude=bin", prefix, place.from_tarball())
    expect("libc6" in place.run("dpkg-deb", "--field", place.deb, "Depends"), "no dependencies")
    expect(list(prefix.glob("share/acref/vectors/*schema*")), "the schema is missing")
    expect("ACREF" in place.run("zcat", prefix / "share/man/man1/acref.1.gz"), "no man page")
    place.run("bash", "-n", prefix / "share/bash-completion/completions/acref")
    include = prefix / "include/acref"
    lines = (f'#include "{path.relative_to(include)}"\n' for path in sorted(include.rglob("*.h")))
    (place.folder / "all.cc").write_text("".join(lines))
    used = place.run("g++", "-std=c++20", "-M", "-I", include, "all.cc")
    expect(not re.search(r"/(boost|fmt)/|gmp\.h", used), "a public header needs another library")
    exported = place.run("nm", "-D", "--defined-only", "-j", prefix / "lib/libacref.so").split()
    declared = re.findall(r"\b(acref_\w+)\(", (prefix / "include/acref.h").read_text())
    expected = {f"{name}@@ACREF_1" for name in declared}
    # The linker gold also keeps a template of libstdc++ that another library refers to.
    ours = {name for name in exported if not name.startswith(("ACREF_1", "_ZNSt"))}
    expect(ours == expected, f"it exports {exported}")


def check_cmake(place: Place) -> None:
    prefix = place.from_tarball("a prefix")
    source = prefix / EXAMPLES / "library"
    place.run("cmake", "-S", source, "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}")
    place.run("cmake", "--build", "build", "--parallel", "2")
    for program in ("build/round_trip", "build/round_trip_c"):
        place.round_trip(place.folder / program)
        expect(not place.has_big_numbers(program), f"{program} links Boost or GMP")
    expect(place.run("build/exact_length") == "7.269790 bits\n", "the exact length is wrong")
    expect(place.has_big_numbers("build/exact_length"), "the search for GMP cannot find it")


def check_versions(place: Place) -> None:
    """Which requests CMake grants, and that MODULE.bazel gives the same version."""
    prefix = place.from_tarball()
    version = place.run(prefix / "bin/acref", "--version").split()[1]
    expect(f'"{version}"' in (ROOT / "MODULE.bazel").read_text(), f"MODULE.bazel lacks {version}")
    granted = ["", "1", "1.0", f"{version} EXACT", "1...<2", "0.9...3", f"{version}...{version}"]
    refused = ["0.9", "1.999", "2", "0.1...0.9", f"0.9...<{version}", "1.999...3"]
    search = f'PATHS "{prefix}" NO_DEFAULT_PATH'
    lines = ["cmake_minimum_required(VERSION 3.19)", "project(versions NONE)"]
    for request in granted + refused:
        lines += [f"find_package(acref {request} QUIET {search})"]
        lines += [f'message(STATUS "[{request}] ${{acref_FOUND}}")']
    (place.folder / "CMakeLists.txt").write_text("\n".join(lines))
    found = re.findall(r"\[(.*)\] 1$", place.run("cmake", "-S", ".", "-B", "build"), re.M)
    expect(found == granted, f"CMake grants {found}")


def check_pkg_config(place: Place) -> None:
    prefix = place.from_deb()
    source, lib = prefix / EXAMPLES / "library", str(prefix / "lib")

    def build(package: str, *compiler: str | Path) -> None:
        query = ["pkg-config", "--cflags", "--libs", package]
        flags = shlex.split(place.run(*query, PKG_CONFIG_PATH=f"{lib}/pkgconfig"))
        place.run(*compiler, "-Wall", "-Wextra", "-pedantic", "-Werror", "-o", package, *flags)

    build("acref", "gcc", "-std=c99", source / "round_trip.c")
    place.round_trip("./acref", LD_LIBRARY_PATH=lib)
    build("acref-reference", "g++", "-std=c++20", source / "exact_length.cc")
    place.run("./acref-reference")
    script = source / "own_tables.py"
    place.round_trip(sys.executable, script, script, LD_LIBRARY_PATH=lib)


def check_bazel(place: Place) -> None:
    """The remote is a copy of this tree as it stands, so that uncommitted changes count."""
    remote = place.folder / "remote"
    shutil.copytree(ROOT, remote, ignore=shutil.ignore_patterns(".git", "bazel-*", "dist"))
    git = ["git", "-C", str(remote), "-c", "user.name=acref", "-c", "user.email=root@localhost"]
    place.run(*git, "init", "-q")
    place.run(*git, "add", "-A")
    place.run(*git, "commit", "-q", "--no-gpg-sign", "-m", "The tree under test")
    commit = place.run(*git, "rev-parse", "HEAD").strip()
    bazel = ["bazel", "--batch", f"--output_base={place.folder / 'output'}"]  # Leaves no server.
    place.folder = Path(shutil.copytree(ROOT / "examples/library", place.folder / "consumer"))
    (place.folder / "BUILD.example").replace(place.folder / "BUILD")
    workspace = (place.folder / "WORKSPACE.example").read_text()
    workspace = workspace.replace("@REMOTE@", f"file://{remote}").replace("@COMMIT@", commit)
    (place.folder / "WORKSPACE").write_text(workspace)
    place.run(*bazel, "build", "//:all")
    for program in ("bazel-bin/round_trip", "bazel-bin/round_trip_c"):
        place.round_trip(place.folder / program)
        expect(not place.has_big_numbers(program), f"{program} links Boost or GMP")


CHECKS: dict[str, Callable[[Place], None]] = {
    "contents": check_contents,
    "program": check_program,
    "link": check_link,
    "bare-root": check_bare_root,
    "notices": check_notices,
    "cmake": check_cmake,
    "versions": check_versions,
    "pkg-config": check_pkg_config,
    "bazel": check_bazel,
}


def passes(name: str, place: Place) -> bool:
    place.folder.mkdir()
    start = time.monotonic()
    try:
        CHECKS[name](place)
    except (Failure, OSError, subprocess.TimeoutExpired) as error:
        print(f"FAILED {name}: {error}", flush=True)
        return False
    print(f"passed {name} in {time.monotonic() - start:.0f} s", flush=True)
    return True


def main() -> None:
    parser = argparse.ArgumentParser("tools/check_packages", description=__doc__)
    parser.add_argument("--only", action="append", choices=CHECKS, help="run just this check")
    names = list(dict.fromkeys(parser.parse_args().only or CHECKS))
    with tempfile.TemporaryDirectory(prefix="acref-packages-") as scratch:
        command = [str(ROOT / "tools/package"), "--out", scratch]
        made = subprocess.run(command, stdout=subprocess.PIPE, text=True)
        passed = 0
        if made.returncode == 0:
            tarball, deb = map(Path, made.stdout.splitlines())
            passed = sum(passes(name, Place(Path(scratch, name), deb, tarball)) for name in names)
    print(f"{passed} passed, {len(names) - passed} failed")
    sys.exit(passed < len(names))


if __name__ == "__main__":
    main()
