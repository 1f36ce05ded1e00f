"""spec/engines/qm.md."""

import re

from page_tables import qe_states
from qe_estimator import decide
from step_decoder import BitReader, Entry, StepDecoder

STATES = qe_states("qm")


def data_of(stream: bytes) -> bytes:
    """QM-7."""
    return re.split(b"\xff(?!\x00)", stream)[0].replace(b"\xff\x00", b"\xff")


class Decoder(StepDecoder):
    """QM-1 to QM-3, QM-7 and QM-8."""

    def __init__(self, data: bytes) -> None:
        self.stream = BitReader(data_of(data))
        self.a = 0x10000
        self.c = self.stream.read(16)

    def default_state(self, alphabet: int) -> list[int]:
        return [0, 0]

    def takes(self, entry: Entry) -> bool:
        return entry.is_binary_context(range(113), range(2))

    def step(self, entry: Entry) -> int:
        row = STATES[entry.state[0]]
        lower_width = self.a - row.qe
        exchanged = lower_width < row.qe
        lower = self.c < lower_width
        if lower:
            self.a = lower_width
        else:
            self.c -= lower_width
            self.a = row.qe
        decision = decide(entry, row, lower != exchanged, self.a < 0x8000)
        while self.a < 0x8000:
            self.a *= 2
            self.c = 2 * self.c + self.stream.bit()
        return decision
