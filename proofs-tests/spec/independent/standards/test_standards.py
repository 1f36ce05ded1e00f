"""Decoders written from the pages of the standards' engines alone pass every vector of them.

The other files here were written by a model that saw the text, and none of acref's code. Change
them only by following the text.
"""

from collections import Counter
from pathlib import Path

import page_tables
import pytest
from standard_cases import cases_of, verdicts

ENGINES = ["av1", "cabac", "ffv1", "lzma", "mq", "opus", "qm", "rans", "vp8"]

WRONG_RULES = [
    ("av1", "count // 16", "min(count // 16, 1)"),
    ("av1", "(len(c) - 1 - s)", "max(len(c) - 2 - s, 0)"),
    ("cabac", "min(s + 1, 62)", "min(s + 1, 61)"),
    ("cabac", "self.invalid = True", "pass"),
    ("cabac", "self.offset >= 510", "False"),
    ("cabac", "self.offset >= 510", "self.offset == 510"),
    ("cabac", "self.offset >= 510", "self.offset == 511"),
    ("cabac", "self.offset >= 510", "self.offset >= 509"),
    ("ffv1", "self.range < 256", "self.range < 255"),
    ("ffv1", "ONE_STATE[table]", "ONE_STATE['alternative']"),
    ("lzma", "self.code >= bound", "self.code > bound"),
    ("lzma", "if self.code == self.range", "if False"),
    ("lzma", "first != 0", "False"),
    ("lzma", "first != 0", "first & 0x7F != 0"),
    ("lzma", " or self.code == self.range", ""),
    ("lzma", " or self.code == self.range", " or self.code >= self.range - 1"),
    ("mq", "self.c >> 16 >= self.a", "False"),
    ("mq", "self.c >> 16 >= self.a", "self.c >> 16 > self.a"),
    ("mq", "self.c >> 16 >= self.a", "self.c >> 16 >= self.a and self.position < 2"),
    ("mq", "following > 0x8F", "following >= 0x8F"),
    ("mq", "else 0xFF", "else 0"),
    ("opus", "self.r <= 2**23", "self.r < 2**23"),
    ("opus", "entry.total <= 65536", "entry.total <= 131072"),
    ("opus", "if start == 0", "if symbol == 0"),
    ("qm", "(?!\\x00)", "(?=[^\\x00])"),
    ("qm", "(?!\\x00)", "(?![\\x00\\xff])"),
    ("qm", "lower_width < row.qe", "lower_width <= row.qe"),
    ("qm", "data_of(data)", "data"),
    ("rans", "while self.x", "if self.x"),
    ("rans", "self.x < self.base", "self.x <= self.base"),
    ("rans", "len(data) < state_bytes or ", ""),
    ("rans", "len(data) < state_bytes", "len(data) < 4"),
    ("rans", "len(digit) < self.digit_bytes", "not digit"),
    ("rans", "len(digit) < self.digit_bytes", "len(digit) < min(self.digit_bytes, 3)"),
    ("vp8", "self.value >= split", "self.value > split"),
    ("vp8", "self.value == 0xFF", "False"),
]

WRONG_ENTRIES = [
    ("cabac", "| 6 7 9 10 |", "| 6 8 9 10 |"),
    ("cabac", "| 7 8 10 11 | 37 |", "| 7 8 10 11 | 36 |"),
    ("ffv1", "226 227 227 229", "226 227 228 229"),
    ("ffv1", "226 224 227 229", "226 225 227 229"),
    ("mq", "0x0085", "0x0086"),
    ("mq", "| 14* |", "| 14 |"),
    ("qm", "0x59EB", "0x59EA"),
    ("qm", "| 0x5522 | 109 |", "| 0x5522 | 110 |"),
]


def source_of(engine):
    return Path(__file__).with_name(f"{engine}_decoder.py").read_text()


def replace_once(text, right, wrong):
    assert text.count(right) == 1
    return text.replace(right, wrong)


def run(engine, source):
    """Loads the decoder afresh, so that it reads its page again, and yields each verdict."""
    module = {}
    exec(source, module)
    for case in cases_of(engine):
        yield from verdicts(module["Decoder"], case)


def test_every_file_of_a_standard_has_a_decoder():
    files = (page_tables.PAGES.parent / "vectors").glob("standard-*.json")
    assert sorted(path.stem.removeprefix("standard-") for path in files) == ENGINES


@pytest.mark.parametrize("engine", ENGINES)
def test_every_vector_passes(engine):
    results = list(run(engine, source_of(engine)))
    assert [name for name, passed in results if not passed] == []

    cases = cases_of(engine)
    assert len(results) == sum(1 + len(case.get("endings", [])) for case in cases)
    kinds = Counter(case["result"] for case in cases)
    assert kinds["valid"] >= 40 and kinds["decode-only"] and kinds["invalid-message"]


@pytest.mark.parametrize("engine, right, wrong", WRONG_RULES)
def test_a_wrong_rule_fails(engine, right, wrong):
    source = replace_once(source_of(engine), right, wrong)
    assert not all(passed for _, passed in run(engine, source))


@pytest.mark.parametrize("engine, right, wrong", WRONG_ENTRIES)
def test_a_wrong_table_entry_on_the_page_fails(engine, right, wrong, monkeypatch):
    text = replace_once(page_tables.page(engine), right, wrong)
    monkeypatch.setattr(page_tables, "page", lambda _: text)
    assert not all(passed for _, passed in run(engine, source_of(engine)))
