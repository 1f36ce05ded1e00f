"""The build backend (PEP 517) that pip calls. Bazel compiles, and this packs the wheel."""

from __future__ import annotations

import base64
import hashlib
import os
import platform
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXTENSION = "acref/_native.abi3.so"
TARGETS = [f"//python:{EXTENSION}", "//tools/packaging:program", "//tools/packaging:notices"]
OLDEST_PYTHON = (3, 9)
OLDEST_GLIBC = (2, 28)
# The extension loads these, and the wheel holds them under names that no other copy has.
CARRIED = {"libmpfr.so.6": "libmpfr-acref.so.6", "libgmp.so.10": "libgmp-acref.so.10"}
CARRIED_NOTICE = """
The module acref/_native.abi3.so contains parts of Boost, {fmt} and libstdc++, and
loads GMP and MPFR from the folder acref.libs, where you may replace them.
"""


def output(*command: str | Path) -> str:
    done = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, text=True)
    if done.returncode != 0:
        sys.exit(f"acref: {command[0]} failed; its messages are above")
    return done.stdout


def version() -> str:
    return (ROOT / "spec/version.h").read_text("utf-8").split('kVersion = "')[1].split('"')[0]


def metadata() -> bytes:
    """From pyproject.toml, whose plain form this reads because Python 3.9 has no tomllib."""
    text = (ROOT / "pyproject.toml").read_text("utf-8")
    project: dict[str, str] = dict(re.findall(r'^([a-z-]+) = "(.*)"$', text, re.MULTILINE))
    fields = [
        ("Metadata-Version", "2.4"),
        ("Name", project["name"]),
        ("Version", version()),
        ("Summary", project["description"]),
        ("Requires-Python", project["requires-python"]),
        *(("Classifier", name) for name in re.findall(r'"(.* :: .*)"', text)),
        ("License-File", "LICENSE"),
        ("Description-Content-Type", "text/markdown"),
    ]
    head = "".join(f"{name}: {value}\n" for name, value in fields)
    return f"{head}\n".encode() + (ROOT / project["readme"]).read_bytes()


def compile_all(scratch: Path) -> Path:
    """Returns Bazel's folder of results."""
    output("bash", ROOT / "tools/setup", "build", "wheel")
    if (ROOT / "bazel-bin").is_dir():
        output("bazel", "build", *TARGETS)
        return ROOT / "bazel-bin"
    # pip deletes a clone of its own afterwards, so this leaves no server and no files behind. The
    # disk cache still gives what any checkout has compiled.
    once = ["--batch", f"--output_base={scratch}/bazel"]
    output("bazel", *once, "build", f"--symlink_prefix={scratch}/bazel-", *TARGETS)
    return scratch / "bazel-bin"


def check_glibc(binary: Path) -> None:
    """The wheel's tag is a promise, so a binary that breaks it stops the build."""
    needs = re.findall(r"\(GLIBC_([\d.]+)\) +(\S+)", output("objdump", "--dynamic-syms", binary))
    newer = [name for since, name in needs if tuple(map(int, since.split("."))) > OLDEST_GLIBC]
    if newer:
        sys.exit(
            f"acref: {binary.name} needs a glibc newer than {OLDEST_GLIBC[0]}.{OLDEST_GLIBC[1]} "
            f"for {', '.join(newer)}; see python/native/old_glibc.cc"
        )


def binaries(built: Path, scratch: Path) -> dict[str, bytes]:
    def stripped(source: Path) -> Path:
        copy = Path(shutil.copyfile(source, scratch / source.name))
        output("strip", "--strip-unneeded", copy)
        return copy

    def relinked(library: Path, *changes: str) -> bytes:
        check_glibc(library)
        for old, new in CARRIED.items():
            output("patchelf", "--replace-needed", old, new, library)
        # patchelf 0.14 can spoil a file if it is given several changes at once.
        for option, value in zip(changes[::2], changes[1::2]):
            output("patchelf", option, value, library)
        return library.read_bytes()

    program = stripped(built / "tools/packaging/program")
    files = {
        f"acref-{version()}.data/scripts/acref": program.read_bytes(),
        EXTENSION: relinked(
            stripped(built / "python" / EXTENSION), "--set-rpath", "$ORIGIN/../acref.libs"
        ),
    }
    for old, new in CARRIED.items():
        library = stripped(Path(output("clang-19", f"-print-file-name={old}").strip()))
        files[f"acref.libs/{new}"] = relinked(
            library, "--set-soname", new, "--set-rpath", "$ORIGIN"
        )
    return files


def write_wheel(path: Path, files: dict[str, bytes], record: str) -> None:
    """Every file gets the same time, so that a commit always gives the same wheel."""
    lines = []
    for name, content in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
        lines.append(f"{name},sha256={digest},{len(content)}\n")
    files = {**files, record: ("".join(lines) + f"{record},,\n").encode()}
    partial = path.with_suffix(".partial")
    with zipfile.ZipFile(partial, "w") as wheel:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if content.startswith(b"\x7fELF") else 0o100644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    partial.replace(path)


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None
) -> str:
    tag = "cp{}{}-abi3-manylinux_{}_{}_{}".format(*OLDEST_PYTHON, *OLDEST_GLIBC, platform.machine())
    info = f"acref-{version()}.dist-info"
    files = {
        f"acref/{path.name}": path.read_bytes()
        for path in sorted((ROOT / "python/acref").iterdir())
        if path.suffix in (".py", ".pyi", ".typed")
    }
    with tempfile.TemporaryDirectory(prefix="acref-wheel-") as scratch:
        built = compile_all(Path(scratch))
        files.update(binaries(built, Path(scratch)))
        notices = (built / "tools/packaging/notices.txt").read_bytes()
    files[f"{info}/licenses/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/licenses/NOTICES"] = CARRIED_NOTICE.lstrip().encode() + b"\n" + notices
    files[f"{info}/METADATA"] = metadata()
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: acref_backend\nRoot-Is-Purelib: false\nTag: {tag}\n"
    ).encode()
    name = f"acref-{version()}-{tag}.whl"
    write_wheel(Path(wheel_directory, name), files, f"{info}/RECORD")
    return name


def prepare_metadata_for_build_wheel(
    metadata_directory: str, config_settings: object = None
) -> str:
    """Without this, pip would compile everything just to learn the version."""
    info = Path(metadata_directory, f"acref-{version()}.dist-info")
    info.mkdir()
    (info / "METADATA").write_bytes(metadata())
    return info.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """The files that git tracks."""
    stem = f"acref-{version()}"
    with tempfile.NamedTemporaryFile(buffering=0) as info:
        info.write(metadata())
        with tarfile.open(os.path.join(sdist_directory, f"{stem}.tar.gz"), "w:gz") as archive:
            archive.add(info.name, f"{stem}/PKG-INFO")
            for name in output("git", "ls-files", "-z").split("\0")[:-1]:
                archive.add(ROOT / name, f"{stem}/{name}")
    return f"{stem}.tar.gz"
