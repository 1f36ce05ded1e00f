"""The result of a check."""

from __future__ import annotations

import html
import json
from typing import Any


class PartialPassWarning(UserWarning):
    """`assert_conforms` found no fault, but left something unchecked."""


class Record(dict[str, Any]):
    """A JSON object whose keys are attributes too: `failure.kind` is `failure["kind"]`."""

    def __getattr__(self, key: str) -> Any:
        if key not in self:
            raise AttributeError(f"there is no {key!r}; the keys are {', '.join(self)}")
        return self[key]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]


def parse(text: str) -> Record:
    record: Record = json.loads(text, object_hook=Record)
    return record


class Report(Record):
    """The JSON report of a check, with its keys as attributes.

    Printing it gives the summary of `acref check`, and a notebook shows it as a page. It is true
    if the coder passed, and under `strict` only if that pass is complete.
    """

    passed: bool
    complete: bool
    gaps: list[Record]
    failures: list[Record]
    matches: str | None
    waste: Record
    notes: list[str]

    def __init__(self, keys: Record, text: str, page: str, accepted: bool) -> None:
        super().__init__(keys)
        self._text = text
        self._page = page
        self._accepted = accepted

    def __bool__(self) -> bool:
        return self._accepted

    def __repr__(self) -> str:
        return self._text.rstrip("\n")

    def to_html(self) -> str:
        """One self-contained page, with each failure's trace."""
        return self._page

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles from the notebook's.
        return (
            f'<iframe title="acref report" sandbox srcdoc="{html.escape(self._page)}" '
            'style="width: 100%; height: 36em; border: 0; resize: vertical"></iframe>'
        )
