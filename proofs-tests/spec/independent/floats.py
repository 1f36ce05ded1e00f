"""Codes with rows of floating-point weights (probabilities.md).

Written from the specification alone.
"""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from math import floor, isfinite

from core import InvalidStream, Slice, Table, require
from machine import MachineDecoder, Range

Row = Sequence[float]

LONGEST_ROW = 1 << 20


class FloatRule:
    """FLOAT-1 to FLOAT-5. Each clause is a method, so that a test can replace it by a wrong one."""

    def __init__(self) -> None:
        self.engine = Range()
        self.last: tuple[tuple[float, ...], Table] | None = None

    def check(self, row: Row) -> None:
        """FLOAT-1: refuse what is not a row."""
        require(1 <= len(row) <= LONGEST_ROW, "FLOAT-1: the number of weights")
        require(all(map(isfinite, row)), "FLOAT-1: a weight is not finite")
        require(min(row) >= 0, "FLOAT-1: a weight is negative")
        require(max(row) > 0, "FLOAT-1: no symbol is possible")

    def possible(self, row: Row, symbol: int) -> bool:
        """FLOAT-1."""
        return 0 <= symbol < len(row) and row[symbol] > 0

    def exponent(self, weights: list[Fraction]) -> int:
        """FLOAT-2: e. The denominator of a float is a power of two."""
        largest = max(weights)
        return largest.numerator.bit_length() - largest.denominator.bit_length() + 1

    def scaled(self, row: Row) -> list[Fraction]:
        """FLOAT-2: each p_i 2^(31-e)."""
        weights = [Fraction(weight) for weight in row]
        scale = Fraction(2) ** (31 - self.exponent(weights))
        return [weight * scale for weight in weights]

    def sums(self, row: Row) -> list[int]:
        """FLOAT-2: c_0 to c_n."""
        return list(accumulate((floor(x) for x in self.scaled(row)), initial=0))

    def shift(self, sums: list[int]) -> int:
        """FLOAT-3: s."""
        return max(0, sums[-1].bit_length() - 31)

    def boundaries(self, row: Row) -> list[int]:
        """FLOAT-3: C_0 to C_n."""
        sums = self.sums(row)
        shift = self.shift(sums)
        return [(c >> shift) + i for i, c in enumerate(sums)]

    def table(self, row: Row) -> Table:
        """FLOAT-3: the slices of a row. The last table is kept, as long rows are slow."""
        if self.last is None or self.last[0] != tuple(row):
            self.check(row)
            self.last = tuple(row), Table(b - a for a, b in pairwise(self.boundaries(row)))
        return self.last[1]

    def slice(self, row: Row, symbol: int) -> Slice:
        """FLOAT-4: the slice of a symbol that is possible."""
        table = self.table(row)
        require(self.possible(row, symbol), "FLOAT-4: the symbol is not possible")
        return self.engine.slice(table, symbol)

    def encode(self, rows: Iterable[Row], symbols: Iterable[int]) -> bytes:
        """FLOAT-4."""
        slices = [self.slice(row, symbol) for row, symbol in zip(rows, symbols, strict=True)]
        return self.engine.encode(slices).stored()

    def cut_short(self, shifts: int, size: int) -> bool:
        """FLOAT-5: whether no encoder that shifts this often writes only `size` bytes."""
        return shifts > 8 * size

    def step(self, decoder: MachineDecoder, row: Row) -> int:
        """FLOAT-5: the next symbol."""
        symbol = decoder.get(self.table(row))
        if not self.possible(row, symbol):
            raise InvalidStream("FLOAT-5: the symbol is not possible")
        # MACH-5: the decoder has read its first code, and then one bit for each shift.
        shifts = decoder.reader.position - self.engine.bits
        if self.cut_short(shifts, len(decoder.reader.data)):
            raise InvalidStream("FLOAT-5: the stream is too short")
        return symbol

    def decode(self, rows: Iterable[Row], data: bytes) -> Iterator[int]:
        """Yield one symbol for each row."""
        decoder = self.engine.decoder(data)
        for row in rows:
            yield self.step(decoder, row)
