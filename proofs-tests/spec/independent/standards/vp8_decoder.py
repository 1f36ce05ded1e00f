"""spec/engines/vp8.md."""

from step_decoder import BadStream, BitReader, Entry, StepDecoder, top_first


class Decoder(StepDecoder):
    """VP8-1 to VP8-4, and VP8-6."""

    def __init__(self, data: bytes) -> None:
        self.stream = BitReader(data)
        self.range = 255
        self.value = self.stream.read(8)
        self.invalid = self.value == 0xFF

    def takes(self, entry: Entry) -> bool:
        return entry.is_binary_table(256, 1) or entry.is_plain_bits()

    def step(self, entry: Entry) -> int:
        if self.invalid:
            raise BadStream("VP8-6")
        if entry.form == "bits":
            return top_first(entry.bits, lambda: self.decide(128))
        return self.decide(entry.frequencies[0])

    def decide(self, p: int) -> int:
        """VP8-2 and VP8-4."""
        split = 1 + (self.range - 1) * p // 256
        decision = int(self.value >= split)
        if decision:
            self.value -= split
            self.range -= split
        else:
            self.range = split
        while self.range < 128:
            self.range *= 2
            self.value = 2 * self.value + self.stream.bit()
        return decision
