"""spec/engines/ffv1.md."""

from page_tables import listings
from step_decoder import BitReader, Entry, StepDecoder

ONE_STATE = dict(zip(["default", "alternative"], listings("ffv1"), strict=True))
LIMITS = {"default": range(8, 249), "alternative": range(1, 256)}


class Decoder(StepDecoder):
    """FFV1-1 to FFV1-4, and FFV1-6."""

    def __init__(self, data: bytes, table: str = "default") -> None:
        self.one_state = ONE_STATE[table]
        self.limits = LIMITS[table]
        self.stream = BitReader(data)
        self.range = 0xFF00
        self.value = self.stream.read(16)
        if self.value >= 0xFF00:
            self.value = 0xFF00
            self.stream = BitReader(b"")

    def default_state(self, alphabet: int) -> list[int]:
        return [128]

    def takes(self, entry: Entry) -> bool:
        return entry.is_binary_context(self.limits)

    def step(self, entry: Entry) -> int:
        (s,) = entry.state
        w = self.range * s // 256
        self.range -= w
        decision = int(self.value >= self.range)
        if decision:
            self.value -= self.range
            self.range = w
        entry.state = [self.one_state[s] if decision else 256 - self.one_state[256 - s]]
        if self.range < 256:
            self.range *= 256
            self.value = 256 * self.value + self.stream.read(8)
        return decision
