#!/usr/bin/env python3
"""An acref adapter around a binary coder with adaptive contexts and plain bits, as codecs have.

acref check -- python3 contexts.py

To check your own coder, replace Encoder and Decoder, and make HELLO tell the truth about it.
"""

import json
import sys
from typing import Any

HELLO = {
    "name": "example-contexts",
    "steps": ["adaptive", "bits"],
    "max_alphabet": 2,
    "max_bits": 16,
    "reuse": True,  # Remove this line if a flush is the end of your encoder.
}

ONE = 1 << 12  # A context is the chance of a 0, out of this.
MIN_WIDTH = 1 << 24


def adapted(chance: int, bit: int) -> int:
    return chance - (chance >> 4) if bit else chance + ((ONE - chance) >> 4)


class Encoder:
    def __init__(self) -> None:
        self.start()

    def start(self) -> None:
        self.low, self.width, self.held, self.pending = 0, 0xFFFFFFFF, 0, 0
        self.out = bytearray()

    def shift(self) -> None:
        if self.low >> 24 == 0xFF:
            self.pending += 1
        else:
            carry = self.low >> 32
            self.out.append(self.held + carry)
            self.out += bytes([(0xFF + carry) & 0xFF]) * self.pending
            self.held, self.pending = self.low >> 24 & 0xFF, 0
        self.low = self.low % MIN_WIDTH << 8

    def put(self, chance: int, bit: int) -> None:
        split = self.width // ONE * chance
        if bit:
            self.low += split
        self.width = self.width - split if bit else split
        while self.width < MIN_WIDTH:
            self.width <<= 8
            self.shift()

    def flush(self) -> bytes:
        for _ in range(5):
            self.shift()
        stream = bytes(self.out)
        self.start()
        return stream


class Decoder:
    def start(self, stream: bytes) -> None:
        self.rest = iter(stream[5:])
        self.code, self.width = int.from_bytes(stream[1:5].ljust(4, b"\0"), "big"), 0xFFFFFFFF
        if self.code >= self.width:
            raise ValueError("the code lies in no slice")

    def get(self, chance: int) -> int:
        split = self.width // ONE * chance
        bit = int(self.code >= split)
        if bit:
            self.code -= split
        self.width = self.width - split if bit else split
        while self.width < MIN_WIDTH:
            self.code, self.width = self.code << 8 | next(self.rest, 0), self.width << 8
        return bit


def encode(encoder: Encoder, bits: list[int], indexes: list[int], symbols: list[int]) -> bytes:
    """bits[i] is the number of plain bits of entry i, or 0 for a context."""
    chances = [ONE // 2] * len(bits)
    for index, symbol in zip(indexes, symbols):
        if bits[index]:
            for place in reversed(range(bits[index])):
                encoder.put(ONE // 2, symbol >> place & 1)
        else:
            encoder.put(chances[index], symbol)
            chances[index] = adapted(chances[index], symbol)
    return encoder.flush()


def decode(decoder: Decoder, bits: list[int], indexes: list[int], stream: bytes) -> list[int]:
    chances = [ONE // 2] * len(bits)
    decoder.start(stream)
    symbols = []
    for index in indexes:
        if bits[index]:
            symbol = 0
            for _ in range(bits[index]):
                symbol = symbol << 1 | decoder.get(ONE // 2)
        else:
            symbol = decoder.get(chances[index])
            chances[index] = adapted(chances[index], symbol)
        symbols.append(symbol)
    return symbols


def answer(request: dict[str, Any]) -> dict[str, Any]:
    if request["op"] == "hello":
        return HELLO
    bits = [entry.get("bits", 0) for entry in request["tables"]]
    count = len(request["symbols"]) if request["op"] == "encode" else request["count"]
    indexes = request.get("indexes", [0] * count)
    messages, start = [], 0
    for length in request.get("lengths", [count]):
        messages.append(slice(start, start + length))
        start += length
    if request["op"] == "encode":
        encoder, symbols = Encoder(), request["symbols"]
        streams = [encode(encoder, bits, indexes[part], symbols[part]).hex() for part in messages]
        return {"streams": streams} if "lengths" in request else {"bytes": streams[0]}
    decoder, symbols = Decoder(), []
    for part, stream in zip(messages, request.get("streams") or [request["bytes"]]):
        symbols += decode(decoder, bits, indexes[part], bytes.fromhex(stream))
    return {"symbols": symbols}


def main() -> None:
    for line in sys.stdin:
        try:
            reply = answer(json.loads(line))
        except ValueError as error:
            reply = {"error": str(error)}
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main()
