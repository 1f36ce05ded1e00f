"""The loop of acref's adapter protocol, version 1. Copy this file unchanged."""

from __future__ import annotations

import json
import sys
import traceback
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any, Callable, Iterable


@dataclass
class Step:
    """How to code one symbol. What does not belong to its form is empty or 0."""

    form: str  # "frequencies", "adaptive", "bits", "terminate" or "probabilities".
    entry: int  # Its place in Message.entries. Adaptive steps with the same one share a context.
    alphabet: int  # The symbol lies below this.
    frequencies: list[int] = field(default_factory=list)
    starts: list[int] = field(default_factory=list)  # Their running sums, from 0 to the total.
    state: list[int] = field(default_factory=list)  # Where a context starts, if hello has `states`.
    bits: int = 0
    probabilities: list[float] = field(default_factory=list)


@dataclass
class Message:
    steps: list[Step]  # One for each symbol.
    entries: list[Step]  # The distinct steps. Every context is fresh in each message.
    again: bool  # Only if hello has `reuse`: go on with the coder of the last call.


def _step(entry: int, table: Any) -> Step:
    if isinstance(table, list):
        return Step("frequencies", entry, len(table), table, [0, *accumulate(table)])
    if table.get("adaptive"):
        return Step("adaptive", entry, table["adaptive"], state=table.get("state") or [])
    if table.get("terminate"):
        return Step("terminate", entry, 2)
    if floats := table.get("probabilities"):
        return Step("probabilities", entry, len(floats), probabilities=floats)
    return Step("bits", entry, 1 << table["bits"], bits=table["bits"])


def _answer(request: dict[str, Any], encode: Any, decode: Any) -> dict[str, Any]:
    entries = [_step(*each) for each in enumerate(request["tables"])]
    symbols: list[int] = request.get("symbols") or []
    count = request.get("count") or len(symbols)
    steps = [entries[index] for index in request.get("indexes") or [0] * count]
    cuts = [0, *accumulate(request.get("lengths") or [count])]
    parts = [slice(start, end) for start, end in zip(cuts, cuts[1:])]
    messages = [Message(steps[part], entries, i > 0) for i, part in enumerate(parts)]
    if request["op"] == "encode":
        streams = [bytes(encode(one, symbols[part])).hex() for one, part in zip(messages, parts)]
        return {"streams": streams} if request.get("lengths") else {"bytes": streams[0]}
    for message, stream in zip(messages, request.get("streams") or [request.get("bytes") or ""]):
        symbols.extend(map(int, decode(message, bytes.fromhex(stream))))  # NumPy's are no JSON.
    return {"symbols": symbols}


def serve(
    hello: dict[str, Any],
    encode: Callable[[Message, list[int]], bytes] | None,
    decode: Callable[[Message, bytes], Iterable[int]] | None,
) -> None:
    """Answers requests until the input ends. An exception is a refusal."""
    replies, sys.stdout = sys.stdout, sys.stderr  # So that the coder may print.
    for line in sys.stdin:
        request = json.loads(line)
        try:
            reply = hello if request["op"] == "hello" else _answer(request, encode, decode)
        except Exception as error:
            traceback.print_exc()
            reply = {"error": repr(error)}
        print(json.dumps(reply), file=replies, flush=True)
