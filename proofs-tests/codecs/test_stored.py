"""Containers of version 1 must decode for ever, and their inputs must still give their bytes.

Each fixture is the output of `acref encode` for the input and the options below. Never rewrite one.
So these are regression tests: they show that the output has not moved, and not that it is right.
"""

import hashlib
from pathlib import Path

import pytest
from harness import run
from image_files import picture, pnm

FIXTURES = Path(__file__).parent / "fixtures"
GREY = pnm(picture(35, 27))
COLOUR = pnm(picture(21, 19, 3))
VECTORS = b"x,y\n" + b"".join(
    b"%d,%d\n" % (i * i % 7 - 3, i**3 % 11 // 4 - 1) for i in range(120)
)
PAIRS = bytes(2 * (i * i % 19) + (i**3 % 23 < 5) for i in range(900))

CASES = {
    "sorted-blocks": (COLOUR, "sorted-blocks:block=8", ""),
    "edp": (GREY, "edp", ""),
    "edp-adaptive": (COLOUR, "edp", "adaptive"),
    "jpeg": (COLOUR, "jpeg", ""),
    "jpeg-huffman": (COLOUR, "jpeg", "huffman"),
    "jpeg-static": (COLOUR, "jpeg", "static"),
    "jpeg-like": (COLOUR, "jpeg-like", ""),
    "wavelet": (COLOUR, "wavelet", ""),
    "wavelet-escape": (GREY, "wavelet:step=2.5,levels=3", "escape"),
    "bitplanes": (PAIRS, "bitplanes", ""),
    "bitplanes-mq": (PAIRS, "bitplanes", "mq"),
    "motion": (VECTORS, "motion", ""),
    "motion-raw": (VECTORS, "motion:width=6,height=4", "static"),
}
# The start of the SHA-256 of what the lossy ones decode to.
LOSSY = {
    "jpeg": "416dc45bea8aee11",
    "jpeg-huffman": "416dc45bea8aee11",
    "jpeg-static": "416dc45bea8aee11",
    "jpeg-like": "416dc45bea8aee11",
    "wavelet": "1e880c3569b09365",
    "wavelet-escape": "27b6efa2a6683dbf",
}


def encode(name):
    content, codec, model = CASES[name]
    options = ["--model", model] if model else []
    return run("encode", "-", "-", "--codec", codec, *options, stdin=content).stdout


@pytest.mark.parametrize("name", CASES)
def test_regression_a_stored_container_decodes(name):
    decoded = run("decode", FIXTURES / f"{name}.acr", "-").stdout
    if name in LOSSY:
        assert hashlib.sha256(decoded).hexdigest().startswith(LOSSY[name])
    else:
        assert decoded == CASES[name][0]


@pytest.mark.parametrize("name", CASES)
def test_regression_the_bytes_are_pinned(name):
    assert encode(name) == (FIXTURES / f"{name}.acr").read_bytes()
