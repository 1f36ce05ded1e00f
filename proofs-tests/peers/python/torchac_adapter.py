"""torchac, from 16-bit cumulative tables or from floats."""

import contextlib
import os
import sys
from pathlib import Path
from typing import Any

import numpy as np
from protocol import cumulative, serve

# torchac builds itself at each import, under a lock that a stopped adapter would leave behind.
HERE = Path(__file__).parent
os.environ["TORCH_EXTENSIONS_DIR"] = str(HERE / "built")
os.environ["PATH"] = f"{HERE / 'bin'}:{os.environ['PATH']}"
os.environ["OMP_NUM_THREADS"] = "1"
(HERE / "built" / "torchac_backend" / "lock").unlink(missing_ok=True)
replies = os.dup(1)
os.dup2(2, 1)  # The build prints its progress.
with contextlib.redirect_stdout(sys.stderr):
    import torch
    import torchac
os.dup2(replies, 1)

HELLO = {
    "name": "torchac",
    "same_alphabet": True,
    # Its symbols have 15 bits, but it wants a whole table for each step, and memory runs out first.
    "max_alphabet": 1024,
    "min_total": 1 << 16,
    "max_total": 1 << 16,
    "power_of_two_totals": True,
    "past_end": "any",
}


class Integers:
    write = staticmethod(torchac.encode_int16_normalized_cdf)
    read = staticmethod(torchac.decode_int16_normalized_cdf)

    def __init__(self, tables: list[Any]) -> None:
        self.rows = np.array([self.row(entry) for entry in tables])

    def row(self, entry: Any) -> Any:
        return np.array(cumulative(entry)).astype(np.int16)

    def encode(self, indexes: list[int], symbols: list[int]) -> bytes:
        array = torch.from_numpy(np.array(symbols, np.int16))
        return bytes(self.write(torch.from_numpy(self.rows[indexes]), array))

    def decode(self, indexes: list[int], data: bytes) -> list[int]:
        return list(self.read(torch.from_numpy(self.rows[indexes]), data).tolist())


class Floats(Integers):
    write = staticmethod(torchac.encode_float_cdf)
    read = staticmethod(torchac.decode_float_cdf)

    def row(self, entry: Any) -> Any:
        # torchac asks for sums of at most 1, which those of a softmax can pass.
        return np.cumsum([0, *entry["probabilities"]], dtype=np.float32).clip(max=1)


if __name__ == "__main__":
    serve({**HELLO, "steps": [sys.argv[1]]}, Integers if sys.argv[1] == "frequencies" else Floats)
