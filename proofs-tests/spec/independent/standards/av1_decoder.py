"""spec/engines/av1.md."""

from step_decoder import BitReader, Entry, StepDecoder, top_first


def adapt(state: list[int], symbol: int) -> None:
    """AV1-3."""
    n, count = len(state) - 1, state[-1]
    rate = (4 if n <= 3 else 5) + count // 16
    for i in range(n):
        if i < symbol:
            state[i] -= state[i] // 2**rate
        else:
            state[i] += (32768 - state[i]) // 2**rate
    state[-1] = min(count + 1, 32)


def is_distribution(c: list[int]) -> bool:
    """The paragraph before AV1-1."""
    return 2 <= len(c) <= 16 and c == sorted(c) and c[0] >= 1 and c[-1] == 32768


class Decoder(StepDecoder):
    """AV1-1 to AV1-4, and AV1-7."""

    def __init__(self, data: bytes) -> None:
        self.stream = BitReader(data)
        self.r = 32768
        self.v = 32767 - self.stream.read(15)

    def default_state(self, alphabet: int) -> list[int]:
        return [32768 * (s + 1) // alphabet for s in range(alphabet)] + [0]

    def takes(self, entry: Entry) -> bool:
        if entry.form == "adaptive":
            c = entry.state[:-1]
            return len(c) == entry.alphabet and is_distribution(c) and entry.state[-1] <= 32
        return entry.is_plain_bits() or (is_distribution(entry.ends) and all(entry.frequencies))

    def step(self, entry: Entry) -> int:
        if entry.form == "bits":
            return top_first(entry.bits, lambda: self.symbol([16384, 32768]))
        if entry.form == "frequencies":
            return self.symbol(entry.ends)
        symbol = self.symbol(entry.state[:-1])
        adapt(entry.state, symbol)
        return symbol

    def symbol(self, c: list[int]) -> int:
        """AV1-4 and AV1-7."""
        previous = self.r
        for s, cumulative in enumerate(c):
            above = (self.r // 256) * ((32768 - cumulative) // 64) // 2 + 4 * (len(c) - 1 - s)
            if self.v >= above:
                break
            previous = above
        self.v -= above
        self.r = previous - above
        while self.r < 32768:
            self.r *= 2
            self.v = 2 * self.v + 1 - self.stream.bit()
        return s
