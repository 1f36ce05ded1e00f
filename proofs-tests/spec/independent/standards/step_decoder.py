"""What spec/standards.md says of every standard's engine: entries, steps and streams."""

from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Callable
from itertools import accumulate
from typing import Any


class RefusedStep(Exception):
    """The engine does not take this entry or symbol (STD-2)."""


class BadStream(Exception):
    """A step found the stream invalid (STD-5)."""


class Entry:
    """An item of a case's `tables`. An adaptive one is also its own context (STD-3)."""

    def __init__(self, item: Any) -> None:
        keys = {"frequencies": item} if isinstance(item, list) else item
        (self.form,) = keys.keys() & {"frequencies", "adaptive", "bits", "terminate"}
        self.frequencies: list[int] = keys.get("frequencies", [])
        self.ends = list(accumulate(self.frequencies))
        self.total = sum(self.frequencies)
        self.bits: int = keys.get("bits", 0)
        self.has_state = "state" in keys
        self.state: list[int] = list(keys.get("state", []))
        self.alphabet: int = {
            "frequencies": len(self.frequencies),
            "adaptive": keys.get("adaptive", 0),
            "bits": 2**self.bits,
            "terminate": 2,
        }[self.form]

    def allows(self, symbol: int) -> bool:
        """STD-2."""
        return symbol < self.alphabet and (not self.frequencies or self.frequencies[symbol] > 0)

    def slice_holding(self, point: int) -> tuple[int, int, int]:
        """The symbol, start and frequency of the slice that holds a point (CORE-3)."""
        symbol = bisect_right(self.ends, point)
        return symbol, self.ends[symbol] - self.frequencies[symbol], self.frequencies[symbol]

    def is_plain_bits(self) -> bool:
        """Whether it is 1 to 32 plain bits."""
        return self.form == "bits" and 1 <= self.bits <= 32

    def is_binary_table(self, total: int, least: int) -> bool:
        """Whether it is [p, total - p] with neither part below `least`."""
        return len(self.frequencies) == 2 and self.total == total and min(self.frequencies) >= least

    def is_binary_context(self, *limits: range) -> bool:
        """Whether it is a context of 2 symbols whose state has one number in each range."""
        return (
            (self.form, self.alphabet) == ("adaptive", 2)
            and len(self.state) == len(limits)
            and all(number in limit for number, limit in zip(self.state, limits))
        )


class BitReader:
    """The bits of some bytes from the top of the first, and zeros past the end."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        self.position = 0

    def bit(self) -> int:
        """The next bit."""
        index, offset = divmod(self.position, 8)
        self.position += 1
        return self.data[index] >> (7 - offset) & 1 if index < len(self.data) else 0

    def read(self, count: int) -> int:
        """The next bits as a number."""
        return top_first(count, self.bit)


def top_first(count: int, next_bit: Callable[[], int]) -> int:
    """The number that has these bits, the most significant first."""
    number = 0
    for _ in range(count):
        number = 2 * number + next_bit()
    return number


class StepDecoder(ABC):
    """A decoder of one stream."""

    def default_state(self, alphabet: int) -> list[int]:
        """Where a context with no `state` starts."""
        return []

    @abstractmethod
    def takes(self, entry: Entry) -> bool:
        """Whether the engine's page lists this entry."""

    @abstractmethod
    def step(self, entry: Entry) -> int:
        """The next symbol."""

    def entry(self, item: Any) -> Entry:
        """An item of `tables` as it is at the start of a message (STD-2, STD-3)."""
        entry = Entry(item)
        if entry.form == "adaptive" and not entry.has_state:
            entry.state = self.default_state(entry.alphabet)
        if not self.takes(entry):
            raise RefusedStep(f"the page does not list the entry {item}")
        return entry
