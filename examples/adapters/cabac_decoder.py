"""An adapter for a decoder alone: CABAC, the arithmetic coder of H.264 and H.265.

    acref check -- python3 cabac_decoder.py

Because it claims the engine, acref writes the streams. Put your own decoder in place of Decoder.
"""

import json
import sys
from typing import Any

HELLO = {
    "name": "example CABAC decoder",
    "engine": "cabac",
    "directions": ["decode"],
    "steps": ["adaptive", "bits", "terminate"],
    "states": True,  # A context may start in a given [pStateIdx, valMPS].
    "past_end": "any",
}

# fmt: off
RANGE_TAB_LPS = [
    (128, 176, 208, 240), (128, 167, 197, 227), (128, 158, 187, 216), (123, 150, 178, 205),
    (116, 142, 169, 195), (111, 135, 160, 185), (105, 128, 152, 175), (100, 122, 144, 166),
    (95, 116, 137, 158), (90, 110, 130, 150), (85, 104, 123, 142), (81, 99, 117, 135),
    (77, 94, 111, 128), (73, 89, 105, 122), (69, 85, 100, 116), (66, 80, 95, 110),
    (62, 76, 90, 104), (59, 72, 86, 99), (56, 69, 81, 94), (53, 65, 77, 89),
    (51, 62, 73, 85), (48, 59, 69, 80), (46, 56, 66, 76), (43, 53, 63, 72),
    (41, 50, 59, 69), (39, 48, 56, 65), (37, 45, 54, 62), (35, 43, 51, 59),
    (33, 41, 48, 56), (32, 39, 46, 53), (30, 37, 43, 50), (29, 35, 41, 48),
    (27, 33, 39, 45), (26, 31, 37, 43), (24, 30, 35, 41), (23, 28, 33, 39),
    (22, 27, 32, 37), (21, 26, 30, 35), (20, 24, 29, 33), (19, 23, 27, 31),
    (18, 22, 26, 30), (17, 21, 25, 28), (16, 20, 23, 27), (15, 19, 22, 25),
    (14, 18, 21, 24), (14, 17, 20, 23), (13, 16, 19, 22), (12, 15, 18, 21),
    (12, 14, 17, 20), (11, 14, 16, 19), (11, 13, 15, 18), (10, 12, 15, 17),
    (10, 12, 14, 16), (9, 11, 13, 15), (9, 11, 12, 14), (8, 10, 12, 14),
    (8, 9, 11, 13), (7, 9, 11, 12), (7, 9, 10, 12), (7, 8, 10, 11),
    (6, 8, 9, 11), (6, 7, 9, 10), (6, 7, 8, 9),
]
TRANS_IDX_LPS = [
    0, 0, 1, 2, 2, 4, 4, 5, 6, 7, 8, 9, 9, 11, 11, 12, 13, 13, 15, 15, 16,
    16, 18, 18, 19, 19, 21, 21, 22, 22, 23, 24, 24, 25, 26, 26, 27, 27, 28, 29, 29, 30,
    30, 30, 31, 32, 32, 33, 33, 33, 34, 34, 35, 35, 35, 36, 36, 36, 37, 37, 37, 38, 38,
]
# fmt: on


class Decoder:
    def __init__(self, stream: bytes) -> None:
        self.bits = (byte >> place & 1 for byte in stream for place in range(7, -1, -1))
        self.range = 510
        self.offset = 0
        for _ in range(9):
            self.shift()
        if self.offset >= self.range:
            raise ValueError("no stream starts with ff")

    def shift(self) -> None:
        self.offset = 2 * self.offset + next(self.bits, 0)

    def split(self, upper_width: int) -> int:
        """Gives 1 if the code lies in the upper part of the interval."""
        self.range -= upper_width
        upper = self.offset >= self.range
        if upper:
            self.offset -= self.range
            self.range = upper_width
        while self.range < 256:
            self.range *= 2
            self.shift()
        return int(upper)

    def decision(self, context: list[int]) -> int:
        state, likelier = context
        if self.split(RANGE_TAB_LPS[state][self.range >> 6 & 3]):
            context[:] = TRANS_IDX_LPS[state], likelier if state > 0 else 1 - likelier
            return 1 - likelier
        context[0] = min(state + 1, 62)
        return likelier

    def bypass(self, count: int) -> int:
        value = 0
        for _ in range(count):
            self.shift()
            bit, self.offset = divmod(self.offset, self.range)
            value = 2 * value + bit
        return value


def decode(request: dict[str, Any]) -> list[int]:
    decoder = Decoder(bytes.fromhex(request["bytes"]))
    entries = request["tables"]
    contexts = [entry.get("state", [0, 0]) for entry in entries]
    symbols = []
    for index in request.get("indexes", [0] * request["count"]):
        if "adaptive" in entries[index]:
            symbols.append(decoder.decision(contexts[index]))
        elif "bits" in entries[index]:
            symbols.append(decoder.bypass(entries[index]["bits"]))
        else:
            symbols.append(decoder.split(2))
    return symbols


def main() -> None:
    for line in sys.stdin:
        request = json.loads(line)
        try:
            reply = HELLO if request["op"] == "hello" else {"symbols": decode(request)}
        except ValueError as error:
            reply = {"error": str(error)}
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    main()
