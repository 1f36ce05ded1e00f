"""The bitplanes codec against a second implementation of spec/codecs/bitplanes.md."""

import math
import random

import harness
import pages
import pytest

SWITCHES = pages.SWITCHES[:4]
GENERATOR = random.Random(19)
CONTEXTS = GENERATOR.choices(range(19), k=3000)
PAIRS = bytes(
    2 * c + (GENERATOR.random() < (c + i % 300 / 30) / 30) for i, c in enumerate(CONTEXTS)
)


def coded(on):
    stream, step, recent = pages.Stream(), 1.0, []
    tables = {  # PLANES-3.
        (c, h): [1.0 + ("start" in on) * max(12 - (13 * c + h) % 19, 0), 1.0]
        for c in range(19)
        for h in range(13)
    }
    bell = [pages.exp(-d * (d + 1) / (2 * 2.9 * 2.9)) for d in range(13)]
    for c, decision in (divmod(pair, 2) for pair in PAIRS):
        h = recent.count(0) if on & {"start", "kernel"} else 0
        stream.code(tables[c, h], decision)
        recent = recent[-11:] + [decision]
        amounts = {c: 1.7 * step if "kernel" in on else step}  # PLANES-4.
        if "mutual" in on and c <= 8:
            amounts.update({other: step / 5 for other in (c - 1, c + 1) if other >= 0})
        for other, amount in amounts.items():
            for near in range(13) if "kernel" in on else [h]:
                tables[other, near][decision] += amount * bell[abs(near - h)]
        step *= 1.031 if "growth" in on else 1  # PLANES-5.
        if step > 2:
            step /= 2
            for near in range(13):
                tables[c, near] = [math.ceil(weight / 2) for weight in tables[c, near]]
    return stream.settled()


@pytest.mark.parametrize("on", pages.subsets(SWITCHES), ids=lambda on: "+".join(sorted(on)))
def test_bytes(tmp_path, on):
    container, _ = pages.encode(tmp_path, PAIRS, "bitplanes", "--model", pages.model(SWITCHES, on))
    assert coded(on) in container
    assert pages.decode(tmp_path) == PAIRS


def test_adaptive_has_a_table_for_each_context_and_never_halves(tmp_path):  # WEIGHTS-4.
    pairs = bytes([0] * 70000 + [1] * 40000) + PAIRS
    counts, bits = [[1, 1] for _ in range(19)], 0
    for context, decision in (divmod(pair, 2) for pair in pairs):
        bits += math.log2(sum(counts[context]) / counts[context][decision])
        counts[context][decision] += 1
    _, report = pages.encode(tmp_path, pairs, "bitplanes", "--model", "adaptive")
    assert report["bits"] == pytest.approx(bits, abs=9)


@pytest.mark.parametrize(
    "model, streams", [("adaptive", 1), ("dual-set", 1), ("static", 19), ("adaptive:order=2", 19)]
)
def test_contexts_are_stored_but_not_counted(tmp_path, model, streams):  # PLANES-2, WEIGHTS-5.
    _, report = pages.encode(tmp_path, PAIRS, "bitplanes", "--model", model)
    assert [stream["counted"] for stream in report["streams"]] == [False] + [True] * streams
    assert report["units"] == len(PAIRS)
    assert pages.decode(tmp_path) == PAIRS


def test_mq_starting_states(tmp_path):  # PLANES-6.
    decisions = [pair % 2 for pair in PAIRS[:400]]
    options = ("--raw", "--engine", "mq", "--alphabet", 2)
    bare = harness.run("encode", "-", "-", *options, stdin=bytes(decisions)).stdout
    for context in range(19):
        pairs = bytes(2 * context + decision for decision in decisions)
        container, _ = pages.encode(tmp_path, pairs, "bitplanes", "--model", "mq")
        assert (bare in container) == (context not in (0, 17, 18))
        assert pages.decode(tmp_path) == pairs
    # State 46 never adapts, so even a constant decision costs about a bit.
    assert pages.encode(tmp_path, bytes([36] * 4000), "bitplanes", "--model", "mq")[1]["rate"] > 0.9


def test_refusals(tmp_path):  # PLANES-1.
    assert "byte 2 is 38, outside 0..37" in pages.refusal(tmp_path, b"\0\1\x26", "bitplanes")
    assert "--model mq" in pages.refusal(tmp_path, PAIRS, "bitplanes", "--engine", "mq")
    options = ("--model", "mq", "--engine", "wnc")
    assert "drop --engine" in pages.refusal(tmp_path, PAIRS, "bitplanes", *options)
