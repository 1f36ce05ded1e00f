"""`acref vectors`: against ourselves, against adapters, and on other people's files."""

import json
import sys

import pytest
from harness import ROOT, refusal, report, run

FOLDER = ROOT / "spec/vectors"
SAMPLE = [sys.executable, ROOT / "proofs-tests/spec/vectors/coders.py"]
CASE = {
    "id": "mine",
    "result": "valid",
    "engine": "wnc",
    "tables": [[1, 6, 3]],
    "symbols": [1, 2, 1, 0, 1],
    "bytes": "8a80",
}
VP8 = CASE | {"engine": "vp8", "tables": [[128, 128]], "symbols": [1], "bytes": "80000000"}


def text_of(*cases):
    return json.dumps({"version": 1, "cases": cases}, indent=1)


def without(key):
    return {name: value for name, value in CASE.items() if name != key}


def against(*adapter, only="/", status=0):
    return report("vectors", "--only", only, "--", *adapter, status=status)


def test_both_implementations_pass_with_no_checkout(tmp_path):
    count = sum(
        len(json.loads(path.read_text()).get("cases", [])) for path in FOLDER.glob("*.json")
    )
    result = report("vectors", cwd=tmp_path)
    reference, fast = result["coders"]
    assert result["passed"] and result["failures"] == []
    assert reference["passed"] == count == fast["passed"] + fast["skipped"]
    # There is no fast `exact`, and `interleaved` takes a table only as a model, which scales it.
    exact = sum(path.read_text().count('"engine": "exact"') for path in FOLDER.glob("*-*.json"))
    assert fast["skipped"] == exact + 2


def test_a_folder_and_a_filter():
    chosen = report("vectors", FOLDER, "--only", "flush-carry")["coders"][0]["passed"]
    assert chosen == sum(path.read_text().count('["flush-carry"]') for path in FOLDER.glob("*-*"))
    assert "matches no vector" in refusal("vectors", "--only", "nothing-like-this")


@pytest.mark.parametrize(
    "change,problem",
    [
        ({"bytes": "8a81"}, "byte 1 of 2 is 80, not 81"),
        ({"bytes": "8a8000"}, "there are 2 bytes, not 3"),
        ({"bits": 10}, "there are 9 bits, not 10"),
        ({"ideal_bits": 7.269791}, "the ideal length is 7.269790"),
        ({"codeword_bits": 8}, "the exact codeword has 9"),
        ({"result": "decode-only", "bytes": "ff"}, "symbol 0 of 5 is 2, not 1"),
        ({"result": "invalid-message"}, "must be refused"),
        ({"result": "invalid-stream", "count": 5}, "must be refused"),
        ({"tables": [[1, 0, 3]]}, "refused: "),
    ],
)
def test_a_wrong_vector_fails(change, problem):
    result = report("vectors", "-", stdin=text_of(CASE | change).encode(), status=1)
    assert [failure["coder"] for failure in result["failures"]] == ["reference", "fast"]
    assert all(problem in failure["problem"] for failure in result["failures"])


@pytest.mark.parametrize(
    "change,problem",
    [
        ({"bytes": "80000001"}, "byte 3 of 4 is 00, not 01"),
        ({"endings": [{"name": "highest", "bytes": "ffffffff"}]}, "the ending highest: encoding"),
        ({"endings": [{"name": "mine", "bytes": "80"}]}, "unknown ending"),
        ({"result": "decode-only", "bytes": "7f"}, "symbol 0 of 1 is 0, not 1"),
        ({"result": "invalid-message"}, "must be refused"),
        ({"result": "invalid-stream", "count": 1}, "must be refused"),
        ({"tables": [{"adaptive": 2}]}, "vp8 cannot take a step of the form adaptive"),
    ],
)
def test_a_wrong_vector_of_a_standard_fails(change, problem):
    assert report("vectors", "-", stdin=text_of(VP8).encode())["passed"]
    result = report("vectors", "-", stdin=text_of(VP8 | change).encode(), status=1)
    assert [problem in failure["problem"] for failure in result["failures"]] == [True, True]


def test_wrong_slices_fail():
    case = without("tables") | {"model": "adaptive", "alphabet": 3, "slices": [[1, 1, 4]]}
    shown = run("vectors", "-", stdin=text_of(case).encode(), status=1).stdout.decode()
    assert "FAIL fast" in shown and "slice 0 of 1 is [1,1,3], not [1,1,4]" in shown


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_files_as_people_save_them(encoding, tmp_path):
    text = text_of(
        CASE | {"bytes": "8A80", "comment": "é", "other": -1, "symbols": "S", "bits": None}
    )
    text = text.replace('"S"', "[1.0, 2.0e+00, 1, 0.0, 1]").replace("-1", "\u22121")
    (tmp_path / "my vectors.json").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    (tmp_path / "._my vectors.json").write_bytes(b"\0\5\x16\7")
    assert report("vectors", tmp_path)["coders"][1]["passed"] == 1


