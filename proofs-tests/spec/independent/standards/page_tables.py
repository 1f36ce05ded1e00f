"""Reads the standards' tables from the specification's pages, so that the pages are tested too."""

import re
from pathlib import Path
from typing import NamedTuple

PAGES = Path(__file__).absolute().parents[4] / "spec/engines"


class QeState(NamedTuple):
    """A state of the estimator of QM-1 or MQ-1."""

    qe: int
    after_mps: int
    after_lps: int
    swaps: bool


def page(engine: str) -> str:
    """The Markdown of an engine's page."""
    return (PAGES / f"{engine}.md").read_text(encoding="utf-8")


def records(engine: str, headings: list[str]) -> list[list[str]]:
    """The records of the table that has these headings, which may repeat side by side."""
    start = "| " + " | ".join(headings) + " |"
    (table,) = (block for block in page(engine).split("\n\n") if block.startswith(start))
    cells = [cell.strip() for row in table.splitlines()[2:] for cell in row.split("|")[1:-1]]
    groups = (cells[i : i + len(headings)] for i in range(0, len(cells), len(headings)))
    return [group for group in groups if any(group)]


def qe_states(engine: str) -> dict[int, QeState]:
    """QM-1 or MQ-1."""
    return {
        int(state.rstrip("*")): QeState(int(qe, 16), int(mps), int(lps), state.endswith("*"))
        for state, qe, mps, lps in records(engine, ["state", "Qe", "MPS", "LPS"])
    }


def listings(engine: str) -> list[dict[int, int]]:
    """The page's blocks of text, in which each line starts with the index of its first entry."""
    return [
        {
            index: int(entry)
            for first, entries in re.findall(r"(\d+):(.*)", block)
            for index, entry in enumerate(entries.split(), int(first))
        }
        for block in re.findall(r"```text\n(.*?)```", page(engine), re.DOTALL)
    ]
