"""`acref check --encode --decode`, with acref's own formats in place of a stranger's program."""

import os
import shlex
import subprocess

import harness
import pytest

ACREF = shlex.quote(str(harness.ACREF))


def check(folder, encode, decode, *options, status=0):
    # A name that a shell would split, expand and run.
    temporary = folder / "a b $(touch pasted) 'c"
    temporary.mkdir(exist_ok=True)
    arguments = ["--encode", encode, "--decode", decode, "--fail-fast", *options]
    environment = {**os.environ, "TMPDIR": str(temporary)}
    report = harness.report("check", *arguments, status=status, cwd=folder, env=environment)
    assert list(temporary.iterdir()) == [] and not (folder / "pasted").exists()
    return report


def commands(name):
    return [f"{ACREF} {verb} {{in}} {{out}} --format {name}" for verb in ("encode", "decode")]


@pytest.mark.parametrize("name", ["cacm87", "nayuki-static"])
def test_a_format_passes_and_is_steered(tmp_path, name):
    report = check(tmp_path, *commands(name), "--format", name, "--seconds", "1")
    assert min(report[f"longest_run_{way}_carry_bytes"] for way in ("with", "without")) > 1
    assert report["waste"]["termination_bits"] < 16


def test_another_format_fails_and_replays(tmp_path):
    encode, decode = commands("nayuki-adaptive")
    failure = check(tmp_path, encode, decode, "--format", "cacm87", status=1)["failures"][0]
    assert (failure["kind"], failure["steps"]) == ("wrong-bytes", 1)
    for status, (encode, decode) in enumerate([commands("cacm87"), (encode, decode)]):
        arguments = [failure["file"], "--encode", encode, "--decode", decode]
        harness.run("replay", *arguments, status=status, cwd=tmp_path)


@pytest.mark.parametrize("command", ["cat", "cat <{in} > {out}", "dd 'if={in}' of={out}"])
def test_ways_to_name_the_files(tmp_path, command):
    assert check(tmp_path, command, command, "--seconds", "0.1")["cases"] > 5


@pytest.mark.parametrize(
    "words", ["a \\\n  b", "a\\\nb", '"a\\\nb"', "'a\\\nb'", '"a\\\\\nb"', "a\\\\ \\\n", '"a\\b"']
)
def test_a_template_is_split_as_a_shell_splits_it(tmp_path, words):
    (tmp_path / "show").write_text('printf "[%s]" "$@" >&2; exit 3')
    shown = subprocess.run(["sh", "-c", f"sh show {words}"], cwd=tmp_path, capture_output=True)
    failure = check(tmp_path, f"sh show {words} < \\\n {{in}}", "cat", status=1)["failures"][0]
    assert failure["stderr"] == shown.stderr.decode()


@pytest.mark.parametrize(
    "decode, symptom, words",
    [
        ("tr -d '\\r'", "wrong-symbols", "came back"),
        ("true {in} {out}", "refusal", "wrote no file"),
        ("sh -c 'echo sorry >&2; exit 3'", "refusal", "status 3"),
        ("sh -c 'kill -SEGV $$'", "crash", "SIGSEGV"),
        ("truncate -s 1G {out}", "flood", "MiB"),
    ],
)
def test_a_bad_decompressor(tmp_path, decode, symptom, words):
    failure = check(tmp_path, "cat", decode, status=1)["failures"][0]
    assert failure["symptom"] == symptom and words in failure["message"]


def test_a_fault_in_huge_files_only(tmp_path):
    failure = check(tmp_path, "head -c 2000000", "cat", "--seconds", "100", status=1)["failures"][0]
    assert (failure["kind"], failure["group"]) == ("long-message", "huge files")


def test_a_compressor_gets_2000_files_and_no_run_is_claimed_for_it(tmp_path):
    report = check(tmp_path, "cat", "cat", "--seconds", "100", "--jobs", "2")
    assert report["cases"] >= 2000 and report["longest_run_bytes"] == 0
    assert [gap["group"] for gap in report["gaps"]] == ["steered pending runs"]


def test_a_failing_file_is_described_by_its_counts(tmp_path):
    """It fails whenever exactly 64 different bytes occur."""
    count = 'od -An -v -tx1 -w1 "$1" | sort -u | wc -l'
    picky = f'sh -c \'[ $({count}) != 64 ] && cp "$1" "$2"\' sh {{in}} {{out}}'
    failure = check(tmp_path, picky, "cat", status=1)["failures"][0]
    assert (failure["kind"], failure["counts"]) == ("scaling-counts", [{"count": 1, "bytes": 64}])


def test_copies_run_side_by_side_only_on_request(tmp_path):
    alone = "sh -c 'mkdir lock && sleep 0.01 && cat && rmdir lock'"
    check(tmp_path, alone, "cat", "--seconds", "0.5")
    check(tmp_path, alone, "cat", "--seconds", "5", "--jobs", "2", status=1)
