"""spec/engines/cabac.md."""

from page_tables import records
from step_decoder import BadStream, BitReader, Entry, StepDecoder, top_first

ROWS = records("cabac", ["s", "widths", "next"])
WIDTHS = {int(s): [int(width) for width in widths.split()] for s, widths, _ in ROWS}
AFTER_LPS = {int(s): int(following) for s, _, following in ROWS}


class Decoder(StepDecoder):
    """CABAC-1 to CABAC-6, and CABAC-8."""

    def __init__(self, data: bytes) -> None:
        self.stream = BitReader(data)
        self.range = 510
        self.offset = self.stream.read(9)
        self.invalid = self.offset >= 510

    def default_state(self, alphabet: int) -> list[int]:
        return [0, 0]

    def takes(self, entry: Entry) -> bool:
        return (
            entry.is_binary_context(range(63), range(2))
            or entry.is_plain_bits()
            or entry.form == "terminate"
        )

    def step(self, entry: Entry) -> int:
        if self.invalid:
            raise BadStream("CABAC-8")
        if entry.form == "bits":
            return top_first(entry.bits, self.bypass)
        return self.terminate() if entry.form == "terminate" else self.decide(entry)

    def decide(self, context: Entry) -> int:
        """CABAC-3."""
        s, m = context.state
        w = WIDTHS[s][self.range // 64 % 4]
        self.range -= w
        less_probable = self.compare()
        if less_probable:
            self.range = w
            context.state = [AFTER_LPS[s], 1 - m if s == 0 else m]
        else:
            context.state = [min(s + 1, 62), m]
        self.renormalise()
        return m ^ less_probable

    def bypass(self) -> int:
        """CABAC-4."""
        self.shift()
        return self.compare()

    def terminate(self) -> int:
        """CABAC-5."""
        self.range -= 2
        if self.compare():
            self.invalid = True
            return 1
        self.renormalise()
        return 0

    def compare(self) -> int:
        """CABAC-6: 1 if the encoder added `range` to `low`."""
        added = int(self.offset >= self.range)
        self.offset -= added * self.range
        return added

    def shift(self) -> None:
        """CABAC-6."""
        self.offset = 2 * self.offset + self.stream.bit()

    def renormalise(self) -> None:
        """CABAC-1."""
        while self.range < 256:
            self.range *= 2
            self.shift()
