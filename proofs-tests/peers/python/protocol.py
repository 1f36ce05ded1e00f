"""Fits the Python adapters to the loop of examples/adapters."""

from collections.abc import Callable, Iterator
from itertools import accumulate, groupby
from typing import Any, Protocol

import example_loop
from example_loop import Message, Step


class Coder(Protocol):
    """Made from the `tables` of a request, and kept for all of that request's messages."""

    def encode(self, indexes: list[int], symbols: list[int]) -> bytes:
        ...

    def decode(self, indexes: list[int], data: bytes) -> list[int]:
        ...


def cumulative(table: list[int]) -> list[int]:
    return list(accumulate(table, initial=0))


def runs(indexes: list[int]) -> Iterator[tuple[int, int, int]]:
    """The entry, start and end of each stretch of steps that use one entry."""
    end = 0
    for index, steps in groupby(indexes):
        start, end = end, end + len(list(steps))
        yield index, start, end


def table_of(step: Step) -> Any:
    """No Python peer takes any other form."""
    if step.form == "bits":
        return {"bits": step.bits}
    return step.frequencies or {"probabilities": step.probabilities}


def serve(hello: dict[str, Any], make: Callable[[list[Any]], Coder]) -> None:
    """A Rust panic is no Exception, and ends the adapter."""
    kept: list[Coder] = []

    def coder(message: Message) -> Coder:
        if not message.again:
            kept[:] = [make([table_of(entry) for entry in message.entries])]
        return kept[0]

    def indexes(message: Message) -> list[int]:
        return [step.entry for step in message.steps]

    example_loop.serve(
        hello,
        lambda message, symbols: coder(message).encode(indexes(message), symbols),
        lambda message, data: coder(message).decode(indexes(message), data),
    )
