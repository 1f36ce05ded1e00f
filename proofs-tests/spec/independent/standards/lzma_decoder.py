"""spec/engines/lzma.md."""

from step_decoder import BadStream, BitReader, Entry, StepDecoder, top_first


class Decoder(StepDecoder):
    """LZMA-1 to LZMA-5, and LZMA-7."""

    def __init__(self, data: bytes) -> None:
        self.stream = BitReader(data)
        first = self.stream.read(8)
        self.range = 2**32 - 1
        self.code = self.stream.read(32)
        self.invalid = first != 0 or self.code == self.range

    def default_state(self, alphabet: int) -> list[int]:
        return [1024]

    def takes(self, entry: Entry) -> bool:
        return (
            entry.is_binary_table(2048, 31)
            or entry.is_binary_context(range(31, 2018))
            or entry.is_plain_bits()
        )

    def step(self, entry: Entry) -> int:
        if self.invalid:
            raise BadStream("LZMA-7")
        if entry.form == "bits":
            return top_first(entry.bits, self.plain_bit)
        if entry.form == "frequencies":
            return self.decide(entry.frequencies[0])
        (p,) = entry.state
        decision = self.decide(p)
        entry.state = [p - p // 32 if decision else p + (2048 - p) // 32]
        return decision

    def decide(self, p: int) -> int:
        """LZMA-2."""
        bound = self.range // 2048 * p
        decision = int(self.code >= bound)
        self.code -= decision * bound
        self.range = self.range - bound if decision else bound
        self.renormalise()
        return decision

    def plain_bit(self) -> int:
        """LZMA-4."""
        self.range //= 2
        bit = int(self.code >= self.range)
        self.code -= bit * self.range
        if self.code == self.range:
            raise BadStream("LZMA-7")
        self.renormalise()
        return bit

    def renormalise(self) -> None:
        """LZMA-1."""
        if self.range < 2**24:
            self.range *= 256
            self.code = 256 * self.code + self.stream.read(8)
