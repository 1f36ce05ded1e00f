"""check, assert_conforms, replay and serve."""

import html
import json
import pickle
import re
import subprocess
import sys
from array import array
from functools import partial
from pathlib import Path

import acref
import numpy
import pytest
from acref import example

mended = partial(example.encode, reach=sys.maxsize)


def ours(engine):
    return partial(acref.encode_steps, engine=engine), partial(acref.decode_steps, engine=engine)


def program(*words):
    return subprocess.run([sys.executable, "-m", "acref", *words], capture_output=True, text=True)


def test_the_carry_fault_is_found_saved_and_replayed():
    report = acref.check(example.encode, example.decode, max_total=65536, fail_fast=True)
    (failure,) = report.failures
    assert not report.passed and not report and failure.kind == failure["kind"] == "carry"
    assert Path(failure.file).parent == Path("acref-failures")

    line = re.search(r"replay +(.*)", str(report))[1]
    again = eval(line, {"acref": acref, "encode": example.encode, "decode": example.decode})
    assert not again.passed and again.hello.max_total == 65536
    assert acref.replay(failure, mended, example.decode).passed
    with pytest.raises(acref.Error, match="missing.json"):
        acref.replay(Path("missing.json"), mended, example.decode)


def test_the_report_has_the_keys_the_text_and_the_page():
    name = '<b onclick="x">mine'
    report = acref.check(mended, example.decode, name=name, seconds=0.5, seed=7, junit="r.xml")
    assert report.passed and report and report.seed == 7 and report.waste.bits_per_symbol < 0.01
    assert json.loads(json.dumps(report))["coder"] == name and "gaps" in dir(report)
    assert str(report).splitlines()[-1].startswith("PASS") and "<testsuite" in open("r.xml").read()
    assert name not in report.to_html() and "<html" in report.to_html()
    assert html.unescape(re.search('srcdoc="([^"]*)"', report._repr_html_())[1]) == report.to_html()
    copy = pickle.loads(pickle.dumps(report))
    assert copy == report and str(copy) == str(report)
    with pytest.raises(AttributeError, match="passed"):
        report.pased


def test_assert_conforms():
    with pytest.raises(AssertionError, match="(?s)FAIL.*carry:"):
        acref.assert_conforms(example.encode, example.decode, fail_fast=True, out=Path("a b"))
    assert [path.parent.name for path in Path().glob("*/*")] == ["a b"]
    with pytest.warns(acref.PartialPassWarning, match="gap:.*Raise `seconds=`") as warned:
        report = acref.assert_conforms(mended, example.decode, seconds=0.1)
    assert not report.complete and warned[0].filename == __file__
    assert "--seconds" not in f"{report} {report.gaps} {report.to_html()}"
    with pytest.raises(AssertionError, match="gap:"):
        acref.assert_conforms(mended, example.decode, seconds=0.1, strict=True)


@pytest.mark.parametrize("engine", ["cabac", "av1", "opus", "wnc:bits=16"])
def test_each_form_of_step_under_a_claim(engine):
    steps = {"av1": ["frequencies", "adaptive", "bits"], "opus": ["frequencies", "bits"]}
    keys = {"engine": engine, "steps": steps.get(engine), "states": True, "reuse": True}
    report = acref.assert_conforms(*ours(engine), seconds=0.5, jobs=2, **keys)
    assert report.cases > 20 and report.hello.reuse


@pytest.mark.parametrize("half", ["encode", "decode"])
def test_one_direction_alone(half):
    right, wrong = ({half: ours(engine)[half == "decode"]} for engine in ("qm", "mq"))
    keys = {"engine": "qm", "seconds": 0.3, "fail_fast": True}
    assert acref.assert_conforms(**right, **keys).hello.directions == [half]
    assert not acref.check(**wrong, **keys).passed
    with pytest.raises(acref.Error, match="^`directions` has one alone.*`engine`$"):
        acref.check(**right)


