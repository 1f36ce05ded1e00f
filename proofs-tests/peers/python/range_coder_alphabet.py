"""The encoder writes a stream with 1,025 symbols in its table, which the decoder refuses."""

import tempfile

from range_coder import RangeDecoder, RangeEncoder

sums = list(range(1026))
with tempfile.NamedTemporaryFile() as file:
    encoder = RangeEncoder(file.name)
    encoder.encode([0], sums)
    encoder.close()
    print(RangeDecoder(file.name).decode(1, sums))
