"""The Python packages that the report needs, installed by name where tools/peers keeps its own."""

import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT / "tools/peer_runs"))

import catalog  # noqa: E402
import install  # noqa: E402

InstallError = install.InstallError


def peer(name: str) -> Path:
    """The folder of a package of proofs-tests/peers/peers.toml, with its adapter."""
    package = next(package for package in catalog.load() if package.name == name)
    toolchain = install.Python(package)
    toolchain.prepare(package.adapter)
    return Path(toolchain.folder)


def tool(name: str, version: str) -> Path:
    toolchain = install.Python(catalog.Package(name, version, "Python", "", {}))
    toolchain.folder.mkdir(parents=True, exist_ok=True)
    toolchain.once("package", toolchain.pins, toolchain.fetch)
    return Path(toolchain.folder)


def acref(folder: Path) -> Path:
    """Builds the wheel of this checkout, and installs it in `folder`."""
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--target", str(folder)]
    subprocess.run([*pip, str(ROOT)], check=True, stdout=sys.stderr)
    return folder
