"""The rule for floats, written from spec/ alone, passes its vectors, and misreadings do not."""

import json
from fractions import Fraction
from math import inf, ldexp, nan
from random import Random

import pytest
import wrong_floats as wrong
from core import InvalidStream, Refused
from floats import LONGEST_ROW, FloatRule
from harness import ROOT
from run_vectors import Case, Mismatch, run_floats

CASES = json.loads((ROOT / "spec/vectors/floats.json").read_text())["cases"]
WRONG_RULES = [
    rule
    for rule in vars(wrong).values()
    if isinstance(rule, type) and issubclass(rule, FloatRule) and rule is not FloatRule
]

# The misreadings that pass every vector, each with a row and a message that would expose it.
# A vector file cannot hold a negative weight.
MISSED: dict[type[FloatRule], tuple[list[float], list[int]]] = {
    wrong.AcceptsNegativeWeights: ([1.0, -1.0], [0]),
}


def passes(case: Case, rule: FloatRule) -> bool:
    try:
        run_floats(case, rule)
    except (Mismatch, Refused, InvalidStream):
        return False
    return True


def outcome(rule: FloatRule, row: list[float], symbols: list[int]) -> bytes | None:
    try:
        return rule.encode([row] * len(symbols), symbols)
    except Refused:
        return None


@pytest.mark.parametrize("case", CASES, ids=[case["id"] for case in CASES])
def test_the_vector_passes(case: Case) -> None:
    run_floats(case, FloatRule())


@pytest.mark.parametrize("rule", WRONG_RULES)
def test_the_vectors_reject_a_wrong_rule_unless_it_is_listed(rule: type[FloatRule]) -> None:
    assert all(passes(case, rule()) for case in CASES) == (rule in MISSED)


@pytest.mark.parametrize("rule", MISSED)
def test_a_missed_rule_is_really_wrong(rule: type[FloatRule]) -> None:
    assert outcome(rule(), *MISSED[rule]) != outcome(FloatRule(), *MISSED[rule])


def test_the_examples_of_the_page() -> None:
    examples = (ROOT / "spec/probabilities.md").read_text().partition("## Examples")[2]
    lines = [line.split("|")[1:3] for line in examples.splitlines() if line.startswith("|")][2:]
    assert lines
    for row, boundaries in lines:
        assert FloatRule().boundaries(json.loads(f"[{row}]")) == json.loads(f"[{boundaries}]")


@pytest.mark.parametrize(
    "row", [[], [0.0, -0.0], [1.0, -5e-324], [1.0, inf], [1.0, nan], [1.0] * (LONGEST_ROW + 1)]
)
def test_a_bad_row_is_refused(row: list[float]) -> None:
    with pytest.raises(Refused):
        FloatRule().encode([row], [0])
    with pytest.raises(Refused):
        list(FloatRule().decode([row], b"\0"))


def test_the_bound_and_a_round_trip_hold_for_random_rows() -> None:
    random, rule = Random(1), FloatRule()
    for _ in range(200):
        top, n = random.randint(-1000, 1023), random.randint(1, 30)
        row = [ldexp(random.random(), top - random.randint(0, 40)) for _ in range(n)]
        table, total = rule.table(row), sum(map(Fraction, row))
        for weight, frequency in zip(row, table.counts, strict=True):
            least = Fraction(weight) / total / (1 + Fraction(n, 2**30))
            assert Fraction(frequency, table.total) > least
        symbols = random.choices(range(n), k=10)
        assert list(rule.decode([row] * 10, rule.encode([row] * 10, symbols))) == symbols
