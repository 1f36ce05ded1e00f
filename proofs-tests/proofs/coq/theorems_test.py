"""Coq accepts every proof, no theorem rests on an assumption, and wrong machines fail."""

import re

import pytest
from prover import CLOSED, HERE, SOURCES, Rejected

THEOREMS = [
    f"{source.stem}.{name}"
    for source in SOURCES
    for name in re.findall(r"^\s*Theorem (\w+)", source.read_text(), re.M)
]


def test_no_theorem_rests_on_an_assumption(coq, capsys):
    modules = " ".join(source.stem for source in SOURCES)
    answers = coq.assumptions(f"From Acref Require {modules}.", THEOREMS)
    with capsys.disabled():
        print("".join(f"\n{name}: {answer}" for name, answer in answers.items()))
    assert set(answers.values()) == {CLOSED}


def test_an_assumption_would_be_noticed(coq):
    preamble = """
        Lemma gap : False. Admitted.
        Axiom given : False.
        Unset Guard Checking. Fixpoint endless (n : nat) : False := endless n. Set Guard Checking.
        Theorem honest : True. Proof. exact I. Qed.
        Theorem admitted : False. Proof. exact gap. Qed.
        Theorem assumed : False. Proof. exact given. Qed.
        Theorem circular : False. Proof. exact (endless 0). Qed.
    """
    answers = coq.assumptions(preamble, ["admitted", "honest", "assumed", "circular"])
    assert [name for name, answer in answers.items() if answer == CLOSED] == ["honest"]


def test_the_manual_names_every_theorem():
    page = (HERE.parents[2] / "docs/evidence.md").read_text()
    names = {name.split(".")[1] for name in THEOREMS}
    assert [name for name in sorted(names) if f"`{name}`" not in page] == []


# Wrong.v goes further, and gives a message that each of the first two gets wrong.
@pytest.mark.parametrize(
    "source, right, wrong",
    [
        pytest.param("Range.v", "unit * f)", "unit * f + 1)", id="parts that overlap"),
        pytest.param(
            "Plain.v", "(Z.log2 w - 1) in (div_up", "(Z.log2 w) in (div_up", id="short flush"
        ),
        pytest.param("Range.v", "fits (2 ^ 32)", "fits (2 ^ 57)", id="an empty part"),
        pytest.param(
            "Bytes.v", "(cons 0) (propagate earlier)", "(cons 0) (Some earlier)", id="lost carry"
        ),
    ],
)
def test_a_wrong_rule_does_not_go_through(coq, source, right, wrong):
    text = (HERE / source).read_text()
    assert text.count(right) == 1
    with pytest.raises(Rejected) as rejection:
        coq.check(text.replace(right, wrong))
    # It is a proof that fails, and not the changed definition.
    line = int(re.findall(r"line (\d+)", str(rejection.value))[-1])
    before = "\n".join(text.splitlines()[:line])
    assert before.rfind("Proof.") > max(before.rfind(right), before.rfind("Qed.\n"))
