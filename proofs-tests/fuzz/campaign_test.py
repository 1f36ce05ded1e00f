"""`acref fuzz` with libFuzzer: findings, resuming, shards and merging."""

import os
import shlex
import subprocess
from pathlib import Path

import pytest
from harness import ACREF, BUILT, ROOT, refusal, report

FUZZER = BUILT / "fuzz/fuzzer"
FAULTY = BUILT / "proofs-tests/fuzz/faulty_fuzzer"


def campaign(out, *arguments, fuzzer=FUZZER, **options):
    return report("fuzz", "--fuzzer", fuzzer, "--out", out, "--jobs", 1, *arguments, **options)


def test_a_seeded_fault_is_found_once_and_tried_again(tmp_path):
    out = tmp_path / "a b; $(touch pwned)"
    brief = ("--target", "tables", "--seconds", 1)
    (finding,) = campaign(out, *brief, fuzzer=FAULTY, status=1, cwd=tmp_path)["failures"]
    assert "fast differs from the reference (encoding)" in finding["what"]
    assert Path(finding["file"]).stat().st_size == finding["bytes"]
    assert {path.name for path in tmp_path.iterdir()} == {out.name}
    assert {path.name for path in out.iterdir()} == {"corpus", "findings"}

    # The log has the case as a vector, which the sound coders pass.
    log = Path(finding["log"]).read_text()
    vector = log[log.index('{\n "$schema"') : log.index("\n ]\n}") + 5]
    assert report("vectors", "-", stdin=vector.encode())["passed"]

    merged = campaign(tmp_path / "all", "--target", "tables", "--merge", out)
    assert merged["passed"] and "now passes" in merged["notes"][0]


def test_shards_under_gnu_parallel_merge_and_resume(tmp_path):
    common = ["--fuzzer", str(FUZZER), "--target", "symbols", "--jobs", "1"]
    line = shlex.join([str(ACREF), "fuzz", *common, "--seconds", "1"])
    subprocess.run(
        ["parallel", line + " --shard {}/2 --out shard-{}", ":::", "1", "2"],
        check=True,
        cwd=tmp_path,
        env=os.environ | {"HOME": str(tmp_path)},
    )

    def inputs(name):
        return {path.read_bytes() for path in (tmp_path / name / "corpus/symbols").iterdir()}

    first, second = inputs("shard-1"), inputs("shard-2")
    assert first - second and second - first
    merge = ("--merge", "shard-1", "--merge", "shard-2", "--out", "all")
    (merged,) = report("fuzz", *common, *merge, cwd=tmp_path)["targets"]
    assert inputs("all") <= first | second and inputs("all") - first and inputs("all") - second

    (resumed,) = campaign(tmp_path / "all", "--target", "symbols", "--seconds", 1)["targets"]
    assert resumed["edges"] >= merged["edges"] > 300 and resumed["corpus"] >= merged["corpus"]


def test_what_cannot_be_fuzzed_is_refused(tmp_path):
    def message(*arguments):
        return refusal("fuzz", "--out", tmp_path, *arguments)

    assert "did you mean" in message("--fuzzer", FUZZER, "--target", "tabels")
    assert "is not acref's fuzzer" in message("--fuzzer", "/bin/true")
    assert not list(tmp_path.glob("running-*"))


@pytest.mark.parametrize("pending, status", [("uint64_t", 0), ("uint8_t", 1)])
def test_a_copy_of_the_fuzzer_links_a_library_with_no_compiler(tmp_path, pending, status):
    flags = ["-shared", "-fPIC", "-O1", "-fsanitize=fuzzer-no-link,address", f"-DPENDING={pending}"]
    source, library = ROOT / "fuzz/link/example_coder.c", tmp_path / "coder.so"
    subprocess.run(["clang-19", *flags, source, "-o", library], check=True)
    bare = os.environ | {"PATH": str(tmp_path)}
    result = campaign(tmp_path / "out", "--link", library, "--seconds", 1, status=status, env=bare)
    assert len(result["failures"]) == status
