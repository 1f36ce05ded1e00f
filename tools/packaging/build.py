"""Builds the .deb and the tarball (docs/install.md). They differ in how the program is linked."""

import argparse
import gzip
import hashlib
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TEMPLATES = ROOT / "tools/packaging"
BUILT = ROOT / "bazel-bin"

# The public interface, and nothing else (docs/library.md).
HEADERS = """
    fast/c/acref.h fast/coder.h fast/container/container.h fast/formats/formats.h fast/quantise.h
    fast/table_coder.h reference/coder.h reference/engine.h reference/formats/formats.h
    reference/length.h spec/error.h spec/formats.h spec/plan.h spec/setting.h spec/slice.h
    spec/steps.h spec/version.h fast/standards/standards.h fast/probabilities.h
""".split()


def output(*command: str | Path, cwd: Path = ROOT) -> str:
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


def write(path: Path, content: bytes, mode: int = 0o644) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    path.chmod(mode)


def copy(source: Path, target: Path) -> None:
    content = source.read_bytes()
    write(target, content, 0o755 if content.startswith(b"#!") else 0o644)


def copy_folder(source: Path, target: Path, pattern: str = "*") -> None:
    for path in source.rglob(pattern):
        if path.is_file() and path.name != "BUILD" and "__pycache__" not in path.parts:
            copy(path, target / path.relative_to(source))


def filled(template: str, **values: str) -> bytes:
    text = (TEMPLATES / template).read_text(encoding="utf-8")
    for name, value in values.items():
        text = text.replace(f"@{name}@", value)
    return text.encode()


def add_program(tree: Path, built: str) -> None:
    write(tree / "bin/acref", (BUILT / built).read_bytes(), 0o755)
    output("strip", "--strip-unneeded", tree / "bin/acref")


def add_libraries(tree: Path, version: str) -> None:
    library = tree / f"lib/libacref.so.{version}"
    copy(BUILT / "fast/c/libacref.so", library)
    output("strip", "--strip-unneeded", library)
    (tree / "lib/libacref.so.1").symlink_to(library.name)
    (tree / "lib/libacref.so").symlink_to("libacref.so.1")
    for name in ("libacref_fast.a", "libacref_reference.a"):
        copy(BUILT / "tools/packaging" / name, tree / "lib" / name)


def add_interface(tree: Path, version: str) -> None:
    for header in HEADERS:
        copy(ROOT / header, tree / "include/acref" / header)
    copy(ROOT / "fast/c/acref.h", tree / "include/acref.h")
    copy(ROOT / "fuzz/link/acref_fuzz.h", tree / "include/acref_fuzz.h")
    for pattern, folder in (("*.cmake", "lib/cmake/acref"), ("*.pc", "lib/pkgconfig")):
        for template in TEMPLATES.glob(pattern):
            write(tree / folder / template.name, filled(template.name, VERSION=version))


def add_documents(share: Path) -> None:
    def manual(form: str) -> bytes:
        return output(BUILT / "cli/acref", "manual", form).encode()

    write(share / "man/man1/acref.1.gz", gzip.compress(manual("man"), mtime=0))
    write(share / "bash-completion/completions/acref", manual("bash"))
    copy(BUILT / "tools/packaging/notices.txt", share / "doc/acref/copyright")
    copy(ROOT / "README.md", share / "doc/acref/README.md")
    copy_folder(ROOT / "docs", share / "doc/acref/docs")
    copy_folder(ROOT / "spec", share / "doc/acref/spec", "*.md")
    output(BUILT / "cli/acref", "vectors", "--export", share / "acref/vectors")
    copy_folder(ROOT / "examples", share / "acref/examples")


def make_tarball(tree: Path, version: str, moment: str) -> Path:
    """Every file gets the same time and owner, so that a commit always gives the same package."""
    name = f"acref-{version}-linux-{platform.machine()}"
    tarball = tree.parent.parent / f"{name}.tar.gz"
    fixed = ["--sort=name", "--owner=0", "--group=0", "--numeric-owner", f"--mtime=@{moment}"]
    output("tar", "-czf", tarball, *fixed, f"--transform=s,^usr,{name},", "usr", cwd=tree.parent)
    return tarball


def shared_libraries(tree: Path) -> str:
    """The Debian packages that the program and the shared library load."""
    scratch = tree.parent.parent
    write(scratch / "debian/control", b"")  # dpkg-shlibdeps insists on one.
    binaries = [tree / "bin/acref", tree / "lib/libacref.so.1"]
    found = output("dpkg-shlibdeps", "-O", "--warnings=0", *binaries, cwd=scratch)
    return found.strip().removeprefix("shlibs:Depends=")


def make_deb(tree: Path, version: str, moment: str) -> Path:
    root = tree.parent
    files = sorted(path for path in tree.rglob("*") if path.is_file() and not path.is_symlink())
    architecture = output("dpkg", "--print-architecture").strip()
    control = filled(
        "control",
        VERSION=version,
        ARCHITECTURE=architecture,
        MAINTAINER=os.environ.get("DEBEMAIL", "acref <root@localhost>"),
        DEPENDS=shared_libraries(tree),
        KIB=str(sum(path.stat().st_size // 1024 + 1 for path in files)),
    )
    sums = (f"{hashlib.md5(f.read_bytes()).hexdigest()}  {f.relative_to(root)}\n" for f in files)
    write(root / "DEBIAN/control", control)
    write(root / "DEBIAN/md5sums", "".join(sums).encode())
    write(root / "DEBIAN/shlibs", f"libacref 1 acref (>= {version})\n".encode())
    write(root / "DEBIAN/triggers", b"activate-noawait ldconfig\n")
    deb = root.parent / f"acref_{version}_{architecture}.deb"
    build = ["dpkg-deb", "--root-owner-group", "-Zgzip", "--build"]
    output("env", f"SOURCE_DATE_EPOCH={moment}", *build, root, deb)
    return deb


def release_time() -> str:
    if "SOURCE_DATE_EPOCH" in os.environ:
        return os.environ["SOURCE_DATE_EPOCH"]
    if (ROOT / ".git").exists() and shutil.which("git"):
        return output("git", "log", "-1", "--format=%ct").strip()
    return str(int((ROOT / "spec/version.h").stat().st_mtime))


def build(out: Path) -> None:
    out.mkdir(parents=True, exist_ok=True)
    output("bazel", "build", "//tools/packaging:contents")
    version, moment = output(BUILT / "cli/acref", "--version").split()[1], release_time()
    # Beside the results, so that each arrives whole, by a rename.
    with tempfile.TemporaryDirectory(dir=out, prefix=".package-") as scratch:
        tree = Path(scratch, "root/usr")
        add_libraries(tree, version)
        add_interface(tree, version)
        add_documents(tree / "share")
        for program, make in (("tools/packaging/program", make_tarball), ("cli/acref", make_deb)):
            add_program(tree, program)
            made = make(tree, version, moment)
            print(made.replace(out / made.name))


def main() -> None:
    parser = argparse.ArgumentParser("tools/package", description=__doc__)
    parser.add_argument("--out", type=Path, default=ROOT / "dist", help="folder (default: dist)")
    out = parser.parse_args().out.resolve()
    os.umask(0o022)
    try:
        build(out)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"tools/package: {error}")


if __name__ == "__main__":
    main()
