"""The standards' machines in Coq write the bytes of the golden vectors, and read every ending."""

import copy

import contexts
import pytest
from prover import term
from vectors_test import MOST_STEPS, cases_of, disagreements


def coder_of(engine, setting):
    """Coq's encoder, its decoder, and what takes the stream's frame off for that."""
    if engine == "rans":
        return f"rans_encoded rans{setting}", f"rans_decoded rans{setting}", "id"
    frame = f"{engine}_bytes"
    if engine in ("cabac", "opus"):
        frame = f"(fun steps => to_bytes (encode {engine} steps))"
    unframe = {"lzma": "tl", "qm": "unstuff"}.get(engine, "id")
    return f"framed {engine} {frame}", f"decoded {engine}", unframe


def tables_of(steps):
    distinct = {table: i for i, table in enumerate(dict.fromkeys(table for table, _ in steps))}
    return f"(pick {term(list(distinct))} {term([distinct[table] for table, _ in steps])})"


def questions(case):
    engine, setting = case["engine"].partition(":")[0], case["engine"].partition("=")[2]
    encoder, decoder, unframe = coder_of(engine, setting)
    entries = copy.deepcopy(case["tables"])
    used = [entries[i] for i in case.get("indexes", [0] * case["count"])]
    options = [setting] if engine == "ffv1" else []
    steps = list(getattr(contexts, engine)(zip(used, case["symbols"]), *options))
    if len(steps) > MOST_STEPS:
        return
    # RANS-5 leaves a bad first state to the first step. Coq's decoder refuses it at once.
    if engine == "rans" and case["result"] == "decode-only" and not steps:
        return

    # CABAC-7: the machine's ending codes the terminating 1.
    before_end = [step for step in steps if step != ("Terminate", 1)]
    if case["result"] == "valid" and not (engine == "opus" and len(steps) < len(used)):
        message = f"(pair_up {tables_of(before_end)} {term([s for _, s in before_end])})"
        yield f"{encoder} {message}", list(bytes.fromhex(case["bytes"]))
    for ending in [case, *case.get("endings", [])]:
        # FFV1-6 has its own rule for a stream that no encoder writes.
        if not (engine == "ffv1" and ending["bytes"].startswith("ff")):
            stream = term(list(bytes.fromhex(ending["bytes"])))
            yield f"{decoder} {tables_of(steps)} ({unframe} {stream})", [s for _, s in steps]


@pytest.mark.parametrize("engine", ["vp8", "lzma", "ffv1", "cabac", "qm", "av1", "opus", "rans"])
def test_coq_computes_the_standards_vectors(coq, engine):
    cases = [c for c in cases_of(f"standard-{engine}") if c["result"] in ("valid", "decode-only")]
    assert sum(any(questions(case)) for case in cases) >= 30
    assert disagreements(coq, cases, questions) == []
