"""Plausible misreadings of probabilities.md. Each differs from the rule in one clause."""

import struct
import sys
from collections.abc import Iterable
from fractions import Fraction
from itertools import accumulate
from math import ceil, floor, ldexp

from core import InvalidStream, Slice, Table
from floats import FloatRule, Row
from machine import MachineDecoder

LEAST_NORMAL = sys.float_info.min
LARGEST_BINARY32 = float.fromhex("0x1.fffffep127")


def running(weights: Iterable[int]) -> list[int]:
    """The running sums, from 0."""
    return list(accumulate(weights, initial=0))


class NarrowsToBinary32(FloatRule):
    """FLOAT-1: rounds to binary32 the rows that lie within its range."""

    def scaled(self, row: Row) -> list[Fraction]:
        if 2.0**-126 <= max(row) <= LARGEST_BINARY32:
            row = struct.unpack(f"{len(row)}f", struct.pack(f"{len(row)}f", *row))
        return super().scaled(row)


class ReadsDecimals(FloatRule):
    """FLOAT-1: takes a weight at its shortest decimal, not at its exact value."""

    def scaled(self, row: Row) -> list[Fraction]:
        scale = Fraction(2) ** (31 - self.exponent([Fraction(p) for p in row]))
        return [Fraction(repr(p)) * scale for p in row]


class SubnormalIsImpossible(FloatRule):
    """FLOAT-1: a subnormal weight does not count."""

    def possible(self, row: Row, symbol: int) -> bool:
        return super().possible(row, symbol) and row[symbol] >= LEAST_NORMAL


class FlushesSubnormals(FloatRule):
    """FLOAT-1: beside a normal weight, a subnormal one is possible but is scaled as 0."""

    least = LEAST_NORMAL

    def scaled(self, row: Row) -> list[Fraction]:
        if max(row) >= self.least:
            row = [p if p >= self.least else 0.0 for p in row]
        return super().scaled(row)


class FlushesBinary32Subnormals(FlushesSubnormals):
    """FLOAT-1: the same in binary32."""

    least = 2.0**-126


class RefusesMinusZero(FloatRule):
    """FLOAT-1: takes the sign bit to mean negative."""

    def check(self, row: Row) -> None:
        super().check([-1.0 if str(p) == "-0.0" else p for p in row])


class AcceptsNegativeWeights(FloatRule):
    """FLOAT-1: takes a negative weight as 0."""

    def table(self, row: Row) -> Table:
        return super().table([max(p, 0.0) for p in row])


class PossibleByIntegerWeight(FloatRule):
    """FLOAT-1: a symbol is possible if w_i is above 0."""

    def possible(self, row: Row, symbol: int) -> bool:
        return super().possible(row, symbol) and self.scaled([max(row), row[symbol]])[1] >= 1


class NormalisesFirst(FloatRule):
    """FLOAT-2: divides the row by its sum."""

    def scaled(self, row: Row) -> list[Fraction]:
        total = sum(map(Fraction, row))
        return super().scaled([float(Fraction(p) / total) for p in row])


class IeeeExponent(FloatRule):
    """FLOAT-2: the largest weight lies in [2^e, 2^(e+1))."""

    def exponent(self, weights: list[Fraction]) -> int:
        return super().exponent(weights) - 1


class ExponentTooLarge(FloatRule):
    """FLOAT-2: scales by 2^(30-e)."""

    def exponent(self, weights: list[Fraction]) -> int:
        return super().exponent(weights) + 1


class ExponentByCeiling(FloatRule):
    """FLOAT-2: the largest weight lies in (2^(e-1), 2^e]."""

    def exponent(self, weights: list[Fraction]) -> int:
        e = super().exponent(weights)
        return e - (max(weights) == Fraction(2) ** (e - 1))


class ExponentOfSum(FloatRule):
    """FLOAT-2: takes e from the sum of the weights."""

    def exponent(self, weights: list[Fraction]) -> int:
        return super().exponent([sum(weights, Fraction(0))])


class ExponentField(FloatRule):
    """FLOAT-2: reads e from the exponent's bits, which is wrong for a subnormal."""

    def exponent(self, weights: list[Fraction]) -> int:
        return max(super().exponent(weights), -1022)


class ScaleIsAFloat(FloatRule):
    """FLOAT-2: stops 2^(31-e) at the largest power of two in binary64."""

    def scaled(self, row: Row) -> list[Fraction]:
        e = self.exponent([Fraction(max(row))])
        return [Fraction(p * ldexp(1.0, min(31 - e, 1023))) for p in row]


class RoundsToNearest(FloatRule):
    """FLOAT-2: rounds w_i to the nearest integer."""

    def sums(self, row: Row) -> list[int]:
        return running(map(round, self.scaled(row)))


