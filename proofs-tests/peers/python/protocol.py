"""The loop of spec/adapter.md, for the Python adapters."""

import json
import sys
from collections.abc import Callable, Iterator
from itertools import accumulate, groupby
from typing import Any, Protocol


class Coder(Protocol):
    """Made from the `tables` of a request, and kept for all of that request's messages."""

    def encode(self, indexes: list[int], symbols: list[int]) -> bytes:
        ...

    def decode(self, indexes: list[int], data: bytes) -> list[int]:
        ...


def cumulative(table: list[int]) -> list[int]:
    return list(accumulate(table, initial=0))


def runs(indexes: list[int]) -> Iterator[tuple[int, int, int]]:
    """The entry, start and end of each stretch of steps that use one entry."""
    end = 0
    for index, steps in groupby(indexes):
        start, end = end, end + len(list(steps))
        yield index, start, end


def answer(request: dict[str, Any], coder: Coder) -> dict[str, Any]:
    symbols = request.get("symbols", [])
    indexes = request.get("indexes") or [0] * request.get("count", len(symbols))
    cuts = cumulative(request.get("lengths", [len(indexes)]))
    messages = [slice(start, end) for start, end in zip(cuts, cuts[1:])]
    if request["op"] == "encode":
        streams = [coder.encode(indexes[part], symbols[part]).hex() for part in messages]
        return {"streams": streams} if "lengths" in request else {"bytes": streams[0]}
    streams = request["streams"] if "lengths" in request else [request["bytes"]]
    for part, stream in zip(messages, streams):
        symbols += coder.decode(indexes[part], bytes.fromhex(stream))
    return {"symbols": symbols}


def serve(hello: dict[str, Any], make: Callable[[list[Any]], Coder]) -> None:
    for line in sys.stdin:
        request = json.loads(line)
        try:
            reply = hello if request["op"] == "hello" else answer(request, make(request["tables"]))
        except Exception as error:  # A Rust panic is no Exception, and ends the adapter.
            reply = {"error": repr(error)}
        print(json.dumps(reply), flush=True)
