"""The vectors used with no acref: sound coders pass, and each flag catches a fault of its kind."""

import json

import pytest
from coders import FAULTS, make
from harness import ROOT

FOLDER = ROOT / "spec/vectors"
CASES = [
    case
    for name in ("engine-wnc.json", "engine-range.json")
    for case in json.loads((FOLDER / name).read_text())["cases"]
]


def passes(case, fault=None):
    coder = make(case["engine"], fault)
    try:
        if case["result"] in ("valid", "invalid-message"):
            if coder.encode(case).hex() != case.get("bytes"):
                return False
        return coder.decode(case) == case.get("symbols")
    except ValueError:
        return case["result"].startswith("invalid")


def test_sound_coders_pass():
    assert [case["id"] for case in CASES if not passes(case)] == []


def test_every_flag_has_faults():
    schema = json.loads((FOLDER / "schema.json").read_text())
    assert set(FAULTS) == set(schema["$defs"]["case"]["properties"]["flags"]["items"]["enum"])


@pytest.mark.parametrize("flag", FAULTS)
def test_each_flagged_case_catches_a_fault_of_that_kind(flag):
    flagged = [case for case in CASES if flag in case["flags"]]
    idle = [case["id"] for case in flagged if all(passes(case, fault) for fault in FAULTS[flag])]
    assert flagged and idle == []


@pytest.mark.parametrize("design", ["wnc", "range"])
@pytest.mark.parametrize("flag,fault", [(flag, f) for flag in FAULTS for f in FAULTS[flag]])
def test_each_fault_is_caught_under_its_flag(design, flag, fault):
    flagged = [case for case in CASES if flag in case["flags"] and case["id"].startswith(design)]
    if (design, flag) == ("wnc", "invalid-stream"):
        assert flagged == []  # WNC-5: every stream is valid.
    else:
        assert not all(passes(case, fault) for case in flagged)
