"""Runs the vectors of engines, models, formats and floats: python3 run_vectors.py FOLDER.

Written from the specification alone.
"""

import json
import sys
from collections.abc import Callable, Iterator
from itertools import islice
from math import fsum, log2
from pathlib import Path
from typing import Any

import formats
from coder import Coder, make_engine
from core import InvalidStream, Refused, Slice, Table
from exact import codeword_bits, interval
from floats import FloatRule

Case = dict[str, Any]


class Mismatch(Exception):
    """The implementation and a vector disagree."""


def expect(condition: bool, what: str) -> None:
    """Fail the case unless the condition holds."""
    if not condition:
        raise Mismatch(what)


def expect_error(error: type[Exception], action: Callable[[], object]) -> None:
    """Fail the case unless the action raises this error."""
    try:
        action()
    except error:
        return
    raise Mismatch(f"no {error.__name__}")


def tables_of(case: Case, count: int) -> list[Table]:
    """The caller's table for each step (CORE-3)."""
    tables = [Table(frequencies) for frequencies in case["tables"]]
    return [tables[i] for i in case.get("indexes", [0] * count)]


def describe(slices: list[Slice], data: bytes) -> dict[str, object]:
    """What a case says about these slices and their stream."""
    return {
        "slices": [list(piece) for piece in slices],
        "codeword_bits": codeword_bits(*interval(slices)[1:]),
        "ideal_bits": round(fsum(log2(s.total / s.frequency) for s in slices), 6),
        "bytes": data.hex(),
    }


def encode(case: Case) -> dict[str, object]:
    """Encode the case's symbols; the answer has the keys of a case."""
    symbols = case["symbols"]
    if "format" in case:
        return describe(*formats.encode(case["format"], symbols))
    if "model" in case:
        coder = Coder(case["model"], case["engine"], case["alphabet"], symbols)
        engine, slices = coder.engine, coder.slices(symbols, case.get("contexts"))
    else:
        engine = make_engine(case["engine"])
        steps = zip(tables_of(case, len(symbols)), symbols, strict=True)
        slices = [engine.slice(table, symbol) for table, symbol in steps]
    stream = engine.encode(slices)
    return describe(slices, stream.stored()) | {"bits": stream.length}


def decode(case: Case, count: int) -> Iterator[int]:
    """Decode the case's bytes."""
    data = bytes.fromhex(case["bytes"])
    if "format" in case:
        return formats.decode(case["format"], data)
    if "model" in case:
        coder = Coder(case["model"], case["engine"], case["alphabet"])
        return coder.decode(data, count, case.get("contexts"))
    return map(make_engine(case["engine"]).decoder(data).get, tables_of(case, count))


def run(case: Case) -> None:
    """Raise an exception unless the case passes."""
    result = case["result"]
    if result == "invalid-message":
        encode(case | {"symbols": [], "indexes": []})  # The settings must not be the reason.
        expect_error(Refused, lambda: encode(case))
    elif result == "invalid-stream":
        count = case["count"]
        expect_error(InvalidStream, lambda: list(islice(decode(case, count), count)))
    else:
        expect(result in ("valid", "decode-only"), f"unknown result {result}")
        if result == "valid":
            answer = encode(case)
            for key in ("slices", "codeword_bits", "ideal_bits", "bits", "bytes"):
                expect(key not in case or answer.get(key) == case[key], f"other {key}")
        count = len(case["symbols"])
        expect(case.get("count", count) == count, "other count")
        expect(list(islice(decode(case, count), count + 1)) == case["symbols"], "other symbols")


def run_floats(case: Case, rule: FloatRule) -> None:
    """Raise an exception unless a case of floats.json passes under this rule."""
    expect(case["engine"] == "range", "other engine")
    indexes = case.get("indexes", [0] * case["count"])
    rows = [[float(weight) for weight in case["tables"][i]["probabilities"]] for i in indexes]
    result = case["result"]
    if result == "invalid-message":
        expect_error(Refused, lambda: rule.encode(rows, case["symbols"]))
        return
    data = bytes.fromhex(case["bytes"])
    if result == "invalid-stream":
        expect_error(InvalidStream, lambda: list(rule.decode(rows, data)))
        return
    expect(result in ("valid", "decode-only"), f"unknown result {result}")
    if result == "valid":
        expect(rule.encode(rows, case["symbols"]) == data, "other bytes")
    expect(list(rule.decode(rows, data)) == case["symbols"], "other symbols")


def main(arguments: list[str]) -> int:
    """Print each failure and the totals; return the exit status."""
    folder = Path(arguments[0]) if len(arguments) == 1 else None
    paths = sorted(folder.glob("*.json")) if folder else []
    paths = [path for path in paths if not path.name.startswith(("schema.json", "standard-"))]
    if not paths:
        print("usage: run_vectors.py FOLDER, a folder of vectors", file=sys.stderr)
        return 2
    passed = failed = 0
    for path in paths:
        content = json.loads(path.read_text(encoding="utf-8"))
        for case in content["cases"]:
            try:
                if content["version"] == 3:
                    run_floats(case, FloatRule())
                else:
                    expect(content["version"] == 1, "unknown version")
                    run(case)
                passed += 1
            except Exception as error:  # A crash fails its own case, and the rest still run.
                print(f"{case['id']}: {type(error).__name__}: {error}")
                failed += 1
    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
