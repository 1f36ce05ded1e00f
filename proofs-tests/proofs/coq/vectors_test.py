"""The definitions that the theorems are about compute the golden vectors of spec/vectors.

A vector that Coq encodes also meets the theorems' hypothesis, so they are not empty.
"""

import json

import pytest
from prover import HERE, term

VECTORS = HERE.parents[2] / "spec/vectors"

# Coq's numbers are lists of bits, so long vectors are left out. This admits a carry through nine
# bytes, and no more steps than the first lane of `interleaved` takes alone (LANES-2).
MOST_STEPS = 100
# The exact decoder multiplies two numbers as long as the message for each entry that it tries.
MOST_EXACT_WORK = 2_000


def cases_of(name):
    return json.loads((VECTORS / f"{name}.json").read_text())["cases"]


def machine_of(case):
    name, _, setting = case["engine"].replace("-", "_").partition(":")
    return f"({name.replace('interleaved', 'lane')} {setting.partition('=')[2]})"


def questions(case):
    """Each term that Coq must evaluate for a vector, with the answer."""
    exact = case["engine"] == "exact"
    machine = machine_of(case)
    indexes = case.get("indexes", [0] * case["count"])
    tables = f"(pick {term(case['tables'])} {term(indexes)})"
    stream = list(bytes.fromhex(case.get("bytes", "")))
    if case["result"] in ("valid", "invalid-message"):
        steps = f"(pair_up {tables} {term(case['symbols'])})"
        valid = case["result"] == "valid"
        encoded = "exactly_encoded" if exact else f"encoded {machine}"
        yield f"{encoded} {steps}", [case["bits"], *stream] if valid else None
        if valid and not exact and "lane" not in machine:
            yield f"carried {machine} {steps}", stream
    work = case["count"] * len(stream) * max(map(len, case["tables"]))
    if case["result"] != "invalid-message" and not (exact and work > MOST_EXACT_WORK):
        decoded = "exactly_decoded" if exact else f"decoded {machine}"
        symbols = None if case["result"] == "invalid-stream" else case["symbols"]
        yield f"{decoded} {tables} {term(stream)}", symbols


def disagreements(coq, cases, ask=questions):
    asked = [(case["id"], *question) for case in cases for question in ask(case)]
    answers = coq.evaluate([question for _, question, _ in asked])
    return [
        f"{name}: {question.split()[0]}"
        for (name, question, right), answer in zip(asked, answers)
        if answer != right
    ]


@pytest.mark.parametrize(
    "engine", ["range", "wnc", "chevion", "rissanen-mohiuddin", "skew", "exact", "interleaved"]
)
def test_coq_computes_the_vectors(coq, engine):
    cases = [case for case in cases_of(f"engine-{engine}") if case["count"] <= MOST_STEPS]
    assert sum(case["result"] == "valid" for case in cases) >= 20
    assert disagreements(coq, cases) == []


def test_a_wrong_byte_would_be_noticed(coq):
    (case,) = (case for case in cases_of("engine-range") if case["id"] == "range/bcbab")
    assert disagreements(coq, [case | {"bytes": "0a80"}]) == [
        f"range/bcbab: {name}" for name in ("encoded", "carried", "decoded")
    ]


def test_coq_computes_the_slices_of_last_occurrence(coq):
    cases = [case for case in cases_of("model-last-occurrence") if "slices" in case]
    counts = [case["model"].partition("freq=")[2].split("/") for case in cases]
    terms = [f"dropping_slices {term(c)} {term(case['symbols'])}" for c, case in zip(counts, cases)]
    assert any(case["slices"] for case in cases)
    assert coq.evaluate(terms) == [sum(case["slices"], []) for case in cases]
