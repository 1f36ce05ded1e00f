"""The engine `interleaved` (engines/interleaved.md).

Written from the specification alone.
"""

from core import BitReader, Bitstream, Decoder, Engine, InvalidStream, Slice, Table

LANES = 64


def lane_of(step: int) -> int:
    """LANES-2."""
    return 0 if step < 128 else step % 4 if step < 2048 else step % LANES


class Interleaved(Engine):
    """LANES-1 to LANES-5."""

    one_total = True

    def __init__(self, word: int) -> None:
        self.word = word
        self.largest = 1 << (word - 1)

    def encode(self, slices: list[Slice]) -> Bitstream:
        lows, widths = [0] * LANES, [1] * LANES
        owners = []
        for step, (start, frequency, total) in enumerate(slices):
            lane = lane_of(step)
            if widths[lane] < total:
                lows[lane] <<= self.word
                widths[lane] <<= self.word
                owners.append(lane)
            lows[lane] += widths[lane] * start // total
            widths[lane] = widths[lane] * frequency // total
        size = self.word // 8
        digits = [
            BitReader(low.to_bytes(size * owners.count(lane), "big"))
            for lane, low in enumerate(lows)
        ]
        data = b"".join(digits[lane].read(self.word).to_bytes(size, "big") for lane in owners)
        return Bitstream(int.from_bytes(data, "big"), 8 * len(data))

    def decoder(self, data: bytes) -> Decoder:
        return InterleavedDecoder(self, data)


class InterleavedDecoder(Decoder):
    """LANES-6."""

    def __init__(self, engine: Interleaved, data: bytes) -> None:
        super().__init__(engine)
        self.word = engine.word
        self.reader = BitReader(data)
        self.lanes = [(0, 1)] * LANES
        self.steps = 0

    def step(self, table: Table) -> int:
        lane = lane_of(self.steps)
        self.steps += 1
        code, width = self.lanes[lane]
        if width < table.total:
            code = (code << self.word) + self.reader.read(self.word)
            width <<= self.word
        entry, piece = table.find(((code + 1) * table.total - 1) // width)
        code -= width * piece.start // table.total
        width = width * piece.frequency // table.total
        if code >= width:
            raise InvalidStream("LANES-6: the code lies in a gap")
        self.lanes[lane] = code, width
        return entry
