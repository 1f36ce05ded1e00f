"""The forms of step and the limits of a hello, as an adapter sees them (spec/adapter.md)."""

import json
import math
import shutil
import sys

import harness
import kit
import numpy
import pytest
from kit import CONTEXTS, NO_CLAIM, QUICK, altered, check, first_failure, on_request, with_hello

# A coder that only stores its symbols takes any form, and keeps the requests for the test to read.
RECORDER = """
import json, sys
log = open("requests", "a")
for line in sys.stdin:
    request = json.loads(line)
    reply = json.loads(sys.argv[1])
    if request["op"] == "encode":
        log.write(line), log.flush()
        reply = {"bytes": b"".join(s.to_bytes(4, "big") for s in request["symbols"]).hex()}
    elif request["op"] == "decode":
        data = bytes.fromhex(request["bytes"])
        reply = {"symbols": [int.from_bytes(data[i:i + 4], "big") for i in range(0, len(data), 4)]}
    print(json.dumps(reply), flush=True)
"""


def requests_for(folder, hello, seconds=1):
    check(folder, [sys.executable, "-c", RECORDER, json.dumps(hello)], "--seconds", seconds)
    return [json.loads(line) for line in (folder / "requests").read_text().splitlines()]


def steps_of(request):
    indexes = request.get("indexes", [0] * len(request["symbols"]))
    return [(request["tables"][i], symbol) for i, symbol in zip(indexes, request["symbols"])]


def test_an_adapter_that_declares_nothing_new_gets_only_tables(tmp_path):
    for request in requests_for(tmp_path, {"name": "old"}):
        assert set(request) <= {"op", "tables", "indexes", "symbols"}
        assert all(isinstance(table, list) for table in request["tables"])


def test_contexts_plain_bits_and_terminating_bins(tmp_path):
    """PROTO-13, PROTO-14."""
    hello = {"steps": ["adaptive", "bits", "terminate"], "max_alphabet": 2, "max_contexts": 40}
    requests = requests_for(tmp_path, {**hello, "max_bits": 32})
    entries = {json.dumps(entry) for request in requests for entry in request["tables"]}
    widths = {f'{{"bits": {bits}}}' for bits in range(1, 33)}
    assert {'{"adaptive": 2}', '{"terminate": true}', '{"bits": 32}'} <= entries
    assert entries <= {'{"adaptive": 2}', '{"terminate": true}', *widths}
    assert max(request["tables"].count({"adaptive": 2}) for request in requests) == 40
    assert any(len({key for entry in r["tables"] for key in entry}) == 3 for r in requests)
    messages = [steps_of(request) for request in requests]
    ending = ({"terminate": True}, 1)
    assert any(ending in steps for steps in messages)
    assert not any(ending in steps[:-1] for steps in messages)
    assert max(symbol for steps in messages for _, symbol in steps) >= 2**31


@pytest.mark.parametrize("bits, kind", [(16, numpy.float16), (32, numpy.float32), (64, float)])
def test_floats_are_as_a_network_gives_them(tmp_path, bits, kind):
    """PROTO-15."""
    hello = {"steps": ["probabilities"], "float_bits": bits, "max_alphabet": 3000}
    requests = requests_for(tmp_path, hello)
    rows = [entry["probabilities"] for request in requests for entry in request["tables"]]
    info = numpy.finfo(kind)
    for row in rows:
        assert all(isinstance(p, float) for p in row) and numpy.array(row, kind).tolist() == row
        assert abs(math.fsum([-1, *row])) <= (2 + math.ceil(math.log2(len(row)))) * info.eps
    sums = [math.fsum([-1, *row]) for row in rows]
    assert min(sums) < 0 < max(sums) and max(map(len, rows)) == 3000
    assert any(0 in row for row in rows) and any(1 in row and min(row) > 0 for row in rows)
    coded = [
        (e["probabilities"], s) for r in requests if len(r["symbols"]) < 99 for e, s in steps_of(r)
    ]
    assert all(row[symbol] > 0 for row, symbol in coded)
    assert any(symbol == len(row) - 1 and row[symbol] < info.tiny for row, symbol in coded)
    assert any(symbol == 0 and row[symbol] < info.tiny for row, symbol in coded)


def test_the_limits_are_kept_and_reached(tmp_path):
    """PROTO-4, PROTO-5."""
    limits = {"min_frequency": 31, "same_alphabet": True, "min_symbols": 3, "min_probability": 1e-4}
    hello = {"steps": ["frequencies", "probabilities"], "certain_symbols": False, **limits}
    requests = requests_for(tmp_path, {**hello, "zero_frequencies": True})
    rows = [
        [e if isinstance(e, list) else e["probabilities"] for e in r["tables"]] for r in requests
    ]
    assert all(len(set(map(len, message))) == 1 for message in rows)
    tables = [row for message in rows for row in message if isinstance(row[0], int)]
    assert min(min(filter(None, table)) for table in tables) == 31
    assert all(max(table) < sum(table) for table in tables)
    floats = [min(row) for message in rows for row in message if isinstance(row[0], float)]
    assert 1e-4 <= min(floats) < 1.01e-4
    assert min(len(request["symbols"]) for request in requests) == 3


