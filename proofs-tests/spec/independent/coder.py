"""Makes engines and models from their settings, and codes whole messages with them.

Written from the specification alone.
"""

from collections.abc import Iterator
from itertools import count as naturals

import models
from core import Engine, Refused, Setting, Slice, ceil_log2, require
from exact import Exact
from improved import Improved
from interleaved import Interleaved
from machine import Chevion, Range, RissanenMohiuddin, Skew, Wnc
from mq import Mq

SHIFT_ENGINES = {"chevion": Chevion, "rissanen-mohiuddin": RissanenMohiuddin, "skew": Skew}
COUNTING_MODELS = {
    "adaptive": models.adaptive,
    "periodic": models.periodic,
    "escape": models.escape,
    "dual-set": models.dual_set,
}


def make_engine(text: str, alphabet: int = 1, order: int = 0) -> Engine:
    """The engine of a setting. The alphabet and the model's order only decide defaults."""
    setting = Setting(text)
    engine: Engine
    if setting.name == "exact":
        engine = Exact()
    elif setting.name == "range":
        engine = Range()
    elif setting.name == "wnc":
        engine = Wnc(setting.whole("bits", 32, 4, 32))
    elif setting.name in SHIFT_ENGINES:
        engine = SHIFT_ENGINES[setting.name](setting.whole("bits", 32, 12, 32))
    elif setting.name == "mq":
        own = setting.word("probabilities", "own", "model") == "own"
        engine = Mq(own, setting.whole("order", order, 0, 20))
    elif setting.name == "interleaved":
        word = setting.whole("word", 16 if alphabet <= 1024 else 32)
        require(word in (16, 32), "LANES-1: word")
        engine = Interleaved(word)
    else:
        raise Refused(f"CORE-9: no engine is called {setting.name}")
    setting.close()
    return engine


class Coder:
    """A model, an engine and an alphabet, good for coding one message once.

    `message` is needed only by a model that takes its counts from it (STATIC-2).
    """

    def __init__(
        self, model: str, engine: str, alphabet: int, message: list[int] | None = None
    ) -> None:
        require(1 <= alphabet <= 65536, "CORE-1: the alphabet")
        self.alphabet = alphabet
        self.check_symbols(message or [])
        setting = Setting(model)
        name = setting.name
        self.symbol_bits = ceil_log2(alphabet)
        self.order = self.end = 0
        if name in COUNTING_MODELS or name == "improved":
            self.order = setting.whole("order", 0, 0, 64 // max(1, self.symbol_bits))
        if name in COUNTING_MODELS:
            self.end = setting.whole("end", 0, 0, 1)
        self.engine = make_engine(engine, alphabet, self.order)
        require(name == "static" or not self.engine.one_total, "LANES-1: only static")
        self.model = self.make_model(setting, message)
        setting.close()
        first = self.model.fresh().table
        if first.total:
            self.engine.check(first)

    def make_model(self, setting: Setting, message: list[int] | None) -> models.Model:
        """The model of a setting, from which `order` and `end` have been taken."""
        n = self.alphabet
        if setting.name in COUNTING_MODELS:
            return COUNTING_MODELS[setting.name](setting, self.engine, n, n + self.end)
        if setting.name == "improved":
            return Improved(setting, self.engine, n)
        if setting.name == "static":
            return models.static(setting, self.engine, models.take_counts(setting, n, message))
        require(setting.name == "last-occurrence", f"CORE-9: no model is called {setting.name}")
        counts = models.take_counts(setting, n, message)
        return models.Model(lambda: models.LastOccurrence(counts))

    def check_symbols(self, message: list[int]) -> None:
        """CORE-1."""
        require(all(0 <= s < self.alphabet for s in message), "CORE-1: not in the alphabet")

    def next_context(self, context: int, symbol: int) -> int:
        """CORE-11."""
        return ((context << self.symbol_bits) + symbol) % (1 << (self.order * self.symbol_bits))

    def check_one_context(self, symbols: list[int]) -> None:
        """CORE-13, for `limit=0`."""
        state = self.model.fresh()
        for symbol in symbols:
            require(state.table.total <= min(self.engine.largest, 2**32 - 1), "CORE-13: too long")
            state.learn(symbol)

    def slices(self, message: list[int], contexts: list[int] | None = None) -> list[Slice]:
        """The slices of a message. Named contexts include the end symbol's (CORE-12 is silent)."""
        self.check_symbols(message)
        symbols = message + [self.alphabet] * self.end
        require(contexts is None or len(contexts) == len(symbols), "CORE-11: contexts")
        if self.model.unlimited:
            self.check_one_context(symbols)
        slices = []
        context = 0
        for i, symbol in enumerate(symbols):
            context = context if contexts is None else contexts[i]
            for table, entry in self.model.state(context).steps(symbol):
                slices.append(self.engine.slice(table, entry))
            self.model.learn(context, symbol)
            context = self.next_context(context, symbol)
        return slices

    def decode(self, data: bytes, count: int, contexts: list[int] | None = None) -> Iterator[int]:
        """Yield `count` symbols, or with `end=1` those before the end symbol."""
        decoder = self.engine.decoder(data)
        context = 0
        for i in naturals() if self.end else range(count):
            context = context if contexts is None else contexts[i]
            symbol = self.model.state(context).read(decoder)
            if symbol == self.alphabet:
                return
            yield symbol
            self.model.learn(context, symbol)
            context = self.next_context(context, symbol)
