"""A 32-bit range coder for every form of step. It stands in until the adapter calls yours."""

from __future__ import annotations

from bisect import bisect_right
from itertools import accumulate

from protocol import Message, Step

MAX_TOTAL = 1 << 16
MIN_WIDTH = 1 << 24
FULL = 1 << 32


def starts_of(step: Step) -> list[int]:
    """Every form becomes a table, as running sums."""
    if step.form == "frequencies":
        return step.starts
    if step.form == "probabilities":
        return [0, *accumulate(1 + int(p * 32768) for p in step.probabilities)]
    if step.form == "terminate":
        return [0, 254, 256]
    return list(range(step.alphabet + 1))  # Plain bits, or a fresh context.


def learn(starts: list[int], step: Step, symbol: int) -> None:
    if step.form == "adaptive" and starts[-1] < MAX_TOTAL:
        starts[symbol + 1 :] = [start + 1 for start in starts[symbol + 1 :]]


def carry(out: bytearray) -> None:
    i = len(out) - 1
    while out[i] == 0xFF:
        out[i] = 0
        i -= 1
    out[i] += 1


def encode(message: Message, symbols: list[int]) -> bytes:
    tables = [starts_of(entry) for entry in message.entries]
    out = bytearray()
    low, width = 0, FULL - 1
    for step, symbol in zip(message.steps, symbols):
        starts = tables[step.entry]
        unit = width // starts[-1]
        low += unit * starts[symbol]
        width = unit * (starts[symbol + 1] - starts[symbol])
        if low >= FULL:
            low -= FULL
            carry(out)
        while width < MIN_WIDTH:
            out.append(low >> 24)
            low, width = (low << 8) % FULL, width << 8
        learn(starts, step, symbol)
    return bytes(out) + low.to_bytes(4, "big")


def decode(message: Message, data: bytes) -> list[int]:
    tables = [starts_of(entry) for entry in message.entries]
    rest = iter(data[4:])
    code, width = int.from_bytes(data[:4].ljust(4, b"\0"), "big"), FULL - 1
    symbols = []
    for step in message.steps:
        starts = tables[step.entry]
        unit = width // starts[-1]
        if code // unit >= starts[-1]:
            raise ValueError("the code lies in no slice")
        symbol = bisect_right(starts, code // unit) - 1
        code -= unit * starts[symbol]
        width = unit * (starts[symbol + 1] - starts[symbol])
        while width < MIN_WIDTH:
            code, width = code << 8 | next(rest, 0), width << 8
        learn(starts, step, symbol)
        symbols.append(symbol)
    return symbols
