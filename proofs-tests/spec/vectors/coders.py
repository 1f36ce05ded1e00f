"""`wnc` with pending bits and `range` with a count of ff bytes, each with faults to switch on.

They use no acref. Run as `coders.py ENGINE [FAULT] [--black-box]`, this file is an adapter.
"""

import bisect
import itertools
import json
import struct
import sys

# The faults of each kind.
FAULTS = {
    "carry": ["short-carry"],
    "pending": ["8-bit-counter", "16-bit-counter"],
    "straddle": ["cut-interval"],
    "flush-carry": ["ending-drops-carry"],
    "renormalisation": ["one-shift"],
    "termination": ["no-ending"],
    "double-flush": ["ending-twice"],
    "past-end": ["trims-zeros", "minds-trailing-bytes"],
    "shortest-stream": ["needs-full-register"],
    "empty-message": ["needs-information"],
    "overflow": ["narrow-product", "any-total"],
    "zero-frequencies": ["zero-becomes-one"],
    "probabilities-to-counts": ["rescales"],
    "not-repeatable": ["single-precision"],
    "symbol-search": ["target-too-low", "target-too-high"],
    "changing-tables": ["keeps-first-total"],
    "invalid-stream": ["clamps-target"],
    "waste": ["coarse-unit"],
}


def require(condition, why):
    if not condition:
        raise ValueError(why)