@pytest.mark.parametrize(
    "text,message",
    [
        ("", "not JSON"),
        (text_of(CASE)[:-9], "line "),
        ("[" * 100000 + "]" * 100000, "not a list"),
        (text_of(), "nothing to verify"),
        (text_of(CASE).replace('"version": 1', '"version": 99'), "version 99"),
        (text_of(CASE | {"tables": [{"bits": 3}]}), "unknown standard engine"),
        (text_of(CASE | {"tables": [{"probabilities": [1]}]}), "and the engine range"),
        (text_of(CASE | {"endings": []}), "only in a valid case of a standard"),
        (text_of(VP8 | {"tables": [{"bits": 3, "adaptive": 2}]}), "exactly one of `adaptive`"),
        (text_of(VP8 | {"tables": [{"adaptive": 2, "state": [-1]}]}), "`state` is -1"),
        (text_of(VP8 | {"symbols": [2**32]}), "0..4294967295"),
        (text_of(CASE, CASE), "case 2 (mine): an earlier case has the same id"),
        (text_of(without("symbols")), '"symbols" is missing'),
        (text_of(without("tables")), "exactly one of"),
        (text_of(CASE | {"symbols": [1.5]}), "'1.5' where a whole number"),
        (text_of(CASE | {"symbols": [-1]}), "0..65535"),
        (text_of(CASE | {"count": 4}), "there are 5 symbols"),
        (text_of(CASE | {"indexes": [0, 0, 0, 0, 1]}), "0..0"),
        (text_of(CASE | {"bytes": "8a8"}), "hexadecimal"),
        (text_of(CASE | {"engine": "wcn"}), "unknown engine"),
        (text_of(CASE | {"result": "invalid-stream", "count": 10**12}), "0..16777216"),
    ],
    ids=lambda value: value[-20:],
)
def test_a_bad_file_is_refused(text, message):
    assert message in refusal("vectors", "-", stdin=text.encode())


def test_bad_usage(tmp_path):
    assert "no .json file" in refusal("vectors", tmp_path)
    assert "alone" in refusal("vectors", "--export", tmp_path, "--", "true")
    (tmp_path / "file").write_text("kept")
    assert "cannot make the folder" in refusal("vectors", "--export", tmp_path / "file")
    assert (tmp_path / "file").read_text() == "kept"


@pytest.mark.parametrize("engine", ["wnc:bits=16", "range"])
def test_a_sound_adapter_passes(engine):
    (coder,) = against(*SAMPLE, engine)["coders"]
    assert coder["passed"] > 50 and all("of the skipped" in note for note in coder["notes"])
    assert sum(int(note.split()[0]) for note in coder["notes"]) == coder["skipped"] > 0


def test_a_failing_adapter_is_sent_to_check_for_the_cause():
    words = ["vectors", "--only", "short-", "--", *SAMPLE, "range", "ending-twice"]
    shown = run(*words, status=1).stdout.decode()
    assert "run acref check" in shown and "flags" not in shown
    assert "of the skipped vectors are not of the claimed engine" in shown


def test_models_reach_an_adapter_as_tables():
    assert against(*SAMPLE, "range", only="dual-set")["coders"][0]["passed"] >= 10


def test_a_narrow_counter_fails_only_the_flagged_cases():
    failures = against(*SAMPLE, "wnc:bits=32", "16-bit-counter", status=1)["failures"]
    assert [failure["id"] for failure in failures] == ["wnc/carry-8300"]


def test_a_black_box_is_held_to_round_trips_only():
    (coder,) = against(*SAMPLE, "range", "ending-twice", "--black-box", only="short-")["coders"]
    assert "round trips only" in coder["notes"][0]
    against(*SAMPLE, "range", "ending-twice", only="short-", status=1)
    against(*SAMPLE, "range", "no-ending", "--black-box", only="short-", status=1)


def test_an_adapter_that_crashes_or_takes_nothing():
    script = 'hello = \'{"name":"frail","max_total":99}\'\n'
    script += "input(); print(hello, flush=True); input(); raise SystemExit('out of luck')"
    (failure,) = against(sys.executable, "-c", script, only="range/bcbab", status=1)["failures"]
    assert "out of luck" in failure["stderr"]
    assert "none of the" in refusal("vectors", "--only", "cacm87", "--", *SAMPLE, "range")