def test_a_vocabulary_of_262144_tokens(tmp_path):
    wide = ('"max_alphabet": 65536', '"max_alphabet": 262144')
    cut = ('request["symbols"]).hex()', '[s % 65536 for s in request["symbols"]]).hex()')
    faulty = altered(tmp_path, wide, cut)
    failure = first_failure(tmp_path, faulty, "--seconds", "3")
    assert (failure["kind"], failure["add_to_hello"]) == ("alphabet", {"max_alphabet": 65536})
    harness.run("replay", failure["file"], "--", *faulty, status=1, cwd=tmp_path)
    harness.run("replay", failure["file"], "--", *altered(tmp_path, wide), cwd=tmp_path)


def test_the_example_with_contexts_passes(tmp_path):
    """PROTO-16, PROTO-17."""
    (tmp_path / "text").write_bytes(b"abracadabra" * 30)
    report = check(tmp_path, CONTEXTS, "--seconds", "1", "--corpus", "text")
    groups = {group["name"] for group in report["groups"]}
    assert {"contexts at extremes", "plain bits", "mixed steps", "several messages"} <= groups
    contexts_alone = altered(tmp_path, (', "bits"],', "],"), original=CONTEXTS)
    report = check(tmp_path, contexts_alone, "--max-overhead", "0", *QUICK)
    assert report["waste"]["bits_per_symbol"] is None
    assert any("--max-overhead" in gap["cause"] for gap in report["gaps"])


@pytest.mark.parametrize(
    "kind, change",
    [
        ("pending", ("self.pending += 1", "self.pending = self.pending + 1 & 0xFF")),
        (
            "reuse",
            (
                "        self.start()\n        return",
                "        self.out = bytearray()\n        return",
            ),
        ),
        ("plain-bits", ("symbol = symbol << 1 |", "symbol = symbol << 1 & 0xFFF |")),
    ],
)
def test_its_faults_are_named_saved_and_replayed(tmp_path, kind, change):
    faulty = altered(tmp_path, change, original=CONTEXTS)
    failure = first_failure(tmp_path, faulty, "--html", "page.html")
    assert failure["kind"] == kind and kind in (tmp_path / "page.html").read_text()
    assert json.loads((tmp_path / failure["file"]).read_text())["acref_failure"] == 2
    harness.run("replay", failure["file"], "--", *faulty, status=1, cwd=tmp_path)
    harness.run("replay", failure["file"], "--", *CONTEXTS, cwd=tmp_path)


def test_fuzz_speaks_in_contexts(tmp_path):
    change = ("chance - (chance >> 4) if", "chance - (chance + 15 >> 4) if")
    stuck = (
        "        while self.width < MIN",
        "        if not self.width:\n            raise ValueError\n        while self.width < MIN",
    )
    faulty = altered(tmp_path, change, stuck, original=CONTEXTS)
    report = harness.report(
        "fuzz", "--seconds", "2", "--out", tmp_path / "out", "--", *faulty, status=1
    )
    assert [failure["kind"] for failure in report["failures"]] == ["adaptation"]


@pytest.mark.parametrize(
    "key, value, guard",
    [
        ("min_frequency", 31, "min(filter(None, t)) >= 31"),
        ("max_total", 50000, "sum(t) <= 50000"),
        ("max_alphabet", 100, "len(t) <= 100"),
        ("power_of_two_totals", True, "sum(t) & sum(t) - 1 == 0"),
        ("zero_frequencies", False, "min(t) > 0"),
        ("certain_symbols", False, "max(t) < sum(t)"),
        ("same_alphabet", True, "len(t) == len(request['tables'][0])"),
        ("changing_tables", False, "len(request['tables']) == 1"),
        ("min_symbols", 1, "request.get('symbols', True) and request.get('count', 1)"),
    ],
)
def test_a_forgotten_limit_is_one_failure_with_its_key(tmp_path, key, value, guard):
    hello = {"max_total": 65536, "zero_frequencies": True}
    refuses = on_request(f"if not all({guard} for t in request['tables']): raise ValueError('no')")
    (failure,) = check(tmp_path, with_hello(tmp_path, hello, refuses), *QUICK, status=1)["failures"]
    assert failure["add_to_hello"] == {key: value}
    check(tmp_path, with_hello(tmp_path, {**hello, key: value}, refuses), *QUICK)


@pytest.mark.parametrize("name", ["carry", "invalid-stream", "not-repeatable", "wrong-bytes"])
def test_failures_that_the_first_release_saved(tmp_path, name):
    shutil.copy(harness.ROOT / f"proofs-tests/conformance/fixtures/v1/{name}.json", tmp_path)
    if name == "wrong-bytes":
        coder = [
            f"--{verb}={harness.ACREF} {verb} {{in}} {{out}} --format cacm87"
            for verb in ("encode", "decode")
        ]
        harness.run("replay", f"{name}.json", *coder, cwd=tmp_path)
        return
    harness.run("replay", f"{name}.json", "--", *kit.PYTHON, cwd=tmp_path)
    changes = {
        "carry": [kit.SHORT_CARRY, kit.WRAPS],
        "invalid-stream": [('raise ValueError("the code lies in no slice")', "raise IndexError")],
        "not-repeatable": [
            on_request("HELLO['n'] = HELLO.get('n', 0) + 1; assert HELLO['n'] != 9")
        ],
    }
    faulty = altered(tmp_path, NO_CLAIM, *changes[name])
    report = harness.report("replay", f"{name}.json", "--", *faulty, status=1, cwd=tmp_path)
    assert report["failures"][0]["kind"] == name