class Coder:
    """What the two designs share: tables, and the digits that wait for a carry."""

    def __init__(self, bits, fault):
        self.bits = bits
        self.fault = fault

    def starts(self, table):
        require(sum(table) <= self.max_total or self.fault == "any-total", "total too large")
        if self.fault == "zero-becomes-one":
            table = [max(1, frequency) for frequency in table]
        if self.fault == "rescales" and sum(table) > 4096:
            table = [frequency * 4096 // sum(table) for frequency in table]
        return [0, *itertools.accumulate(table)]

    def steps(self, case):
        tables = [self.starts(table) for table in case["tables"]]
        count = case.get("count", len(case.get("symbols", [])))
        steps = [tables[index] for index in case.get("indexes", [0] * count)]
        if self.fault == "needs-information":
            require(any(len(starts) > 2 for starts in steps), "nothing to code")
        if self.fault == "keeps-first-total":
            steps = [starts[:-1] + steps[0][-1:] for starts in steps]
        return steps

    def narrow(self, starts, symbol):
        require(symbol + 1 < len(starts) and starts[symbol] < starts[symbol + 1], "no such slice")
        width = self.width
        if self.fault == "single-precision":
            starts = [int(struct.unpack("f", struct.pack("f", s * 0.1))[0] * 10) for s in starts]
        if self.fault == "coarse-unit":
            width -= width % (1 << (width.bit_length() - 4))
        offset, self.width = self.part(width, starts[symbol], starts[symbol + 1], starts[-1])
        if self.fault == "narrow-product":
            offset = offset * starts[-1] % (1 << (self.bits + 10)) // starts[-1]
        require(self.width > 0, "the interval is empty")
        self.low += offset
        return offset

    def wait(self):
        self.waiting += 1
        self.waiting %= {"8-bit-counter": 1 << 8, "16-bit-counter": 1 << 16}.get(
            self.fault, 1 << 64
        )

    def release(self, digit, carry):
        """Writes the digits that waited: all ones, or all zeros after a carry."""
        reach = 8 * 8 // self.digit_bits if self.fault == "short-carry" else self.waiting
        zeros = min(self.waiting, reach) if carry else 0
        ones = [(1 << self.digit_bits) - 1] * (self.waiting - zeros)
        self.digits += [digit + carry, *ones, *[0] * zeros]
        self.waiting = 0

    def encode(self, case):
        self.start()
        self.digits, self.waiting = [], 0
        for starts, symbol in zip(self.steps(case), case["symbols"]):
            self.narrow(starts, symbol)
            if self.fault == "cut-interval" and self.waiting * self.digit_bits > 4:
                self.width = min(self.width, self.room_below_boundary())
            while self.shift_out() and self.fault != "one-shift":
                pass
        for _ in range({"no-ending": 0, "ending-twice": 2}.get(self.fault, 1)):
            self.finish()
        stream = self.stream()
        return stream.rstrip(b"\0") if self.fault == "trims-zeros" else stream

    def decode(self, case):
        stream = bytes.fromhex(case["bytes"])
        if self.fault == "needs-full-register":
            require(8 * len(stream) >= self.bits, "the stream is too short")
        source = iter("".join(f"{byte:08b}" for byte in stream))

        def read(code, bits):
            for _ in range(bits):
                code = 2 * code + int(next(source, "0"))
            return code

        self.start()
        self.digits, self.waiting = [], 0
        code, symbols = read(0, self.bits), []
        slip = {"target-too-low": -1, "target-too-high": 1}.get(self.fault, 0)
        for starts in self.steps(case):
            target = self.target(max(0, code + slip), starts[-1])
            if self.fault == "clamps-target":
                target = min(target, starts[-1] - 1)
            symbols.append(bisect.bisect_right(starts, target) - 1)
            code -= self.narrow(starts, symbols[-1])
            while self.shift_out():
                code = read(code, self.digit_bits)
        if self.fault == "minds-trailing-bytes":
            require(next(source, None) is None, "bytes are left over")
        return symbols


class Wnc(Coder):
    digit_bits = 1

    def __init__(self, bits, fault):
        super().__init__(bits, fault)
        self.max_total = self.quarter = 1 << (bits - 2)

    def start(self):
        self.low, self.width = 0, 4 * self.quarter

    def part(self, width, start, end, total):
        return width * start // total, width * end // total - width * start // total

    def target(self, code, total):
        return ((code + 1) * total - 1) // self.width

    def room_below_boundary(self):
        return (2 * self.quarter - self.low - 1) % (4 * self.quarter) + 1

    def shift_out(self):
        low, high = self.low // self.quarter, (self.low + self.width - 1) // self.quarter
        if high < 2 or low >= 2:
            self.release(0, low // 2)
            self.low %= 2 * self.quarter
        elif (low, high) == (1, 2):
            self.wait()
            self.low -= self.quarter
        else:
            return False
        self.low, self.width = 2 * self.low, 2 * self.width
        return True

    def finish(self):
        self.wait()
        self.release(0, int(self.low >= self.quarter and self.fault != "ending-drops-carry"))

    def stream(self):
        bits = "".join(map(str, self.digits))
        return bytes(int(bits[i : i + 8].ljust(8, "0"), 2) for i in range(0, len(bits), 8))


class Range(Coder):
    digit_bits = 8
    max_total = 1 << 32

    def start(self):
        self.low, self.width, self.held = 0, (1 << 64) - 1, 0

    def part(self, width, start, end, total):
        return width // total * start, width // total * (end - start)

    def target(self, code, total):
        return code // (self.width // total)

    def room_below_boundary(self):
        return (-self.low - 1) % (1 << 64) + 1

    def move_byte(self):
        carry, byte = divmod(self.low >> 56, 256)
        if carry or byte != 0xFF:
            self.release(self.held, carry)
            self.held = byte
        else:
            self.wait()
        self.low = self.low % (1 << 56) << 8

    def shift_out(self):
        if self.width >= 1 << 56:
            return False
        self.move_byte()
        self.width <<= 8
        return True

    def finish(self):
        dropped = self.width.bit_length() - 2
        carried = self.low >> 64
        self.low += -self.low % (1 << dropped)
        if self.fault == "ending-drops-carry":
            self.low = self.low % (1 << 64) + (carried << 64)
        for _ in range((64 - dropped + 7) // 8):
            self.move_byte()

    def stream(self):
        self.release(self.held, 0)
        return bytes(digit % 256 for digit in self.digits[1:])


def make(engine, fault=None):
    return Range(64, fault) if engine == "range" else Wnc(int(engine.split("=")[1]), fault)


def serve(engine, *words):
    coder = make(engine, words[0] if words else None)
    hello = {"max_total": coder.max_total, "max_alphabet": 65536, "zero_frequencies": True}
    hello |= {"name": "sample", "past_end": "any"}
    if "--black-box" not in words:
        hello["engine"] = engine
    for line in sys.stdin:
        request = json.loads(line)
        try:
            if request["op"] == "encode":
                reply = {"bytes": coder.encode(request).hex()}
            else:
                reply = hello if request["op"] == "hello" else {"symbols": coder.decode(request)}
        except ValueError as error:
            reply = {"error": str(error)}
        print(json.dumps(reply), flush=True)


if __name__ == "__main__":
    serve(*sys.argv[1:])
