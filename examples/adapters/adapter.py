#!/usr/bin/env python3
"""An acref adapter around a bytewise range coder: acref check -- python3 adapter.py

To check your own coder, replace encode() and decode(), and make HELLO tell the truth about it.
"""

import json
import sys
from bisect import bisect_right
from itertools import accumulate
from typing import Any

HELLO = {
    "name": "example-python",
    "max_total": 1 << 32,
    "max_alphabet": 65536,
    "power_of_two_totals": False,
    "zero_frequencies": True,
    "past_end": "any",
    "engine": "range",  # Remove this line unless your bytes are exactly those of that engine.
}

FULL = 1 << 64
MIN_WIDTH = 1 << 56


def carry(out: bytearray) -> None:
    """Adds 1 to the bytes already written."""
    i = len(out) - 1
    while out[i] == 0xFF:
        out[i] = 0
        i -= 1
    out[i] += 1


def encode(steps: list[list[int]], symbols: list[int]) -> bytes:
    """steps[i] is the cumulative table of symbol i: 0 first, the total last."""
    out = bytearray()
    low, width = 0, FULL - 1
    for starts, symbol in zip(steps, symbols):
        unit = width // starts[-1]
        low += unit * starts[symbol]
        width = unit * (starts[symbol + 1] - starts[symbol])
        if low >= FULL:
            low -= FULL
            carry(out)
        while width < MIN_WIDTH:
            out.append(low >> 56)
            low, width = (low << 8) % FULL, width << 8
    # Round up to a cell that lies wholly inside the interval, so that anything may follow.
    dropped = width.bit_length() - 2
    low += -low % (1 << dropped)
    if low >= FULL:
        low -= FULL
        carry(out)
    return bytes(out) + low.to_bytes(8, "big")[: 8 - dropped // 8]


def decode(steps: list[list[int]], data: bytes) -> list[int]:
    stream = iter(data[8:])
    code, width = int.from_bytes(data[:8].ljust(8, b"\0"), "big"), FULL - 1
    symbols = []
    for starts in steps:
        unit = width // starts[-1]
        if code >= unit * starts[-1]:
            raise ValueError("the code lies in no slice")
        symbol = bisect_right(starts, code // unit) - 1
        code -= unit * starts[symbol]
        width = unit * (starts[symbol + 1] - starts[symbol])
        while width < MIN_WIDTH:
            code, width = (code << 8) + next(stream, 0), width << 8
        symbols.append(symbol)
    return symbols


def answer(request: dict[str, Any]) -> dict[str, Any]:
    if request["op"] == "hello":
        return HELLO
    tables = [[0, *accumulate(table)] for table in request["tables"]]
    count = len(request["symbols"]) if request["op"] == "encode" else request["count"]
    steps = [tables[index] for index in request.get("indexes", [0] * count)]
    if request["op"] == "encode":
        return {"bytes": encode(steps, request["symbols"]).hex()}
    return {"symbols": decode(steps, bytes.fromhex(request["bytes"]))}


def main() -> None:
    for line in sys.stdin:
        try:
            reply = answer(json.loads(line))
        except ValueError as error:
            reply = {"error": str(error)}
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main()
