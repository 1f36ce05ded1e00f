"""Sorts a caller's keywords into the keys of hello and the options of a command."""

from __future__ import annotations

import difflib
import os
import re
from collections.abc import Collection, Mapping
from typing import Any

from acref import _native, _program

# These name a file compressor, or a report that this package asks for itself.
_NOT_FOR_CALLERS = {"encode", "decode", "format", "json", "help"}


def refuse_unknown(function: str, keywords: Collection[str], known: Collection[str]) -> None:
    for keyword in keywords:
        if keyword not in known:
            near = difflib.get_close_matches(keyword, known, 1)
            hint = f"did you mean {near[0]!r}?" if near else f"it takes {', '.join(sorted(known))}"
            raise TypeError(f"{function}() got an unexpected keyword argument {keyword!r}; {hint}")


def split(
    function: str, command: str, keywords: Mapping[str, Any]
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The keys of hello, and the options of the command."""
    keys = _native.hello_keys()
    refuse_unknown(function, keywords, {*keys, *_program.options(command)} - _NOT_FOR_CALLERS)
    return (
        {name: value for name, value in keywords.items() if name in keys},
        {name: value for name, value in keywords.items() if name not in keys},
    )


def arguments(command: str, options: Mapping[str, Any]) -> list[str]:
    """The options as words of a command line. A list repeats its option, and None leaves it out."""
    words = []
    for name, value in options.items():
        option = "--" + name.replace("_", "-")
        if value is None:
            continue
        if not _program.options(command)[name]:
            if value not in (True, False):
                raise TypeError(f"{name} is {value!r}; it must be True or False")
            words += [option] if value else []
        else:
            for item in value if isinstance(value, (list, tuple)) else [value]:
                words += [option, word(item)]
    return words


def reworded(sentence: str) -> str:
    """A sentence of the program's, with each option as a keyword."""
    return re.sub(r"--([a-z-]+)", lambda found: f"`{found[1].replace('-', '_')}=`", sentence)


def word(value: object) -> str:
    text = os.fsdecode(value) if isinstance(value, (str, bytes, os.PathLike)) else str(value)
    return "./-" if text == "-" else text  # The program's standard streams are ours.
