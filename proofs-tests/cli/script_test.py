"""The script ./acref, in a checkout whose Bazel only records what it is asked to build."""

import os
import shutil
import subprocess

import pytest
from harness import BUILT, ROOT, run

FIRST, WHOLE = "cli/first_run", "cli"
BAZEL = """#!/bin/sh
echo "$*" >> asked
[ ! -e broken ] || exit 1
for target; do :; done
package=${target#//}
package=${package%:acref}
mkdir -p bazel-bin/$package
printf '#!/bin/sh\\necho %s\\n' $package > bazel-bin/$package/acref
chmod +x bazel-bin/$package/acref
"""


class Checkout:
    def __init__(self, root):
        self.root = root
        files = ".bazelrc WORKSPACE cli/BUILD new/deep/BUILD new/deep/a.cc proofs-tests/cli/BUILD"
        scripts = {"bin/bazel": BAZEL, "tools/setup": "#!/bin/sh\n"}
        for name, text in (dict.fromkeys(files.split(), "") | scripts).items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_text(text)
            (root / name).chmod(0o755)
        shutil.copy(ROOT / "acref", root)

    def run(self, *arguments, status=0):
        """The package whose program ran, and Bazel's arguments if it was asked."""
        asked = self.root / "asked"
        asked.write_text("")
        environment = os.environ | {"PATH": f"{self.root}/bin:{os.environ['PATH']}"}
        command = [self.root / "acref", *arguments]
        done = subprocess.run(command, env=environment, capture_output=True, text=True)
        assert done.returncode == status, done.stderr
        return done.stdout.strip(), asked.read_text()

    def edit(self, name):
        later = (self.root / "asked").stat().st_mtime + 1
        os.utime(self.root / name, (later, later))


@pytest.fixture
def checkout(tmp_path):
    return Checkout(tmp_path)


@pytest.mark.parametrize(
    "package, arguments",
    [
        (FIRST, ["check", "--", "python3", "/home/acref/adapter.py"]),
        (FIRST, ["check", "--encode", "a {in} {out}", "--decode", "b {in} {out}"]),
        (FIRST, ["replay", "acref-failures/carry.json", "--encode=a", "--decode=b"]),
        (FIRST, ["init", "rust"]),
        (FIRST, ["serve", "range"]),
        (WHOLE, []),
        (WHOLE, ["check"]),
        (WHOLE, ["check", "--corpus", "a.npy", "--", "adapter"]),
        (WHOLE, ["check", "--encode", "", "--decode", ""]),
        (WHOLE, ["replay", "carry.json"]),
        (WHOLE, ["vectors", "--", "adapter"]),
        (WHOLE, ["check", "--encode", "./acref encode {in} {out}", "--decode", "b"]),
        (WHOLE, ["check", "--encode", "'/a b/acref' encode {in} {out}", "--decode", "b"]),
        (WHOLE, ["check", "--", "./acref", "serve", "range"]),
    ],
)
def test_it_builds_only_what_the_command_needs_and_only_once(checkout, package, arguments):
    ran, asked = checkout.run(*arguments)
    assert ran == package and asked.endswith(f" //{package}:acref\n")
    assert checkout.run(*arguments) == (package, "")


def test_the_whole_program_serves_for_check_once_it_is_built(checkout):
    checkout.run("list")
    assert checkout.run("check", "--", "adapter") == (WHOLE, "")


@pytest.mark.parametrize(
    "name, builds", [("new/deep/a.cc", True), (".bazelrc", True), ("proofs-tests/cli/BUILD", False)]
)
def test_an_edit_to_a_source_starts_a_build(checkout, name, builds):
    checkout.run("list")
    checkout.edit(name)
    assert bool(checkout.run("list")[1]) == builds


def test_a_failed_build_does_not_run_the_old_program(checkout):
    checkout.run("list")
    checkout.edit("new/deep/a.cc")
    (checkout.root / "broken").touch()
    assert checkout.run("list", status=2)[0] == ""


@pytest.mark.parametrize(
    "arguments, status",
    [
        (["check", "--help"], 0),
        (["init", "--help"], 0),
        (["serve", "no-such-engine"], 2),
        (["check", "--secnds", "1", "--", "adapter"], 2),
        (["replay", "missing.json", "--", "adapter"], 2),
    ],
)
def test_the_first_part_says_what_the_whole_program_says(arguments, status):
    part = subprocess.run([BUILT / FIRST / "acref", *arguments], capture_output=True)
    whole = run(*arguments, status=status)
    assert (part.returncode, part.stdout, part.stderr) == (status, whole.stdout, whole.stderr)


def test_the_first_part_finds_the_same_fault(tmp_path):
    """The coder loses all but the first 100 bytes."""
    coder = ["--encode", "cp {in} {out}", "--decode", "dd if={in} of={out} bs=100 count=1"]
    saved = []
    for index, package in enumerate((FIRST, WHOLE)):
        out = tmp_path / str(index)
        command = [BUILT / package / "acref", "check", "--fail-fast", "--out", out, *coder]
        assert subprocess.run(command, capture_output=True).returncode == 1
        saved.append(sorted(path.name for path in out.glob("*.json")))
    assert saved[0] == saved[1] != []
