"""CompressAI's rANS coder, and its rounding of floats to counts."""

import sys
from pathlib import Path
from typing import Any

from protocol import cumulative, serve

# The two compiled modules stand alone. Importing them through the package would need PyTorch.
sys.path.append(str(Path(__file__).parent / "compressai"))
import _CXX  # noqa: E402
import ans  # noqa: E402

HELLO = {
    "name": "compressai",
    "steps": ["frequencies", "probabilities"],
    "min_total": 1 << 16,
    "max_total": 1 << 16,
    "power_of_two_totals": True,
    "certain_symbols": False,  # The last entry is its escape, so a table has at least two.
    "min_alphabet": 2,
    "max_alphabet": 4096,  # Its rounding takes time that grows with the square of this.
    "past_end": "any",
    "reuse": True,
}
TAIL_MASS = 1e-9  # What its entropy models give to the escape.


class Rans:
    def __init__(self, tables: list[Any]) -> None:
        sums = [
            cumulative(entry)
            if isinstance(entry, list)
            else _CXX.pmf_to_quantized_cdf([*entry["probabilities"], TAIL_MASS], 16)
            for entry in tables
        ]
        self.model = (sums, [len(row) for row in sums], [0] * len(sums))
        self.encoder = ans.BufferedRansEncoder()
        self.decoder = ans.RansDecoder()

    def encode(self, indexes: list[int], symbols: list[int]) -> bytes:
        self.encoder.encode_with_indexes(symbols, indexes, *self.model)
        return bytes(self.encoder.flush())

    def decode(self, indexes: list[int], data: bytes) -> list[int]:
        self.decoder.set_stream(data)
        return list(self.decoder.decode_stream(indexes, *self.model))


if __name__ == "__main__":
    serve(HELLO, Rans)
