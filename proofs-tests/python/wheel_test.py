"""Uses the wheel as people outside this repository do. tools/check_wheel runs these."""

import json
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[2]
WHEEL = Path(os.environ["ACREF_WHEEL"])
# It loads the module, throws and catches in C++, calls MPFR, and forks for a check.
TRIAL = """
import acref, acref.example as example
from array import array
data = acref.encode_probabilities([array("f", [1, 3])] * 3, [1, 0, 1])
assert acref.ProbabilityDecoder(data).decode([1, 3]) == 1
assert acref.model_length(b"abracadabra").bits == 79.39891
try:
    acref.encode(b"", "none")
except acref.Error:
    print(acref.check(example.encode, example.decode, fail_fast=True).failures[0].kind)
"""


def run(*command, status=0, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == status, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


def environment_with(*requirement):
    """The folder of commands of a new virtual environment, which has nothing else."""
    run(sys.executable, "-m", "venv", "--without-pip", "new")
    run(sys.executable, "-m", "pip", "--python", "new", "install", "--no-index", *requirement)
    return Path("new/bin").absolute()


def test_the_wheel_alone_finds_a_carry_fault():
    commands = environment_with(WHEEL)
    alone = {"env": {"PATH": str(commands)}}
    assert "\ncarry: " in run("python", "-m", "acref.example", status=1, **alone)
    assert (commands / "acref").read_bytes().startswith(b"\x7fELF")
    assert json.loads(run("acref", "vectors", "--only", "range/short", "--json", **alone))["passed"]


@pytest.mark.parametrize("source", [str(CHECKOUT), f"git+{CHECKOUT.as_uri()}"], ids=["dot", "git"])
def test_pip_builds_it_from_source(source):
    shallow = ["git", "-C", CHECKOUT, "rev-parse", "--is-shallow-repository"]
    if source.startswith("git+") and run(*shallow) == "true\n":
        pytest.skip("pip's partial clone of a shallow repository makes git start itself endlessly")
    assert run(environment_with(source) / "python", "-c", TRIAL) == "carry\n"


def test_auditwheel_agrees_with_the_tag():
    rated = re.search(
        r'"manylinux_2_(\d+)_', run(sys.executable, "-m", "auditwheel", "show", WHEEL)
    )
    assert "-abi3-manylinux_2_28_" in WHEEL.name and int(rated[1]) <= 28


def test_the_notices_are_inside():
    with zipfile.ZipFile(WHEEL) as wheel:
        (notices,) = (wheel.read(name) for name in wheel.namelist() if name.endswith("NOTICES"))
    assert all(word in notices for word in (b"MPFR", b"GNU C Library", b"LESSER GENERAL PUBLIC"))


def test_python_3_9_on_the_glibc_of_debian_11():
    here = Path.cwd()
    for folder in ("lists/partial", "archives/partial"):
        (here / folder).mkdir(parents=True)
    (here / "status").touch()
    listing = ["apt-get", "indextargets", "--no-release-info", "--format", "$(REPO_URI)"]
    mirrors = subprocess.check_output([*listing, "Release: bookworm"], text=True).split()
    if not mirrors:
        pytest.skip("apt has no mirror of Debian 12")
    (here / "sources.list").write_text(f"deb {mirrors[0]} bullseye main\n")
    settings = {
        "Dir::Etc::SourceList": here / "sources.list",
        "Dir::Etc::SourceParts": here / "none",
        "Dir::Etc::Trusted": "/usr/share/keyrings/debian-archive-keyring.gpg",
        "Dir::State::Lists": here / "lists",
        "Dir::State::status": here / "status",
        "Dir::Cache": here,
    }
    apt = ["apt-get", "-qq", *(f"-o{key}={value}" for key, value in settings.items())]
    if subprocess.run([*apt, "update", "--error-on=any"]).returncode != 0:
        pytest.skip("the mirror no longer has Debian 11")
    run(*apt, "install", "--download-only", "--no-install-recommends", "python3.9")
    for package in here.glob("archives/*.deb"):
        run("dpkg-deb", "--extract", package, "root")
    run(sys.executable, "-m", "pip", "install", "--no-index", "--target", "site", WHEEL)
    libraries = [here / "root" / top / "x86_64-linux-gnu" for top in ("lib", "usr/lib")]
    loader = [libraries[0] / "ld-2.31.so", "--library-path", ":".join(map(str, libraries))]
    script = f"import os; print(os.confstr('CS_GNU_LIBC_VERSION')){TRIAL}"
    environment = {"PYTHONHOME": str(here / "root/usr"), "PYTHONPATH": "site"}
    output = run(*loader, "root/usr/bin/python3.9", "-c", script, env=environment)
    assert output == "glibc 2.31\ncarry\n"
