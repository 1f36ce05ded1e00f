"""Each fuzz target on its seeds, on the regression corpus, and briefly beyond them."""

import re
import subprocess

import pytest
from harness import BUILT, ROOT

FUZZER = BUILT / "fuzz/fuzzer"
REGRESSIONS = ROOT / "fuzz/regressions"
TARGETS = subprocess.run([FUZZER, "--list"], capture_output=True, text=True).stdout.split()


def fuzz(program, target, *arguments, cwd):
    command = [program, f"--target={target}", *arguments]
    return subprocess.run(command, capture_output=True, text=True, errors="replace", cwd=cwd)


def test_every_folder_of_regressions_has_its_target():
    assert len(TARGETS) >= 11
    assert {folder.name for folder in REGRESSIONS.iterdir()} <= set(TARGETS)


@pytest.mark.parametrize("target", TARGETS)
def test_seeds_regressions_and_a_short_run(target, tmp_path):
    corpus = tmp_path / "corpus"
    assert fuzz(FUZZER, target, f"--seeds={corpus}", cwd=tmp_path).returncode == 0
    for path in REGRESSIONS.glob(f"{target}/*"):
        (corpus / path.name).write_bytes(path.read_bytes())
    runs = len(list(corpus.iterdir())) + 300
    done = fuzz(FUZZER, target, "-seed=1", f"-runs={runs}", "-print_funcs=0", corpus, cwd=tmp_path)
    assert done.returncode == 0, done.stderr[-4000:]
    # Seeds that were all refused at the door would reach far fewer edges.
    assert int(re.search(r"INITED cov: (\d+)", done.stderr)[1]) > 200


def test_the_program_may_be_named_after_its_target(tmp_path):
    (tmp_path / "replies_fuzzer").symlink_to(FUZZER.resolve())
    subprocess.run([tmp_path / "replies_fuzzer", "-runs=10"], check=True, cwd=tmp_path)
    assert subprocess.run([FUZZER, "-runs=10"], cwd=tmp_path).returncode == 2
