"""The golden vectors (spec/vectors/README.md), as data for tests."""

from __future__ import annotations

import functools
import json
import tempfile
from pathlib import Path
from typing import Any

from acref import _program
from acref._adapter import steps_of
from acref._native import Error
from acref._report import Record


class Vector(Record):
    """One case, with the keys that it has in its file. pytest names a test after its `id`."""

    id: str
    comment: str
    flags: list[str]
    result: str
    symbols: list[int]

    @property
    def __name__(self) -> str:
        return self.id

    @property
    def steps(self) -> list[Any]:
        """One table for each step, as the functions of `check` take them."""
        return steps_of(self["tables"], self.get("indexes") or [0] * self["count"])

    @property
    def data(self) -> bytes:
        """The stream, which the key `bytes` has in hexadecimal."""
        return bytes.fromhex(self["bytes"])

    def __repr__(self) -> str:
        return f"<Vector {self.id}: {self.comment}>"


def vectors(
    engine: str | None = None,
    *,
    model: str | None = None,
    format: str | None = None,
    floats: bool = False,
    result: str | None = None,
    flag: str | None = None,
) -> list[Vector]:
    """The golden vectors, for `pytest.mark.parametrize`. Each argument narrows them.

    `engine` alone gives the cases that have tables and no model. It and `model` are names, as in
    "wnc", or names with parameters, as in "wnc:bits=16". `result` is "valid", "decode-only",
    "invalid-stream" or "invalid-message". `flag` is a kind of fault, such as "carry".
    `floats=True` gives the cases of `encode_probabilities`.

    Raises Error if no case is left, as a test with no cases would seem to pass.
    """
    cases = [Vector(case) for text in _files() for case in json.loads(text).get("cases", [])]
    if floats or (engine is not None and model is None):
        cases = [
            case for case in cases if "tables" in case and case.id.startswith("floats/") == floats
        ]
    wanted = {"engine": engine, "model": model, "format": format, "result": result, "flags": flag}
    for key, value in wanted.items():
        if value is None:
            continue
        kept = [case for case in cases if any(_fits(has, value) for has in _values(case, key))]
        if not kept:
            known = sorted({has for case in cases for has in _values(case, key)})
            if ":" not in value or not any(_fits(has, value.split(":")[0]) for has in known):
                known = sorted({has.split(":")[0] for has in known})
            raise Error(f"no vector has {value!r} as its {key}; there are {', '.join(known)}")
        cases = kept
    return cases


def _values(case: Vector, key: str) -> list[str]:
    value = case.get(key, [])
    return [value] if isinstance(value, str) else list(value)


def _fits(setting: str, wanted: str) -> bool:
    """Whether `setting` has the name and all the parameters of `wanted`."""
    name, *parameters = setting.replace(":", ",").split(",")
    wanted_name, *wanted_parameters = wanted.replace(":", ",").split(",")
    return name == wanted_name and set(wanted_parameters) <= set(parameters)


@functools.cache
def _files() -> list[bytes]:
    with tempfile.TemporaryDirectory(prefix="acref-") as folder:
        _program.output("vectors", "--export", folder)
        return [path.read_bytes() for path in sorted(Path(folder).glob("*.json"))]
