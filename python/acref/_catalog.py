"""The models and engines that acref has, as `acref list` gives them."""

from __future__ import annotations

from acref import _program
from acref._report import Record, parse


def _listed(kind: str) -> list[Record]:
    return list(parse(_program.output("list", kind, "--json"))[kind])


def models() -> list[Record]:
    """The built-in models, each with its `name`, `summary` and `parameters`."""
    return _listed("models")


def engines() -> list[Record]:
    """The engines that pair with a model, each with its `name`, `summary` and `parameters`."""
    return _listed("engines")


def standards() -> list[Record]:
    """The standards' engines, such as "cabac", which `encode_steps` takes and a coder may claim."""
    return _listed("standards")
