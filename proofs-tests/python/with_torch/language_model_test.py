"""The example with distilgpt2, which this downloads from huggingface.co."""

import runpy
import zlib
from pathlib import Path

import pytest

EXAMPLE = runpy.run_path(f"{Path(__file__).parents[3]}/examples/python/language_model.py")
TEXT = (
    "An arithmetic coder turns a message into one number. The better its model can guess the next "
    "word, the fewer digits that number needs.\r\n  Café , <|endoftext|> 算\n"
).encode()


def test_text_comes_back_and_damage_is_noticed():
    data = EXAMPLE["compress"](TEXT)
    print(f"{len(TEXT)} bytes, {len(data)} with the model, {len(zlib.compress(TEXT, 9))} with zlib")
    assert len(data) < 0.6 * len(zlib.compress(TEXT, 9))
    assert EXAMPLE["expand"](data) == TEXT
    with pytest.raises(ValueError):
        EXAMPLE["expand"](data[:-9] + bytes([data[-9] ^ 1]) + data[-8:])


def test_a_text_may_be_longer_than_the_model_can_see():
    predictor = EXAMPLE["Predictor"]()
    predictor._model.config.n_positions = 2
    first, second, third = (predictor.predict() for _ in range(3))
    assert first.equal(third) and not first.equal(second)
