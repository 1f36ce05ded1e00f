"""The models static, last-occurrence, adaptive, periodic, escape and dual-set (models/).

Written from the specification alone.
"""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable
from itertools import accumulate, pairwise

from core import Decoder, Engine, InvalidStream, Setting, Table, ceil_log2, require

Step = tuple[Table, int]


class State(ABC):
    """What a model knows in one context. Unless overridden, a symbol is one step on `table`."""

    table: Table

    def steps(self, symbol: int) -> list[Step]:
        """The tables and entries that code a symbol; they hold until `learn`."""
        return [(self.table, symbol)]

    def read(self, decoder: Decoder) -> int:
        """Decode a symbol."""
        return decoder.get(self.table)

    @abstractmethod
    def learn(self, symbol: int) -> None:
        """Apply the rules that follow a symbol."""


class Model:
    """A model during one message: a state for each context (CORE-11)."""

    def __init__(self, fresh: Callable[[], State], unlimited: bool = False) -> None:
        self.fresh = fresh
        self.unlimited = unlimited
        self.states: defaultdict[int, State] = defaultdict(fresh)

    def state(self, context: int) -> State:
        """The state that codes the next symbol."""
        return self.states[context]

    def learn(self, context: int, symbol: int) -> None:
        """Apply the rules that follow a symbol."""
        self.states[context].learn(symbol)


def take_limit(setting: Setting, engine: Engine, least: int, preferred: int) -> int:
    """CORE-10."""
    limit = setting.whole("limit", min(preferred, engine.largest))
    require(limit == 0 or least <= limit <= engine.largest, "CORE-10: limit")
    return limit


