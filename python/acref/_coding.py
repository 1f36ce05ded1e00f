"""Coding and exact lengths, with the built-in models or with the caller's own steps."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from acref import _native
from acref._arrays import ArrayLike, BytesLike


class Length(NamedTuple):
    """An ideal length. No rounding error can change any of its figures."""

    bits: float  # Correctly rounded to six decimals.
    floor: int
    ceiling: int

    def __float__(self) -> float:
        return self.bits


def encode(
    symbols: ArrayLike,
    model: str = "adaptive",
    engine: str = "range",
    *,
    alphabet: int | None = None,
    contexts: ArrayLike | None = None,
) -> bytes:
    """Codes bytes or integers with a built-in model, and returns the bare stream.

    `model` and `engine` are written as on the command line, as in "adaptive:order=1". The
    alphabet is 256 unless they imply another. `contexts` gives each symbol a number in place of
    the model's `order`; symbols with equal numbers share a table.
    """
    return _native.encode(symbols, 0, model, engine, alphabet, contexts)


def decode(
    data: BytesLike,
    count: int,
    model: str = "adaptive",
    engine: str = "range",
    *,
    alphabet: int | None = None,
    contexts: ArrayLike | None = None,
) -> list[int]:
    """Returns `count` symbols, or fewer if the model has an end symbol and it comes first.

    The other arguments must be those that `encode` had.
    """
    return _native.decode(data, count, model, engine, alphabet, contexts)


def model_length(
    symbols: ArrayLike,
    model: str = "adaptive",
    engine: str = "range",
    *,
    alphabet: int | None = None,
    contexts: ArrayLike | None = None,
) -> Length:
    """The exact ideal length of a message under a built-in model.

    The arguments are those of `encode`. The engine matters only to the model's defaults.
    """
    return Length(*_native.model_length(symbols, 0, model, engine, alphabet, contexts))


def encode_steps(tables: ArrayLike, symbols: ArrayLike, engine: str = "range") -> bytes:
    """Codes each symbol with its own table, and returns the bare stream.

    `tables` is what `check` gives to your functions, or an array of frequencies with one row for
    each symbol. `engine` may be a standard's, such as "cabac", which takes other forms of step.
    """
    return _native.encode_steps(*_entries(tables), symbols, engine)


def decode_steps(tables: ArrayLike, data: BytesLike, engine: str = "range") -> Any:
    """Returns one symbol for each table: an array if `tables` is one, and otherwise a list."""
    return _native.decode_steps(*_entries(tables), data, engine)


def ideal_length(tables: ArrayLike, symbols: ArrayLike) -> Length:
    """The exact ideal length of a message: -log2 of the product of its symbols' probabilities.

    `tables` has a row of frequencies or of floats for each symbol, or steps of plain bits. Floats
    are taken at their exact values, so each row of them must sum to 1, within rounding.
    """
    return Length(*_native.ideal_length(*_entries(tables), symbols))


def _entries(tables: Any) -> tuple[ArrayLike, list[int] | None]:
    """The distinct tables and each step's index among them, or an array as it is."""
    if not isinstance(tables, Sequence) or isinstance(tables, memoryview):
        return tables, None
    entries: list[tuple[str, str, int, Any]] = []
    index_of: dict[object, int] = {}
    indexes = []
    for row, table in enumerate(list(tables)):  # The list keeps each id in use.
        name = f"row {row}"
        named = isinstance(table, Mapping) and "context" in table
        key = ("context", table["context"]) if named else id(table)
        if key not in index_of:
            index_of[key] = len(entries)
            entries.append(_entry(name, table))
        elif named and (first := entries[index_of[key]])[1:3] != _entry(name, table)[1:3]:
            raise _native.Error(f"{name} has the context of {first[0]}, but another alphabet")
        indexes.append(index_of[key])
    return entries, indexes


def _entry(name: str, table: Any) -> tuple[str, str, int, Any]:
    """The table's name for errors, its form, its size and its numbers."""
    if not isinstance(table, Mapping):
        if isinstance(table, Sequence):
            floats = any(isinstance(number, float) or _holds_floats(number) for number in table)
        else:
            floats = _holds_floats(table)
        return name, "probabilities" if floats else "frequencies", 0, table
    if "adaptive" in table:
        state = table.get("state")
        return name, "adaptive", table["adaptive"], () if state is None else state
    if "bits" in table:
        return name, "bits", table["bits"], ()
    if "terminate" in table:
        return name, "terminate", 0, ()
    if "probabilities" in table:
        return name, "probabilities", 0, table["probabilities"]
    raise _native.Error(f"{name} has none of the keys adaptive, bits, terminate and probabilities")


def _holds_floats(value: object) -> bool:
    return not isinstance(value, int) and "float" in str(getattr(value, "dtype", ""))
