"""A small range coder with a fault, to try `acref.check` on: python -m acref.example

A carry can pass through any number of ff bytes, but `encode` follows it through only four. Random
messages need a fifth about once in 2**32 bytes, so round trips do not show it.
"""

from __future__ import annotations

import sys
from bisect import bisect_right
from itertools import accumulate

import acref


def encode(tables: list[list[int]], symbols: list[int], reach: int = 4) -> bytes:
    """`tables[i]` has the frequency of each symbol at step i. `reach=sys.maxsize` mends it."""
    out = bytearray()
    low, width = 0, 1 << 32
    for table, symbol in zip(tables, symbols):
        unit = width // sum(table)
        low += unit * sum(table[:symbol])
        width = unit * table[symbol]
        if low >> 32:
            low -= 1 << 32
            for place in range(1, min(reach, len(out)) + 1):
                out[-place] = (out[-place] + 1) & 0xFF
                if out[-place] != 0:
                    break
        while width < 1 << 24:
            out.append(low >> 24)
            low, width = (low << 8) & 0xFFFFFFFF, width << 8
    return bytes(out) + low.to_bytes(4, "big")


def decode(tables: list[list[int]], data: bytes) -> list[int]:
    """Returns one symbol for each table."""
    rest = iter(data[4:])
    code, width = int.from_bytes(data[:4].ljust(4, b"\0"), "big"), 1 << 32
    symbols = []
    for table in tables:
        ends = list(accumulate(table))
        unit = width // ends[-1]
        symbol = bisect_right(ends, code // unit)
        if symbol == len(table):
            raise ValueError("the code lies in no symbol's part")
        code -= unit * (ends[symbol] - table[symbol])
        width = unit * table[symbol]
        while width < 1 << 24:
            code, width = code << 8 | next(rest, 0), width << 8
        symbols.append(symbol)
    return symbols


if __name__ == "__main__":
    report = acref.check(encode, decode, max_total=65536, fail_fast=True)
    print(report)
    sys.exit(not report)
