"""Runs the cases of a standard's engine on a decoder, as spec/vectors/README.md describes them."""

import json
from collections.abc import Callable, Iterator
from typing import Any

from page_tables import PAGES
from step_decoder import BadStream, Entry, RefusedStep, StepDecoder

Case = dict[str, Any]
Factory = Callable[..., StepDecoder]


def cases_of(engine: str) -> list[Case]:
    """Every case in the engine's file."""
    path = PAGES.parent / f"vectors/standard-{engine}.json"
    return list(json.loads(path.read_text(encoding="utf-8"))["cases"])


def start(factory: Factory, case: Case, stream: str, count: int) -> tuple[StepDecoder, list[Entry]]:
    """A decoder with the case's settings (CORE-9), and the entry of each step."""
    settings = case["engine"].partition(":")[2]
    parameters = dict(pair.split("=") for pair in settings.split(",") if pair)
    decoder = factory(bytes.fromhex(stream), **parameters)
    entries = [decoder.entry(item) for item in case["tables"]]
    return decoder, [entries[index] for index in case.get("indexes", [0] * count)]


def decode(factory: Factory, case: Case, stream: str) -> list[int] | None:
    """The symbols of a stream, or None if it is invalid."""
    count = case["count"] if "count" in case else len(case["symbols"])
    decoder, steps = start(factory, case, stream, count)
    try:
        return [decoder.step(entry) for entry in steps]
    except BadStream:
        return None


def is_refused(factory: Factory, case: Case) -> bool:
    """Whether STD-2 or CABAC-5 forbids the case's message."""
    try:
        _, entries = start(factory, case, "", len(case["symbols"]))
    except RefusedStep:
        return True
    steps = list(zip(entries, case["symbols"], strict=True))
    ends_early = any(entry.form == "terminate" and symbol == 1 for entry, symbol in steps[:-1])
    return ends_early or not all(entry.allows(symbol) for entry, symbol in steps)


def verdicts(factory: Factory, case: Case) -> Iterator[tuple[str, bool]]:
    """A name for each thing that the case asks, and whether the decoder does it."""
    name, result = case["id"], case["result"]
    if result == "invalid-message":
        yield name, is_refused(factory, case)
    elif result == "invalid-stream":
        yield name, decode(factory, case, case["bytes"]) is None
    elif result in ("valid", "decode-only"):
        symbols = case["symbols"]
        yield name, decode(factory, case, case["bytes"]) == symbols and not is_refused(
            factory, case
        )
        for ending in case.get("endings", []):
            yield f"{name} ({ending['name']})", decode(factory, case, ending["bytes"]) == symbols
    else:
        raise ValueError(f"{name} has the result {result}; add it to verdicts()")
