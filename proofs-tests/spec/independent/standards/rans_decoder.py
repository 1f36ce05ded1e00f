"""spec/engines/rans.md."""

from io import BytesIO

from step_decoder import BadStream, Entry, StepDecoder

# For each value of `bits`: the bytes of a digit, L, the largest total and the bytes of the state.
LAYOUTS = {"32": (1, 2**23, 2**16, 4), "64": (4, 2**31, 2**31, 8)}


class Decoder(StepDecoder):
    """RANS-1, RANS-4 and RANS-5."""

    def __init__(self, data: bytes, bits: str = "32") -> None:
        self.digit_bytes, self.least, self.largest_total, state_bytes = LAYOUTS[bits]
        self.base = 1 << 8 * self.digit_bytes
        self.stream = BytesIO(data)
        self.x = int.from_bytes(self.stream.read(state_bytes), "little")
        self.invalid = len(data) < state_bytes or not self.least <= self.x < self.base * self.least

    def takes(self, entry: Entry) -> bool:
        return (
            entry.total.bit_count() == 1
            and entry.total <= self.largest_total
            and entry.alphabet <= 65536
        )

    def step(self, entry: Entry) -> int:
        if self.invalid:
            raise BadStream("RANS-5")
        quotient, point = divmod(self.x, entry.total)
        symbol, start, frequency = entry.slice_holding(point)
        self.x = quotient * frequency + point - start
        while self.x < self.least:
            digit = self.stream.read(self.digit_bytes)
            if len(digit) < self.digit_bytes:
                raise BadStream("RANS-5")
            self.x = self.base * self.x + int.from_bytes(digit, "little")
        return symbol
