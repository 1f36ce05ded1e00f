"""PyPI's range-coder, which reads and writes only files."""

import os
from pathlib import Path

from protocol import cumulative, runs, serve
from range_coder import RangeDecoder, RangeEncoder

HELLO = {
    "name": "range-coder",
    "max_total": 1 << 24,  # Its least width. It takes totals below 2^32, but can then hang.
    "max_alphabet": 1024,  # Its decoder refuses more, though its encoder does not.
    "zero_frequencies": True,
}
FILE = Path(f"/proc/self/fd/{os.memfd_create('stream')}")


class Range:
    def __init__(self, tables: list[list[int]]) -> None:
        self.sums = [cumulative(table) for table in tables]

    def encode(self, indexes: list[int], symbols: list[int]) -> bytes:
        encoder = RangeEncoder(str(FILE))
        for index, start, end in runs(indexes):
            encoder.encode(symbols[start:end], self.sums[index])
        encoder.close()
        return FILE.read_bytes()

    def decode(self, indexes: list[int], data: bytes) -> list[int]:
        FILE.write_bytes(data)
        decoder = RangeDecoder(str(FILE))
        symbols = []
        for index, start, end in runs(indexes):
            symbols += decoder.decode(end - start, self.sums[index])
        decoder.close()
        return symbols


if __name__ == "__main__":
    serve(HELLO, Range)
