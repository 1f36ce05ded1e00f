"""The register machine and its engines: range, wnc, chevion, rissanen-mohiuddin and skew.

Written from the specification alone.
"""

from abc import abstractmethod
from bisect import bisect_right

from core import BitReader, Bitstream, Decoder, Engine, InvalidStream, Slice, Table, decision


def add_up(terms: list[tuple[int, int]]) -> tuple[int, int]:
    """From 0, add each term's offset and then make its shifts; return the sum and all shifts.

    This is the unbounded `low` of MACH-1. Going by halves avoids quadratic time.
    """
    if len(terms) > 64:
        high, first = add_up(terms[: len(terms) // 2])
        low, second = add_up(terms[len(terms) // 2 :])
        return (high << second) + low, first + second
    low = shifts = 0
    for offset, count in terms:
        low = (low + offset) << count
        shifts += count
    return low, shifts


class Machine(Engine):
    """MACH-1 to MACH-4. The `window` is the register L of `wnc`, and 0 in the other engines."""

    def __init__(self, bits: int) -> None:
        self.bits = bits
        self.half = 1 << (bits - 1)
        self.first_width = (1 << bits) - 1

    @abstractmethod
    def part(self, width: int, piece: Slice) -> tuple[int, int]:
        """MACH-2: the offset and the new width."""

    @abstractmethod
    def target(self, width: int, code: int, table: Table) -> int:
        """A point of the only slice whose part can hold the code."""

    def renormalise(self, window: int, offset: int, width: int) -> tuple[int, int]:
        """The number of shifts and the new window; CHEV-5 unless the engine has its own rule."""
        return self.bits - width.bit_length(), 0

    def finish(self, low: int, shifts: int, width: int, window: int) -> Bitstream:
        """MACH-4."""
        k = width.bit_length() - 2
        return Bitstream(-(-low >> k), self.bits + shifts - k)

    def encode(self, slices: list[Slice]) -> Bitstream:
        width, window = self.first_width, 0
        terms = []
        for piece in slices:
            offset, width = self.part(width, piece)
            count, window = self.renormalise(window, offset, width)
            width <<= count
            terms.append((offset, count))
        low, shifts = add_up(terms)
        return self.finish(low, shifts, width, window)

    def decoder(self, data: bytes) -> "MachineDecoder":
        return MachineDecoder(self, data)


class MachineDecoder(Decoder):
    """MACH-5."""

    def __init__(self, machine: Machine, data: bytes) -> None:
        super().__init__(machine)
        self.machine = machine
        self.reader = BitReader(data)
        self.code = self.reader.read(machine.bits)
        self.width = machine.first_width
        self.window = 0

    def step(self, table: Table) -> int:
        target = self.machine.target(self.width, self.code, table)
        entry, piece = table.find(min(target, table.total - 1))
        offset, width = self.machine.part(self.width, piece)
        if not offset <= self.code < offset + width:
            raise InvalidStream("MACH-5: the code is in no part")
        count, self.window = self.machine.renormalise(self.window, offset, width)
        self.code = ((self.code - offset) << count) + self.reader.read(count)
        self.width = width << count
        return entry


class Range(Machine):
    """RANGE-1 to RANGE-5."""

    def __init__(self) -> None:
        super().__init__(64)

    def part(self, width: int, piece: Slice) -> tuple[int, int]:
        unit = width // piece.total
        return unit * piece.start, unit * piece.frequency

    def target(self, width: int, code: int, table: Table) -> int:
        return code // (width // table.total)

    def renormalise(self, window: int, offset: int, width: int) -> tuple[int, int]:
        count = 0
        while width << count < 1 << 56:
            count += 8
        return count, 0


class Wnc(Machine):
    """WNC-1 to WNC-5."""

    def __init__(self, bits: int) -> None:
        super().__init__(bits)
        self.first_width = 1 << bits
        self.largest = self.quarter = 1 << (bits - 2)

    def part(self, width: int, piece: Slice) -> tuple[int, int]:
        offset = width * piece.start // piece.total
        return offset, width * (piece.start + piece.frequency) // piece.total - offset

    def target(self, width: int, code: int, table: Table) -> int:
        return ((code + 1) * table.total - 1) // width

    def renormalise(self, window: int, offset: int, width: int) -> tuple[int, int]:
        half, quarter = self.half, self.quarter
        window += offset
        count = 0
        while True:
            high = window + (width << count) - 1
            if high < half:
                amount = 0
            elif window >= half:
                amount = half
            elif window >= quarter and high < half + quarter:
                amount = quarter
            else:
                return count, window
            window = 2 * (window - amount)
            count += 1

    def finish(self, low: int, shifts: int, width: int, window: int) -> Bitstream:
        c = self.quarter if window < self.quarter else self.half
        return Bitstream((low + c - window) // self.quarter, shifts + 2)


class Chevion(Machine):
    """CHEV-1 to CHEV-6."""

    def __init__(self, bits: int) -> None:
        super().__init__(bits)
        self.largest = self.half

    def stretch(self, width: int, scaled: int) -> int:
        """CHEV-3 and CHEV-4: what stands for the product of the width and a probability."""
        return scaled + (scaled >> (self.bits - (width - self.half).bit_length()))

    def part(self, width: int, piece: Slice) -> tuple[int, int]:
        end = piece.start + piece.frequency
        scaled = piece.start * self.half // piece.total
        offset = self.stretch(width, scaled)
        if end == piece.total:
            return offset, width - offset
        return offset, self.stretch(width, end * self.half // piece.total - scaled)

    def target(self, width: int, code: int, table: Table) -> int:
        def offset(start: int) -> int:
            return self.stretch(width, start * self.half // table.total)

        return bisect_right(range(table.total), code, key=offset) - 1


class RissanenMohiuddin(Chevion):
    """RM-1 and RM-2."""

    def stretch(self, width: int, scaled: int) -> int:
        return scaled


class Skew(Machine):
    """SKEW-1 to SKEW-3."""

    binary = True

    def rare_width(self, rarer: int, total: int) -> int:
        """SKEW-2: q."""
        if rarer == 0:
            return 0
        return self.half >> min(self.bits - 1, (total // rarer).bit_length() - 1)

    def part(self, width: int, piece: Slice) -> tuple[int, int]:
        value, likely, rarer = decision(piece)
        q = self.rare_width(rarer, piece.total)
        return (0, width - q) if value == likely else (width - q, q)

    def target(self, width: int, code: int, table: Table) -> int:
        offset, size = self.part(width, table.find(0)[1])
        return 0 if offset <= code < offset + size else table.total - 1
