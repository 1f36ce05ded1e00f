"""The model `improved` (models/improved.md).

Written from the specification alone.
"""

from fractions import Fraction
from functools import cache
from itertools import accumulate
from math import ceil, floor

from core import Engine, Setting, Table, require
from models import Model, State

FULL_WEIGHT = 1 << 24


def rounded(x: Fraction) -> int:
    """The page's round(x)."""
    return floor(x + Fraction(1, 2))


@cache
def log(n: int) -> int:
    """IMPROVED-3."""
    r = n.bit_length() - 1
    m = n << (31 - r)
    for _ in range(24):
        m, r = m * m >> 31, 2 * r
        if m >= 1 << 32:
            m, r = m // 2, r + 1
    return r


def half(x: int) -> int:
    """IMPROVED-4."""
    t = (x % (1 << 24)) * 744261118 >> 24
    s = 1 << 30
    for k in range(10, 0, -1):
        s = (1 << 30) - t * s // (k << 30)
    return s >> (x >> 24)


def fall(sigma: Fraction, alpha: Fraction, d: int, v: int) -> int:
    """IMPROVED-5."""
    if d == 0:
        return 1 << 30
    z = log(sigma.numerator * 10**6 // sigma.denominator) - log(10**6) + 8871228
    z += alpha.numerator * (log(d) - log(v)) // alpha.denominator
    return 0 if z >= 5 << 24 else half(half((5 << 24) - z) // 2)


class Parameters:
    """IMPROVED-1 and IMPROVED-2. A key of a form that is not chosen stays in the setting."""

    def __init__(self, setting: Setting, engine: Engine, n: int) -> None:
        self.start = setting.word("start", "flat", "gaussian", "exponential")
        self.kernel = setting.word(
            "kernel", "none", "rectangular", "triangular", "exponential", "normalised"
        )
        self.growth = setting.word("growth", "geometric", "linear", "none")
        self._take_shapes(setting, n)
        self.mutual = setting.decimal("mutual", 0)
        self.reach = setting.whole("reach", 1, 1)
        local = setting.decimal("local", 1)
        require(local >= 1, "IMPROVED-2: local")
        self.boost = floor((local - 1) * 2**32)
        self._take_sizes(setting, n, min(1 << 30, floor(engine.largest / local)))

    def _take_shapes(self, setting: Setting, n: int) -> None:
        self.centre = setting.whole("centre", 0, 0, n - 1)
        self.decay = self.mu = self.sigma = self.alpha = Fraction(1)
        if self.start != "flat":
            self.decay = setting.decimal("decay", "0.02" if self.start == "gaussian" else "0.2")
        if self.kernel in ("rectangular", "triangular"):
            self.mu = setting.decimal("mu", "0.9")
        elif self.kernel != "none":
            self.sigma = setting.decimal("sigma", 2 if self.kernel == "exponential" else 7)
            self.alpha = setting.decimal("alpha", 1 if self.kernel == "exponential" else 2)
        require(0 < self.mu <= 1, "IMPROVED-7: mu")
        require(all(1 <= x * 10**6 < 2**32 for x in (self.decay, self.sigma)), "IMPROVED-3")

    def _take_sizes(self, setting: Setting, n: int, room: int) -> None:
        lowest = setting.decimal("floor", 1)
        least = setting.decimal("least", lowest)
        step = setting.decimal("step", 1)
        peak = setting.decimal("peak", 0) if self.start != "flat" and "peak" in setting else None
        reserved = n * ceil(least)
        preferred = max(
            4096 * min(max(reserved, 16), 4096), 2 * reserved + 2, 16 * ceil(max(step, peak or 0))
        )
        p = setting.whole("fraction", 0, 0, 30) if "fraction" in setting else None
        limit = setting.whole("limit", min(preferred, room >> (p or 0)))
        if p is None:
            p = max((x for x in range(17) if limit << x <= room), default=0)
        if peak is None:
            peak = Fraction(min(64, limit))
        slope = setting.decimal("slope", "0.001") if self.growth == "linear" else Fraction(0)
        ratio = Fraction(1)
        if self.growth == "geometric":
            w = min(max(1024, 16 * n), max(1, (limit - reserved) // 2))
            ratio = setting.decimal("ratio", 1 + Fraction(-(-(10**6) // w), 10**6))
        require(reserved < limit and limit << p <= room, "IMPROVED-2: limit")
        require(0 < least <= lowest and ratio >= 1, "IMPROVED-2: least or ratio")
        require(max(lowest, peak, step, slope) <= limit, "IMPROVED-2: above the limit")
        self.limit = limit << p
        self.peak, self.floor, self.least = (
            max(1, rounded(x * (1 << p))) for x in (peak, lowest, least)
        )
        self.step, self.slope = (floor(x * (1 << (p + 32))) for x in (step, slope))
        self.gain = floor((ratio - 1) * 2**32)

    def starting_count(self, entry: int) -> int:
        """IMPROVED-6."""
        if self.start == "flat":
            return self.floor
        alpha = Fraction(2 if self.start == "gaussian" else 1)
        height = self.peak * fall(self.decay, alpha, abs(entry - self.centre), 1)
        return max(self.floor, (height + (1 << 29)) >> 30)

    def weight(self, symbol: int, entry: int) -> int:
        """IMPROVED-7, for an entry other than the symbol's."""
        v = abs(symbol - self.centre)
        u = self.centre - entry if symbol < self.centre else entry - self.centre
        if self.kernel == "exponential":
            return fall(self.sigma, self.alpha, abs(u - v), 1) // 64
        if self.kernel == "normalised":
            return fall(self.sigma, self.alpha, abs(u - v), v) // 64 if v else 0
        top, bottom = self.mu.as_integer_ratio()
        v2, v3 = -(-v * top // bottom), v * bottom // top
        if self.kernel == "none" or not v2 <= u <= v3:
            return 0
        if self.kernel == "rectangular":
            return FULL_WEIGHT
        return FULL_WEIGHT * (u - v2) // (v - v2) if u < v else FULL_WEIGHT * (v3 - u) // (v3 - v)


class Context(State):
    """The table and the step of one context."""

    def __init__(self, counts: list[int], step: int) -> None:
        self.table = Table(counts)
        self.step = step

    def learn(self, symbol: int) -> None:
        """Nothing: the model changes its contexts, since they learn from each other."""


class Improved(Model):
    """IMPROVED-6 to IMPROVED-12."""

    def __init__(self, setting: Setting, engine: Engine, n: int) -> None:
        self.p = Parameters(setting, engine, n)
        self.n = n
        first = Context([self.p.starting_count(i) for i in range(n)], self.p.step)
        self.scale_down(first)
        super().__init__(lambda: Context(first.table.counts, first.step))
        self.kernels: dict[int, tuple[int, list[int]]] = {}
        self.position = 0
        self.previous: int | None = None
        self.raised = 0

    def context(self, number: int) -> Context:
        """The context with this number."""
        context = self.states[number]
        assert isinstance(context, Context)
        return context

    def kernel(self, symbol: int) -> tuple[int, list[int]]:
        """The first entry that has a weight, and C(i) from there to the last such entry."""
        if symbol not in self.kernels:
            below = self.side(symbol, range(symbol - 1, -1, -1))
            above = self.side(symbol, range(symbol + 1, self.n))
            sums = list(accumulate(below[::-1] + [FULL_WEIGHT] + above))
            self.kernels[symbol] = symbol - len(below), [(s << 31) // sums[-1] for s in sums]
        return self.kernels[symbol]

    def side(self, symbol: int, entries: range) -> list[int]:
        """The weights on one side of the symbol, up to the first 0."""
        weights = []
        for entry in entries:
            weight = self.p.weight(symbol, entry)
            if weight == 0:
                break
            weights.append(weight)
        return weights

    def spread(self, table: Table, symbol: int, amount: int) -> None:
        """IMPROVED-8."""
        offset = ((1 << 30) + 1327217885 * self.position) % (1 << 31)
        first, shares = self.kernel(symbol)
        before = 0
        for entry, share in enumerate(shares, first):
            given = (amount * share + offset) >> 31
            table.add(entry, given - before)
            before = given

    def scale_down(self, context: Context) -> None:
        """IMPROVED-10."""
        while context.table.total > self.p.limit:
            context.table = Table(max((f + 1) // 2, self.p.least) for f in context.table.counts)
            if self.p.growth != "none":
                context.step = (context.step + 1) // 2

    def state(self, context: int) -> State:
        """IMPROVED-12. `learn` takes the boost away again."""
        own = self.context(context)
        if self.previous is not None:
            self.raised = own.table.counts[self.previous] * self.p.boost >> 32
            own.table.add(self.previous, self.raised)
        return own

    def learn(self, context: int, symbol: int) -> None:
        """IMPROVED-9 and IMPROVED-11."""
        p, own = self.p, self.context(context)
        if self.previous is not None:
            own.table.add(self.previous, -self.raised)
        self.spread(own.table, symbol, max(1, (own.step + (1 << 31)) >> 32))
        own.step = min(own.step + p.slope + (own.step * p.gain >> 32), p.limit << 32)
        self.scale_down(own)
        k = 1 << 32
        for distance in range(1, p.reach + 1) if p.mutual else ():
            k = k * p.mutual.numerator // p.mutual.denominator
            for number in (context - distance, context + distance):
                if 0 <= number < 1 << 64:
                    other = self.context(number)
                    self.spread(other.table, symbol, ((other.step * k >> 32) + (1 << 31)) >> 32)
                    self.scale_down(other)
        self.position += 1
        self.previous = symbol
