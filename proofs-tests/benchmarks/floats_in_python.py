"""Times coding with floats from Python, beside constriction and torchac, and prints JSON.

floats.py runs this with the three packages on its path.
"""

import json
import time
from collections.abc import Callable
from typing import Any

import acref
import constriction
import numpy as np
from torchac_adapter import torch, torchac

Categorical = constriction.stream.model.Categorical
queue = constriction.stream.queue
# Its bytes, and the symbols back from them.
Coder = tuple[Callable[[], Any], Callable[[Any], Any]]

ROWS = {256: 40_000, 50_257: 400, 262_144: 80}
ROUNDS = 5


def sample(alphabet: int) -> tuple[Any, Any]:
    """Rows from a softmax over normal logits of deviation 3, and a symbol drawn from each."""
    random = np.random.default_rng(1)
    p = np.exp(3 * random.standard_normal((ROWS[alphabet], alphabet), np.float32))
    p /= p.sum(axis=1, keepdims=True)
    ends = p.cumsum(axis=1, dtype=np.float64)
    return p, (ends < random.random((len(p), 1)) * ends[:, -1:]).sum(axis=1, dtype=np.int32)


def ours(p: Any, symbols: Any) -> Coder:
    return (
        lambda: acref.encode_probabilities(p, symbols),
        lambda data: acref.decode_probabilities(p, data),
    )


def ours_by_row(rows: list[Any], symbols: list[int]) -> Coder:
    def encode() -> Any:
        encoder = acref.ProbabilityEncoder()
        for row, symbol in zip(rows, symbols):
            encoder.encode(row, symbol)
        return encoder.finish()

    def decode(data: Any) -> Any:
        decoder = acref.ProbabilityDecoder(data)
        return [decoder.decode(row) for row in rows]

    return encode, decode


def theirs(p: Any, symbols: Any, lazy: bool) -> Coder:
    family = Categorical(perfect=False, lazy=lazy)

    def encode() -> Any:
        encoder = queue.RangeEncoder()
        encoder.encode(symbols, family, p)
        return encoder.get_compressed()

    return encode, lambda words: queue.RangeDecoder(words).decode(family, p)


def theirs_by_row(rows: list[Any], symbols: list[int], lazy: bool) -> Coder:
    def encode() -> Any:
        encoder = queue.RangeEncoder()
        for row, symbol in zip(rows, symbols):
            encoder.encode(symbol, Categorical(row, perfect=False, lazy=lazy))
        return encoder.get_compressed()

    def decode(words: Any) -> Any:
        decoder = queue.RangeDecoder(words)
        return [decoder.decode(Categorical(row, perfect=False, lazy=lazy)) for row in rows]

    return encode, decode


def with_torchac(p: Any, symbols: Any) -> Coder:
    """It takes cumulative probabilities, and making those is not counted against it."""
    cdf = torch.from_numpy(np.pad(p.cumsum(axis=1).clip(max=1), ((0, 0), (1, 0))))
    message = torch.from_numpy(symbols.astype(np.int16))
    return (
        lambda: torchac.encode_float_cdf(cdf, message, check_input_bounds=False),
        lambda data: torchac.decode_float_cdf(cdf, data),
    )


def measure(alphabet: int) -> list[dict[str, Any]]:
    """Coders take turns. One with two forms gets the better of them in each direction."""
    p, symbols = sample(alphabet)
    rows, numbers = list(p), symbols.tolist()
    coders = [("whole", "acref", ours(p, symbols)), ("by row", "acref", ours_by_row(rows, numbers))]
    for lazy in (False, True):
        coders.append(("whole", "constriction", theirs(p, symbols, lazy)))
        coders.append(("by row", "constriction", theirs_by_row(rows, numbers, lazy)))
    if alphabet < 2**15:  # Its symbols are signed 16-bit numbers.
        coders.append(("whole", "torchac", with_torchac(p, symbols)))
    results: dict[tuple[str, str], dict[str, Any]] = {}
    for calls, name, (encode, decode) in ROUNDS * coders:
        start = time.process_time()
        data = encode()
        middle = time.process_time()
        back = decode(data)
        seconds = [(middle - start) / len(p), (time.process_time() - middle) / len(p)]
        if not np.array_equal(np.asarray(back), symbols):
            raise ValueError(f"{name} does not round-trip {alphabet} symbols")
        first = {"alphabet": alphabet, "calls": calls, "coder": name, "seconds": seconds}
        result = results.setdefault((calls, name), first | {"bytes": memoryview(data).nbytes})
        result["seconds"] = list(map(min, result["seconds"], seconds))
    return list(results.values())


if __name__ == "__main__":
    print(json.dumps([result for alphabet in ROWS for result in measure(alphabet)]))
