"""spec/engines/mq.md, as a standard's engine."""

from page_tables import qe_states
from qe_estimator import decide
from step_decoder import BadStream, Entry, StepDecoder

STATES = qe_states("mq")


class Decoder(StepDecoder):
    """MQ-1, MQ-2, MQ-4, MQ-7 and MQ-9."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        self.position = 0
        self.c = self.byte(0) << 16
        self.ct = 0
        self.input_byte()
        self.c <<= 7
        self.ct -= 7
        self.a = 0x8000

    def default_state(self, alphabet: int) -> list[int]:
        return [0, 0]

    def takes(self, entry: Entry) -> bool:
        return entry.is_binary_context(range(47), range(2))

    def step(self, entry: Entry) -> int:
        if self.c >> 16 >= self.a:
            raise BadStream("MQ-7")
        row = STATES[entry.state[0]]
        exchanged = self.a - row.qe < row.qe
        lower = self.c >> 16 < row.qe
        if lower:
            self.a = row.qe
        else:
            self.c -= row.qe << 16
            self.a -= row.qe
        decision = decide(entry, row, lower == exchanged, self.a < 0x8000)
        while self.a < 0x8000:
            if self.ct == 0:
                self.input_byte()
            self.a *= 2
            self.c *= 2
            self.ct -= 1
        return decision

    def byte(self, position: int) -> int:
        """A byte of the stream, or ff past its end."""
        return self.data[position] if position < len(self.data) else 0xFF

    def input_byte(self) -> None:
        """MQ-7."""
        following = self.byte(self.position + 1)
        if self.byte(self.position) != 0xFF:
            self.position += 1
            self.c += following << 8
            self.ct = 8
        elif following > 0x8F:
            self.c += 0xFF00
            self.ct = 8
        else:
            self.position += 1
            self.c += following << 9
            self.ct = 7
