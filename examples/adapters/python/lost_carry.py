"""A range coder with a fault that random round trips do not show. Can you see it?

acref check -- python3 lost_carry.py
"""

from __future__ import annotations

from bisect import bisect_right

from protocol import Message, serve


def encode(message: Message, symbols: list[int]) -> bytes:
    out = bytearray(4)
    low, width = 0, 0xFFFFFFFF
    for step, symbol in zip(message.steps, symbols):
        unit = width // step.starts[-1]
        low += unit * step.starts[symbol]
        width = unit * step.frequencies[symbol]
        if low >> 32:  # A carry: add 1 to the last word written.
            word = int.from_bytes(out[-4:], "big") + 1 & 0xFFFFFFFF
            out[-4:] = word.to_bytes(4, "big")
            low &= 0xFFFFFFFF
        while width < 1 << 24:
            out.append(low >> 24)
            low, width = low << 8 & 0xFFFFFFFF, width << 8
    return bytes(out[4:]) + low.to_bytes(4, "big")


def decode(message: Message, data: bytes) -> list[int]:
    rest = iter(data[4:])
    code, width = int.from_bytes(data[:4].ljust(4, b"\0"), "big"), 0xFFFFFFFF
    symbols = []
    for step in message.steps:
        unit = width // step.starts[-1]
        symbol = bisect_right(step.starts, code // unit) - 1
        code -= unit * step.starts[symbol]
        width = unit * step.frequencies[symbol]
        while width < 1 << 24:
            code, width = code << 8 | next(rest, 0), width << 8
        symbols.append(symbol)
    return symbols


if __name__ == "__main__":
    serve({"name": "a range coder with a fault", "max_total": 65536}, encode, decode)
