"""Checks arithmetic coders, and codes with floats, tables and models.

    report = acref.check(encode, decode, max_total=65536)   # Find the faults in your coder.
    acref.assert_conforms(encode, decode, max_total=65536)  # The same, for pytest.

    data = acref.encode_probabilities(p, symbols)           # One row of floats for each symbol.
    symbols = acref.decode_probabilities(p, data)

Your functions are `encode(tables, symbols) -> bytes` and `decode(tables, data) -> symbols`, with
one table for each step. `acref.example` has such a pair.
"""

from acref._adapter import serve
from acref._catalog import engines, models, standards
from acref._checking import assert_conforms, check, replay
from acref._coding import (
    Length,
    decode,
    decode_steps,
    encode,
    encode_steps,
    ideal_length,
    model_length,
)
from acref._native import (
    Error,
    InvalidStream,
    ProbabilityDecoder,
    ProbabilityEncoder,
    decode_probabilities,
    encode_probabilities,
    version as _version,
)
from acref._report import PartialPassWarning, Record, Report
from acref._vectors import Vector, vectors

__version__: str = _version

__all__ = [
    "Error",
    "InvalidStream",
    "Length",
    "PartialPassWarning",
    "ProbabilityDecoder",
    "ProbabilityEncoder",
    "Record",
    "Report",
    "Vector",
    "assert_conforms",
    "check",
    "decode",
    "decode_probabilities",
    "decode_steps",
    "encode",
    "encode_probabilities",
    "encode_steps",
    "engines",
    "ideal_length",
    "model_length",
    "models",
    "replay",
    "serve",
    "standards",
    "vectors",
]
