"""The formats cacm87, nayuki-adaptive and nayuki-static (formats.md).

Written from the specification alone.
"""

import struct
from bisect import bisect_right
from collections.abc import Iterator

from core import Bitstream, InvalidStream, Slice, Table, require
from machine import Wnc

END = 256
HEADER = struct.Struct(">256I")
REVERSED_BITS = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))


class Ranks:
    """FMT-3 and FMT-4."""

    def __init__(self) -> None:
        self.table = Table([1] * 257)
        self.symbols = list(range(END, -1, -1))

    def learn(self, entry: int) -> None:
        """Count the byte in this entry."""
        if self.table.total == 16383:
            self.table = Table((c + 1) // 2 for c in self.table.counts)
        top = bisect_right(self.table.counts, self.table.counts[entry]) - 1
        self.symbols[entry], self.symbols[top] = self.symbols[top], self.symbols[entry]
        self.table.add(top, 1)


def encode_cacm87(message: list[int]) -> tuple[list[Slice], bytes]:
    """FMT-3 to FMT-5."""
    ranks = Ranks()
    slices = []
    for byte in message:
        entry = ranks.symbols.index(byte)
        slices.append(ranks.table.slice(entry))
        ranks.learn(entry)
    slices.append(ranks.table.slice(0))
    code = Wnc(16).encode(slices)
    return slices, code.stored().ljust(code.length // 8 + 1, b"\0").translate(REVERSED_BITS)


def decode_cacm87(data: bytes) -> Iterator[int]:
    """FMT-6."""
    ranks = Ranks()
    decoder = Wnc(16).decoder(data.translate(REVERSED_BITS))
    while True:
        entry = decoder.get(ranks.table)
        missing = decoder.reader.position - 8 * len(data)
        if missing > 0 and decoder.code + (1 << missing) > decoder.width:
            raise InvalidStream("FMT-6: the message depends on bits past the end")
        if entry == 0:
            return
        yield ranks.symbols[entry]
        ranks.learn(entry)


class Nayuki(Wnc):
    """`wnc` with the largest total of FMT-8 and the ending of FMT-9."""

    def __init__(self) -> None:
        super().__init__(32)
        self.largest = (1 << 30) + 2
        self.pending = 0

    def renormalise(self, window: int, offset: int, width: int) -> tuple[int, int]:
        """Also count the pending bits, which the ending leaves out."""
        count, new_window = super().renormalise(window, offset, width)
        low = window + offset
        written = self.bits - (low ^ (low + width - 1)).bit_length()
        self.pending = count - written + (0 if written else self.pending)
        return count, new_window

    def finish(self, low: int, shifts: int, width: int, window: int) -> Bitstream:
        value = (low + self.half - window) // self.half
        return Bitstream(value >> self.pending, shifts + 1 - self.pending)


def encode_nayuki(message: list[int], table: Table, growth: int) -> tuple[list[Slice], bytes]:
    """FMT-7 to FMT-9."""
    engine = Nayuki()
    slices: list[Slice] = []
    for symbol in message + [END]:
        slices.append(engine.slice(table, symbol))
        table.add(symbol, growth)
    return slices, engine.encode(slices).stored()


def decode_nayuki(data: bytes, table: Table, growth: int) -> Iterator[int]:
    """FMT-8 and FMT-10."""
    decoder = Nayuki().decoder(data)
    value = int.from_bytes(data, "big")
    past_last_one = 8 * len(data) - (value & -value).bit_length() + 1 if value else 0
    while True:
        if table.total > decoder.engine.largest:
            raise InvalidStream("FMT-8: the message is too long")
        symbol = decoder.get(table)
        if decoder.code == 0 and decoder.reader.position >= past_last_one:
            raise InvalidStream("FMT-10: the lowest entry would follow for ever")
        if symbol == END:
            return
        yield symbol
        table.add(symbol, growth)


def decode_nayuki_static(data: bytes) -> Iterator[int]:
    """FMT-11 and FMT-12."""
    if len(data) < HEADER.size:
        raise InvalidStream("FMT-12: shorter than the header")
    left = list(HEADER.unpack_from(data))
    for byte in decode_nayuki(data[HEADER.size :], Table(left + [1]), 0):
        if left[byte] == 0:
            raise InvalidStream("FMT-12: more of a byte than the header says")
        left[byte] -= 1
        yield byte
    if any(left):
        raise InvalidStream("FMT-12: fewer bytes than the header says")


def encode(name: str, message: list[int]) -> tuple[list[Slice], bytes]:
    """The slices of these bytes and the end symbol, and the file that holds them."""
    require(all(0 <= byte < END for byte in message), "FMT-1: not a byte")
    if name == "cacm87":
        return encode_cacm87(message)
    if name == "nayuki-adaptive":
        return encode_nayuki(message, Table([1] * 257), 1)
    require(name == "nayuki-static", f"no format is called {name}")
    counts = [0] * END
    for byte in message:
        counts[byte] += 1
    slices, code = encode_nayuki(message, Table(counts + [1]), 0)
    return slices, HEADER.pack(*counts) + code


def decode(name: str, data: bytes) -> Iterator[int]:
    """Yield the bytes that a file holds."""
    if name == "cacm87":
        return decode_cacm87(data)
    if name == "nayuki-adaptive":
        return decode_nayuki(data, Table([1] * 257), 1)
    require(name == "nayuki-static", f"no format is called {name}")
    return decode_nayuki_static(data)
