"""Slices, tables, settings, errors and what every engine offers (core.md).

Written from the specification alone.
"""

import re
from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Iterable
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

LARGEST_TOTAL = 1 << 32


class Refused(Exception):
    """A setting, table or message that the specification refuses."""


class InvalidStream(Exception):
    """A stream that the specification calls invalid."""


def require(condition: bool, why: str) -> None:
    """Refuse unless the condition holds."""
    if not condition:
        raise Refused(why)


def ceil_log2(n: int) -> int:
    """ceil(log2 n), for n >= 1."""
    return (n - 1).bit_length()


class Slice(NamedTuple):
    """CORE-2."""

    start: int
    frequency: int
    total: int


class Table:
    """CORE-3. The sums of blocks of entries are kept, so that long tables stay quick."""

    def __init__(self, frequencies: Iterable[int]) -> None:
        self.counts = list(frequencies)
        self.block = block = 1 << (len(self.counts).bit_length() + 1) // 2
        self.sums = [sum(self.counts[i : i + block]) for i in range(0, len(self.counts), block)]
        self.total = sum(self.sums)

    def add(self, entry: int, amount: int) -> None:
        """Change one frequency."""
        self.counts[entry] += amount
        self.sums[entry // self.block] += amount
        self.total += amount

    def slice(self, entry: int) -> Slice:
        """The slice of an entry."""
        require(0 <= entry < len(self.counts) and self.counts[entry] > 0, "CORE-3: no slice")
        block = entry // self.block
        start = sum(self.sums[:block]) + sum(self.counts[block * self.block : entry])
        return Slice(start, self.counts[entry], self.total)

    def find(self, target: int) -> tuple[int, Slice]:
        """The entry with start <= target < end, and its slice."""
        starts = list(accumulate(self.sums, initial=0))
        block = bisect_right(starts, target) - 1
        first = block * self.block
        starts = list(accumulate(self.counts[first : first + self.block], initial=starts[block]))
        at = bisect_right(starts, target) - 1
        return first + at, Slice(starts[at], self.counts[first + at], self.total)


class Decision(NamedTuple):
    """CORE-14: a step as a binary engine sees it."""

    value: int
    likely: int
    rarer: int


def decision(piece: Slice) -> Decision:
    """CORE-14."""
    zero = piece.start or piece.frequency
    one = piece.total - zero
    return Decision(int(piece.start > 0), int(one > zero), min(zero, one))


class Bitstream(NamedTuple):
    """A number, and how many binary digits it is written with."""

    value: int
    length: int

    def stored(self) -> bytes:
        """CORE-6."""
        return (self.value << (-self.length % 8)).to_bytes((self.length + 7) // 8, "big")


class BitReader:
    """CORE-7: the bits of a stream, and then zeros."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        self.position = 0

    def read(self, count: int) -> int:
        """The next bits, as a number."""
        first = self.position // 8
        self.position += count
        size = (self.position + 7) // 8 - first
        value = int.from_bytes(self.data[first : first + size].ljust(size, b"\0"), "big")
        return (value >> (-self.position % 8)) & ((1 << count) - 1)


class Decoder(ABC):
    """The state of an engine while it reads one stream."""

    def __init__(self, engine: "Engine") -> None:
        self.engine = engine

    def get(self, table: Table) -> int:
        """Take one step, and return its entry."""
        if table.total == 0:
            raise InvalidStream("CORE-7: a step on a table whose total is 0")
        self.engine.check(table)
        return self.step(table)

    @abstractmethod
    def step(self, table: Table) -> int:
        """Take one step on a table that the engine takes."""


class Engine(ABC):
    """Turns slices into bits, and back."""

    largest = LARGEST_TOTAL
    binary = False
    one_total = False

    def check(self, table: Table) -> None:
        """Refuse a table that the engine does not take."""
        require(table.total <= self.largest, "CORE-2: the total is too large")
        require(not self.binary or len(table.counts) <= 2, "CORE-14: more than two entries")
        require(not self.one_total or table.total == self.largest, "LANES-1: another total")

    def slice(self, table: Table, entry: int) -> Slice:
        """The slice of an entry, if the engine takes the table."""
        self.check(table)
        return table.slice(entry)

    @abstractmethod
    def encode(self, slices: list[Slice]) -> Bitstream:
        """The bitstream of a whole message."""

    @abstractmethod
    def decoder(self, data: bytes) -> Decoder:
        """A decoder at the start of a stream."""


class Setting:
    """CORE-9. Each value is taken once; `close` refuses those that nothing took."""

    def __init__(self, text: str) -> None:
        self.name, colon, rest = text.partition(":")
        self.values: dict[str, str] = {}
        for pair in rest.split(",") if colon else []:
            key, _, value = pair.partition("=")
            require(value != "" and key not in self.values, f"CORE-9: {pair}")
            self.values[key] = value

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def _take(self, key: str, pattern: str) -> str:
        value = self.values.pop(key)
        require(re.fullmatch(pattern, value) is not None, f"CORE-9: {key}={value}")
        return value

    def whole(self, key: str, default: int, least: int = 0, most: int = 1 << 64) -> int:
        """A whole number."""
        value = int(self._take(key, "[0-9]+")) if key in self else default
        require(least <= value <= most, f"CORE-9: {key} is out of range")
        return value

    def decimal(self, key: str, default: Fraction | int | str) -> Fraction:
        """A number with at most six decimals."""
        return Fraction(self._take(key, r"[0-9]+(\.[0-9]{1,6})?") if key in self else default)

    def word(self, key: str, *choices: str) -> str:
        """One of the choices, by default the first."""
        return self._take(key, "|".join(choices)) if key in self else choices[0]

    def table(self, key: str, size: int) -> list[int]:
        """A list of whole numbers, followed by zeros up to the size."""
        values = [int(x) for x in self._take(key, "[0-9]+(/[0-9]+)*").split("/")]
        require(len(values) <= size, f"CORE-9: {key} is longer than the alphabet")
        return values + [0] * (size - len(values))

    def close(self) -> None:
        """Refuse unknown keys."""
        require(not self.values, f"CORE-9: {self.name} does not take {', '.join(self.values)}")
