"""constriction's range coder and its ANS coder, each with one of its two ways to round floats."""

import sys
from typing import Any

import numpy as np
from constriction import stream
from protocol import runs, serve

HELLO = {
    "steps": ["probabilities", "bits"],
    "min_alphabet": 2,
    "max_alphabet": 1 << 20,  # Its probabilities have 24 bits.
    "max_bits": 23,
    "float_bits": 32,
}


def model(entry: dict[str, Any], lazy: bool) -> Any:
    if "bits" in entry:
        return stream.model.Uniform(1 << entry["bits"])
    floats = np.array(entry["probabilities"], np.float32)
    return stream.model.Categorical(floats, lazy=lazy, perfect=False)


# The library deals in words. With the high byte first, a stream reads as one number.
def to_words(data: bytes) -> Any:
    return np.frombuffer(data + bytes(-len(data) % 4), ">u4").astype(np.uint32)


def to_bytes(words: Any) -> bytes:
    return bytes(words.astype(">u4"))


def stretch(symbols: list[int], start: int, end: int) -> Any:
    return symbols[start] if end - start == 1 else np.array(symbols[start:end], np.int32)


def read(decoder: Any, models: list[Any], indexes: list[int]) -> list[int]:
    symbols = []
    for index, start, end in runs(indexes):
        if end - start == 1:
            symbols.append(decoder.decode(models[index]))
        else:
            symbols += decoder.decode(models[index], end - start).tolist()
    return symbols


class Range:
    def __init__(self, tables: list[Any]) -> None:
        self.models = [model(entry, lazy=False) for entry in tables]
        self.encoder = stream.queue.RangeEncoder()

    def encode(self, indexes: list[int], symbols: list[int]) -> bytes:
        for index, start, end in runs(indexes):
            self.encoder.encode(stretch(symbols, start, end), self.models[index])
        data = to_bytes(self.encoder.get_compressed())
        self.encoder.clear()
        return data

    def decode(self, indexes: list[int], data: bytes) -> list[int]:
        return read(stream.queue.RangeDecoder(to_words(data)), self.models, indexes)


class Ans:
    def __init__(self, tables: list[Any]) -> None:
        self.models = [model(entry, lazy=True) for entry in tables]
        self.encoder = stream.stack.AnsCoder()

    def encode(self, indexes: list[int], symbols: list[int]) -> bytes:
        for index, start, end in reversed(list(runs(indexes))):
            self.encoder.encode_reverse(stretch(symbols, start, end), self.models[index])
        data = to_bytes(self.encoder.get_compressed())
        self.encoder.clear()
        return data

    def decode(self, indexes: list[int], data: bytes) -> list[int]:
        return read(stream.stack.AnsCoder(to_words(data)), self.models, indexes)


if __name__ == "__main__":
    hello = {**HELLO, "name": f"constriction {sys.argv[1]}", "reuse": True}
    if sys.argv[1] == "range":
        serve({**hello, "past_end": "any"}, Range)
    else:
        serve(hello, Ans)
