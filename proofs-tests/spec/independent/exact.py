"""The engine `exact` (engines/exact.md).

Written from the specification alone.
"""

from core import Bitstream, Decoder, Engine, Slice, Table


def interval(slices: list[Slice]) -> tuple[int, int, int]:
    """EXACT-1: the numerators of F and G, and their denominator. Long messages go by halves."""
    if len(slices) <= 1:
        return slices[0] if slices else (0, 1, 1)
    f, g, d = interval(slices[: len(slices) // 2])
    start, frequency, total = interval(slices[len(slices) // 2 :])
    return f * total + g * start, g * frequency, d * total


def codeword_bits(numerator: int, denominator: int) -> int:
    """CORE-5, for the probability numerator / denominator."""
    bits = denominator.bit_length() - numerator.bit_length()
    return bits + (numerator << bits < denominator) + 1


class Exact(Engine):
    """EXACT-2."""

    def encode(self, slices: list[Slice]) -> Bitstream:
        f, g, d = interval(slices)
        length = codeword_bits(g, d)
        return Bitstream(((2 * f + g) << length) // (2 * d), length)

    def decoder(self, data: bytes) -> Decoder:
        return ExactDecoder(self, data)


class ExactDecoder(Decoder):
    """EXACT-3, keeping (x - F) / G as `code` / `width`."""

    def __init__(self, engine: Exact, data: bytes) -> None:
        super().__init__(engine)
        self.code = int.from_bytes(data, "big")
        self.width = 1 << (8 * len(data))

    def step(self, table: Table) -> int:
        self.code *= table.total
        entry, piece = table.find(self.code // self.width)
        self.code -= piece.start * self.width
        self.width *= piece.frequency
        return entry
