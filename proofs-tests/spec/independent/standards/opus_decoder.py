"""spec/engines/opus.md."""

from step_decoder import BitReader, Entry, StepDecoder


class Decoder(StepDecoder):
    """OPUS-1 to OPUS-3, OPUS-6 and OPUS-7."""

    def __init__(self, data: bytes) -> None:
        self.stream = BitReader(data)
        self.r = 2**31
        self.v = 2**31 - 1 - self.stream.read(31)
        # Bit i of OPUS-3's list is bit i of the frame taken as one number.
        self.plain = int.from_bytes(data, "big")

    def takes(self, entry: Entry) -> bool:
        return entry.is_plain_bits() or (1 <= entry.total <= 65536 and entry.alphabet <= 65536)

    def step(self, entry: Entry) -> int:
        if entry.form == "bits":
            self.plain, value = divmod(self.plain, 1 << entry.bits)
            return value
        total = entry.total
        r = self.r // total
        symbol, start, frequency = entry.slice_holding(total - min(self.v // r + 1, total))
        self.v -= r * (total - start - frequency)
        self.r = self.r - r * (total - frequency) if start == 0 else r * frequency
        while self.r <= 2**23:
            self.r *= 256
            self.v = 256 * self.v + 255 - self.stream.read(8)
        return symbol