class RoundsUp(FloatRule):
    """FLOAT-2: rounds w_i up."""

    def sums(self, row: Row) -> list[int]:
        return running(map(ceil, self.scaled(row)))


class WeightAtLeastOne(FloatRule):
    """FLOAT-2: raises the w_i of a possible symbol to 1."""

    def sums(self, row: Row) -> list[int]:
        return running(max(floor(x), int(x > 0)) for x in self.scaled(row))


class FloorsAfterSumming(FloatRule):
    """FLOAT-2: rounds the running sums, not the weights."""

    def sums(self, row: Row) -> list[int]:
        return [0] + [floor(c) for c in accumulate(self.scaled(row))]


class SumsIn32Bits(FloatRule):
    """FLOAT-2: the running sums wrap around."""

    def sums(self, row: Row) -> list[int]:
        return [c % 2**32 for c in super().sums(row)]


class ShiftsBelow2To32(FloatRule):
    """FLOAT-3: brings the sum below the engine's largest total."""

    def shift(self, sums: list[int]) -> int:
        return max(0, sums[-1].bit_length() - 32)


class ShiftAllows2To31(FloatRule):
    """FLOAT-3: <= in place of <."""

    def shift(self, sums: list[int]) -> int:
        s = super().shift(sums)
        return s - (s > 0 and sums[-1] >> (s - 1) == 2**31)


class ShiftCountsTheOnes(FloatRule):
    """FLOAT-3: brings C_n below 2^31."""

    def shift(self, sums: list[int]) -> int:
        s = super().shift(sums)
        return s + ((sums[-1] >> s) + len(sums) - 1 >= 2**31)


class ShiftsAtLeastOnce(FloatRule):
    """FLOAT-3: s starts from 1."""

    def shift(self, sums: list[int]) -> int:
        return max(1, super().shift(sums))


class ShiftsEachWeight(FloatRule):
    """FLOAT-3: shifts the weights, not their sums."""

    def boundaries(self, row: Row) -> list[int]:
        s = self.shift(self.sums(row))
        return running((floor(x) >> s) + 1 for x in self.scaled(row))


class ShiftRounds(FloatRule):
    """FLOAT-3: div rounds to the nearest integer."""

    def boundaries(self, row: Row) -> list[int]:
        sums = self.sums(row)
        s = self.shift(sums)
        return [((c + (1 << s) // 2) >> s) + i for i, c in enumerate(sums)]


class NoSliceIfImpossible(FloatRule):
    """FLOAT-3: adds 1 only for each possible symbol."""

    def boundaries(self, row: Row) -> list[int]:
        zeros = running(int(p == 0) for p in row)
        return [c - z for c, z in zip(super().boundaries(row), zeros)]


class OneOnlyIfEmpty(FloatRule):
    """FLOAT-3: adds 1 only to a slice that would be empty."""

    def table(self, row: Row) -> Table:
        return Table(max(1, frequency - 1) for frequency in super().table(row).counts)


class EncodesImpossible(FloatRule):
    """FLOAT-4: encodes any symbol that has a slice."""

    def slice(self, row: Row, symbol: int) -> Slice:
        return self.table(row).slice(symbol)


class DecodesImpossible(FloatRule):
    """FLOAT-5: decodes any symbol that has a slice."""

    def step(self, decoder: MachineDecoder, row: Row) -> int:
        try:
            return super().step(decoder, row)
        except InvalidStream as error:
            if "not possible" not in str(error):
                raise
            return list(row).index(0.0)


class NeverCutShort(FloatRule):
    """FLOAT-5: reads zeros for ever, as CORE-7 alone would."""

    def cut_short(self, shifts: int, size: int) -> bool:
        return False


class CutShortAtEquality(FloatRule):
    """FLOAT-5: >= in place of >."""

    def cut_short(self, shifts: int, size: int) -> bool:
        return shifts >= 8 * size


class CountsTheFirstCode(FloatRule):
    """FLOAT-5: counts the first 64 bits as shifts."""

    def cut_short(self, shifts: int, size: int) -> bool:
        return shifts + 64 > 8 * size


class CountsBytesAsShifts(FloatRule):
    """FLOAT-5: counts the 8 shifts of RANGE-3 as one."""

    def cut_short(self, shifts: int, size: int) -> bool:
        return shifts // 8 > 8 * size


class ChecksBeforeRenormalising(FloatRule):
    """FLOAT-5: leaves out the shifts of the step itself."""

    before = 0

    def step(self, decoder: MachineDecoder, row: Row) -> int:
        self.before = decoder.reader.position - self.engine.bits
        return super().step(decoder, row)

    def cut_short(self, shifts: int, size: int) -> bool:
        return super().cut_short(self.before, size)
