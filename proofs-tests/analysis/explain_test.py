"""acref explain, against fractions and registers worked out here."""

import math
import random
import re
from fractions import Fraction
from html.parser import HTMLParser

import pytest
from harness import refusal, report, run

LECTURE = ["-", "--input", "text", "--model", "static:freq=1/6/3"]
BCBAB = b"1 2 1 0 1 "
LONG = bytes(random.Random(1).choices(range(12), k=20000))


def bits_of(stream):
    return "".join(f"{byte:08b}" for byte in stream)


def test_the_lecture():
    text = run("explain", *LECTURE, "--engine", "exact", stdin=BCBAB).stdout.decode()
    assert "from 13477/25000, of width 81/12500" in text and "9 bits: 100010101" in text
    steps = report("explain", *LECTURE, "--engine", "exact", stdin=BCBAB)["steps"]
    assert [step["bits_out"] for step in steps] == ["", "10", "", "001", "01"]


def test_registers_are_those_of_a_textbook_coder():
    low, high = 0, 0xFFFF
    for step in report("explain", *LECTURE, "--engine", "wnc:bits=16", stdin=BCBAB * 8)["steps"]:
        (start, frequency, total), width, shifts = step["slice"], high - low + 1, 0
        low, high = low + width * start // total, low + width * (start + frequency) // total - 1
        while high < 0x8000 or low >= 0x8000 or (low >= 0x4000 and high < 0xC000):
            origin = 0 if high < 0x8000 else 0x8000 if low >= 0x8000 else 0x4000
            low, high, shifts = 2 * (low - origin), 2 * (high - origin) + 1, shifts + 1
        assert step["registers"] == {"low": f"{low:x}", "width": f"{high - low + 1:x}"}
        assert len(step["bits_out"]) == shifts


@pytest.mark.parametrize("engine", ["range", "wnc", "chevion", "rissanen-mohiuddin", "exact"])
def test_steps_add_up_to_the_code(engine):
    options, message = ["--model", "escape", "--engine", engine], b"abracadabra"
    trace = report("explain", "-", *options, stdin=message)
    low, width = Fraction(0), Fraction(1)
    for step in trace["steps"]:
        start, frequency, total = step["slice"]
        low, width = low + width * Fraction(start, total), width * Fraction(frequency, total)
        assert (Fraction(step["low"]), Fraction(step["width"])) == (low, width)
        assert int(step["symbol"]) == message[step["position"]]
    assert len(trace["steps"]) > len(message)
    assert low <= Fraction(int(trace["codeword"], 2), 2 ** len(trace["codeword"])) < low + width
    stream = run("encode", "-", "-", "--raw", *options, stdin=message).stdout
    assert bits_of(stream).rstrip("0") == trace["code"].rstrip("0")
    assert trace["code"].startswith("".join(step["bits_out"] for step in trace["steps"]))


def test_shortened_fractions_have_the_right_digits():
    message = b"the quick brown fox"
    steps = report("explain", "-", stdin=message)["steps"]
    shown = re.findall(r"~(0\.\d+) +~(\S+)", run("explain", "-", stdin=message).stdout.decode())
    assert len(shown) > 10
    for (low, width), step in zip(reversed(shown), reversed(steps)):
        assert 0 <= Fraction(step["low"]) - Fraction(low) < Fraction(1, 10**12)
        assert 1 <= Fraction(step["width"]) / Fraction(width) < 1.00001


def test_a_window_into_a_long_message():
    trace = report("explain", "-", "--from", 15000, "--show", 3, stdin=LONG)
    assert [int(step["symbol"]) for step in trace["steps"]] == list(LONG[15000:15003])
    assert "past the message" in refusal("explain", "-", "--from", 20000, stdin=LONG)


@pytest.mark.parametrize("engine, least, most", [("range", 0, 0.001), ("chevion", 100, math.inf)])
def test_excess_ends_at_the_real_excess(engine, least, most):
    trace = report("explain", "-", "--engine", engine, stdin=LONG)
    positions = [position for position, _bits in trace["excess"]]
    assert positions == sorted(set(positions)) and positions[-1] == len(LONG)
    assert len(positions) < 1300 and least <= trace["excess"][-1][1] <= most
    assert 0 <= trace["bits"] - trace["ideal_bits"] - trace["excess"][-1][1] < 10


def test_excess_counts_every_lane():
    trace = report("explain", "-", "--model", "static", "--engine", "interleaved", stdin=LONG)
    assert all(abs(bits) < 5 for _position, bits in trace["excess"])


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.attributes, self.text = [], set(), ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes.update(name for name, _value in attributes)

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize(
    "message, drawings", [(b"", 1), (b"abracadabra", 2), (LONG, 2)], ids=["none", "few", "many"]
)
def test_the_page_is_self_contained_and_names_stay_text(tmp_path, message, drawings):
    name = "<img src=x> & \"'"
    (tmp_path / name).write_bytes(message)
    run("explain", name, "--html", "page.html", cwd=tmp_path)
    text = (tmp_path / "page.html").read_text()
    page = Page(text)
    assert name in page.text and page.tags.count("svg") == drawings
    assert not {"img", "script", "link"} & set(page.tags) and not {"src", "href"} & page.attributes
    assert not re.search(r"url\(|\bnan\b|\binf\b", text)


def test_a_failure_loses_nothing(tmp_path):
    kept = tmp_path / "kept"
    kept.write_text("kept")
    assert "overwrite" in refusal("explain", kept, "--html", kept)
    refusal("explain", "-", "--input", "text", "--html", kept, stdin=b"2.5")
    assert kept.read_text() == "kept" and list(tmp_path.iterdir()) == [kept]
