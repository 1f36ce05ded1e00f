"""The engine `mq` (engines/mq.md).

Written from the specification alone.
"""

from core import Bitstream, Decoder, Engine, InvalidStream, Slice, Table, decision

# MQ-1: Qe, and the next state after a more and after a less probable decision.
STATES = (
    (0x5601, 1, 1),
    (0x3401, 2, 6),
    (0x1801, 3, 9),
    (0x0AC1, 4, 12),
    (0x0521, 5, 29),
    (0x0221, 38, 33),
    (0x5601, 7, 6),
    (0x5401, 8, 14),
    (0x4801, 9, 14),
    (0x3801, 10, 14),
    (0x3001, 11, 17),
    (0x2401, 12, 18),
    (0x1C01, 13, 20),
    (0x1601, 29, 21),
    (0x5601, 15, 14),
    (0x5401, 16, 14),
    (0x5101, 17, 15),
    (0x4801, 18, 16),
    (0x3801, 19, 17),
    (0x3401, 20, 18),
    (0x3001, 21, 19),
    (0x2801, 22, 19),
    (0x2401, 23, 20),
    (0x2201, 24, 21),
    (0x1C01, 25, 22),
    (0x1801, 26, 23),
    (0x1601, 27, 24),
    (0x1401, 28, 25),
    (0x1201, 29, 26),
    (0x1101, 30, 27),
    (0x0AC1, 31, 28),
    (0x09C1, 32, 29),
    (0x08A1, 33, 30),
    (0x0521, 34, 31),
    (0x0441, 35, 32),
    (0x02A1, 36, 33),
    (0x0221, 37, 34),
    (0x0141, 38, 35),
    (0x0111, 39, 36),
    (0x0085, 40, 37),
    (0x0049, 41, 38),
    (0x0025, 42, 39),
    (0x0015, 43, 40),
    (0x0009, 44, 41),
    (0x0005, 45, 42),
    (0x0001, 45, 43),
    (0x5601, 46, 46),
)
SWAPS = (0, 6, 14)


class Estimator:
    """MQ-2 and MQ-3."""

    def __init__(self, own: bool, order: int) -> None:
        self.own = own
        self.mask = (1 << order) - 1
        self.context = 0
        self.states: dict[int, tuple[int, int]] = {}

    def predict(self, piece: Slice) -> tuple[int, int]:
        """Qe and the more probable decision."""
        if self.own:
            state, likely = self.states.get(self.context, (0, 0))
            return STATES[state][0], likely
        _, likely, rarer = decision(piece)
        return max(1, rarer * 0xAC02 // piece.total), likely

    def learn(self, value: int, shifts: bool) -> None:
        """Move on after a decision."""
        state, likely = self.states.get(self.context, (0, 0))
        if value != likely:
            self.states[self.context] = STATES[state][2], value if state in SWAPS else likely
        elif shifts:
            self.states[self.context] = STATES[state][1], likely
        self.context = (2 * self.context + value) & self.mask


class Writer:
    """The encoder's registers. The first byte of `out` is the 0 that is not output."""

    def __init__(self) -> None:
        self.a, self.c, self.ct = 0x8000, 0, 12
        self.out = bytearray(1)

    def put(self, qe: int, more_probable: bool) -> bool:
        """MQ-4; returns whether the step shifts."""
        if more_probable != (self.a - qe < qe):
            self.c += qe
            self.a -= qe
        else:
            self.a = qe
        shifts = self.a < 0x8000
        while self.a < 0x8000:
            self.a, self.c, self.ct = 2 * self.a, 2 * self.c, self.ct - 1
            if self.ct == 0:
                self.output()
        return shifts

    def output(self) -> None:
        """MQ-5."""
        if self.out[-1] != 0xFF and self.c >= 1 << 27:
            self.out[-1] += 1
            self.c -= 1 << 27
        self.ct = 7 if self.out[-1] == 0xFF else 8
        byte, self.c = divmod(self.c, 1 << (27 - self.ct))
        self.out.append(byte)

    def finish(self) -> bytes:
        """MQ-6."""
        top = self.c + self.a
        self.c |= 0xFFFF
        if self.c >= top:
            self.c -= 0x8000
        for _ in range(2):
            self.c <<= self.ct
            self.output()
        return bytes(self.out[1:]) + (b"\xac" if self.out[-1] == 0xFF else b"\xff\xac")


class Mq(Engine):
    """The MQ coder."""

    binary = True

    def __init__(self, own: bool, order: int) -> None:
        self.own = own
        self.order = order

    def encode(self, slices: list[Slice]) -> Bitstream:
        estimator, writer = Estimator(self.own, self.order), Writer()
        for piece in slices:
            value, _, rarer = decision(piece)
            if rarer:
                qe, likely = estimator.predict(piece)
                estimator.learn(value, writer.put(qe, value == likely))
        data = writer.finish()
        return Bitstream(int.from_bytes(data, "big"), 8 * len(data))

    def decoder(self, data: bytes) -> Decoder:
        return MqDecoder(self, data)


class MqDecoder(Decoder):
    """MQ-7."""

    def __init__(self, engine: Mq, data: bytes) -> None:
        super().__init__(engine)
        self.estimator = Estimator(engine.own, engine.order)
        self.data = data + b"\xff\xff"  # The decoder stays at the first of two ff bytes.
        self.position = 0
        self.a, self.c, self.ct = 0x8000, self.data[0] << 16, 0
        self.input()
        self.c <<= 7
        self.ct -= 7

    def input(self) -> None:
        """Input a byte."""
        current, following = self.data[self.position : self.position + 2]
        if current == 0xFF and following > 0x8F:
            self.c += 0xFF00
            self.ct = 8
        else:
            self.position += 1
            self.ct = 7 if current == 0xFF else 8
            self.c += following << (16 - self.ct)

    def step(self, table: Table) -> int:
        entry, piece = table.find(0)
        if piece.frequency == piece.total:
            return entry
        if self.c >> 16 >= self.a:
            raise InvalidStream("MQ-7: the code is above the interval")
        qe, likely = self.estimator.predict(piece)
        lower = self.c >> 16 < qe
        value = likely if lower == (self.a - qe < qe) else 1 - likely
        if lower:
            self.a = qe
        else:
            self.c -= qe << 16
            self.a -= qe
        self.estimator.learn(value, self.a < 0x8000)
        while self.a < 0x8000:
            if self.ct == 0:
                self.input()
            self.a, self.c, self.ct = 2 * self.a, 2 * self.c, self.ct - 1
        return value
