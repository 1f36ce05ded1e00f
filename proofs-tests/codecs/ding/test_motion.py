"""The motion codec against spec/codecs/motion.md."""

import random

import pages
import pytest

SWITCHES = ("start", "local")
FACTORS = {
    "x": ["62211", "14111", "11311", "11141", "11114"],
    "y": ["41111", "18121", "12411", "11141", "11114"],
}
GENERATOR = random.Random(53)
ROWS = [[round(GENERATOR.gauss(0, 2) ** 3 / 4) for _ in "xy"] for _ in range(600)]


def csv(rows, heading="x,y\n"):
    return (heading + "".join(f"{x},{y}\n" for x, y in rows)).encode()


def symbols_of(differences):  # MOTION-3.
    return [2 * d - 1 if d > 0 else -2 * d for d in differences]


def coded(on, axis, differences):  # MOTION-4, MOTION-5.
    stream, symbols = pages.Stream(), symbols_of(differences)
    counts = [60 if "start" in on else 1] + [1] * max(symbols)
    for previous, symbol in zip([5] + symbols, symbols):
        local = list(counts)
        for small in range(5) if "local" in on and previous < 5 else ():
            local[small] *= int(FACTORS[axis][small][previous])
        stream.count(local, symbol)
        counts[symbol] += 1
    return stream.settled()


@pytest.mark.parametrize("axes", ["xy", "yx"])
@pytest.mark.parametrize("on", pages.subsets(SWITCHES), ids=lambda on: "+".join(sorted(on)))
def test_bytes(tmp_path, on, axes):
    text = csv(ROWS, f"mv_{axes[0]}_px,mv_{axes[1]}_px\n")
    container, _ = pages.encode(tmp_path, text, "motion", "--model", pages.model(SWITCHES, on))
    for axis, column in zip(axes, zip(*ROWS)):
        assert coded(on, axis, column) in container
    assert pages.decode(tmp_path) == text


def test_a_negative_y_survives_where_x_is_zero(tmp_path):
    text = csv([(0, -1), (0, -7), (0, 0)])
    pages.encode(tmp_path, text, "motion")
    assert pages.decode(tmp_path) == text


@pytest.mark.parametrize(
    "text, back",
    [
        (b"", b""),
        (b"32767,-32767", b"32767,-32767\n"),
        (b"\xef\xbb\xbfDX;DY\r\n+1;-2.0\r\n", b"dx,dy\n1,-2\n"),
        (b"y (px),x (px)\n1,2\n", b"y_px,x_px\n1,2\n"),
        (b"y,x\npx,px\n1,2\n", b"y,x\n1,2\n"),
        (b"a,=b+1\n1,2\n", b"a,b_1\n1,2\n"),
        ("横,縦\n1,2\n".encode(), b"1,2\n"),
    ],
)
def test_forms_of_csv(tmp_path, text, back):  # MOTION-1.
    pages.encode(tmp_path, text, "motion")
    assert pages.decode(tmp_path) == back


def test_median_prediction(tmp_path):  # MOTION-2.
    frame = [4, 6, 1] + [5, 9, 2]
    predictions = [0, 4, 6] + [4, 5, 6]
    text = csv((value, -value) for value in frame * 2)
    pages.encode(tmp_path, text, "motion:width=3,height=2", "--streams", tmp_path)
    differences = [value - prediction for value, prediction in zip(frame, predictions)] * 2
    assert pages.exported(tmp_path / "x.u8") == symbols_of(differences)
    assert pages.exported(tmp_path / "y.u8") == symbols_of(-d for d in differences)
    assert pages.decode(tmp_path) == text


@pytest.mark.parametrize("width", [1, 2, 20])
def test_raw_vectors_at_both_extremes(tmp_path, width):
    text = csv(random.Random(width).choices([(16383, -16383), (-16383, 16383), (0, 1)], k=200))
    pages.encode(tmp_path, text, f"motion:width={width}")
    assert pages.decode(tmp_path) == text


@pytest.mark.parametrize(
    "text, codec, message",
    [
        (b"x,y\n1,2\n32768,0\n", "motion", "line 3: 32768 is outside -32767..32767"),
        (b"0,-16384\n", "motion:width=1", "outside -16383..16383"),
        (b"1,2\n3\n", "motion", "line 2"),
        (b"1,2\n0.25,1\n", "motion", "line 2"),
        (b"1,2\n" * 5, "motion:width=2,height=2", "5 vectors do not fill frames of 4"),
        (b"1,2\n", "motion:height=2", "needs the width"),
    ],
)
def test_refusals(tmp_path, text, codec, message):
    assert message in pages.refusal(tmp_path, text, codec)