def test_each_adaptive_context_has_its_own_number():
    def renumbered(tables):
        return [{**table, "context": 0} for table in tables]

    keys = {"engine": "lzma", "steps": ["adaptive"], "seconds": 0.3, "fail_fast": True}
    copied = acref.check(lambda t, s: acref.encode_steps([*map(dict, t)], s, "lzma"), **keys)
    merged = acref.check(lambda t, s: acref.encode_steps(renumbered(t), s, "lzma"), **keys)
    assert copied.passed and not merged.passed


def test_our_own_coder_of_floats():
    def encode(tables, symbols):
        encoder = acref.ProbabilityEncoder()
        for table, symbol in zip(tables, symbols):
            encoder.encode(table["probabilities"], symbol)
        return encoder.finish()

    def decode(tables, data):
        decoder = acref.ProbabilityDecoder(data)
        return (decoder.decode(table["probabilities"]) for table in tables)

    acref.assert_conforms(encode, decode, steps=["probabilities"], seconds=1, max_overhead=0.001)


def test_results_and_keys_may_be_of_numpy():
    acref.assert_conforms(
        lambda t, s: numpy.frombuffer(mended(t, s), numpy.uint8),
        lambda t, d: [numpy.int16(symbol) for symbol in example.decode(t, d)],
        max_total=numpy.int64(1024),
        seconds=numpy.float32(0.1),
    )


@pytest.mark.parametrize(
    "encode, decode, words",
    [
        (lambda t, s: None, example.decode, "encode returned None"),
        (lambda t, s: len(s), example.decode, "it must return bytes"),
        (mended, lambda t, d: None, "decode returned None"),
        (mended, lambda t, d: array("d", (s + 0.5 for s in example.decode(t, d))), r"\d\.5"),
        (mended, lambda t, d: 1 // 0, "(?s)ZeroDivisionError.*check_test.py"),
    ],
)
def test_a_wrong_result_is_a_failure(encode, decode, words):
    report = acref.check(encode, decode, seconds=0.1, fail_fast=True)
    assert not report.passed and re.search(words, str(report))


@pytest.mark.parametrize(
    "keywords, error, words",
    [
        ({"max_totl": 4}, TypeError, "'max_totl'; did you mean 'max_total'"),
        ({"json": True}, TypeError, "'json'"),
        ({"strict": "no"}, TypeError, "strict is 'no'"),
        ({"max_total": "many"}, acref.Error, "max_total"),
        ({"engine": "cabbage"}, acref.Error, "cabbage"),
        ({"seconds": -1}, acref.Error, "seconds"),
        ({"corpus": ["missing.txt"]}, acref.Error, "missing.txt"),
        ({"adapter": ["true"]}, TypeError, "give none with it"),
    ],
)
def test_a_wrong_keyword(keywords, error, words):
    with pytest.raises(error, match=words) as raised:
        acref.check(mended, example.decode, **keywords)
    assert "JSON object a line" not in str(raised.value)


def test_wrong_functions():
    with pytest.raises(TypeError, match="give encode and decode"):
        acref.check()
    with pytest.raises(TypeError, match="encode is b''"):
        acref.check(b"", example.decode)
    with pytest.raises(TypeError, match="directions lists decode"):
        acref.check(mended, engine="range", directions=["decode"])
    with pytest.raises(TypeError, match="serve.*'seconds'"):
        acref.serve(mended, example.decode, seconds=1)


def test_a_script_that_serves_is_an_adapter():
    Path("mine.py").write_text(
        "import acref, os\n"
        "def encode(tables, symbols):\n"
        "    print('{}'), os.write(1, b'{}\\n')\n"
        "    return acref.encode_steps(tables, symbols)\n"
        "acref.serve(encode, acref.decode_steps, engine='range', zero_frequencies=True)\n"
    )
    done = program("vectors", "--only", "range/short", "--", sys.executable, "mine.py")
    assert done.returncode == 0, done
    assert acref.assert_conforms(adapter=[sys.executable, "mine.py"], seconds=0.3).hello.engine
