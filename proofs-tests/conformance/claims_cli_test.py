"""Claims and directions through the protocol, with the example CABAC decoder."""

import json
import sys

import harness
import pytest
from kit import EXAMPLES, QUICK, altered, check, first_failure, with_hello

CABAC = [sys.executable, EXAMPLES / "cabac_decoder.py"]
WRONG_ENTRY = ("(27, 33, 39, 45)", "(27, 33, 38, 45)")
NO_STATES = ('"states": True,', "")
IGNORES_STATES = ('entry.get("state", [0, 0])', "[0, 0]")


def cabac(folder, *changes):
    return altered(folder, *changes, original=CABAC)


def test_a_decoder_alone_passes_completely(tmp_path):
    """PROTO-18 and PROTO-19. The example would crash on a request to encode."""
    report = check(tmp_path, CABAC, "--seconds", "600", "--strict")
    assert report["complete"] and report["longest_run_with_carry_bytes"] == 100_000
    assert report["coverage"]["covered"] == report["coverage"]["total"] == 63 * 6 + 6
    assert report["waste"]["bits_per_symbol"] is None


@pytest.mark.parametrize("changes", [[], [NO_STATES, IGNORES_STATES]])
def test_a_wrong_entry_is_named_saved_and_replayed(tmp_path, changes):
    wrong = cabac(tmp_path, WRONG_ENTRY, *changes)
    failure = first_failure(tmp_path, wrong, "--seconds", "600", "--html", "page.html")
    assert failure["kind"] == "table-entry" and "rangeTabLPS[32][2] were 38" in failure["evidence"]
    parting = failure["difference"]
    assert (parting["rule"], parting["half"], parting["state"][0]) == ("CABAC-3", "decoder", 32)
    assert parting["reads"]["rangeTabLPS[32][2]"] == 39
    assert int(parting["registers"]["range"], 16) // 64 % 4 == 2
    assert f"(parts here) {parting['step']}" in (tmp_path / "page.html").read_text()
    saved = tmp_path / failure["file"]
    assert json.loads(saved.read_text())["case"]["ending"] in ("standard", "x264")
    harness.report("replay", saved, "--", *wrong, status=1, cwd=tmp_path)
    harness.report("replay", saved, "--", *CABAC, cwd=tmp_path)


@pytest.mark.parametrize("steps", ["upper_width > 2", "upper_width == 2"], ids=["decision", "end"])
def test_greater_for_at_least_is_named_and_fails_a_vector(tmp_path, steps):
    comparison = "upper = self.offset >= self.range"
    wrong = cabac(tmp_path, (comparison, f"{comparison} + ({steps})"))
    failure = first_failure(tmp_path, wrong, "--seconds", "600")
    assert failure["kind"] == "symbol-search" and "`>=`" in failure["evidence"]
    assert "on-boundary" in str(harness.report("vectors", "--", *wrong, status=1, cwd=tmp_path))


def test_a_stored_failure_of_version_2(tmp_path):
    saved = harness.ROOT / "proofs-tests/conformance/fixtures/v2/table-entry.json"
    assert json.loads(saved.read_text())["acref_failure"] == 2
    harness.report("replay", saved, "--", *CABAC, cwd=tmp_path)
    wrong = cabac(tmp_path, WRONG_ENTRY)
    report = harness.report("replay", saved, "--", *wrong, status=1, cwd=tmp_path)
    assert report["failures"][0]["kind"] == "table-entry"


def test_states_that_are_declared_must_be_honoured(tmp_path):
    """PROTO-14."""
    failure = first_failure(tmp_path, cabac(tmp_path, IGNORES_STATES), "--seconds", "600")
    assert failure["add_to_hello"] == {"states": False}


def test_a_claim_needs_no_steps(tmp_path):
    """PROTO-5."""
    adapter = cabac(tmp_path, ('"steps": ["adaptive", "bits", "terminate"],', ""))
    hello = check(tmp_path, adapter, *QUICK)["hello"]
    assert (hello["steps"], hello["max_alphabet"]) == (["adaptive", "bits", "terminate"], 2)


@pytest.mark.parametrize(
    "hello, words",
    [
        ({"engine": "cabac", "steps": ["frequencies"]}, "it takes adaptive (2 symbols)"),
        ({"engine": "av1", "max_total": 4096}, "total 32768"),
        ({"engine": "vp8", "min_alphabet": 3}, "`min_alphabet`"),
        ({"engine": "range", "steps": ["bits"], "directions": ["encode"]}, "only frequencies"),
    ],
)
def test_a_claim_that_leaves_nothing_is_bad_usage(tmp_path, hello, words):
    assert words in harness.refusal("check", "--", *with_hello(tmp_path, hello))


def test_vectors_and_fuzz_take_a_decoder_alone(tmp_path):
    def vectors(adapter, status=0):
        return str(harness.report("vectors", "--", *adapter, status=status, cwd=tmp_path))

    assert "states" not in vectors(CABAC)
    assert "states" in vectors(cabac(tmp_path, NO_STATES, IGNORES_STATES))
    assert "cabac/" in vectors(cabac(tmp_path, WRONG_ENTRY), status=1)
    assert harness.report("fuzz", "--seconds", "1", "--", *CABAC, cwd=tmp_path)["cases"] > 0
