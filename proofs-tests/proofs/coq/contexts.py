"""Turns a message of a standard's engine into the steps of its machine in Coq.

The theorems hold for any sequence of tables, so Coq has no contexts. This adapts them, with the
tables of the engines' pages. Each function turns entries and symbols into tables and symbols.
"""

import re
from itertools import pairwise

from prover import HERE, term


def page(engine):
    return (HERE.parents[2] / f"spec/engines/{engine}.md").read_text()


# CABAC-2, QM-1 and FFV1-2.
CABAC = {
    int(state): (widths.split(), int(after))
    for state, widths, after in re.findall(r"(\d+) \| (\d+ \d+ \d+ \d+) \| (\d+)", page("cabac"))
}
QM = {
    int(state): (int(qe, 16), int(after_mps), int(after_lps), swaps == "*")
    for state, swaps, qe, after_mps, after_lps in re.findall(
        r"(\d+)(\*?) \| 0x(\w{4}) \| (\d+) \| (\d+)", page("qm")
    )
}
FFV1 = [int(n) for row in re.findall(r"^ *\d+:(.*)", page("ffv1"), re.M) for n in row.split()]


def plain(table, entry, symbol):
    return [(table, symbol >> i & 1) for i in reversed(range(entry["bits"]))]


def rans(steps):
    return [(term(entry), symbol) for entry, symbol in steps]


def opus(steps):
    """Plain bits do not touch the interval (OPUS-3)."""
    return rans(step for step in steps if "bits" not in step[0])


def vp8(steps):
    for entry, symbol in steps:
        yield from plain("128", entry, symbol) if "bits" in entry else [(term(entry[0]), symbol)]


def lzma(steps):
    """LZMA-3."""
    for entry, symbol in steps:
        if "bits" in entry:
            yield from plain("None", entry, symbol)
        elif "adaptive" in entry:
            (p,) = entry.get("state", [1024])
            yield f"Some {p}", symbol
            entry["state"] = [p - p // 32 if symbol else p + (2048 - p) // 32]
        else:
            yield f"Some {entry[0]}", symbol


def ffv1(steps, table="default"):
    after_one = FFV1[:256] if table == "default" else FFV1[256:]
    for entry, symbol in steps:
        (s,) = entry.get("state", [128])
        yield term(s), symbol
        entry["state"] = [after_one[s] if symbol else 256 - after_one[256 - s]]


def cabac(steps):
    """CABAC-3."""
    for entry, symbol in steps:
        if "bits" in entry:
            yield from plain("Bypass", entry, symbol)
        elif "terminate" in entry:
            yield "Terminate", symbol
        else:
            s, m = entry.get("state", [0, 0])
            widths, after = CABAC[s]
            yield f"Context {' '.join(widths)} {term(m == 1)}", symbol
            entry["state"] = [min(s + 1, 62), m] if symbol == m else [after, m ^ (s == 0)]


def qm(steps):
    """QM-2. A context moves only if its step shifts, so this follows A too."""
    a = 0x10000
    for entry, symbol in steps:
        s, m = entry.get("state", [0, 0])
        qe, after_mps, after_lps, swaps = QM[s]
        yield f"({qe}, {term(m == 1)})", symbol
        a = (max if symbol == m else min)(qe, a - qe)
        if a < 0x8000:
            entry["state"] = [after_mps, m] if symbol == m else [after_lps, m ^ swaps]
            a <<= 16 - a.bit_length()


def av1(steps):
    """AV1-2, AV1-3."""
    for entry, symbol in steps:
        if "bits" in entry:
            yield from plain("[16384;16384]", entry, symbol)
        elif "adaptive" in entry:
            n = entry["adaptive"]
            *c, count = entry.get("state", [32768 * (s + 1) // n for s in range(n)] + [0])
            yield term([b - a for a, b in pairwise([0, *c])]), symbol
            rate = (4 if n < 4 else 5) + count // 16
            c[:symbol] = [x - (x >> rate) for x in c[:symbol]]
            c[symbol:] = [x + (32768 - x >> rate) for x in c[symbol:]]
            entry["state"] = [*c, min(count + 1, 32)]
        else:
            yield term(entry), symbol
