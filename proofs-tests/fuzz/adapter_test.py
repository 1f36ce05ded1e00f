"""`acref fuzz -- ADAPTER`, which needs no checkout, and the command's refusals."""

import os

import pytest
from harness import ROOT, refusal, report, run

EXAMPLE = ROOT / "examples/adapters/adapter.js"
INSTALLED = {name: value for name, value in os.environ.items() if name != "ACREF_CHECKOUT"}


def test_a_sound_adapter_passes_on_two_jobs(tmp_path):
    options = ("--seconds", 1, "--jobs", 2, "--shard", "2/3", "--out", tmp_path)
    assert report("fuzz", *options, "--", "node", EXAMPLE, env=INSTALLED)["passed"]
    assert len(list(tmp_path.glob("*-shard-2-of-3.state"))) == 2


def test_a_narrow_pending_counter_is_found_and_replays(tmp_path):
    adapter = tmp_path / "adapter.js"
    sound = EXAMPLE.read_text()
    adapter.write_text(sound.replace("pending = pending + 1;", "pending = (pending + 1) & 0xff;"))
    assert adapter.read_text() != sound
    options = ("--seconds", 5, "--out", tmp_path / "out")
    (failure,) = report("fuzz", *options, "--", "node", adapter, status=1)["failures"]
    assert failure["kind"] == "pending"
    run("replay", failure["file"], "--", "node", adapter, status=1)
    run("replay", failure["file"], "--", "node", EXAMPLE)


@pytest.mark.parametrize(
    "arguments,message",
    [
        ([], "in a checkout"),
        (["--shard", "3/2"], "is not I/N"),
        (["--shard", "1"], "is not I/N"),
        (["--shard", "0/0"], "is not I/N"),
        (["--seconds", "0"], "--seconds"),
        (["--link", "missing.c"], "missing.c"),
        (["--link", "a.c", "--target", "models"], "drop --target"),
        (["--merge", "missing"], "has no corpus"),
        (["--merge", ".", "--seconds", "5"], "does not fuzz"),
        (["--timeout", "5"], "limit an adapter"),
        (["--target", "models", "--", "true"], "drop them"),
        (["--", "./missing"], "missing"),
    ],
)
def test_bad_usage_leaves_nothing_behind(arguments, message, tmp_path):
    assert message in refusal("fuzz", *arguments, cwd=tmp_path, env=INSTALLED)
    assert list(tmp_path.iterdir()) == []