def halved(counts: list[int]) -> list[int]:
    """Each count c as (c + 1) div 2."""
    return [(c + 1) // 2 for c in counts]


def take_counts(setting: Setting, n: int, message: list[int] | None) -> list[int]:
    """STATIC-1 and STATIC-2."""
    if "freq" in setting:
        return setting.table("freq", n)
    require(message is not None, "STATIC-2: a decoder needs the counts")
    counts = [0] * n
    for symbol in message or []:
        counts[symbol] += 1
    return counts


def static(setting: Setting, engine: Engine, counts: list[int]) -> Model:
    """STATIC-3."""
    total = setting.whole("total", engine.largest if engine.one_total else 0, 0, engine.largest)
    n = sum(counts)
    if total not in (0, n) and n:
        spare = total - sum(c > 0 for c in counts)
        require(spare >= 0, "STATIC-3: more entries than the total")
        sums = pairwise(accumulate(counts, initial=0))
        counts = [1 + e * spare // n - b * spare // n if e > b else 0 for b, e in sums]

    class Static(State):
        table = Table(counts)

        def learn(self, symbol: int) -> None:
            pass

    return Model(Static)


class LastOccurrence(State):
    """LAST-1 to LAST-3."""

    def __init__(self, counts: list[int]) -> None:
        self.table = Table(counts)
        self.left = {symbol: c for symbol, c in enumerate(counts) if c}

    def steps(self, symbol: int) -> list[Step]:
        require(symbol in self.left, "LAST-2: a symbol occurs more often than its count")
        return [] if len(self.left) == 1 else super().steps(symbol)

    def read(self, decoder: Decoder) -> int:
        return next(iter(self.left)) if len(self.left) == 1 else super().read(decoder)

    def learn(self, symbol: int) -> None:
        self.left[symbol] -= 1
        if self.left[symbol] == 0:
            del self.left[symbol]
            self.table.add(symbol, -self.table.counts[symbol])


def adaptive(setting: Setting, engine: Engine, n: int, m: int) -> Model:
    """ADAPT-1 to ADAPT-3."""
    limit = take_limit(setting, engine, m + 1, max(65536, 16 * n))

    class Adaptive(State):
        def __init__(self) -> None:
            self.table = Table([1] * m)

        def learn(self, symbol: int) -> None:
            self.table.add(symbol, 1)
            if self.table.total == limit:
                self.table = Table(halved(self.table.counts))

    return Model(Adaptive, limit == 0)


def periodic(setting: Setting, engine: Engine, n: int, m: int) -> Model:
    """PERIOD-1 to PERIOD-5."""
    u, most = 1 << ceil_log2(m), min(1 << 31, engine.largest)
    total = setting.whole("total", min(max(4096 * u, 65536), most), u, most)
    require(total.bit_count() == 1, "PERIOD-5: the total is no power of two")
    period = setting.whole("period", max(1024, 4 * n), max(1, m // 16), 1 << 20)
    memory = setting.whole("memory", 4, 1, 6)

    def make_table(counts: list[int]) -> Table:
        scale = ((total - m) << 32) // sum(counts)
        starts = [i + (c * scale >> 32) for i, c in enumerate(accumulate(counts[:-1], initial=0))]
        return Table(end - start for start, end in pairwise(starts + [total]))

    class Periodic(State):
        table = make_table([1] * m)

        def __init__(self) -> None:
            self.counts = [1] * m
            self.left = self.span = min(period, max(16, m // 16))

        def learn(self, symbol: int) -> None:
            self.counts[symbol] += 16
            self.left -= 1
            if self.left == 0:
                self.table = make_table(self.counts)
                self.counts = [c - (c >> memory) for c in self.counts]
                self.left = self.span = min(period, self.span + self.span // 4)

    return Model(Periodic)


class Escaping(State):
    """ESC-2 and DUAL-3: the last entry of `table` is ESC, which leads to `second`."""

    second: Table

    def steps(self, symbol: int) -> list[Step]:
        if self.table.counts[symbol]:
            return [(self.table, symbol)]
        return [(self.table, len(self.table.counts) - 1), (self.second, symbol)]

    def read(self, decoder: Decoder) -> int:
        esc = len(self.table.counts) - 1
        symbol = decoder.get(self.table)
        if symbol == esc:
            symbol = decoder.get(self.second)
            if symbol >= esc or self.table.counts[symbol]:
                raise InvalidStream("ESC-4: the plain bits give no new symbol")
        return symbol


def escape(setting: Setting, engine: Engine, n: int, m: int) -> Model:
    """ESC-1 to ESC-4."""
    esc = setting.whole("esc", 1, 1)
    limit = take_limit(setting, engine, n + esc + 1, max(8192, 16 * n))

    class Escape(Escaping):
        second = Table([1] * (1 << ceil_log2(m)))

        def __init__(self) -> None:
            self.table = Table([0] * m + [esc])

        def learn(self, symbol: int) -> None:
            self.table.add(symbol, 1)
            if self.table.total == limit:
                self.table = Table(halved(self.table.counts[:m]) + [esc])

    engine.check(Escape.second)
    return Model(Escape, limit == 0)


def dual_set(setting: Setting, engine: Engine, n: int, m: int) -> Model:
    """DUAL-1 to DUAL-7."""
    full = setting.word("start", "empty", "full") == "full"
    require(not (full and "trained" in setting), "dual-set: trained with start=full")
    first = setting.table("trained", n) if "trained" in setting else [int(full)] * n
    first += [0] * (m - n)
    esc = setting.whole("esc", 1, 1)
    threshold = setting.whole("threshold", 1)
    age = setting.whole("age", 0)
    per_symbol = setting.whole("per-symbol", 0)
    total = sum(first) + esc
    limit = take_limit(setting, engine, total + 1, max(8192, 16 * n, 2 * total))
    require(limit > 0 or per_symbol == 0, "dual-set: per-symbol with limit=0")

    class DualSet(Escaping):
        def __init__(self) -> None:
            self.reset(first)
            self.time = 0
            self.last: dict[int, int] = {}

        def reset(self, counts: list[int]) -> None:
            self.table = Table(counts + [esc])
            self.second = Table([0 if c else 1 for c in counts])
            self.primary = {symbol for symbol, c in enumerate(counts) if c}

        def learn(self, symbol: int) -> None:
            if symbol not in self.primary:
                self.primary.add(symbol)
                self.second.add(symbol, -1)
            self.table.add(symbol, 1)
            if age:
                self.time += 1
                self.last[symbol] = self.time
                for old in [s for s in self.primary if self.time - self.last.get(s, 0) >= age]:
                    self.primary.remove(old)
                    self.table.add(old, -self.table.counts[old])
                    self.second.add(old, 1)
            in_force = min(limit, per_symbol * (len(self.primary) + 1)) if per_symbol else limit
            if limit and self.table.total >= in_force:
                self.reset([c if c > threshold else 0 for c in halved(self.table.counts[:m])])

    return Model(DualSet, limit == 0)
