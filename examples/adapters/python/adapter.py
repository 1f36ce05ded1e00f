"""An acref adapter: acref check -- python3 adapter.py"""

from __future__ import annotations

import placeholder
from protocol import Message, serve

# What your coder takes. acref goes right up to these limits, and never past them.
HELLO = {
    "name": "example range coder",
    "steps": ["frequencies", "adaptive", "bits", "terminate", "probabilities"],
    "max_alphabet": 256,
    "max_total": 65536,
    "zero_frequencies": True,
    "reuse": True,
    "past_end": "any",
}


def encode(message: Message, symbols: list[int]) -> bytes:
    # Call your encoder here. message.steps[i] says how to code symbols[i]; see Step in protocol.py.
    return placeholder.encode(message, symbols)


def decode(message: Message, data: bytes) -> list[int]:
    # Call your decoder here, for one symbol a step. The bytes may be any; to refuse them, raise.
    return placeholder.decode(message, data)


if __name__ == "__main__":
    serve(HELLO, encode, decode)
