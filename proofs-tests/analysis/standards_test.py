"""The standards' engines in `length`, `explain` and `list`, and their refusal elsewhere."""

import math
import random

import pytest
from harness import refusal, report, run

STANDARDS = report("list", "standards")["standards"]
NAMES = [row["name"] for row in STANDARDS]
WITHOUT_SLICES = [name for name in NAMES if name != "mq"]
TEXT = bytes(random.Random(1).choices(b"etaoin shrdlu\n", range(1, 15), k=3000))
SYMBOLS = "-", "--input", "text"


def test_the_list_says_what_each_takes():
    assert NAMES == "vp8 av1 opus lzma cabac qm mq ffv1 rans".split()
    assert STANDARDS[0]["steps"].startswith("frequencies (2 entries, total 256")
    assert (
        "steps: adaptive (2 symbols), bits (1 to 32) and terminate" in run("list").stdout.decode()
    )


def test_every_standard_is_near_the_entropy_and_within_its_bound():
    measured = report("length", "-", "--standards", stdin=TEXT)
    assert [row["engine"].split(":")[0] for row in measured["engines"]] == NAMES
    for row in measured["engines"]:
        assert row["least_bits"] <= row["bits"] <= row["most_bits"] and row["within_bound"]
        assert 1 <= row["ideal_bits"] / measured["entropy_bits"] < 1.15, row


@pytest.mark.parametrize("message", [b"", b"a", b"a" * 500, bytes(range(256))])
@pytest.mark.parametrize("model", ["static", "adaptive"])
def test_extreme_messages(message, model):
    rows = report("length", "-", "--standards", "--model", model, stdin=message)["engines"]
    assert len(rows) == {"static": 5, "adaptive": 6}[model]


@pytest.mark.parametrize("alphabet", [1, 2, 3, 17, 257, 65536])
def test_any_alphabet(alphabet):
    message = f"0 {alphabet - 1} {alphabet // 2} 0".encode()
    run("length", *SYMBOLS, "--alphabet", alphabet, "--standards", stdin=message)


def test_the_ideal_of_a_table_that_needs_no_rounding():
    model = "--model", "static:freq=1/4/3"
    rows = report("length", *SYMBOLS, *model, "--engine", "opus", stdin=b"1 2 1 0")["engines"]
    assert rows[0]["ideal_bits"] == pytest.approx(math.log2(8**4 / (4 * 3 * 4 * 1)), abs=1e-6)


def test_the_registers_of_lzma_worked_by_hand():
    trace = report("explain", *SYMBOLS, "--alphabet", 2, "--engine", "lzma", stdin=b"1 0")
    first, second = trace["steps"]
    bound = (0xFFFFFFFF >> 11) * 1024
    assert first["registers"] == {"low": f"{bound:x}", "range": f"{0xFFFFFFFF - bound:x}"}
    assert (first["state"], second["state"]) == ([1024], [992])
    assert first["rules"] == ["LZMA-2", "LZMA-3"]
    assert trace["bytes"] == f"00{bound:08x}"


@pytest.mark.parametrize("name", WITHOUT_SLICES)
def test_explain_has_the_length_of_the_fast_coder(name, tmp_path):
    options = "-", "--engine", name, "--from", 100, "--show", 2
    trace = report("explain", *options, "--html", tmp_path / "page.html", stdin=TEXT)
    assert {step["position"] for step in trace["steps"]} == {100, 101}
    assert trace["bits"] == report("length", *options[:3], stdin=TEXT)["engines"][0]["bits"]
    assert all(step["registers"] for step in trace["steps"])
    rule = trace["steps"][0]["rules"][0]
    assert rule in (tmp_path / "page.html").read_text()
    assert rule in run("explain", *options, stdin=TEXT).stdout.decode()
    run("explain", *options[:3])


@pytest.mark.parametrize("name", WITHOUT_SLICES)
def test_encode_and_decode_say_where_the_engine_works(name):
    for command in (["encode"], ["decode", "--raw", "--count", 1]):
        assert "acref length, explain or check" in refusal(*command, "-", "-", "--engine", name)


@pytest.mark.parametrize(
    "options, words",
    [
        ("--engine cabac --model static", "pass --model adaptive"),
        ("--engine vp8 --model adaptive", "pass --model static"),
        ("--engine lzma --model dual-set", "pass adaptive for its own contexts"),
        ("--engine ffv1:table=other", "alternative"),
        ("--engine range --standards", "unknown standard engine 'range'"),
        ("--engine cabbac", "did you mean 'cabac'"),
        ("--engine rans --model static:freq=1/0 --input text", "symbol 1 has frequency 0"),
    ],
)
def test_a_refusal_has_the_way_out(options, words):
    assert words in refusal("length", "-", *options.split(), stdin=b"1")
