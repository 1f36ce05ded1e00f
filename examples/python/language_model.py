"""Compresses text with the language model distilgpt2.

    pip install torch transformers      # beside acref's wheel
    python language_model.py compress notes.txt notes.lm
    python language_model.py expand notes.lm notes.txt

The decoder must get the encoder's floats bit for bit. A network gives other floats for a whole
text than for one token at a time, and may for another number of threads. So both directions use
the one class Predictor, a token at a time, on one thread of the processor. Another kind of
processor, or another version of PyTorch, can still change the floats; a checksum catches that.
"""

from __future__ import annotations

import argparse
import os
import struct
import sys
import zlib
from pathlib import Path
from typing import Any

import acref
import torch
from transformers import AutoModelForCausalLM, AutoTokenizer

MODEL = "distilbert/distilgpt2"
HEADER = struct.Struct("<II")  # The number of tokens, and the checksum of the text.


class Predictor:
    """Gives the probabilities of the next token, from the tokens so far."""

    def __init__(self) -> None:
        torch.set_num_threads(1)
        self.tokenizer: Any = AutoTokenizer.from_pretrained(MODEL)
        self._model: Any = AutoModelForCausalLM.from_pretrained(MODEL).eval()
        self._last: int = self.tokenizer.bos_token_id
        self._cache: Any = None
        self._cached = 0

    def predict(self) -> Any:
        if self._cached == self._model.config.n_positions:  # The model can look no further back.
            self._cache, self._cached = None, 0
        with torch.inference_mode():
            logits, self._cache = self._model(torch.tensor([[self._last]]), self._cache)[:2]
        self._cached += 1
        # In float32, a very unlikely token would get the probability 0 and could not be coded.
        return torch.softmax(logits[0, -1].double(), dim=0)

    def accept(self, token: int) -> None:
        self._last = token

    def text_of(self, tokens: list[int]) -> bytes:
        text: str = self.tokenizer.decode(tokens, clean_up_tokenization_spaces=False)
        return text.encode()


def compress(text: bytes) -> bytes:
    predictor, encoder = Predictor(), acref.ProbabilityEncoder()
    tokens = predictor.tokenizer.encode(text.decode(), add_special_tokens=False, verbose=False)
    if predictor.text_of(tokens) != text:
        raise ValueError("the tokenizer does not give this text back")
    for token in tokens:
        encoder.encode(predictor.predict(), token)
        predictor.accept(token)
    return HEADER.pack(len(tokens), zlib.crc32(text)) + encoder.finish()


def expand(data: bytes) -> bytes:
    count, checksum = HEADER.unpack_from(data)
    predictor, decoder = Predictor(), acref.ProbabilityDecoder(data[HEADER.size :])
    tokens = []
    for _ in range(count):
        tokens.append(decoder.decode(predictor.predict()))
        predictor.accept(tokens[-1])
    text = predictor.text_of(tokens)
    if zlib.crc32(text) != checksum:
        raise ValueError("the file is damaged, or the model gave other floats than it had then")
    return text


def main() -> None:
    actions = {"compress": compress, "expand": expand}
    parser = argparse.ArgumentParser(description="Compresses UTF-8 text with distilgpt2.")
    parser.add_argument("action", choices=actions)
    parser.add_argument("source", type=Path)
    parser.add_argument("target", type=Path)
    arguments = parser.parse_args()
    try:
        source = arguments.source.read_bytes()
        result = actions[arguments.action](source)
        partial = Path(f"{arguments.target}.{os.getpid()}")
        partial.write_bytes(result)
        partial.replace(arguments.target)
    except (OSError, ValueError, struct.error) as error:
        sys.exit(f"{arguments.source}: {error}")
    print(f"{len(source)} bytes became {len(result)}")


if __name__ == "__main__":
    main()
