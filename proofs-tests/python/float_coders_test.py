"""What a check says of the usual ways to turn floats into 16-bit counts."""

import re
import time

import acref
import numpy
import pytest

TOTAL = 1 << 16


def truncated(p):
    return (p * TOTAL).astype(int)


def raised(p):
    return numpy.maximum(1, truncated(p))


def paid_for(p):
    return 1 + (p / p.sum() * (TOTAL - len(p) - 1)).astype(int)


def summed_in(dtype):
    def counts_of(p):
        ends = numpy.cumsum(p, dtype=dtype)
        ends = numpy.round(ends * dtype(TOTAL - len(p))).astype(int) + numpy.arange(1, len(p) + 1)
        counts = numpy.diff([0, *ends[:-1], TOTAL])
        assert counts.min() > 0
        return counts

    return counts_of


def coder(counts_of):
    """A range coder in big numbers, which has no fault but those of its counts."""

    def rows(tables):
        known = {id(table): table["probabilities"] for table in tables}
        starts = {key: numpy.cumsum([0, *counts_of(numpy.array(p))]) for key, p in known.items()}
        return [starts[id(table)] for table in tables]

    def encode(tables, symbols):
        low, width, size = 0, 1 << 48, 6
        for starts, symbol in zip(rows(tables), symbols):
            unit = width // TOTAL
            low += unit * int(starts[symbol])
            width = unit * int(starts[symbol + 1] - starts[symbol])
            while width < 1 << 40:
                low, width, size = low << 8, width << 8, size + 1
        return low.to_bytes(size, "big")

    def decode(tables, data):
        code, width, rest = int.from_bytes(data[:6], "big"), 1 << 48, iter(data[6:])
        for starts in rows(tables):
            unit = width // TOTAL
            symbol = int(starts.searchsorted(code // unit, "right")) - 1
            code -= unit * int(starts[symbol])
            width = unit * int(starts[symbol + 1] - starts[symbol])
            while width < 1 << 40:
                code, width = code << 8 | next(rest, 0), width << 8
            yield symbol

    return encode, decode


def check(counts_of, **keywords):
    return acref.check(*coder(counts_of), steps=["probabilities"], fail_fast=True, **keywords)


def test_a_limit_on_waste_holds_at_the_declared_alphabet():
    (failure,) = check(paid_for, max_alphabet=50257, max_overhead=0.01).failures
    assert (failure.kind, failure.group) == ("waste", "peaked waste")
    assert check(paid_for, max_alphabet=100, max_overhead=0.01, seconds=1).passed


def test_a_copy_of_the_row_for_each_step_is_no_failure():
    encode, decode = coder(paid_for)

    def greedy(tables, symbols):
        if len(tables) > 1000 and len(tables[0]["probabilities"]) == 20000:
            copies = [numpy.ones(50000) for _ in range(1000)]
            time.sleep(len(copies))
        return encode(tables, symbols)

    limits = {"max_alphabet": 20000, "max_overhead": 1, "max_memory": 300, "seconds": 8}
    report = acref.check(greedy, decode, steps=["probabilities"], **limits)
    assert report.passed and "raise `max_memory=`" in " ".join(str(report).split())


def test_with_no_limit_that_waste_is_a_note():
    report = check(paid_for, max_alphabet=50257, seconds=6)
    found = re.search(r"alphabet of 50257, the coder wastes about ([\d.]+) bits", str(report))
    # The counts of 1 leave 15,278 of 65,536 to the likely symbols.
    assert report.passed and float(found[1]) == pytest.approx(2.1, abs=0.4)


def test_a_hang_on_a_count_of_0_is_named():
    report = check(truncated)
    (failure,) = report.failures
    assert (failure.kind, failure.symptom) == ("probabilities-to-counts", "hang")
    assert "threads" not in str(report)


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_counts_that_sum_to_too_much_are_no_limit_on_the_least_probability(seed):
    (failure,) = check(raised, max_alphabet=50257, seed=seed).failures
    assert (failure.kind, failure.add_to_hello) == ("probabilities-to-counts", None)
    assert "exceed the total" in failure.advice


@pytest.mark.parametrize("limits", [{}, {"min_probability": 1e-7}])
def test_a_running_sum_in_32_bits_drifts_past_1(limits):
    (failure,) = check(summed_in(numpy.float32), max_alphabet=4096, **limits).failures
    assert failure.kind == "probabilities-to-counts" and "running sum" in failure.advice
    assert check(summed_in(numpy.float64), max_alphabet=4096, seconds=2, **limits).passed


def test_a_true_limit_is_still_suggested():
    def guarded(p):
        if p.min() < 2**-12:
            raise ValueError("too rare")
        return paid_for(p)

    (failure,) = check(guarded).failures
    assert failure.kind == "undeclared-limit" and "every" not in failure.evidence
    assert check(guarded, seconds=1, **failure.add_to_hello).passed
